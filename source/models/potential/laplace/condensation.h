#pragma once

#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
/// Static condensation in two dimensions: eliminates in packs all nodes that can be, which leaves
/// small dense matrices between the nodes on rims.
///
/// A cell's rim is its four edges. A whole column has known values on top and no neighbour below,
/// so its rim is its two sides. In a run of columns each one is also joined to those before it, and
/// the last one's rim is the two ends of the run.
class Condensation
{
public:
  explicit Condensation(const FluidCells &cells);

  /// What remains of a cell or a run.
  struct Rim
  {
    std::size_t slot;
    std::vector<unsigned int> nodes;
    std::size_t first_pack;

    /// Where a node's number is in `values`.
    std::size_t place(std::size_t index) const
    {
      return (first_pack + index) * lanes + slot % lanes;
    }
  };
  std::vector<Rim> rims() const;

  /// Condenses a batch in its present shape; those of a run in their order. The result is the lower
  /// triangles of the rims' matrices, by rows, and lasts until the next call.
  const PackedArray &factorize(std::size_t batch);

  /// Moves a batch's right-hand side to its rims in `values`; those of a run in their order. The
  /// caller then reads the rims and zeroes them, so that nothing is left in a run's vacant slots.
  void forward(std::size_t batch, const CellField &sums);

  /// In the reverse order: subtracts the solution from @p result, given that on the rims.
  void backward(std::size_t batch, CellField &result);

  PackedArray values;

private:
  /// Where a batch's parts of `factors` and `values` begin.
  struct Start
  {
    std::size_t factors, values;
  };

  const FluidCells &cells;
  std::vector<Start> starts;
  PackedArray factors;
  PackedArray rim_matrix;
};
} // namespace pontoon::potential
