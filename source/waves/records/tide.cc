#include "waves/records/tide.h"

#include "base/constants.h"
#include "base/dense.h"
#include "waves/interpolation.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr double hour = 3600;

/// The tide at each time is fitted to the rows round it, weighted by a bell of this width.
constexpr double width = 5 * hour;
constexpr double reach = 3.5 * width;

/// A fit to a short record would take its waves for a tide of absurd height. These penalties on the
/// main terms and on the overtides prevent that, and leave a few thousandths of the tide.
constexpr double main_penalty = 1e-5;
constexpr double overtide_penalty = 1e-3;

using Terms = Eigen::Matrix<double, 9, 1>;

/// The mean, the daily tides, those of half a day with a drifting height and phase, and M4.
Terms terms_at(double time)
{
  const double daily = 2 * pi * time / (24.8 * hour), lunar = 2 * pi * time / (12.42 * hour);
  const double drift = 0.2 * time / width;
  Terms terms;
  terms << 1, std::cos(daily), std::sin(daily), std::cos(lunar), std::sin(lunar),
      drift * std::cos(lunar), drift * std::sin(lunar), std::cos(2 * lunar), std::sin(2 * lunar);
  return terms;
}

/// The mean of the rows within a few minutes, so that a burst of rows counts by its duration.
struct Bin
{
  double time = 0, level = 0, duration = 0;
};

std::vector<Bin> gather(const std::vector<double> &times, const std::vector<double> &levels,
                        Interval wanted)
{
  const double longest = std::min(hour / 30, (times.back() - times.front()) / 20);
  std::vector<Bin> bins;
  for (std::size_t row = 0; row < times.size(); ++row)
  {
    if (!wanted.contains(times[row]))
      continue;
    if (bins.empty() || bins.back().duration >= longest)
      bins.emplace_back();
    const double around = times[std::min(row + 1, times.size() - 1)] - times[row > 0 ? row - 1 : 0];
    const double duration = std::min(around / 2, hour);
    Bin &bin = bins.back();
    bin.duration += duration;
    bin.time += (times[row] - bin.time) * duration / bin.duration;
    bin.level += (levels[row] - bin.level) * duration / bin.duration;
  }
  return bins;
}

double tide_at(double time, const std::vector<Bin> &bins)
{
  Eigen::Matrix<double, 9, 9> matrix = Eigen::Matrix<double, 9, 9>::Zero();
  Terms moments = Terms::Zero();
  auto bin = std::lower_bound(bins.begin(), bins.end(), time - reach,
                              [](const Bin &one, double bound) { return one.time < bound; });
  for (; bin != bins.end() && bin->time < time + reach; ++bin)
  {
    const Terms terms = terms_at(bin->time - time);
    const double weight = bin->duration * std::exp(-std::pow((bin->time - time) / width, 2) / 2);
    matrix += weight * terms * terms.transpose();
    moments += weight * bin->level * terms;
  }
  matrix.diagonal().segment<6>(1).array() += main_penalty * matrix(0, 0);
  matrix.diagonal().tail<2>().array() += overtide_penalty * matrix(0, 0);
  return terms_at(0).dot(matrix.ldlt().solve(moments));
}
} // namespace

Interval remove_tide(const std::vector<double> &times, std::vector<double> &levels, Interval window)
{
  // Interpolation at the window's ends needs a few rows beyond them.
  constexpr std::ptrdiff_t spare = 4;
  const std::size_t first = std::max<std::ptrdiff_t>(
      std::lower_bound(times.begin(), times.end(), window.begin) - times.begin() - spare, 0);
  const std::size_t end = std::min<std::size_t>(
      std::upper_bound(times.begin(), times.end(), window.end) - times.begin() + spare,
      times.size());
  const std::vector<Bin> bins =
      gather(times, levels, {times[first] - reach, times[end - 1] + reach});

  std::vector<double> nodes, tides;
  for (std::size_t row = first; row < end; ++row)
    if (row == first || row + 1 == end || times[row] >= nodes.back() + hour / 12)
    {
      nodes.push_back(times[row]);
      tides.push_back(tide_at(times[row], bins));
    }

  Interval range{HUGE_VAL, -HUGE_VAL};
  for (std::size_t row = first; row < end; ++row)
  {
    const double tide = interpolate(nodes, tides, times[row], 3);
    levels[row] -= tide;
    if (window.contains(times[row]))
      range = {std::min(range.begin, tide), std::max(range.end, tide)};
  }
  return range;
}
} // namespace pontoon
