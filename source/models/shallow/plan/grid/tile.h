#pragma once

#include "models/shallow/fluxes/laws.h"

#include <cstdint>

// The cells of one block, and loops over them that vectorize.
namespace pontoon::shallow::plan
{
/// A block has this many cells each way, and round them a rim that repeats its neighbours.
constexpr int side = 16;
constexpr int rim = 3;
constexpr int pitch = side + 2 * rim;

/// The place of a cell, and also of its two faces toward the lower x and y.
constexpr Index slot(int i, int j)
{
  return (j + rim) * pitch + i + rim;
}

/// From one slot to the next along x and along y.
constexpr std::array<Index, 2> strides{1, pitch};

template <typename Value>
struct alignas(64) Tile : std::array<Value, pitch * pitch>
{
};

/// All but the volume of water is kept in single precision, which doubles the kernels' speed. Its
/// errors are relative to the wave, as heights count from the still surface.
using Field = Tile<float>;
using Exact = Tile<double>;

/// The slots from (first, first) to (last, last) in one run. It includes the rim at the ends of the
/// rows, where a kernel's results mean nothing.
constexpr Span square_of(int first, int last)
{
  return {slot(first, first), slot(last, last) + 1};
}

constexpr Span all_slots = square_of(-rim, side + rim - 1);

/// A block's own faces, of which the last lie in the rim.
constexpr Span own_faces = square_of(0, side);

/// Its cells and so many layers of the rim.
constexpr Span cells_with(int layers)
{
  return square_of(-layers, side - 1 + layers);
}

/// Calls kernel(slot, column) for the block's own cells alone.
template <typename Kernel>
void for_own_cells(const Kernel &kernel)
{
  for (Index row = slot(0, 0); row < slot(0, side); row += pitch)
#ifndef __clang__
#pragma GCC ivdep
#pragma GCC unroll 1
#endif
    for (Index i = 0; i < side; ++i)
      kernel(row + i, i);
}

/// A value for each column of cells, in which sums and maxima grow side by side.
template <typename Value>
struct alignas(64) Columns : std::array<Value, side>
{
  Columns() : std::array<Value, side>{} {}

  double sum() const
  {
    return fold([](Value a, Value b) { return a + b; });
  }
  double max() const
  {
    return fold([](Value a, Value b) { return a > b ? a : b; });
  }

private:
  template <typename Combine>
  Value fold(const Combine &combine) const
  {
    std::array<Value, 4> part;
    for (int i = 0; i < 4; ++i)
      part[i] =
          combine(combine((*this)[i], (*this)[i + 4]), combine((*this)[i + 8], (*this)[i + 12]));
    return combine(combine(part[0], part[1]), combine(part[2], part[3]));
  }
};

template <typename Term>
double sum_over_cells(const Term &term)
{
  Columns<decltype(term(Index()))> sums;
  for_own_cells([&](Index k, Index i) { sums[i] += term(k); });
  return sums.sum();
}

inline float limited(float value, float bound)
{
  return larger(-bound, smaller(value, bound));
}

/// A block's place in the forest: how often its tree has been split, and its column and row among
/// all blocks of that size.
struct Key
{
  int level = 0, i = 0, j = 0;

  Key parent() const { return {level - 1, i / 2, j / 2}; }
  Key child(int which) const { return {level + 1, 2 * i + which % 2, 2 * j + which / 2}; }

  bool operator==(Key other) const { return code() == other.code(); }
  bool operator<(Key other) const { return code() < other.code(); }

private:
  std::uint64_t code() const
  {
    return std::uint64_t(level) << 58U | std::uint64_t(j) << 29U | std::uint64_t(i);
  }
};
} // namespace pontoon::shallow::plan
