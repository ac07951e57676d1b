#pragma once

#include "models/potential/mesh/surface_space.h"
#include "waves/zones.h"

namespace pontoon::potential
{
/// The zones' pull on the surface. It acts on the potential's slope along x, not on the potential,
/// which a long wave leaves at a new constant as it passes.
class OpenEnds
{
public:
  OpenEnds(const Setting &setting, const Wave &wave, const Zones &zones,
           const SurfaceSpace &surface);

  bool empty() const { return stretches.empty(); }
  double greatest_rate() const;

  /// Fills the zones' part of the two rates.
  void pull(double time, const double *levels, const double *potentials, double *level_rates,
            double *potential_rates);

  /// Adds the entering wave of time zero.
  void add_entering_wave(double *levels, double *potentials);

private:
  struct Stretch
  {
    Zone zone;
    std::size_t first_node;
    Vector rates;

    /// The entering wave at the nodes.
    Vector levels;
    Vector velocities;
  };

  /// Sets a line of @p result to the integral of slope(a cell's first node, node in the cell, the
  /// cell's length), starting from 0 at the basin's end.
  template <typename Slope>
  void integrate(const Stretch &stretch, const Slope &slope, double *result) const;

  const SurfaceSpace &surface;
  std::vector<Stretch> stretches;
  std::optional<EnteringWave> entering;
};
} // namespace pontoon::potential
