#include "studies/error_estimate.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr double safety_factor = 3;
constexpr double lowest_order = 0.5;

/// Corners, faces and bores all leave errors of about the first order, which a smooth flow's faster
/// convergence hides on the coarse levels.
constexpr double highest_trusted_order = 1;

/// The first change has the coarsest mesh's smooth error in it, and so says less of those to come.
constexpr double first_change_order = 3;

/// Spreads of the values, relative to the scale: that of round-off, and the widest that may be
/// irregular and still be bounded.
constexpr double negligible = 1e-6;
constexpr double widest_irregular = 0.005;

/// The order at which the largest earlier change has shrunk to the last.
double observed_order(const std::vector<double> &changes, double ratio)
{
  const auto last = changes.end() - 1;
  const auto largest = std::max_element(changes.begin(), last);
  return std::log(*largest / *last) / std::log(ratio) / static_cast<double>(last - changes.begin());
}

double changes_to_come(const std::vector<double> &changes, double ratio, double order)
{
  double last = 0;
  for (std::size_t level = 0; level < changes.size(); ++level)
  {
    const double decay = level == 0 ? first_change_order : highest_trusted_order;
    last = std::max(last, changes[level] / std::pow(ratio, decay * (changes.size() - 1 - level)));
  }
  return last / (std::pow(ratio, std::min(order, highest_trusted_order)) - 1);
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
    estimate.behaviour = Behaviour::converges;
    estimate.of_finest = safety_factor * changes_to_come(changes, ratio, order);
    if (std::isfinite(order))
      estimate.order = order;
  }
  else if (spread <= widest_irregular * scale)
  {
    estimate.behaviour = Behaviour::irregular;
    estimate.of_finest = safety_factor * spread;
  }

  if (estimate.of_finest)
    estimate.of_coarsest = std::abs(values.front() - values.back()) + *estimate.of_finest;
  return estimate;
}
} // namespace pontoon
