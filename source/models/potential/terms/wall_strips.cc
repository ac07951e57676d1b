#include "models/potential/terms/wall_strips.h"

#include "waves/absorbing_walls.h"
#include "waves/resolved_scales.h"

namespace pontoon::potential
{
namespace
{
/// Of the shortest wave that the mesh is made for.
constexpr double least_width = 1. / 12;
} // namespace

WallStrips::WallStrips(const Discretization &space, const Wave &wave) : space(space)
{
  if (!has_absorbing_walls(space.setting))
    return;
  AbsorbingWalls walls(space.setting, wave, AbsorbingWalls::Dispersion::potential_flow);
  const double width = least_width * resolved_scales(space.at_start, wave).shortest_length;
  for (std::size_t node = 0; node < space.surface.size(); ++node)
    fastest =
        std::max(fastest, rates.emplace_back(walls.rate(space.surface.positions[node], width)));
  pulls = rates;
}

void WallStrips::find_pulls(const double *levels, const double *forces, const Vector &areas,
                            const NarrowPools &pools)
{
  if (rates.empty())
    return;
  for (std::size_t node = 0; node < rates.size(); ++node)
    pulls[node] = -rates[node] * levels[node];
  pools.project(pulls.data());
  inflow = space.surface.part.dot(areas.data(), pulls.data());
  power = space.surface.part.dot(forces, pulls.data());
}

void WallStrips::add_rates(const Stage & /*stage*/, Vector &rate)
{
  for (std::size_t node = 0; node < pulls.size(); ++node)
    rate[node] += pulls[node];
  rate[space.mass_supplied] += inflow;
  rate[space.energy_damped] += power;
}
} // namespace pontoon::potential
