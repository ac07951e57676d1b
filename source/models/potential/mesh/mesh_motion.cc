#include "models/potential/mesh/mesh_motion.h"

#include <stdexcept>

namespace pontoon::potential
{
MeshMotion::MeshMotion(const Layout &layout, const Mesh &mesh, const SurfaceSpace &surface)
    : mesh(mesh), still(mesh.n_nodes())
{
  for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
  {
    if (mesh.roles[node] == Mesh::Role::hanging)
      continue;
    const Index3 &point = mesh.points[node];
    const Layout::Height height = layout.height(point);
    still[node] = height.still;

    const std::size_t first = links.size();
    const auto link = [&](std::size_t shape, double weight)
    {
      if (weight != 0)
        links.push_back({node, static_cast<unsigned int>(shape), weight});
    };
    if (height.per_level != 0)
      surface.interpolate(layout.position(point), [&](std::size_t above, double weight)
                          { link(above, weight * height.per_level); });

    if (mesh.roles[node] == Mesh::Role::surface)
    {
      if (links.size() != first + 1)
        throw std::logic_error("The mesh and the surface's grid do not match.");
      surface_nodes.emplace_back(node, links.back().shape);
    }

    for (std::size_t b = 0; b < layout.notches.size(); ++b)
      if (layout.setting.bodies[b].motion != Motion::fixed)
        link(surface.size() + b, height.per_plane * layout.attachment(b, point));
  }
  mesh.distribute(still);
}

void MeshMotion::displace(const double *shape, Vector &result) const
{
  for (const Link &link : links)
    result[link.node] += link.weight * shape[link.shape];
  mesh.distribute(result);
}

void MeshMotion::heights(const double *shape, Vector &result) const
{
  result = still;
  displace(shape, result);
}

void MeshMotion::displacements(const double *shape, Vector &result) const
{
  result.assign(still.size(), 0.);
  displace(shape, result);
}

void MeshMotion::add_shape_forces(const Vector &node_forces, double *result) const
{
  for (const Link &link : links)
    result[link.shape] += link.weight * node_forces[link.node];
}
} // namespace pontoon::potential
