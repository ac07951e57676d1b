#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace pontoon
{
double dot(const double *a, const double *b, std::size_t size);
double dot(const float *a, const float *b, std::size_t size);

/// sums += factor * terms.
void add_multiple(double factor, const double *terms, double *sums, std::size_t size);

/// The same for several terms, in one pass over the sums.
void add_multiples(const double *factors, const double *const *terms, std::size_t count,
                   double *sums, std::size_t size);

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

/// Vectors in space.
inline double dot(const std::array<double, 3> &a, const std::array<double, 3> &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline std::array<double, 3> cross(const std::array<double, 3> &a, const std::array<double, 3> &b)
{
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double norm(const std::array<double, 3> &a)
{
  return std::sqrt(dot(a, a));
}

inline std::array<double, 3> operator*(double factor, const std::array<double, 3> &a)
{
  return {factor * a[0], factor * a[1], factor * a[2]};
}

inline std::array<double, 3> operator+(const std::array<double, 3> &a,
                                       const std::array<double, 3> &b)
{
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

inline std::array<double, 3> operator-(const std::array<double, 3> &a,
                                       const std::array<double, 3> &b)
{
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
} // namespace pontoon
