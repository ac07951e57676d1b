#include "models/potential/geometry/axis.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{
constexpr std::size_t most_cells = 500'000;
constexpr unsigned int marks_per_cell = 6;

/// Counts cells of the wanted size along a stretch, from its start or from its end.
class Ruler
{
public:
  Ruler(double from, double to, const std::function<double(double)> &size)
  {
    const double length = std::abs(to - from);
    const auto size_at = [&](double distance)
    { return size(from + std::min(distance / length, 1.) * (to - from)); };
    std::vector<double> distances{0};
    while (distances.back() < length)
    {
      if (distances.size() > most_cells * marks_per_cell)
        throw InputError(
            "Basin/Length",
            fmt::format("The waves are too short for so large a basin: it would take "
                        "more than {} cells along one axis. Shorten the basin, or lower "
                        "Accuracy or Refinement.",
                        most_cells));
      const double halfway = distances.back() + size_at(distances.back()) / (2 * marks_per_cell);
      distances.push_back(distances.back() + size_at(halfway) / marks_per_cell);
    }
    marks = Axis(std::move(distances));
    const Interval last = marks.cell(marks.n_cells() - 1);
    cells = (marks.n_cells() - (last.end - length) / last.length()) / marks_per_cell;
  }

  /// How far from the start this share of the cells reaches.
  double distance(double share) const { return marks.coordinate(share * cells * marks_per_cell); }

  double cells = 0;

private:
  Axis marks;
};
} // namespace

Axis::Axis(std::vector<double> breaks, const std::function<double(double)> &size,
           unsigned int group)
{
  std::sort(breaks.begin(), breaks.end());
  const double tolerance = 1e-10 * (breaks.back() - breaks.front());
  breaks.erase(std::unique(breaks.begin(), breaks.end(),
                           [&](double a, double b) { return b - a < tolerance; }),
               breaks.end());

  edges = {breaks.front()};
  for (std::size_t i = 1; i < breaks.size(); ++i)
  {
    // Measuring from both ends gives a symmetric case a symmetric mesh.
    const Ruler forward(breaks[i - 1], breaks[i], size), backward(breaks[i], breaks[i - 1], size);

    // The allowance keeps round-off, and with it the choice of units, from adding a cell.
    const double groups = std::ceil((forward.cells + backward.cells) / (2 * group) - 0.0123);
    const unsigned int count = group * static_cast<unsigned int>(std::max(groups, 1.));
    for (unsigned int k = 1; k < count; ++k)
    {
      const double share = static_cast<double>(k) / count;
      edges.push_back(
          (breaks[i - 1] + forward.distance(share) + breaks[i] - backward.distance(1 - share)) / 2);
    }
    edges.push_back(breaks[i]);
  }
}

double Axis::coordinate(double index) const
{
  const auto whole = std::min(static_cast<unsigned int>(std::max(index, 0.)), n_cells() - 1);
  const double part = index - whole;
  return (1 - part) * edges[whole] + part * edges[whole + 1];
}

unsigned int Axis::cell_at(double coordinate) const
{
  return std::upper_bound(edges.begin() + 1, edges.end() - 1, coordinate) - (edges.begin() + 1);
}

Axis Axis::halve(const std::function<bool(unsigned int)> &chosen) const
{
  std::vector<double> finer{edges.front()};
  for (unsigned int index = 0; index < n_cells(); ++index)
  {
    if (chosen(index))
      finer.push_back(cell(index).middle());
    finer.push_back(cell(index).end);
  }
  return Axis(std::move(finer));
}

Axis Axis::resample(unsigned int count) const
{
  std::vector<double> others;
  for (unsigned int index = 0; index <= count; ++index)
    others.push_back(coordinate(1. * index * n_cells() / count));
  return Axis(std::move(others));
}

Axis layers(double thickness, double top, double bottom, double growth, unsigned int group)
{
  const auto size = [&](double share)
  { return std::min(top / thickness + growth * share, bottom / thickness + growth * (1 - share)); };
  return {{0, 1}, size, group};
}
} // namespace pontoon::potential
