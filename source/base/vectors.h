#pragma once

#include <cstddef>

namespace pontoon
{
double dot(const double *a, const double *b, std::size_t size);

/// sums += factor * terms.
void add_multiple(double factor, const double *terms, double *sums, std::size_t size);

/// The same for two arrays of one size.
template <typename Array>
double dot(const Array &a, const Array &b)
{
  return dot(a.data(), b.data(), a.size());
}

template <typename Array>
void add_multiple(double factor, const Array &terms, Array &sums)
{
  add_multiple(factor, terms.data(), sums.data(), sums.size());
}
} // namespace pontoon
