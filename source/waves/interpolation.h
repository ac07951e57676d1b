#pragma once

#include <algorithm>
#include <array>
#include <vector>

namespace pontoon
{
/// The polynomial through the @p count points around @p at, of the ascending points @p x.
inline double interpolate(const std::vector<double> &x, const std::vector<double> &values,
                          double at, std::size_t count)
{
  count = std::min(count, x.size());
  const std::size_t next = std::upper_bound(x.begin(), x.end(), at) - x.begin();
  const std::size_t first = std::min(next - std::min(next, count / 2), x.size() - count);
  double sum = 0;
  for (std::size_t i = first; i < first + count; ++i)
  {
    double term = values[i];
    for (std::size_t j = first; j < first + count; ++j)
      if (j != i)
        term *= (at - x[j]) / (x[i] - x[j]);
    sum += term;
  }
  return sum;
}

/// The polynomial through six of some evenly spaced values, as weights for one place.
struct Stencil
{
  static constexpr long size = 6;
  using Weights = std::array<double, size>;

  /// @p place counts in spacings from the first of @p count values, which are six or more.
  Stencil(double place, long count)
      : first(std::clamp(static_cast<long>(place) - (size / 2 - 1), 0L, count - size)),
        offset(place - first), weights(weights_at(offset))
  {
  }

  double operator()(const double *values) const
  {
    double sum = 0;
    for (long i = 0; i < size; ++i)
      sum += weights[i] * values[first + i];
    return sum;
  }

  /// The weights of the derivative by the place.
  Weights slopes() const
  {
    constexpr double step = 1e-4;
    const Weights before = weights_at(offset - step);
    Weights result = weights_at(offset + step);
    for (long i = 0; i < size; ++i)
      result[i] = (result[i] - before[i]) / (2 * step);
    return result;
  }

  static Weights weights_at(double offset)
  {
    Weights result{-1. / 120, 1. / 24, -1. / 12, 1. / 12, -1. / 24, 1. / 120};
    for (long i = 0; i < size; ++i)
      for (long j = 0; j < size; ++j)
        result[i] *= j == i ? 1 : offset - j;
    return result;
  }

  long first;
  double offset;
  Weights weights;
};
} // namespace pontoon
