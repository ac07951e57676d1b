#pragma once

#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
/// A symmetric positive definite matrix with a narrow envelope, and its L D L^T factors in the same
/// place. Columns are stored in whole packs, aligned to multiples of their row numbers, so that
/// every step of the elimination is one aligned vector instruction.
class Skyline
{
public:
  Skyline() = default;

  /// @p last_rows has, for each column, the last row with an entry.
  explicit Skyline(std::vector<unsigned int> last_rows);

  /// A full matrix.
  static Skyline dense(unsigned int size) { return Skyline(std::vector(size, size - 1)); }

  /// The place among the entries of one on or below the diagonal.
  std::size_t place(unsigned int row, unsigned int column) const { return origins[column] + row; }
  double &operator()(unsigned int row, unsigned int column) { return entries[place(row, column)]; }

  void factorize();

  /// Storage for a right-hand side.
  PackedArray make_vector() const { return PackedArray(last_rows.size() / lanes + 1); }
  void solve(PackedArray &values) const;

  PackedArray entries;

private:
  std::vector<unsigned int> last_rows;

  /// Where each column's row 0 would be.
  std::vector<std::size_t> origins;
  Vector inverse_pivots;
};
} // namespace pontoon::potential
