#pragma once

#include "base/simd.h"
#include "models/potential/mesh/basis.h"

#include <type_traits>

namespace pontoon::potential
{
/// Calls kernel(n) with the nodes along a cell's edge as a constant that the compiler knows.
template <int largest, typename Kernel>
void with_fixed_size(unsigned int size, const Kernel &kernel)
{
  if (size == largest)
    kernel(std::integral_constant<int, largest>());
  else if constexpr (largest > Basis::lowest_degree + 1)
    with_fixed_size<largest - 1>(size, kernel);
}

inline void gather(const double *values, const unsigned int *indices, Pack &result)
{
  static_assert(lanes == 8);
  result = Pack{values[indices[0]], values[indices[1]], values[indices[2]], values[indices[3]],
                values[indices[4]], values[indices[5]], values[indices[6]], values[indices[7]]};
}

inline void scatter_add(const Pack *packs, const unsigned int *indices, unsigned int n_packs,
                        double *sums)
{
  const double *values = reinterpret_cast<const double *>(packs);
#pragma GCC unroll 8
  for (unsigned int i = 0; i < n_packs * lanes; ++i)
    sums[indices[i]] += values[i];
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
      sums[i] = __builtin_shufflevector(a, b, 0, 2, 4, 6, 8, 10, 12, 14) +
                __builtin_shufflevector(a, b, 1, 3, 5, 7, 9, 11, 13, 15);
    }
  result = sums[0];
}
} // namespace pontoon::potential
