#include "models/potential/geometry/upright_edges.h"

#include "base/constants.h"
#include "bodies/hull/surface.h"
#include "bodies/multibody/freedoms.h"
#include "setting/outlines.h"
#include "shapes/section.h"

#include <algorithm>

namespace pontoon::potential
{
namespace
{
/// An outline has an upright edge where it turns by more than this.
constexpr double least_turn = 25 * pi / 180;

/// A core's radius is at most these shares of the depth that the waves reach, and of the longer
/// face at its edge. With the first, halving the cells at the edges of the cookbook's barge changes
/// no run-up by more than 0.5%.
constexpr double core_per_depth = 0.5;
constexpr double core_per_face = 0.25;

constexpr double least_flare = 0.05;

/// Of the size at a face. Each halving takes two to three times as long.
constexpr double least_cell = 0.5;

/// Whether a waterline slides or roams. Blending the mesh's level would then dig a funnel
/// into the true one.
bool has_loose_waterline(const Body &body, const Hull &hull)
{
  const auto flares = [](const Facet &facet) {
    return Box::round(facet).high[2] == 0 && std::abs(normalized(area_of(facet))[2]) > least_flare;
  };
  if (hull.surface &&
      std::any_of(hull.surface->wetted().begin(), hull.surface->wetted().end(), flares))
    return true;
  if (hull.section.empty())
    return roams(body);
  const Interval above = bounds(hull.section).x;
  const Polyline wetted = wetted_part(hull.section);
  const auto leans = [](Position a, Position b)
  { return std::abs(b.x - a.x) > least_flare * std::abs(b.y - a.y); };
  return leans(wetted[0], wetted[1]) || leans(wetted.end()[-1], wetted.end()[-2]) ||
         above.length() > (1 + least_flare) * bounds(wetted).x.length();
}
} // namespace

bool has_edge_between(const Path &before, const Path &after)
{
  return turn(before.points().end()[-2], after.points()[0], after.points()[1]) > least_turn;
}

std::vector<UprightEdge> upright_edges(const Setting &setting, const MeshSizes &sizes)
{
  if (setting.dimension == 2)
    return {};

  // Each has its solid on the left.
  const Path walls(closed(outline_of(setting.basin)));
  std::vector<Polygon> solids{outline_of(setting.basin)};
  std::reverse(solids[0].begin(), solids[0].end());
  std::vector<bool> is_loose{false};
  for (const Body &body : setting.bodies)
    for (const Hull &hull : body.hulls)
      if (hull.pierces())
      {
        solids.push_back(outline_of(hull));
        is_loose.push_back(has_loose_waterline(body, hull));
      }

  std::vector<UprightEdge> edges;
  for (const Polygon &solid : solids)
  {
    const std::vector<Path> faces = split_at_corners(solid);
    for (std::size_t i = 0; i < faces.size(); ++i)
    {
      const Path &before = faces[(i + faces.size() - 1) % faces.size()], &after = faces[i];
      const Position place = after.at(0);
      const bool is_on_wall =
          &solid != solids.data() && walls.distance_to(place) < 1e-6 * setting.depth_scale;
      if (!is_on_wall && has_edge_between(before, after))
      {
        const double depth = setting.depth(place),
                     full = core_per_depth * sizes.active_depth(depth);
        const double core =
            std::min(full, core_per_face * std::max(before.length(), after.length()));
        const std::size_t index = &solid - solids.data();
        edges.push_back({place, is_loose[index] ? 0 : core,
                         sizes.size_at_face(depth) * std::max(core / full, least_cell)});
      }
    }
  }
  return edges;
}
} // namespace pontoon::potential
