#include "models/potential/dynamics/sliding_waterlines.h"
#include "models/potential/dynamics/swinging_waterlines.h"
#include "setting/outlines.h"

namespace pontoon::potential
{
std::unique_ptr<Waterlines> Waterlines::create(const Discretization &space)
{
  if (space.setting.dimension == 3 && !space.mesh->roamers.empty())
    return std::make_unique<SwingingWaterlines>(space);
  return std::make_unique<SlidingWaterlines>(space);
}

Waterlines::Waterlines(const Discretization &space)
    : areas(space.surface.areas), shifts(areas.size()), side_shifts(areas.size()),
      leans(areas.size()), space(space), is_sliding(areas.size())
{
  for (const double area : areas)
    inverse_areas.push_back(1 / area);
  for (const MeshedHull &hull : space.hulls)
    if (const Hull &shape = space.at_start.bodies[hull.owner].hulls[hull.part]; shape.pierces())
      outlines.emplace_back(
          hull.owner,
          Path(closed(space.setting.dimension == 3
                          ? outline_of(shape)
                          : polygon_of({shape.x, {-shape.x.length(), shape.x.length()}}))));
}

std::vector<std::size_t> Waterlines::find_sliding_cells()
{
  const SurfaceSpace &surface = space.surface;
  std::vector<std::size_t> cells;
  Polyline points;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    if (const unsigned int *nodes = surface.nodes_of(cell), *end = nodes + surface.nodes_per_cell;
        std::any_of(nodes, end, [&](unsigned int node) { return is_sliding[node]; }))
    {
      cells.push_back(cell);
      for (; nodes != end; ++nodes)
        points.push_back(surface.positions[*nodes]);
    }
  if (!cells.empty())
    reach = bounds(points);
  return cells;
}

std::optional<SurfaceMesh::Place> Waterlines::locate(Position position) const
{
  const SurfaceMesh &surface = space.surface.whole();
  const double tolerance = 1e-9 * space.setting.depth_scale;
  for (const auto &[body, outline] : outlines)
    if (!empty() && outline.distance_to(position) < tolerance)
    {
      const Vector3 rest = Attitude(space.at_start.bodies[body],
                                    space.plates.drift(body))({position.x, position.y, 0});
      return surface.nearest({rest[0], rest[1]});
    }

  if (!reach.x.contains(position.x) || (surface.dimension == 3 && !reach.y.contains(position.y)))
    return surface.find(position);
  if (surface.dimension == 2)
  {
    const SurfaceMesh::Place place = surface.nearest(position.x, shifts);
    return place.is_exact ? std::optional(place) : std::nullopt;
  }

  // The shift changes by less than a half over a unit of length, unless a gap has all but closed.
  // Half steps are for that case.
  Position rest = position;
  for (int iteration = 0; iteration < 200; ++iteration)
  {
    const SurfaceMesh::Place place = surface.nearest(rest);
    Position next = position;
    surface.interpolate(place,
                        [&](unsigned int whole_node, double weight)
                        {
                          // Every rank holds the nodes that shift.
                          if (const auto node = space.surface.part.find(whole_node))
                            next = next - weight * Position{shifts[*node], side_shifts[*node]};
                        });
    const double step = norm(next - rest);
    if (!place.is_exact && norm(surface.position_of(place) - rest) > 4 * step)
      return {};
    rest = iteration < 8 ? next : between(next, rest, 0.5);
    if (step < tolerance)
      break;
  }
  return surface.find(rest);
}
} // namespace pontoon::potential
