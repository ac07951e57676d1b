#pragma once

#include <algorithm>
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
} // namespace pontoon
