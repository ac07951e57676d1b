#pragma once

#include "models/potential/mesh/packed_array.h"

namespace pontoon::potential
{
inline double sum_of(const Pack &pack)
{
  double sum = 0;
  for (unsigned int lane = 0; lane < lanes; ++lane)
    sum += pack[lane];
  return sum;
}

/// A symmetric positive definite matrix with a narrow envelope, and its L D L^T factors in the same
/// place. It is stored in square tiles whose columns are packs, so that nearly all of the work is
/// products of tiles, which stay in registers.
class Skyline
{
public:
  Skyline() = default;

  /// @p last_rows has, for each column, the last row with an entry.
  explicit Skyline(const std::vector<unsigned int> &last_rows);

  /// A full matrix.
  static Skyline dense(unsigned int size) { return Skyline(std::vector(size, size - 1)); }

  /// The place among the entries of one on or below the diagonal.
  std::size_t place(unsigned int row, unsigned int column) const
  {
    const std::size_t tile = starts[column / lanes] + row / lanes - column / lanes;
    return (tile * lanes + column % lanes) * lanes + row % lanes;
  }
  double &operator()(unsigned int row, unsigned int column) { return entries[place(row, column)]; }

  void factorize();

  /// Storage for a right-hand side.
  PackedArray make_vector() const { return PackedArray(starts.size() - 1); }
  void solve(PackedArray &values) const
  {
    forward(values);
    backward(values);
  }

  /// The two halves of that: L^-1 of values that are 0 before @p first_row, and the rest.
  void forward(PackedArray &values, unsigned int first_row = 0) const;
  void backward(PackedArray &values) const;

  /// a . D^-1 b, of which one is 0 before @p first_row.
  double product(const PackedArray &a, const PackedArray &b, unsigned int first_row) const;

  PackedArray entries;

private:
  /// Where each column of tiles begins, with its tile on the diagonal.
  std::vector<std::size_t> starts{0};

  /// The rows that fill the last tile.
  unsigned int padding = 0;
  PackedArray inverse_pivots;
};
} // namespace pontoon::potential
