#include "signals/gauge_array.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "signals/sampling.h"
#include "waves/dispersion.h"
#include "waves/fourier.h"
#include "waves/inlet.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pontoon
{
namespace
{
/// Of the depth: by how much it may vary where the bed counts as level, and as mild.
constexpr double level_bed = 0.002, mild_bed = 0.2;

/// Beyond this the fit would raise what is no free wave, such as bound harmonics, fivefold.
constexpr double most_alike_in_sea = 0.98;

bool is_within(double share, const Setting &setting, double end, double far)
{
  const Interval depths = setting.basin.depth.bounds({std::min(end, far), std::max(end, far)},
                                                     end_of(setting.basin, end));
  return depths.length() <= share * depths.end;
}

std::size_t padded_length(std::size_t length)
{
  return std::exp2(std::ceil(std::log2(1.25 * length)));
}

/// How far a local disturbance reaches before it has fallen to 1%. The slowest decays as
/// exp(-k x), where frequency^2 = -g k tan(k depth).
double local_reach(double frequency, double depth, double gravity)
{
  double kh = pi;
  for (int iteration = 0; iteration < 8; ++iteration)
    kh = pi - std::atan(frequency * frequency * depth / (gravity * kh));
  return std::log(100) * depth / kh;
}
} // namespace

std::optional<GaugeArray> GaugeArray::place(const Context &context, double from, double to,
                                            double period, std::size_t first_channel)
{
  const Setting &setting = context.setting;
  const Interval across = end_of(setting.basin, from);
  const double depth = setting.depth({from, across.middle()});
  const std::optional<double> wavenumber =
      depth > 0 ? context.model.wavenumber(2 * pi / period, depth, setting.gravity) : std::nullopt;
  if (!wavenumber)
    return {};

  // A body's local disturbance decays at least as exp(-pi/2 distance / depth), so keep away from
  // it. A quarter wavelength tells the two directions apart perfectly, and a shorter row will do.
  const double room = std::abs(to - from);
  double reach = std::min(pi / 2 / *wavenumber, std::max(room - 4 * depth, room / 4));
  const double direction = to > from ? 1 : -1;
  for (int halving = 0; halving < 4; ++halving)
    if (!is_within(mild_bed, setting, from, from + direction * reach))
      reach /= 2;

  GaugeArray array;
  array.context = &context;
  array.end = from;
  array.still_depth = depth;
  array.own_frequency = 2 * pi / period;
  array.wavenumber = *wavenumber;
  array.first_channel = first_channel;
  for (std::size_t i = 0; i < n_points; ++i)
    array.x.push_back(from + direction * reach * (i + 1) / n_points);
  const int n_across = setting.dimension == 2 ? 1 : 16;
  for (int i = 0; i < n_across; ++i)
    array.y.push_back(across.begin + across.length() * (i + 0.5) / n_across);
  return array;
}

std::optional<GaugeArray> GaugeArray::lengthened(double to, std::size_t its_first_channel) const
{
  const Setting &setting = context->setting;
  const double direction = to > end ? 1 : -1, spacing = pi / 2 / wavenumber / points_per_quarter;
  const double margin = local_reach(linear_frequency(wavenumber, still_depth, setting.gravity),
                                    still_depth, setting.gravity);
  GaugeArray array = *this;
  array.first_channel = its_first_channel;
  array.stretch = points_per_quarter;
  array.x.clear();
  while (array.size() < 8 * points_per_quarter)
  {
    const double distance = (array.size() + 0.5) * spacing;
    if (distance + margin > std::abs(to - end) ||
        !is_within(level_bed, setting, end, end + direction * (distance + margin)))
      break;
    array.x.push_back(end + direction * distance);
  }
  return array.size() > points_per_quarter + 1 ? std::optional(array) : std::nullopt;
}

void GaugeArray::sample(const Flow &flow, std::vector<double> &levels) const
{
  for (const double along : x)
  {
    double sum = 0;
    for (const double across : y)
      sum += level_at(flow, {along, across});
    levels.push_back(sum / y.size());
  }
}

GaugeArray::Amplitudes GaugeArray::shape_of(double frequency) const
{
  const Setting &setting = context->setting;
  const auto k = [&](double factor, double depth)
  {
    return context->model.wavenumber(factor * frequency, depth, setting.gravity).value_or(no_value);
  };
  const auto slowness = [&](double depth) { return k(1, depth) - k(0.99, depth); };

  Amplitudes shape;
  double last_x = end, last_k = k(1, still_depth), phase = 0;
  for (const double at : x)
  {
    double depth = 0;
    for (const double across : y)
      depth += setting.depth({at, across}) / y.size();
    const bool is_level = std::abs(depth - still_depth) < 1e-9 * still_depth;
    const double own_k = depth > 0 ? k(1, depth) : no_value;
    phase += (std::exchange(last_k, own_k) + own_k) / 2 * (at - std::exchange(last_x, at));
    if (std::isnan(phase))
      return {};
    shape.push_back(
        std::polar(is_level ? 1 : std::sqrt(slowness(depth) / slowness(still_depth)), phase));
  }
  return shape;
}

std::optional<GaugeArray::Waves<std::complex<double>>> GaugeArray::fit(const Amplitudes &shape,
                                                                       const Amplitudes &levels,
                                                                       std::size_t first,
                                                                       double most_alike) const
{
  if (shape.empty())
    return {};

  // The normal equations of the least-squares fit.
  std::complex<double> overlap;
  std::complex<double> right;
  std::complex<double> left;
  double n = 0;
  for (std::size_t i = first; i < first + stretch; ++i)
  {
    n += std::norm(shape[i]);
    overlap += shape[i] * shape[i];
    right += shape[i] * levels[i];
    left += std::conj(shape[i]) * levels[i];
  }
  if (std::abs(overlap) > most_alike * n)
    return {};
  const double determinant = n * n - std::norm(overlap);
  return {{(n * right - overlap * left) / determinant,
           (n * left - std::conj(overlap) * right) / determinant}};
}

std::vector<GaugeArray::Waves<double>> GaugeArray::separate(const Spectrum &spectrum, int age) const
{
  Amplitudes levels;
  for (std::size_t i = 0; i < size(); ++i)
    levels.push_back(spectrum.amplitude(age, first_channel + i));
  const Amplitudes shape = shape_of(own_frequency);
  std::vector<Waves<double>> stretches;
  for (std::size_t first = 0; first + stretch <= size(); ++first)
  {
    const auto waves = fit(shape, levels, first, 1);
    stretches.push_back(waves ? Waves<double>{std::abs(waves->rightward), std::abs(waves->leftward)}
                              : Waves<double>{no_value, no_value});
  }
  return stretches;
}

GaugeArray::Amplitudes GaugeArray::transform(const Series &record, double interval) const
{
  // The padding keeps its ends from meeting.
  const std::size_t length = record.size();
  const double fade =
      2 * pi / linear_frequency(wavenumber, still_depth, context->setting.gravity) / interval;
  Series padded = record;
  for (std::size_t j = 0; j < length; ++j)
    padded[j] *= smooth_start(std::min(j, length - j), fade);
  padded.resize(padded_length(length));
  return Fourier().forward(padded);
}

double GaugeArray::share_left_out(const std::vector<Series> &records, double interval) const
{
  // Still longer waves are no part of the sea that the row was placed for.
  const Amplitudes sums = transform(records[first_channel], interval);
  const double step = 2 * pi / (padded_length(records[first_channel].size()) * interval);
  double all = 0, lost = 0;
  for (std::size_t j = std::ceil(own_frequency / 2 / step); j < sums.size(); ++j)
  {
    all += std::norm(sums[j]);
    if (const Amplitudes shape = j * step < 4 * own_frequency ? shape_of(j * step) : Amplitudes();
        !shape.empty() && !fit(shape, Amplitudes(n_points), 0, most_alike_in_sea))
      lost += std::norm(sums[j]);
  }
  return all > 0 ? lost / all : 0;
}

GaugeArray::Waves<Series> GaugeArray::separate(const std::vector<Series> &records,
                                               double interval) const
{
  const std::size_t length = records[first_channel].size(), n_padded = padded_length(length);
  std::array<Amplitudes, n_points> sums;
  for (std::size_t i = 0; i < n_points; ++i)
    sums[i] = transform(records[first_channel + i], interval);

  Fourier::Spectrum rightward(n_padded / 2 + 1), leftward(n_padded / 2 + 1);
  for (std::size_t j = 1; j < n_padded / 2; ++j)
  {
    Amplitudes levels(n_points);
    for (std::size_t i = 0; i < n_points; ++i)
      levels[i] = sums[i][j];
    if (const auto waves =
            fit(shape_of(2 * pi * j / (n_padded * interval)), levels, 0, most_alike_in_sea))
    {
      rightward[j] = waves->rightward;
      leftward[j] = waves->leftward;
    }
  }
  Fourier fourier;
  Waves<Series> waves{fourier.inverse(rightward), fourier.inverse(leftward)};
  waves.rightward.resize(length);
  waves.leftward.resize(length);
  return waves;
}
} // namespace pontoon
