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

  /// Its vectors have the places of the order, and then some of its own.
  Floats zeros() const { return Floats(n_places); }

  /// Sets this rank's own sums. It fills in the other places of @p values.
  void apply(Floats &values, Floats &sums) const;

  /// Two batches of one kind, or one twice.
  struct Pair
  {
    std::array<std::size_t, 2> batches;
    bool is_general;
    std::size_t first_factor;

    /// By lane 1, or 0 if the cell's ceiling is the surface.
    std::array<float, 2 * std::size_t{lanes}> ceilings{};
  };

private:
  /// Lists the runs of a cell, and returns its entry in Pair::ceilings.
  float add_runs(unsigned int cell);
  unsigned int new_run();
  void tie(unsigned int place, unsigned int node);
  void convert(std::size_t n_batches);

  const FluidCells &cells;
  const VerticalOrder &order;
  const double unit;
  const LineDerivative<float> derivative, transposed_derivative;
  std::vector<Pair> pairs;

  /// The nodes on a vertical of a cell mostly follow each other in the order, and move four at
  /// once. This has, by pair, lane and vertical, the place where such a run begins.
  std::vector<unsigned int> runs;

  /// Other verticals get runs of their own after the order's places, which are tied to those.
  struct Tie
  {
    unsigned int place, master;
    float weight;
  };
  std::vector<Tie> ties;
  std::size_t n_places;

  /// So do the two ends of each corner term.
  std::vector<unsigned int> corner_runs;

  /// What takes the derivatives along the unit cell's axes to their weighted fluxes.
  Floats factors;

  template <int dim, int n>
  friend struct SingleKernels;
};
} // namespace pontoon::potential
