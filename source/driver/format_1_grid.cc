// The first release's rule for the grid, which is part of its format. No number here may change.

#include "driver/format_1_grid.h"

#include "base/constants.h"
#include "models/shallow/bodies/mount.h"
#include "models/shallow/dynamics/open_end.h"
#include "waves/resolved_scales.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pontoon
{
namespace
{
using Vector = std::vector<double>;
constexpr std::size_t n_samples = 4096;

WaveScales scales_of(const Case::Contents &simulation)
{
  const Setting &setting = simulation.setting;
  const WaveScales own = simulation.wave->scales();
  WaveScales scales = resolved_scales(setting, *simulation.wave);
  for (const Body &body : setting.bodies)
    scales.amplitude = std::max(scales.amplitude, std::abs(shallow::rest_heave(setting, body)));
  if (scales.amplitude <= 0)
    scales.amplitude = 1e-6 * scales.depth;
  double &length = scales.shortest_length;
  length = std::max(length, std::min(own.shortest_length, 2 * scales.depth));
  if (own.period)
    length =
        std::min(length, 2 * pi /
                             simulation.model
                                 ->wavenumber(2 * pi / *own.period, scales.depth, setting.gravity)
                                 .value());
  return scales;
}

/// The widths that the cells were to have.
class Sizes
{
public:
  explicit Sizes(const Case::Contents &simulation)
      : setting(simulation.setting), is_sgn(simulation.model_name == "sgn"),
        extent(shallow::fitted_zones(setting, *simulation.wave, is_sgn).extent)
  {
    const WaveScales scales = scales_of(simulation);
    const double a = scales.amplitude, h = scales.depth, length = scales.shortest_length;
    const double for_bores = std::min(std::max(h / 100, length / 200), length / 28);
    double standard = std::min(length / 28, setting.basin.length / 100);
    if (3 * pi * a * (setting.basin.left_end == End::open ? 4 : 10) * setting.basin.length >
        length * h)
      standard = std::min(standard, is_sgn ? 4 * h * std::sqrt((1 + h / a) / 3) / 28 : for_bores);

    const std::string &chosen = simulation.fingerprint.at("Shallow water/Cell size");
    const double coarseness = setting.accuracy == Accuracy::draft  ? 1.75
                              : setting.accuracy == Accuracy::fine ? 0.5
                                                                   : 1;
    const double size =
        (chosen != "auto" ? std::stod(chosen)
                          : standard * coarseness / (is_sgn ? std::max(a / (0.45 * h), 1.) : 1)) /
        setting.refinement;
    growth = std::min(0.06 * size / standard, 0.12);
    at_face = is_sgn ? 8 : std::max(standard * 150 / length, 1.);
    sample_bed(size, h,
               size * std::min(for_bores / standard, 1.) * std::sqrt(std::clamp(a / h, 1e-4, 1.)));
  }

  double at(double x, Interval pool) const
  {
    const double place = std::clamp((x - extent.begin) / extent.length(), 0., 1.) * n_samples;
    const std::size_t i = std::min(static_cast<std::size_t>(place), n_samples - 1);
    const double open = samples[i] + (place - i) * (samples[i + 1] - samples[i]);
    const auto crowding = [&](double distance)
    {
      const double gained = growth * std::max(distance, 0.) / open;
      return (at_face * at_face - 1) * std::exp(-2 * gained) / std::pow(1 + at_face * gained, 2);
    };
    return open / std::sqrt(1 + (pool.begin > extent.begin ? crowding(x - pool.begin) : 0) +
                            (pool.end < extent.end ? crowding(pool.end - x) : 0));
  }

  std::vector<Interval> pools() const
  {
    std::vector<Interval> all = setting.pools();
    all.front().begin = extent.begin;
    all.back().end = extent.end;
    return all;
  }

private:
  void sample_bed(double size, double wave_depth, double shore_size)
  {
    const double stride = extent.length() / n_samples;
    const auto bed = [&](std::size_t i) { return setting.depth({extent.begin + i * stride}); };
    for (std::size_t i = 0; i <= n_samples; ++i)
    {
      const double depth = bed(i) > 0 ? bed(i) : -bed(i) / 4, ratio = depth / wave_depth;
      double wanted = size * (is_sgn ? std::min(ratio, std::sqrt(ratio)) : std::sqrt(ratio));
      if (const double rise = std::abs(bed(std::min(i + 1, n_samples)) - bed(i)); rise > 0)
        wanted = std::min(wanted, std::max(growth * depth * stride / rise, wanted / 4));
      samples.push_back(std::max(wanted, shore_size));
    }
    for (std::size_t i = 1; i <= n_samples; ++i)
      samples[i] = std::min(samples[i], samples[i - 1] + growth * stride);
    for (std::size_t i = n_samples; i > 0; --i)
      samples[i - 1] = std::min(samples[i - 1], samples[i] + growth * stride);
  }

  const Setting &setting;
  bool is_sgn;
  Interval extent;
  double growth = 0, at_face = 1;
  Vector samples;
};

/// Each cell took an equal share of the integral of 1 / size, and then the widths were smoothed.
Vector widths_in(Interval pool, const Sizes &sizes)
{
  double count = 0;
  for (double x = pool.begin; x < pool.end; x += sizes.at(x, pool))
  {
    const double taken = std::min(sizes.at(x, pool), pool.end - x);
    count += taken / sizes.at(x + taken / 2, pool);
  }
  Vector widths(std::max(std::lround(count), 1L));
  const std::size_t n_parts = std::max(n_samples, 4 * widths.size());
  const double stride = pool.length() / n_parts;
  Vector integral{0};
  for (std::size_t i = 0; i < n_parts; ++i)
    integral.push_back(integral.back() + stride / sizes.at(pool.begin + (i + 0.5) * stride, pool));

  for (std::size_t cell = 0, i = 0; cell < widths.size(); ++cell)
  {
    const double share = integral.back() * (cell + 1) / widths.size();
    while (i + 1 < n_parts && integral[i + 1] < share)
      ++i;
    widths[cell] = stride * (i + (share - integral[i]) / (integral[i + 1] - integral[i]));
  }
  std::adjacent_difference(widths.begin(), widths.end(), widths.begin());
  for (int pass = 0; pass < 8; ++pass)
  {
    const Vector old = widths;
    for (std::size_t i = 0; i < old.size(); ++i)
      widths[i] = (old[i > 0 ? i - 1 : 0] + 2 * old[i] + old[std::min(i + 1, old.size() - 1)]) / 4;
  }
  return widths;
}
} // namespace

std::vector<double> format_1_edges(const Case::Contents &simulation)
{
  const Sizes sizes(simulation);
  Vector edges;
  for (const Interval pool : sizes.pools())
  {
    Vector sums = widths_in(pool, sizes);
    std::partial_sum(sums.begin(), sums.end(), sums.begin());
    edges.push_back(pool.begin);
    for (const double sum : sums)
      edges.push_back(pool.begin + pool.length() / sums.back() * sum);
    edges.back() = pool.end;
  }
  return edges;
}
} // namespace pontoon
