#include "models/potential/terms/open_water.h"

#include <pontoon/base/errors.h>

#include <map>

namespace pontoon::potential
{
OpenWater::OpenWater(const Setting &setting, const Wave &wave, const Zones &zones, const Mesh &mesh,
                     const SurfaceSpace &surface)
{
  const double slack = 1e-7 * setting.basin.length;
  std::array<std::map<double, unsigned int>, 2> walls;
  for (unsigned int node = 0; node < surface.size(); ++node)
    for (const unsigned int side : {0, 1})
      if (const Position at = surface.positions[node];
          std::abs(at.y - (side == 0 ? zones.breadth.begin : zones.breadth.end)) < slack)
        walls[side][at.x] = node;

  const auto rate_of = [](const std::optional<Zone> &zone, double place)
  { return zone && zone->is_direct ? zone->rate(place) : 0; };
  Polyline places;
  std::optional<Vector3> astray;
  for (unsigned int node = 0; node < surface.size(); ++node)
  {
    const Position at = surface.positions[node];
    const double rate = rate_of(zones.left, at.x) + rate_of(zones.right, at.x) +
                        rate_of(zones.near, at.y) + rate_of(zones.far, at.y);
    if (rate < 1e-12 * std::sqrt(setting.gravity / setting.depth_scale))
      continue;
    nodes.push_back(node);
    rates.push_back(rate);
    places.push_back(at);
    if (zones.are_oblique)
      continue;
    const std::map<double, unsigned int> &wall =
        walls[zones.near && at.y < zones.near->inner ? 0 : 1];
    const auto leader = wall.lower_bound(at.x - slack);
    if (leader == wall.end() || leader->first > at.x + slack)
      astray = Vector3{at.x, at.y, 0};
    else
      leaders.push_back(leader->second);
  }
  mesh.refuse(astray, "The zone of an open side has a skewed cell",
              "Make it a rectangle along x and y.");
  const auto lacks_wall = [&](unsigned int side)
  { return mesh.communicator.sum(walls[side].size()) == 0; };
  if ((zones.near && lacks_wall(0)) || (zones.far && lacks_wall(1)))
    throw InputError(
        "Geometry",
        "The mesh has no zone beyond an open side. It has to cover MeshSizes::breadth().");
  if (zones.are_oblique)
    waves.emplace(setting, wave, places);
}

void OpenWater::pull(double time, const double *levels, const double *potentials,
                     double *level_rates, double *potential_rates)
{
  if (waves)
    waves->go_to(time);
  for (std::size_t i = 0; i < nodes.size(); ++i)
  {
    const unsigned int node = nodes[i];
    level_rates[node] +=
        rates[i] * ((waves ? waves->levels[i] : levels[leaders[i]]) - levels[node]);
    potential_rates[node] +=
        rates[i] * ((waves ? waves->potentials[i] : potentials[leaders[i]]) - potentials[node]);
  }
}
} // namespace pontoon::potential
