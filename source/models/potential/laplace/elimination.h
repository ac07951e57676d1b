#pragma once

#include "models/potential/laplace/fixed_size.h"

namespace pontoon::potential
{
/// The place of an entry in a lower triangle that is stored by rows, whichever way round it is
/// asked.
constexpr unsigned int triangle_place(unsigned int i, unsigned int j)
{
  return i >= j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}

/// L D L^T for a pack of small dense matrices, which stops after the first n_inside unknowns and
/// leaves a matrix between the other n_rim.
///
/// The factors are those columns of L, by rows, with the inverse pivots on the diagonal. The rim's
/// matrix is its lower triangle, by rows.
template <int n_inside, int n_rim>
struct Elimination
{
  static constexpr int size = n_inside + n_rim;
  static_assert(n_rim % 2 == 0);

  /// Where a row of the factors begins.
  static constexpr int row(int i)
  {
    return i < n_inside ? triangle_place(i, 0)
                        : triangle_place(n_inside, 0) + (i - n_inside) * n_inside;
  }
  static constexpr int factors_size = row(size);

  /// entry(i, j) is asked for the lower triangle.
  template <typename Entry>
  static void factorize(const Entry &entry, Pack *__restrict factors, Pack *__restrict rim)
  {
    // Entry (i, j) less what the first unknowns take from it, given row i of L D.
    const auto reduce = [&](int i, int j, const Pack *scaled, auto count)
    {
      Pack rest = entry(i, j);
      repeat(count, [&](int k) { rest -= scaled[k] * factors[row(j) + k]; });
      return rest;
    };
    const auto eliminate = [&](int i, auto j, Pack *scaled)
    {
      scaled[j] = reduce(i, j, scaled, j);
      factors[row(i) + j] = scaled[j] * factors[row(j) + j];
    };

    Pack scaled[n_inside], next[n_inside];
    repeat(all_inside,
           [&](auto i)
           {
             repeat(i, [&](auto j) { eliminate(i, j, scaled); });
             factors[row(i) + i] = 1 / reduce(i, i, scaled, i);
           });

    // Two rows at a time share their loads, and one works while the other waits for a result.
#pragma GCC unroll 1
    for (int i = n_inside; i < size; i += 2)
    {
      repeat(all_inside,
             [&](auto j)
             {
               eliminate(i, j, scaled);
               eliminate(i + 1, j, next);
             });
      const int length = i - n_inside + 1;
#pragma GCC unroll 1
      for (int j = 0; j < length; ++j)
      {
        rim[j] = reduce(i, n_inside + j, scaled, all_inside);
        rim[length + j] = reduce(i + 1, n_inside + j, next, all_inside);
      }
      rim[2 * length] = reduce(i + 1, i + 1, next, all_inside);
      rim += 2 * length + 1;
    }
  }

  /// Moves a right-hand side, given by source(i), from the inside to the rim.
  template <typename Source>
  static void forward(const Pack *__restrict factors, const Source &source, Pack *inside, Pack *rim)
  {
    Pack solved[n_inside];
    const auto reduce = [&](int i, auto count)
    {
      Pack rest = source(i);
      repeat(count, [&](int k) { rest -= factors[row(i) + k] * solved[k]; });
      return rest;
    };
    repeat(all_inside, [&](auto i) { inside[i] = solved[i] = reduce(i, i); });
#pragma GCC unroll 1
    for (int i = n_inside; i < size; ++i)
      rim[i - n_inside] = reduce(i, all_inside);
  }

  /// Adds a . D^-1 b, for what forward() left inside.
  static void add_product(const Pack *factors, const Pack *a, const Pack *b, Pack &sum)
  {
    for (int k = 0; k < n_inside; ++k)
      sum += a[k] * factors[row(k) + k] * b[k];
  }

  /// Finds the solution inside from that on the rim, and from what forward() left inside.
  static void backward(const Pack *__restrict factors, Pack *inside, const Pack *rim)
  {
    Pack rest[n_inside];
    repeat(all_inside, [&](int k) { rest[k] = inside[k] * factors[row(k) + k]; });
#pragma GCC unroll 1
    for (int i = n_inside; i < size; ++i)
      repeat(all_inside, [&](int k) { rest[k] -= factors[row(i) + k] * rim[i - n_inside]; });

    constexpr int last = n_inside - 1;
    repeat(all_inside,
           [&](auto n_later)
           {
             const int k = last - n_later;
             repeat(n_later,
                    [&](int i) { rest[k] -= factors[row(last - i) + k] * rest[last - i]; });
             inside[k] = rest[k];
           });
  }

private:
  /// Loops are unrolled as long as that lets a row stay in registers.
  static constexpr std::conditional_t<n_inside <= 20, Fixed<n_inside>, int> all_inside =
      Fixed<n_inside>();
};
} // namespace pontoon::potential
