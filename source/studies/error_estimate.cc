#include "studies/error_estimate.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace pontoon
{
namespace
{
constexpr double safety_factor = 2;
constexpr double lowest_order = 0.4;
constexpr double highest_trusted_order = 2;

/// Relative to the scale: changes that may have any trend, and the widest harmless scatter.
constexpr double negligible = 1e-6;
constexpr double widest_scatter = 0.01;

/// The order at which the largest earlier change has shrunk to the last.
double observed_order(const std::vector<double> &changes, double ratio)
{
  const auto last = changes.end() - 1;
  const auto largest = std::max_element(changes.begin(), last);
  return std::log(*largest / *last) / std::log(ratio) / static_cast<double>(last - changes.begin());
}

double changes_to_come(const std::vector<double> &changes, double contraction)
{
  // The first of three or more says little of the end: the coarsest mesh may be far off.
  double last = 0;
  for (std::size_t level = changes.size() > 2 ? 1 : 0; level < changes.size(); ++level)
    last = std::max(last / contraction, changes[level]);
  return last / (contraction - 1);
}

bool is_monotonic(const std::vector<double> &values)
{
  return std::is_sorted(values.begin(), values.end()) ||
         std::is_sorted(values.begin(), values.end(), std::greater<>());
}
} // namespace

ErrorEstimate estimate_error(const std::vector<double> &values, double ratio, double scale)
{
  std::vector<double> changes(values.size() - 1);
  std::transform(values.begin() + 1, values.end(), values.begin(), changes.begin(),
                 [](double finer, double coarser) { return std::abs(finer - coarser); });
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  const double spread = *greatest - *least;
  const double order = observed_order(changes, ratio);

  ErrorEstimate estimate;
  if (spread <= negligible * scale)
  {
    estimate.behaviour = Behaviour::converges;
    estimate.of_finest = safety_factor * spread;
  }
  else if (order >= lowest_order)
  {
    const double contraction = std::pow(ratio, std::min(order, highest_trusted_order));
    estimate.behaviour = Behaviour::converges;
    estimate.of_finest = safety_factor * changes_to_come(changes, contraction);
    if (std::isfinite(order))
      estimate.order = order;
  }
  else if (!is_monotonic(values) && spread <= widest_scatter * scale)
  {
    estimate.behaviour = Behaviour::scatters;
    estimate.of_finest = safety_factor * spread;
  }

  if (estimate.of_finest)
    estimate.of_coarsest = std::abs(values.front() - values.back()) + *estimate.of_finest;
  return estimate;
}
} // namespace pontoon
