#pragma once

#include "base/simd.h"
#include "models/potential/geometry/basis.h"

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

/// Lane i of the result is the sum of pack i.
inline void sum_each(const Pack (&packs)[lanes], Pack &result)
{
  // Each round adds neighbouring lanes, and puts two packs' sums into one.
  Pack sums[lanes];
  for (unsigned int i = 0; i < lanes; ++i)
    sums[i] = packs[i];
#pragma GCC unroll 3
  for (unsigned int count = lanes / 2; count > 0; count /= 2)
    for (unsigned int i = 0; i < count; ++i)
    {
      const Pack &a = sums[2 * i], &b = sums[2 * i + 1];
#if __has_builtin(__builtin_shufflevector)
      sums[i] = __builtin_shufflevector(a, b, 0, 2, 4, 6, 8, 10, 12, 14) +
                __builtin_shufflevector(a, b, 1, 3, 5, 7, 9, 11, 13, 15);
#else
      sums[i] = Pack{a[0], a[2], a[4], a[6], b[0], b[2], b[4], b[6]} +
                Pack{a[1], a[3], a[5], a[7], b[1], b[3], b[5], b[7]};
#endif
    }
  result = sums[0];
}
} // namespace pontoon::potential
