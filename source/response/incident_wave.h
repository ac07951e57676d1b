#pragma once

#include "waves/entering/plane_wave.h"

#include <complex>

namespace pontoon::response
{
/// A wave of unit amplitude as it would be without the bodies, with its crest at an origin at time
/// zero. The time factor is exp(-i frequency t).
class IncidentWave
{
public:
  IncidentWave(const Setting &setting, Position origin, double frequency, double heading);

  /// Of the wave itself, and with its mirror image in a wall.
  double phase(Position position) const;
  std::complex<double> level(Position position) const;

  /// Its pressure at the height @p z over that at the surface.
  double decay(double z) const;

  /// How far it moves the water at a point where that has this depth, and the level over it.
  struct Motion
  {
    std::array<std::complex<double>, 3> shift{};
    std::complex<double> level;
  };
  Motion motion(const Vector3 &point, double its_depth) const;

  /// The phase that it has at the origin if its crest passes x = y = 0 at time zero.
  double datum = 0;

  /// In the greatest depth.
  const double wavenumber;

private:
  Position origin, direction;
  double depth;

  /// Empty over a level bed without walls.
  std::optional<PlaneWave> plane;
};
} // namespace pontoon::response
