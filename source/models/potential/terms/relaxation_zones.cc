#include "models/potential/terms/relaxation_zones.h"

namespace pontoon::potential
{
RelaxationZones::RelaxationZones(const Discretization &space, const Wave &wave, const Zones &zones)
    : pin_potential(zones.are_oblique), space(space),
      is_open(zones.left || zones.right || zones.near || zones.far),
      ends(space.setting, wave, zones, *space.mesh, space.surface),
      sides(space.setting, wave, zones, *space.mesh, space.surface), powers(space.surface.size())
{
}

void RelaxationZones::add_rates(const Stage &stage, Vector &rate)
{
  if (!is_open)
    return;
  const SurfaceSpace &surface = space.surface;
  const double *levels = stage.state.data(), *potentials = &stage.state[space.potentials];
  level_pull.assign(surface.size(), 0.);
  potential_pull.assign(surface.size(), 0.);
  ends.pull(stage.time, levels, potentials, level_pull.data(), potential_pull.data());
  sides.pull(stage.time, levels, potentials, level_pull.data(), potential_pull.data());

  double *potential_rates = &rate[space.potentials];
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    powers[node] = rate[node] * potential_pull[node] - potential_rates[node] * level_pull[node];
    rate[node] += level_pull[node];
    potential_rates[node] += potential_pull[node];
  }
  rate[space.mass_supplied] += surface.part.dot(surface.areas.data(), level_pull.data());
  rate[space.energy_supplied] += surface.part.dot(surface.areas.data(), powers.data());
}
} // namespace pontoon::potential
