#pragma once

#include "base/simd.h"
#include "models/potential/geometry/basis.h"
#include "models/potential/laplace/shuffle.h"

#include <type_traits>
#include <utility>

namespace pontoon::potential
{
/// A number that the compiler knows.
template <int value>
using Fixed = std::integral_constant<int, value>;

/// Calls kernel(n) with the nodes along a cell's edge as a constant that the compiler knows.
template <int largest, typename Kernel>
void with_fixed_size(unsigned int size, const Kernel &kernel)
{
  if (size == largest)
    kernel(Fixed<largest>());
  else if constexpr (largest > Basis::lowest_degree + 1)
    with_fixed_size<largest - 1>(size, kernel);
}

template <typename Body, int... i>
void repeat(std::integer_sequence<int, i...>, const Body &body)
{
  (body(Fixed<i>()), ...);
}

/// Calls body(i) for i from 0 up to a count. A fixed count gives no loop but copies of the body, so
/// that small arrays indexed by i become registers.
template <int count, typename Body>
void repeat(Fixed<count>, const Body &body)
{
  repeat(std::make_integer_sequence<int, count>(), body);
}

template <typename Body>
void repeat(int count, const Body &body)
{
  for (int i = 0; i < count; ++i)
    body(i);
}

/// Adds neighbouring lanes, and puts the sums of two packs into one.
template <int... i>
void add_pairs(std::integer_sequence<int, i...>, const Pack &a, const Pack &b, Pack &sums)
{
  // A template's argument loses a pack's loose alignment.
  using Lanes = double __attribute__((vector_size(sizeof(Pack))));
  Lanes evens, odds;
  shuffle<2 * i...>(Lanes(a), Lanes(b), evens);
  shuffle<2 * i + 1 ...>(Lanes(a), Lanes(b), odds);
  sums = evens + odds;
}

/// Lane i of the result is the sum of pack i.
inline void sum_each(const Pack (&packs)[lanes], Pack &result)
{
  Pack sums[lanes];
  for (unsigned int i = 0; i < lanes; ++i)
    sums[i] = packs[i];
#pragma GCC unroll 3
  for (unsigned int count = lanes / 2; count > 0; count /= 2)
    for (unsigned int i = 0; i < count; ++i)
      add_pairs(std::make_integer_sequence<int, lanes>(), sums[2 * i], sums[2 * i + 1], sums[i]);
  result = sums[0];
}
} // namespace pontoon::potential
