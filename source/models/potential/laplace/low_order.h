#pragma once

#include "models/potential/laplace/fluid_cells.h"
#include "models/potential/laplace/low_order_matrix.h"

namespace pontoon::potential
{
/// Finite differences between neighbouring nodes. Their matrix is spectrally equivalent to the
/// stiffness matrix at any degree, but has seven entries a row, and signs that suit multigrid.
class LowOrder
{
public:
  explicit LowOrder(const FluidCells &cells);

  /// In a cell, from a node to the next along an axis.
  struct Link
  {
    unsigned int local, axis;
  };
  std::vector<Link> links;

  /// Those of a cell's links in its present shape, over `unit`. They last until the next call.
  const Vector &conductances(std::size_t cell);

  /// All links, between the places of an order of all unknown nodes.
  LowOrderMatrix network(const VerticalOrder &order);

  const FluidCells &cells;

  /// A typical conductance. It keeps single precision in range, whatever the case's units.
  double unit = 1;

private:
  /// By link: what the cell's shape leaves of its conductance, and the vertical and the level of
  /// its first node.
  Vector factors;
  std::vector<std::array<unsigned int, 2>> starts;

  /// The batch that was asked for last, by link; and one lane of it.
  std::size_t batch = -1;
  PackedArray of_batch;
  Vector of_cell;

  void work_out_batch();
};
} // namespace pontoon::potential
