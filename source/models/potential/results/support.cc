#include "models/potential/results/support.h"

#include "setting/outlines.h"

namespace pontoon::potential
{
namespace
{
/// The plan of a wetted hull, as nearly as a weight needs it.
Region plan_of(const Hull &hull)
{
  const Body &body = hull.body;
  if (body.outline.empty())
    return Region(polygon_of({bounds(hull.wetted()).x, body.y}));
  const double tolerance = 1e-3 * std::min(body.x.length(), body.y.length());
  return Region(simplify(closed(body.outline), [&](Position) { return tolerance; }));
}

Support support_of(const Discretization &space, std::size_t body, const std::vector<Region> &plans,
                   const std::vector<Path> &borders)
{
  const Mesh &mesh = *space.mesh;
  const Hull &hull = space.hulls[body];
  const double depth = space.setting.depth({hull.body.x.middle(), hull.body.y.middle()});
  const double reach = std::max(space.sizes.active_depth(depth), hull.greatest_draft());

  Support support{Vector(mesh.n_nodes()), {}, {}, {}};
  for (std::size_t node = 0; node < mesh.n_nodes(); ++node)
  {
    const Position at{mesh.points[node][0], mesh.points[node][1]};
    const double distance = plans[body].distance(at, reach);
    double room = reach;
    for (std::size_t other = 0; other < plans.size() && distance < reach; ++other)
      if (other != body)
        room = std::min(room, distance + plans[other].distance(at, reach));
    for (std::size_t i = 0; i < borders.size() && distance > 0 && distance < reach; ++i)
      room = std::min(
          room, distance + (is_in_basin(space.setting.basin, at) ? borders[i].distance_to(at) : 0));
    const double share = std::max(1 - distance / room, 0.);
    support.weights[node] = share * share * (3 - 2 * share);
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
  std::transform(space.hulls.begin(), space.hulls.end(), std::back_inserter(plans), plan_of);
  std::vector<Support> supports;
  for (std::size_t body = 0; body < plans.size(); ++body)
    supports.push_back(support_of(space, body, plans, borders));
  return supports;
}
} // namespace pontoon::potential
