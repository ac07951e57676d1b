#include "models/potential/mesh/axis.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{
constexpr std::size_t most_cells = 500'000;
constexpr unsigned int samples_per_cell = 6;

/// Places that lie 1 / samples_per_cell of a cell apart, to just past the end of @p stretch.
std::vector<double> march(Interval stretch, const std::function<double(double)> &size)
{
  std::vector<double> places{stretch.begin};
  while (places.back() < stretch.end)
  {
    if (places.size() > most_cells * samples_per_cell)
      throw InputError("Basin/Length",
                       fmt::format("The waves are too short for so large a basin: it would take "
                                   "more than {} cells along one axis. Shorten the basin, or lower "
                                   "Accuracy or Refinement.",
                                   most_cells));
    const double from = places.back();
    const double halfway = from + size(from) / (2 * samples_per_cell);
    places.push_back(from + size(std::min(halfway, stretch.end)) / samples_per_cell);
  }
  return places;
}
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
    const Axis samples(march({breaks[i - 1], breaks[i]}, size));
    const Interval last = samples.cell(samples.n_cells() - 1);
    const double span = samples.n_cells() - (last.end - breaks[i]) / last.length();

    // The allowance keeps round-off, and with it the choice of units, from adding a cell.
    const double groups = std::ceil(span / (samples_per_cell * group) - 0.0123);
    const unsigned int count = group * static_cast<unsigned int>(std::max(groups, 1.));
    for (unsigned int k = 1; k < count; ++k)
      edges.push_back(samples.coordinate(span * k / count));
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

unsigned int Axis::nearest_edge(double coordinate) const
{
  const unsigned int index = cell_at(coordinate);
  return coordinate < cell(index).middle() ? index : index + 1;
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
} // namespace pontoon::potential
