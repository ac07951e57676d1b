#include "base/vectors.h"

#include "base/simd.h"

#include <algorithm>

namespace pontoon
{
namespace
{
template <typename Number>
double sum_of_products(const Number *a, const Number *b, std::size_t size)
{
  // Enough sums that no addition waits for the one before.
  constexpr std::size_t width = 128 / sizeof(Number);
  Number sums[width] = {};
  std::size_t i = 0;
  for (; i + width <= size; i += width)
    for (std::size_t k = 0; k < width; ++k)
      sums[k] += a[i + k] * b[i + k];

  double sum = 0;
  for (const Number part : sums)
    sum += part;
  for (; i < size; ++i)
    sum += a[i] * b[i];
  return sum;
}
} // namespace

PONTOON_VECTORIZED double dot(const double *a, const double *b, std::size_t size)
{
  return sum_of_products(a, b, size);
}

PONTOON_VECTORIZED double dot(const float *a, const float *b, std::size_t size)
{
  return sum_of_products(a, b, size);
}

PONTOON_VECTORIZED void add_multiple(double factor, const double *terms, double *sums,
                                     std::size_t size)
{
  for (std::size_t i = 0; i < size; ++i)
    sums[i] += factor * terms[i];
}

PONTOON_VECTORIZED void add_multiples(const double *factors, const double *const *terms,
                                      std::size_t count, double *sums, std::size_t size)
{
  // A block of the sums stays in the nearest cache.
  constexpr std::size_t block = 1024;
  for (std::size_t first = 0; first < size; first += block)
    for (std::size_t k = 0; k < count; ++k)
      for (std::size_t i = first, end = std::min(first + block, size); i < end; ++i)
        sums[i] += factors[k] * terms[k][i];
}
} // namespace pontoon
