#include "models/potential/laplace/fluid_cells.h"

#include <stdexcept>

namespace pontoon::potential
{
FluidCells::FluidCells(const Mesh &mesh, const Basis &basis, const Vector &still_heights)
    : mesh(mesh), basis(basis), n_batches((mesh.cells.size() + lanes - 1) / lanes),
      metric(mesh, slopes + mesh.dimension - 1), plan(n_batches * plan_size),
      batch_nodes(n_batches * mesh.nodes_per_cell * lanes)
{
  for (std::size_t slot = 0; slot < n_batches * lanes; ++slot)
  {
    const std::size_t batch = slot / lanes, lane = slot % lanes;
    const std::size_t index = std::min(slot, mesh.cells.size() - 1);
    const Mesh::Cell &cell = mesh.cells[index];
    if (cell.moves)
      n_moving_batches = batch + 1;

    Pack *sizes = plan.packs() + batch * plan_size;
    sizes[0][lane] = slot == index ? cell.size[0] * cell.size[1] : 0;
    sizes[1][lane] = 1 / cell.size[0];
    sizes[2][lane] = 1 / cell.size[1];
    for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
      batch_nodes[(batch * mesh.nodes_per_cell + node) * lanes + lane] = mesh.node(index, node);
  }

  for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
  {
    const auto indices = node_indices(node);
    unit_weights.push_back(basis.weights[indices[0]] * basis.weights[indices[2]] *
                           (mesh.dimension == 3 ? basis.weights[indices[1]] : 1));
    for (unsigned int axis = 0; axis < 3; ++axis)
      if (indices[axis] % basis.degree == 0)
        face_nodes[axis][indices[axis] / basis.degree].push_back(node);
  }

  if (!reshape(still_heights, n_batches))
    throw std::runtime_error("The bed or a keel changes too abruptly for the mesh. Smooth it, or "
                             "raise Refinement.");
}

bool FluidCells::reshape(const Vector &heights)
{
  return reshape(heights, n_moving_batches);
}

std::array<unsigned int, 3> FluidCells::node_indices(unsigned int node) const
{
  const unsigned int n = basis.size;
  if (mesh.dimension == 2)
    return {node % n, 0, node / n};
  return {node % n, node / n % n, node / (n * n)};
}

double FluidCells::volume(std::size_t cell, unsigned int node) const
{
  const auto &size = mesh.cells[cell].size;
  return unit_weights[node] * size[0] * size[1] * metric(cell, node, jacobian);
}

Vector3 FluidCells::area(const Mesh::Face &face, unsigned int node) const
{
  const auto &size = mesh.cells[face.cell].size;
  const double weight = (face.upper ? 1 : -1) * unit_weights[node] / basis.weights[0];
  Vector3 normal{};
  if (face.axis < 2)
  {
    normal[face.axis] = weight * size[1 - face.axis] * metric(face.cell, node, jacobian);
    return normal;
  }
  for (int axis = 0; axis < mesh.dimension - 1; ++axis)
    normal[axis] = -weight * size[1 - axis] * metric(face.cell, node, slopes + axis);
  normal[2] = weight * size[0] * size[1];
  return normal;
}
} // namespace pontoon::potential
