#include "models/potential/laplace/fluid_cells.h"

#include "base/vectors.h"

namespace pontoon::potential
{
FluidCells::FluidCells(const Setting &setting, const CellBatches &batches, const Placement &still)
    : n_moving(batches.n_moving), mesh(batches.mesh), basis(mesh.basis), batches(batches),
      plan(batches.size() * plan_size), derivative(basis, false),
      transposed_derivative(basis, true), corners(corner_terms(setting, mesh)),
      metric_starts(batches.starts(mesh.verticals_per_cell * upright_size(mesh.dimension),
                                   mesh.nodes_per_cell * general_size(mesh.dimension))),
      metrics(metric_starts.back()), corners_by_batch(batches.size())
{
  for (std::size_t slot = 0; slot < batches.cells.size(); ++slot)
  {
    const auto &size = mesh.cells[batches.cell_or_stand_in(slot)].size;
    const double sizes[plan_size] = {size[0] * size[1], 1 / size[0], 1 / size[1]};
    for (unsigned int i = 0; i < plan_size; ++i)
      plan[packed_place(slot, i, plan_size)] = sizes[i];
  }
  for (const CornerTerm &term : corners)
    corners_by_batch[batches.slots[term.cell] / lanes].push_back(term);

  unit_weights.assign(mesh.nodes_per_cell, 1.);
  for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
    for (const unsigned int axis : mesh.axes)
      unit_weights[node] *= basis.weights[mesh.node_indices(node)[axis]];

  std::optional<Vector3> fold;
  if (!reshape(still, batches.size()))
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
        if (!(metric_at(cell, node).volume > 0))
          fold = mesh.points[mesh.node(cell, node)];
  mesh.refuse(
      fold, "A cell of the mesh is inside out",
      "The bed or a hull changes too abruptly for it there: smooth that, or raise Refinement.");
}

void FluidCells::add_corners(std::size_t batch, const Pack *values, Pack *sums) const
{
  for (const CornerTerm &term : corners_by_batch[batch])
  {
    const unsigned int lane = batches.slots[term.cell] % lanes;
    const auto [a, b] = term.nodes;
    const double force = term.stiffness * (values[a][lane] - values[b][lane]);
    sums[a][lane] += force;
    sums[b][lane] -= force;
  }
}

FluidCells::NodeMetric FluidCells::metric_at(std::size_t cell, unsigned int node) const
{
  const unsigned int slot = batches.slots[cell], lane = slot % lanes;
  const Pack *own = metric(slot / lanes);
  NodeMetric result;
  if (batches.is_general(slot / lanes))
  {
    own += node * general_size(mesh.dimension);
    for (const unsigned int axis : mesh.axes)
      for (const unsigned int component : mesh.axes)
        result.gradients[axis][component] = (*own++)[lane];
    result.volume = (*own)[lane];
    return result;
  }

  own += node % mesh.verticals_per_cell * upright_size(mesh.dimension);
  const auto &size = mesh.cells[cell].size;
  const double up = basis.points[node / mesh.verticals_per_cell],
               inverse = own[inverse_jacobian][lane];
  for (int axis = 0; axis < mesh.dimension - 1; ++axis)
  {
    const double slope = own[slopes + 2 * axis][lane] + up * own[slopes + 2 * axis + 1][lane];
    result.gradients[axis][axis] = 1 / size[axis];
    result.gradients[2][axis] = -slope * inverse / size[axis];
  }
  result.gradients[2][2] = inverse;
  result.volume = unit_weights[node] * size[0] * size[1] * own[jacobian][lane];
  return result;
}

std::vector<std::pair<unsigned int, Vector3>>
FluidCells::shape_gradients(unsigned int node, const NodeMetric &metric) const
{
  const unsigned int n = basis.size;
  std::vector<std::pair<unsigned int, Vector3>> gradients;
  gradients.reserve(n * mesh.axes.size());
  for (const unsigned int axis : mesh.axes)
    for (unsigned int i = mesh.node_indices(node)[axis], j = 0; j < n; ++j)
      gradients.emplace_back(node + (j - i) * mesh.stride(axis),
                             basis.derivative[i * n + j] * metric.gradients[axis]);
  return gradients;
}

Vector3 FluidCells::area(const Mesh::Face &face, unsigned int node) const
{
  const auto [gradients, volume] = metric_at(face.cell, node);
  return (face.upper ? volume : -volume) / basis.weights[0] * gradients[face.axis];
}
} // namespace pontoon::potential
