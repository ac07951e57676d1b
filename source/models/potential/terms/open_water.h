#pragma once

#include "models/potential/mesh/surface_space.h"
#include "waves/entering/oblique_waves.h"
#include "waves/zones.h"

namespace pontoon::potential
{
/// The pull on level and potential in the zones that OpenEnds does not serve.
///
/// Waves with a heading are let in by all zones, which pull toward ObliqueWaves. A wave along x, of
/// any height and over any bed, is the same all across a side's zone, and what a body scatters dies
/// out before the zone's outer wall. So there the zone pulls toward the surface at that wall.
class OpenWater
{
public:
  /// Throws an InputError if the nodes of a side's zone do not lie on lines along y.
  OpenWater(const Setting &setting, const Wave &wave, const Zones &zones, const Mesh &mesh,
            const SurfaceSpace &surface);

  double greatest_rate() const
  {
    return nodes.empty() ? 0 : *std::max_element(rates.begin(), rates.end());
  }

  /// Adds to the two rates.
  void pull(double time, const double *levels, const double *potentials, double *level_rates,
            double *potential_rates);

private:
  /// For each node in a zone, and the node at the wall that it follows.
  std::vector<unsigned int> nodes, leaders;
  Vector rates;

  std::optional<ObliqueWaves> waves;
};
} // namespace pontoon::potential
