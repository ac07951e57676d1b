#include "models/potential/mesh/surface_trace.h"

#include <stdexcept>

namespace pontoon::potential
{
namespace
{
std::size_t surface_node(const SurfaceSpace &surface, Position position)
{
  std::optional<std::size_t> found;
  surface.interpolate(position,
                      [&](std::size_t node, double weight)
                      {
                        if (weight == 1)
                          found = node;
                      });
  if (!found)
    throw std::logic_error("The mesh and the surface's grid do not match.");
  return *found;
}
} // namespace

Links surface_trace(const Layout &layout, const SurfaceSpace &surface, const CellBatches &batches)
{
  const Mesh &mesh = batches.mesh;
  Links links;
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      mesh.expand(mesh.node(cell, local),
                  [&](unsigned int node, double weight)
                  {
                    if (mesh.roles[node] == Mesh::Role::surface)
                      links.add(packed_place(batches.slots[cell], local, mesh.nodes_per_cell),
                                surface_node(surface, layout.position(mesh.points[node])), weight);
                  });
  return links;
}
} // namespace pontoon::potential
