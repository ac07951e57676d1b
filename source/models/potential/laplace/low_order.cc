#include "models/potential/laplace/low_order.h"

namespace pontoon::potential
{
LowOrder::LowOrder(const FluidCells &cells) : cells(cells)
{
  const Mesh &mesh = cells.mesh;
  const Basis &basis = cells.basis;
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    for (const unsigned int axis : mesh.axes)
      if (const unsigned int i = mesh.node_indices(local)[axis]; i < basis.degree)
      {
        links.push_back({local, axis});
        factors.push_back(1 / (basis.weights[i] * (basis.points[i + 1] - basis.points[i])));
        starts.push_back({local % mesh.verticals_per_cell, local / mesh.verticals_per_cell});
      }
  of_batch = PackedArray(links.size());
  of_cell.resize(links.size());
  conductances(0);
  unit = mesh.communicator.max(*std::max_element(of_cell.begin(), of_cell.end()));
}

/// A link has its first node's volume, times the square of the gradient of its own coordinate.
PONTOON_VECTORIZED void LowOrder::work_out_batch()
{
  const int dimension = cells.mesh.dimension;
  const Pack *plan = cells.plan.packs() + batch * FluidCells::plan_size;
  for (std::size_t link = 0; link < links.size(); ++link)
  {
    const auto [local, axis] = links[link];
    const Pack *metric = cells.metric(batch);
    Pack square{}, volume;
    if (cells.batches.is_general(batch))
    {
      metric += std::size_t{local} * FluidCells::general_size(dimension);
      const Pack *gradient = metric + std::size_t{std::min(axis, dimension - 1U)} * dimension;
      for (int k = 0; k < dimension; ++k)
        square += gradient[k] * gradient[k];
      volume = metric[std::size_t{1} * dimension * dimension];
    }
    else
    {
      metric += std::size_t{starts[link][0]} * FluidCells::upright_size(dimension);
      for (int k = 0; k < dimension - 1 && axis == 2; ++k)
      {
        const Pack slope =
            (metric[FluidCells::slopes + 2 * k] +
             cells.basis.points[starts[link][1]] * metric[FluidCells::slopes + 2 * k + 1]) *
            plan[1 + k];
        square += slope * slope;
      }
      const Pack inverse = axis == 2 ? metric[FluidCells::inverse_jacobian] : plan[1 + axis];
      square = (1 + square) * inverse * inverse;
      volume = cells.unit_weights[local] * plan[0] * metric[FluidCells::jacobian];
    }
    of_batch.packs()[link] = factors[link] * volume * square;
  }
}

const Vector &LowOrder::conductances(std::size_t cell)
{
  const unsigned int slot = cells.batches.slots[cell];
  if (std::exchange(batch, slot / lanes) != slot / lanes)
    work_out_batch();
  const double scale = 1 / unit;
  for (std::size_t link = 0; link < links.size(); ++link)
    of_cell[link] = scale * of_batch[link * lanes + slot % lanes];
  return of_cell;
}

LowOrderMatrix LowOrder::network(const VerticalOrder &order)
{
  const Mesh &mesh = cells.mesh;
  LowOrderMatrix result(order);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    conductances(cell);
    for (std::size_t link = 0; link < links.size(); ++link)
    {
      const auto [local, axis] = links[link];
      const std::array nodes{mesh.node(cell, local), mesh.node(cell, local + mesh.stride(axis))};
      result.add_link(nodes, of_cell[link],
                      [&](unsigned int end, const auto &visit)
                      { order.expand(nodes[end], visit); });
    }
  }
  result.complete();
  return result;
}
} // namespace pontoon::potential
