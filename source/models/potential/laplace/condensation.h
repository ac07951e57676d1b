#pragma once

#include "models/potential/laplace/fluid_cells.h"
#include "models/potential/mesh/links.h"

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

    /// The place of a node's number, for the links below.
    std::size_t place(std::size_t index) const
    {
      return packed_place(slot % lanes, first_pack + index, 0);
    }
  };
  std::vector<Rim> rims() const;

  /// Condenses a batch in its present shape; those of a run in their order. The result is the lower
  /// triangles of the rims' matrices, by rows, and lasts until the next call.
  const PackedArray &factorize(std::size_t batch);

  /// Room for a right-hand side on its way through all batches.
  PackedArray make_values() const { return PackedArray(starts.back().values); }

  /// Moves a batch's right-hand side to its rims, and from there to @p rows by the transpose of
  /// @p links; those of a run in their order.
  void forward(std::size_t batch, const CellField &sums, const Links &links, PackedArray &values,
               double *rows) const;

  /// In the reverse order: subtracts the solution from @p result, given that in @p rows.
  void backward(std::size_t batch, const Links &links, const double *rows, PackedArray &values,
                CellField &result) const;

  /// On a batch's part of what forward() has left: a . D^-1 b, and sum += factor a.
  double product(std::size_t batch, const PackedArray &a, const PackedArray &b) const;
  void add(std::size_t batch, double factor, const PackedArray &a, PackedArray &sum) const;

private:
  /// Where a batch's parts of the factors and the values begin, and the last ones end.
  struct Start
  {
    std::size_t factors, values;
  };

  const FluidCells &cells;
  std::vector<Start> starts;
  PackedArray factors;
  PackedArray rim_matrix;

  /// For each batch, 1 in the lanes whose run goes on into the next.
  PackedArray goes_on;
};
} // namespace pontoon::potential
