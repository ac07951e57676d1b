#pragma once

#include "base/simd.h"
#include "models/potential/mesh/basis.h"

#include <cmath>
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

inline double sum_of(const Pack &p)
{
  return ((p[0] + p[4]) + (p[2] + p[6])) + ((p[1] + p[5]) + (p[3] + p[7]));
}
} // namespace pontoon::potential
