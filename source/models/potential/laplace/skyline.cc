#include "models/potential/laplace/skyline.h"

#include "models/potential/laplace/fixed_size.h"

#include <algorithm>

namespace pontoon::potential
{
namespace
{
using Tile = Pack[lanes];

/// Pack i is 1 in lane i, and in the lanes after i.
#if PONTOON_LANES == 8
constexpr Tile spike = {{1, 0, 0, 0, 0, 0, 0, 0}, {0, 1, 0, 0, 0, 0, 0, 0},
                        {0, 0, 1, 0, 0, 0, 0, 0}, {0, 0, 0, 1, 0, 0, 0, 0},
                        {0, 0, 0, 0, 1, 0, 0, 0}, {0, 0, 0, 0, 0, 1, 0, 0},
                        {0, 0, 0, 0, 0, 0, 1, 0}, {0, 0, 0, 0, 0, 0, 0, 1}};
constexpr Tile step = {{0, 1, 1, 1, 1, 1, 1, 1}, {0, 0, 1, 1, 1, 1, 1, 1}, {0, 0, 0, 1, 1, 1, 1, 1},
                       {0, 0, 0, 0, 1, 1, 1, 1}, {0, 0, 0, 0, 0, 1, 1, 1}, {0, 0, 0, 0, 0, 0, 1, 1},
                       {0, 0, 0, 0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 0, 0, 0}};
#else
constexpr Tile spike = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
constexpr Tile step = {{0, 1, 1, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}, {0, 0, 0, 0}};
#endif

/// Factorizes a tile on the diagonal, and leaves the inverse of its L in its place: products with
/// that have no chain of dependent steps.
void factorize_diagonal(Tile &tile, Pack &inverse_pivots)
{
  Tile lower;
#pragma GCC unroll 8
  for (unsigned int j = 0; j < lanes; ++j)
    lower[j] = tile[j];
  Pack pivots{};
#pragma GCC unroll 8
  for (unsigned int k = 0; k < lanes; ++k)
  {
    const Pack column = lower[k];
    pivots += column * spike[k];
    lower[k] = column * step[k] / column[k];
    for (unsigned int j = k + 1; j < lanes; ++j)
      lower[j] -= column[j] * lower[k];
  }

  inverse_pivots = 1 / pivots;

  Tile result;
#pragma GCC unroll 8
  for (int j = lanes - 1; j >= 0; --j)
  {
    result[j] = spike[j];
    for (int k = lanes - 1; k > j; --k)
      result[j] -= lower[j][k] * result[k];
    tile[j] = result[j];
  }
}

/// target -= left right^T.
void subtract_product(const Tile &left, const Tile &right, Tile &target)
{
  Tile sums;
  for (unsigned int j = 0; j < lanes; ++j)
    sums[j] = target[j];
  for (unsigned int k = 0; k < lanes; ++k)
    for (unsigned int j = 0; j < lanes; ++j)
      sums[j] -= left[k] * right[k][j];
  for (unsigned int j = 0; j < lanes; ++j)
    target[j] = sums[j];
}

PONTOON_VECTORIZED void eliminate(const std::vector<std::size_t> &starts, Tile *tiles,
                                  Pack *inverse_pivots)
{
  for (std::size_t block = 0; block + 1 < starts.size(); ++block)
  {
    Tile *column = tiles + starts[block];
    factorize_diagonal(column[0], inverse_pivots[block]);
    for (std::size_t row = 1; row < starts[block + 1] - starts[block]; ++row)
    {
      // This tile of L D, and then of L.
      Tile scaled;
#pragma GCC unroll 8
      for (unsigned int j = 0; j < lanes; ++j)
      {
        scaled[j] = column[row][j];
        for (unsigned int k = 0; k < j; ++k)
          scaled[j] += column[row][k] * column[0][k][j];
      }
      for (unsigned int j = 0; j < lanes; ++j)
        column[row][j] = scaled[j] * inverse_pivots[block][j];

      for (std::size_t other = 1; other <= row; ++other)
        subtract_product(scaled, column[other], tiles[starts[block + other] + row - other]);
    }
  }
}

/// result = tile values.
void multiply(const Tile &tile, const Pack &values, Pack &result)
{
  Pack halves[2]{};
  for (unsigned int j = 0; j < lanes; ++j)
    halves[j % 2] += tile[j] * values[j];
  result = halves[0] + halves[1];
}

PONTOON_VECTORIZED void substitute_forward(const std::vector<std::size_t> &starts,
                                           const Tile *tiles, std::size_t first, Pack *values)
{
  for (std::size_t block = first; block + 1 < starts.size(); ++block)
  {
    const Tile *column = tiles + starts[block];
    Pack solved, change;
    multiply(column[0], values[block], solved);
    for (std::size_t row = 1; row < starts[block + 1] - starts[block]; ++row)
    {
      multiply(column[row], solved, change);
      values[block + row] -= change;
    }
    values[block] = solved;
  }
}

PONTOON_VECTORIZED void substitute_backward(const std::vector<std::size_t> &starts,
                                            const Tile *tiles, const Pack *inverse_pivots,
                                            Pack *values)
{
  for (std::size_t block = starts.size() - 1; block-- > 0;)
  {
    const Tile *column = tiles + starts[block];
    Tile products{};
    for (std::size_t row = starts[block + 1] - starts[block] - 1; row > 0; --row)
      for (unsigned int j = 0; j < lanes; ++j)
        products[j] += column[row][j] * values[block + row];
    Pack known;
    sum_each(products, known);
    for (unsigned int j = 0; j < lanes; ++j)
      products[j] = column[0][j] * (values[block] * inverse_pivots[block] - known);
    sum_each(products, values[block]);
  }
}

PONTOON_VECTORIZED double weighted_product(const Pack *a, const Pack *weights, const Pack *b,
                                           std::size_t first, std::size_t end)
{
  Pack sum{};
  for (std::size_t block = first; block < end; ++block)
    sum += a[block] * weights[block] * b[block];
  return sum_of(sum);
}
} // namespace

Skyline::Skyline(const std::vector<unsigned int> &last_rows)
    : padding((lanes - last_rows.size() % lanes) % lanes),
      inverse_pivots((last_rows.size() + padding) / lanes)
{
  // Elimination fills a column as far down as any column before it reaches.
  unsigned int last = 0;
  for (unsigned int column = 0; column < last_rows.size(); ++column)
  {
    last = std::max({last, column, last_rows[column]});
    if (column % lanes == lanes - 1 || column + 1 == last_rows.size())
      starts.push_back(starts.back() + last / lanes - column / lanes + 1);
  }
  entries = PackedArray(starts.back() * lanes);
}

void Skyline::factorize()
{
  Tile *tiles = reinterpret_cast<Tile *>(entries.packs());
  for (unsigned int lane = lanes - padding; lane < lanes; ++lane)
    tiles[starts.back() - 1][lane] = spike[lane];
  eliminate(starts, tiles, inverse_pivots.packs());
}

void Skyline::forward(PackedArray &values, unsigned int first_row) const
{
  substitute_forward(starts, reinterpret_cast<const Tile *>(entries.packs()), first_row / lanes,
                     values.packs());
}

void Skyline::backward(PackedArray &values) const
{
  substitute_backward(starts, reinterpret_cast<const Tile *>(entries.packs()),
                      inverse_pivots.packs(), values.packs());
}

double Skyline::product(const PackedArray &a, const PackedArray &b, unsigned int first_row) const
{
  return weighted_product(a.packs(), inverse_pivots.packs(), b.packs(), first_row / lanes,
                          starts.size() - 1);
}
} // namespace pontoon::potential
