#include "models/potential/laplace/fluid_cells.h"

#include <stdexcept>

namespace pontoon::potential
{
FluidCells::FluidCells(const Layout &layout, const CellBatches &batches,
                       const EndField &still_heights)
    : mesh(batches.mesh), basis(layout.basis), batches(batches),
      metric(batches, mesh.verticals_per_cell * metric_size(mesh.dimension)),
      plan(batches.size() * plan_size), derivative(basis, false),
      transposed_derivative(basis, true), springs(corner_springs(layout, mesh)),
      springs_by_batch(batches.size())
{
  for (std::size_t slot = 0; slot < batches.cells.size(); ++slot)
  {
    const auto &size = mesh.cells[batches.cell_or_stand_in(slot)].size;
    Pack *sizes = plan.packs() + slot / lanes * plan_size;
    sizes[0][slot % lanes] = size[0] * size[1];
    sizes[1][slot % lanes] = 1 / size[0];
    sizes[2][slot % lanes] = 1 / size[1];
  }
  for (const Spring &spring : springs)
    springs_by_batch[batches.slots[spring.cell] / lanes].push_back(spring);

  for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
  {
    const auto indices = node_indices(node);
    unit_weights.push_back(basis.weights[indices[0]] * basis.weights[indices[2]] *
                           (mesh.dimension == 3 ? basis.weights[indices[1]] : 1));
    for (unsigned int axis = 0; axis < 3; ++axis)
      if (indices[axis] % basis.degree == 0)
        face_nodes[axis][indices[axis] / basis.degree].push_back(node);
  }

  if (!reshape(still_heights, batches.size()))
    throw std::runtime_error("The bed or a keel changes too abruptly for the mesh. Smooth it, or "
                             "raise Refinement.");
}

bool FluidCells::reshape(const EndField &heights)
{
  return reshape(heights, batches.n_moving);
}

void FluidCells::add_springs(std::size_t batch, const Pack *values, Pack *sums) const
{
  for (const Spring &spring : springs_by_batch[batch])
  {
    const unsigned int lane = batches.slots[spring.cell] % lanes;
    const auto [a, b] = spring.nodes;
    const double force = spring.stiffness * (values[a][lane] - values[b][lane]);
    sums[a][lane] += force;
    sums[b][lane] -= force;
  }
}

std::array<unsigned int, 3> FluidCells::node_indices(unsigned int node) const
{
  const unsigned int n = basis.size;
  if (mesh.dimension == 2)
    return {node % n, 0, node / n};
  return {node % n, node / n % n, node / (n * n)};
}

double FluidCells::height(std::size_t cell, unsigned int node) const
{
  return metric(cell, node % mesh.verticals_per_cell * metric_size(mesh.dimension) + jacobian);
}

double FluidCells::slope(std::size_t cell, unsigned int node, int axis) const
{
  const unsigned int first =
      node % mesh.verticals_per_cell * metric_size(mesh.dimension) + slopes + 2 * axis;
  return metric(cell, first) +
         basis.points[node / mesh.verticals_per_cell] * metric(cell, first + 1);
}

double FluidCells::volume(std::size_t cell, unsigned int node) const
{
  const auto &size = mesh.cells[cell].size;
  return unit_weights[node] * size[0] * size[1] * height(cell, node);
}

Vector3 FluidCells::area(const Mesh::Face &face, unsigned int node) const
{
  const auto &size = mesh.cells[face.cell].size;
  const double weight = (face.upper ? 1 : -1) * unit_weights[node] / basis.weights[0];
  Vector3 normal{};
  if (face.axis < 2)
  {
    normal[face.axis] = weight * size[1 - face.axis] * height(face.cell, node);
    return normal;
  }
  for (int axis = 0; axis < mesh.dimension - 1; ++axis)
    normal[axis] = -weight * size[1 - axis] * slope(face.cell, node, axis);
  normal[2] = weight * size[0] * size[1];
  return normal;
}
} // namespace pontoon::potential
