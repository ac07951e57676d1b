#include "panels/matrix.h"

#include "base/simd.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace pontoon::panels
{
namespace
{
/// A tile of the sum fills twelve registers. A strip of the right factor stays in the first cache,
/// and a slab of the left one in the second.
constexpr std::size_t half_width = sizeof(SinglePack) / sizeof(float), tile_width = 2 * half_width;
constexpr std::size_t tile_height = 6, strip_depth = 192, slab_height = 360;

/// Triangles and strips of this size are no longer halved.
constexpr std::size_t least = 8;

using Strip = SinglePack[strip_depth][2];

/// For a complex product each row is followed by i times itself, since the left factor's real and
/// imaginary parts alternate.
void fill(Strip &strip, Block<const float> right, bool is_complex, float factor)
{
  for (std::size_t row = 0; row < right.rows; ++row)
  {
    std::array<float, tile_width> own{}, turned;
    if (right.columns == tile_width)
      std::memcpy(own.data(), right[row], sizeof own);
    else
      std::copy_n(right[row], right.columns, own.begin());
    for (float &value : own)
      value *= factor;
    std::memcpy(&strip[is_complex ? 2 * row : row], own.data(), sizeof own);
    if (!is_complex)
      continue;
    for (std::size_t i = 0; i < tile_width; i += 2)
    {
      turned[i] = -own[i + 1];
      turned[i + 1] = own[i];
    }
    std::memcpy(&strip[2 * row + 1], turned.data(), sizeof turned);
  }
}

void add_tile(Block<float> sum, Block<const float> left, const Strip &strip)
{
  std::array<const float *, tile_height> rows;
  for (std::size_t i = 0; i < tile_height; ++i)
  {
    rows[i] = left[std::min(i, left.rows - 1)];
    __builtin_prefetch(sum[std::min(i, left.rows - 1)] + sum.columns - 1);
  }
  SinglePack tile[tile_height][2] = {};
  for (std::size_t k = 0; k < left.columns; ++k)
#pragma GCC unroll 6
    for (std::size_t i = 0; i < tile_height; ++i)
    {
      tile[i][0] += rows[i][k] * strip[k][0];
      tile[i][1] += rows[i][k] * strip[k][1];
    }

  SinglePack kept[tile_height][2];
#pragma GCC unroll 6
  for (std::size_t i = 0; i < tile_height; ++i)
  {
    kept[i][0] = tile[i][0];
    kept[i][1] = tile[i][1];
  }
  for (std::size_t i = 0; i < sum.rows; ++i)
    if (sum.columns == tile_width)
      for (const std::size_t half : {0, 1})
      {
        SinglePack own;
        std::memcpy(&own, sum[i] + half * half_width, sizeof own);
        own += kept[i][half];
        std::memcpy(sum[i] + half * half_width, &own, sizeof own);
      }
    else
      for (std::size_t j = 0; j < sum.columns; ++j)
        sum[i][j] += kept[i][j / half_width][j % half_width];
}

PONTOON_VECTORIZED void multiply(Block<float> sum, Block<const float> left,
                                 Block<const float> right, bool is_complex, float factor)
{
  alignas(cache_line) Strip strip;
  const std::size_t shift = is_complex ? 1 : 0;
  for (std::size_t k = 0; k < left.columns; k += strip_depth)
    for (std::size_t top = 0; top < sum.rows; top += slab_height)
      for (std::size_t column = 0; column < sum.columns; column += tile_width)
      {
        const std::size_t depth = std::min(strip_depth, left.columns - k),
                          width = std::min(tile_width, sum.columns - column);
        fill(strip, right.some_rows(k >> shift, depth >> shift).some_columns(column, width),
             is_complex, factor);
        for (std::size_t row = top; row < std::min(top + slab_height, sum.rows); row += tile_height)
        {
          const std::size_t height = std::min(tile_height, sum.rows - row);
          add_tile(sum.some_rows(row, height).some_columns(column, width),
                   left.some_rows(row, height).some_columns(k, depth), strip);
        }
      }
}

template <typename Real, typename Number>
Block<Real> parts_of(Block<Number> block)
{
  return {reinterpret_cast<Real *>(block.data), block.rows, 2 * block.columns, 2 * block.stride};
}

void subtract_multiple(Single factor, const Single *terms, Single *sums, std::size_t count)
{
  for (std::size_t i = 0; i < count; ++i)
    sums[i] -= Single(factor.real() * terms[i].real() - factor.imag() * terms[i].imag(),
                      factor.real() * terms[i].imag() + factor.imag() * terms[i].real());
}

PONTOON_VECTORIZED void substitute_down(Block<const Single> factors, Block<Single> sides)
{
  for (std::size_t i = 1; i < factors.rows; ++i)
    for (std::size_t j = 0; j < i; ++j)
      subtract_multiple(factors[i][j], sides[j], sides[i], sides.columns);
}

/// By the lower triangle, whose diagonal is 1.
void solve_lower(Block<const Single> factors, Block<Single> sides)
{
  const std::size_t half = (factors.rows / 2 + least - 1) / least * least,
                    rest = factors.rows - half;
  if (factors.rows <= least)
    return substitute_down(factors, sides);
  solve_lower(factors.some_rows(0, half).some_columns(0, half), sides.some_rows(0, half));
  add_product(sides.some_rows(half, rest), factors.some_rows(half, rest).some_columns(0, half),
              sides.some_rows(0, half), -1);
  solve_lower(factors.some_rows(half, rest).some_columns(half, rest), sides.some_rows(half, rest));
}

void solve_upper(Block<const Single> factors, Block<Single> sides)
{
  const std::size_t half = factors.rows / 2, rest = factors.rows - half;
  if (factors.rows <= least)
  {
    for (std::size_t i = factors.rows; i-- > 0;)
    {
      for (std::size_t j = i + 1; j < factors.rows; ++j)
        subtract_multiple(factors[i][j], sides[j], sides[i], sides.columns);
      std::for_each(sides[i], sides[i] + sides.columns,
                    [inverse = 1.F / factors[i][i]](Single &value) { value *= inverse; });
    }
    return;
  }
  solve_upper(factors.some_rows(half, rest).some_columns(half, rest), sides.some_rows(half, rest));
  add_product(sides.some_rows(0, half), factors.some_rows(0, half).some_columns(half, rest),
              sides.some_rows(half, rest), -1);
  solve_upper(factors.some_rows(0, half).some_columns(0, half), sides.some_rows(0, half));
}

/// Eliminates within some columns, each of which is a row of @p strip, and notes their pivots.
PONTOON_VECTORIZED void eliminate(Block<Single> strip, std::size_t *pivots)
{
  const std::size_t n = strip.columns;
  for (std::size_t j = 0; j < strip.rows; ++j)
  {
    Single *own = strip[j];
    const auto size = [](Single value) { return std::abs(value.real()) + std::abs(value.imag()); };
    pivots[j] = j;
    float greatest = size(own[j]);
    for (std::size_t i = j + 1; i < n; ++i)
      if (size(own[i]) > greatest)
        greatest = size(own[pivots[j] = i]);
    for (std::size_t other = 0; other < strip.rows; ++other)
      std::swap(strip[other][j], strip[other][pivots[j]]);

    const Single inverse = std::conj(own[j]) / std::norm(own[j]);
    for (std::size_t i = j + 1; i < n; ++i)
      own[i] = {own[i].real() * inverse.real() - own[i].imag() * inverse.imag(),
                own[i].real() * inverse.imag() + own[i].imag() * inverse.real()};
    for (std::size_t later = j + 1; later < strip.rows; ++later)
      subtract_multiple(strip[later][j], own + j + 1, strip[later] + j + 1, n - j - 1);
  }
}

class Elimination
{
public:
  Elimination(Block<Single> matrix, Pivots &exchanges)
      : matrix(matrix), exchanges(exchanges), room(least, matrix.rows)
  {
  }

  void factorize(std::size_t first, std::size_t count)
  {
    if (count <= least)
      return factorize_strip(first, count);
    const std::size_t half = (count / 2 + least - 1) / least * least, next = first + half;
    const Block<Single> upper = matrix.some_rows(first, half),
                        lower = matrix.some_rows(next, matrix.rows - next);
    factorize(first, half);
    solve_lower(upper.some_columns(first, half), upper.some_columns(next, count - half));
    add_product(lower.some_columns(next, count - half), lower.some_columns(first, half),
                upper.some_columns(next, count - half), -1);
    factorize(next, count - half);
  }

private:
  void factorize_strip(std::size_t first, std::size_t count)
  {
    const Block<Single> strip = room.all().some_rows(0, count).some_columns(0, matrix.rows - first);
    for (std::size_t i = 0; i < strip.columns; ++i)
      for (std::size_t j = 0; j < count; ++j)
        strip[j][i] = matrix[first + i][first + j];
    std::array<std::size_t, least> pivots;
    eliminate(strip, pivots.data());
    for (std::size_t j = 0; j < count; ++j)
      if (exchanges[first + j] = first + pivots[j]; pivots[j] != j)
        std::swap_ranges(matrix[first + j], matrix[first + j] + matrix.columns,
                         matrix[first + pivots[j]]);
    for (std::size_t i = 0; i < strip.columns; ++i)
      for (std::size_t j = 0; j < count; ++j)
        matrix[first + i][first + j] = strip[j][i];
  }

  Block<Single> matrix;
  Pivots &exchanges;
  Matrix<Single> room;
};
} // namespace

void add_product(Block<float> sum, Block<const float> left, Block<const float> right, float factor)
{
  multiply(sum, left, right, false, factor);
}

void add_product(Block<Single> sum, Block<const float> left, Block<const Single> right,
                 float factor)
{
  multiply(parts_of<float>(sum), left, parts_of<const float>(right), false, factor);
}

void add_product(Block<Single> sum, Block<const Single> left, Block<const Single> right,
                 float factor)
{
  multiply(parts_of<float>(sum), parts_of<const float>(left), parts_of<const float>(right), true,
           factor);
}

Matrix<Single> product(Block<const Single> left, Block<const Single> right)
{
  Matrix<Single> result(left.rows, right.columns);
  add_product(result, left, right);
  return result;
}

Matrix<Single> product(Block<const float> left, Block<const Single> right)
{
  Matrix<Single> result(left.rows, right.columns);
  add_product(result, left, right);
  return result;
}

Matrix<Single> adjoint(Block<const Single> matrix)
{
  Matrix<Single> result(matrix.columns, matrix.rows);
  for (std::size_t i = 0; i < matrix.rows; ++i)
    for (std::size_t j = 0; j < matrix.columns; ++j)
      result[j][i] = std::conj(matrix[i][j]);
  return result;
}

Matrix<Single> complex_of(Block<const float> matrix)
{
  Matrix<Single> result(matrix.rows, matrix.columns);
  for (std::size_t i = 0; i < matrix.rows; ++i)
    std::copy_n(matrix[i], matrix.columns, result[i]);
  return result;
}

Pivots factorize(Block<Single> matrix)
{
  Pivots pivots(matrix.rows);
  Elimination(matrix, pivots).factorize(0, matrix.rows);
  return pivots;
}

void solve(Block<const Single> factors, const Pivots &pivots, Block<Single> sides)
{
  for (std::size_t row = 0; row < pivots.size(); ++row)
    if (pivots[row] != row)
      std::swap_ranges(sides[row], sides[row] + sides.columns, sides[pivots[row]]);
  solve_lower(factors, sides);
  solve_upper(factors, sides);
}

void solve_in_place(Block<Single> matrix, Block<Single> sides)
{
  solve(matrix, factorize(matrix), sides);
}
} // namespace pontoon::panels
