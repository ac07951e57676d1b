#include "models/potential/results/support.h"

#include "base/smooth_step.h"
#include "setting/outlines.h"

namespace pontoon::potential
{
namespace
{
/// A wetted hull, as nearly as a weight needs it: from above, or else from the side.
Region shadow_of(const MeshedHull &hull, bool from_the_side)
{
  const Hull &shape = hull.shape;
  if (shape.outline.empty() && !from_the_side)
    return Region(polygon_of({hull.ends, shape.y}));
  const Polyline outline = from_the_side ? hull.wetted() : closed(shape.outline);
  const auto [x, y] = bounds(outline);
  return Region(simplify(outline, [tolerance = 1e-3 * std::min(x.length(), y.length())](Position)
                         { return tolerance; }));
}

/// Whether a hull of a section lies over another.
bool are_stacked(const Discretization &space)
{
  for (const MeshedHull &one : space.hulls)
    for (const MeshedHull &other : space.hulls)
      if (&one != &other && !one.shape.pierces() && one.ends.begin <= other.ends.end &&
          other.ends.begin <= one.ends.end)
        return true;
  return false;
}

Support support_of(const Discretization &space, std::size_t body, const std::vector<Region> &plans,
                   const std::vector<Path> &borders)
{
  const Mesh &mesh = *space.mesh;
  const MeshedHull &hull = space.hulls[body];
  const double depth = space.setting.depth({hull.shape.x.middle(), hull.shape.y.middle()});
  const double reach = std::max(space.sizes.active_depth(depth), hull.greatest_draft());

  const bool from_the_side = are_stacked(space);
  Support support{Vector(mesh.n_nodes()), {}, {}, {}};
  for (std::size_t node = 0; node < mesh.n_nodes(); ++node)
  {
    const Position at{mesh.points[node][0], mesh.points[node][1]};
    const Position seen{at.x, mesh.points[node][from_the_side ? 2 : 1]};
    const double distance = plans[body].distance(seen, reach);
    double room = reach;
    for (std::size_t other = 0; other < plans.size() && distance < reach; ++other)
      if (other != body)
        room = std::min(room, distance + plans[other].distance(seen, reach));
    for (std::size_t i = 0; i < borders.size() && distance > 0 && distance < reach; ++i)
      room = std::min(
          room, distance + (is_in_basin(space.setting.basin, at) ? borders[i].distance_to(at) : 0));
    const double share = std::max(1 - distance / room, 0.);
    support.weights[node] = smooth_step(share);
  }

  const Basis &basis = mesh.basis;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    const auto weight = [&](unsigned int local) { return support.weights[mesh.node(cell, local)]; };
    bool varies = false;
    for (unsigned int local = 1; local < mesh.nodes_per_cell; ++local)
      varies = varies || std::abs(weight(local) - weight(0)) > 1e-12;
    if (!varies)
      continue;
    support.cells.push_back(cell);
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    {
      Vector3 &slope = support.slopes.emplace_back();
      for (const unsigned int axis : mesh.axes)
        for (unsigned int i = mesh.node_indices(local)[axis], j = 0; j < basis.size; ++j)
          slope[axis] +=
              basis.derivative[i * basis.size + j] * weight(local + (j - i) * mesh.stride(axis));
    }
  }

  for (std::size_t index = 0; index < mesh.boundary_faces.size(); ++index)
    if (const Mesh::Face &face = mesh.boundary_faces[index]; std::any_of(
            mesh.nodes_on(face).begin(), mesh.nodes_on(face).end(),
            [&](unsigned int local) { return support.weights[mesh.node(face.cell, local)] > 0; }))
      support.faces.push_back(index);
  return support;
}

} // namespace

std::vector<Support> supports_of(const Discretization &space, const std::vector<Path> &borders)
{
  std::vector<Region> plans;
  const bool from_the_side = are_stacked(space);
  plans.reserve(space.hulls.size());
  for (const MeshedHull &hull : space.hulls)
    plans.push_back(shadow_of(hull, from_the_side));
  std::vector<Support> supports;
  for (std::size_t body = 0; body < plans.size(); ++body)
    supports.push_back(support_of(space, body, plans, borders));
  return supports;
}
} // namespace pontoon::potential
