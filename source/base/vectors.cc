#include "base/vectors.h"

#include "base/simd.h"

#include <cstring>

namespace pontoon
{
PONTOON_VECTORIZED double dot(const double *a, const double *b, std::size_t size)
{
  Pack sums{};
  std::size_t i = 0;
  for (; i + lanes <= size; i += lanes)
  {
    Pack left, right;
    std::memcpy(&left, a + i, sizeof(Pack));
    std::memcpy(&right, b + i, sizeof(Pack));
    sums += left * right;
  }

  double sum = 0;
  for (unsigned int lane = 0; lane < lanes; ++lane)
    sum += sums[lane];
  for (; i < size; ++i)
    sum += a[i] * b[i];
  return sum;
}

PONTOON_VECTORIZED void add_multiple(double factor, const double *terms, double *sums,
                                     std::size_t size)
{
  for (std::size_t i = 0; i < size; ++i)
    sums[i] += factor * terms[i];
}
} // namespace pontoon
