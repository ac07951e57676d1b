#pragma once

#include "models/potential/laplace/fluid_cells.h"
#include "models/potential/laplace/vertical_order.h"

namespace pontoon::potential
{
/// The matrix of FluidProblem in single precision, over a unit that keeps it in range. A pack here
/// has the cells of two batches.
class SingleStiffness
{
public:
  SingleStiffness(const FluidCells &cells, const VerticalOrder &order, double unit);

  /// Takes over the present shape of the cells that move.
  void update() { convert(cells.n_moving); }

  /// Sets this rank's own sums. It fills in the other places of @p values.
  void apply(Floats &values, Floats &sums) const;

  /// Two batches of one kind, or one twice.
  struct Pair
  {
    std::array<std::size_t, 2> batches;
    bool is_general;
    std::size_t first_factor;
  };

private:
  void convert(std::size_t n_batches);

  const FluidCells &cells;
  const VerticalOrder &order;
  const double unit;
  const LineDerivative<float> derivative, transposed_derivative;
  std::vector<Pair> pairs;

  /// By pair, node and lane.
  std::vector<unsigned int> places;

  /// What takes the derivatives along the unit cell's axes to their weighted fluxes.
  Floats factors;

  template <int dim, int n>
  friend struct SingleKernels;
};
} // namespace pontoon::potential
