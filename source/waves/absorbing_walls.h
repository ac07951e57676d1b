#pragma once

#include <pontoon/waves/wave.h>

#include <array>
#include <map>

namespace pontoon
{
/// Walls that send back only Basin::wall_reflection of a wave, as rubble does: they take water in
/// while it stands high, and give it back while it stands low. A model adds
///
///     level_t += -rate(x, y) level
///
/// in a narrow strip along them, which can only take energy. Its strength is found from the model's
/// own linear theory, for head-on waves of the case's main period in the depth at the wall.
class AbsorbingWalls
{
public:
  enum class Dispersion
  {
    potential_flow,
    sgn,
    none
  };
  AbsorbingWalls(const Setting &setting, const Wave &wave, Dispersion dispersion);

  /// No strip is narrower than @p least_width, which the mesh has to resolve, unless a body lies so
  /// close to the wall. It is 0 beyond the basin, and everywhere if walls reflect all.
  double rate(Position position, double least_width);

  /// The rate is peak * exp(-(distance / width)^2).
  struct Strip
  {
    double peak = 0, width = 0;
  };
  Strip strip_at(Position wall, double least_width);

private:
  const Setting &setting;
  Dispersion dispersion;
  double frequency = 0;
  std::vector<std::array<Position, 2>> walls;

  /// By the depth, the reflection and the least width, all rounded.
  std::map<std::array<long, 3>, Strip> known;
};

inline bool has_absorbing_walls(const Setting &setting)
{
  return !setting.basin.wall_reflection.is_constant() || setting.basin.wall_reflection(0) != 1;
}
} // namespace pontoon
