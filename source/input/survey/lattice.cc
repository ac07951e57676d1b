#include "input/survey/lattice.h"

#include <algorithm>

namespace pontoon::survey
{
namespace
{
constexpr double most_nodes = 2e6, most_lines = 1e5;

/// A sounding is served by a line within this share of its spacing.
constexpr double slack = 0.125;

/// Thinned lines are this many times closer at the bodies than a quarter of the basin away.
constexpr double grading = 10;

class Axis
{
public:
  Axis(const Site &site, const std::vector<Sounding> &soundings, Interval Rectangle::*range,
       double Position::*coordinate)
      : span(site.basin.*range), reach(std::max(site.basin.x.length(), site.basin.y.length()) / 4)
  {
    if (site.bodies)
      focus = (*site.bodies).*range;
    for (const Sounding &sounding : soundings)
      if (const double at = sounding.at.*coordinate; at > span.begin && at < span.end)
        marks.emplace_back(at, slack * sounding.spacing);
    std::sort(marks.begin(), marks.end());
  }

  /// Far from the bodies, they are at least @p least apart.
  std::vector<double> lines(double step, double least) const
  {
    // Some lie inside, however coarse the survey is.
    step = std::min(step, span.length() / 8);
    std::vector<double> result{span.begin};
    const auto least_at = [&](double at)
    {
      const double distance = focus ? std::max({focus->begin - at, at - focus->end, 0.}) : reach;
      return least * std::min(1 / grading + distance / reach, 1.);
    };
    const auto go_to = [&](double end)
    {
      while (result.back() < end)
      {
        const double here = result.back(),
                     count = std::ceil((end - here) / std::max(step, 2 * least_at(here)) - 1e-6),
                     next = here + (end - here) / count;
        result.push_back(count > 1 && next > here ? next : end);
      }
    };
    for (const auto &[at, near] : marks)
      if (at - result.back() >= std::max(near, least_at(at)) && span.end - at > 1e-3 * near)
        go_to(at);
    go_to(span.end);
    return result;
  }

private:
  Interval span;
  double reach;
  std::optional<Interval> focus;

  /// Each sounding's place, and how near it a line has to be.
  std::vector<std::pair<double, double>> marks;
};
} // namespace

Lattice::Lattice(const Site &site, const std::vector<Sounding> &soundings, double step)
{
  const Axis along(site, soundings, &Rectangle::x, &Position::x),
      across(site, soundings, &Rectangle::y, &Position::y);
  for (double least = std::max(site.basin.x.length(), site.basin.y.length()) / most_lines;;)
  {
    x = along.lines(step, least);
    y = across.lines(step, least);
    const double excess = 1. * x.size() * y.size() / most_nodes;
    if (excess <= 1)
      break;
    least *= std::clamp(std::sqrt(excess), 1.1, 4.);
  }
  values.assign(x.size() * y.size(), NAN);
}

Polyline Lattice::row(std::size_t index) const
{
  Polyline nodes(x.size());
  for (std::size_t i = 0; i < x.size(); ++i)
    nodes[i] = {x[i], y[index]};
  return nodes;
}

double width_at(const std::vector<double> &lines, std::size_t index)
{
  return lines.size() == 1
             ? 1
             : (lines[std::min(index + 1, lines.size() - 1)] - lines[index > 0 ? index - 1 : 0]) /
                   2;
}
} // namespace pontoon::survey
