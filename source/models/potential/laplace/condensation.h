#pragma once

#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
/// Static condensation of two-dimensional cells: eliminates the nodes inside each cell, which
/// leaves a small dense matrix between the nodes on its rim.
class Condensation
{
public:
  explicit Condensation(const FluidCells &cells);

  /// A cell's nodes, those inside first.
  std::vector<unsigned int> order;
  unsigned int n_inside = 0;
  unsigned int n_rim = 0;

  /// Condenses a batch in its present shape. The rim's matrix stays in rim_matrix until the next.
  void factorize(std::size_t batch);

  /// The lower triangle, by rows.
  PackedArray rim_matrix;

  /// Moves a right-hand side from inside the cells to their rims.
  void forward(Vector &values) const;

  /// Finds the solution inside from that on the rims, and from what forward() left inside.
  void backward(Vector &values) const;

private:
  const FluidCells &cells;

  /// For each batch, the columns of L that belong to the nodes inside, by rows. The diagonal holds
  /// the inverse pivots.
  PackedArray factors;
};
} // namespace pontoon::potential
