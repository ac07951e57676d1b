#include "signals/periodic.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "signals/sampling.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
std::vector<double> upward_crossings(const Profile &motion, double level, Interval times, int n)
{
  std::vector<double> crossings;
  const double step = times.length() / n;
  for (int i = 0; i < n; ++i)
  {
    double below = times.begin + i * step;
    double above = times.begin + (i + 1) * step;
    if (motion(below) >= level || motion(above) < level)
      continue;
    for (int bisection = 0; bisection < 45; ++bisection)
    {
      const double middle = (below + above) / 2;
      (motion(middle) < level ? below : above) = middle;
    }
    crossings.push_back(above);
  }
  return crossings;
}
} // namespace

std::optional<double> period_of(const Profile &motion, double end_time, double time_scale)
{
  // Looking past the end of a short run gives it the period that a longer run will have.
  const double horizon = std::max(end_time, 400 * time_scale);
  for (const double last : {horizon, end_time})
  {
    const Interval times{std::max(last / 2, last - 2000 * time_scale), last};
    const Interval range = motion.bounds(times);

    // A ramp that is still rising moves every crossing but those of zero.
    const double mean = std::abs(range.middle()) < 0.1 * range.length() ? 0 : range.middle();
    const std::vector<double> crossings = upward_crossings(motion, mean, times, 20000);
    const std::size_t n = crossings.size();
    if (n < 2 || !motion.bounds({0, end_time}).contains(mean))
      continue;
    const double period = (crossings.back() - crossings.front()) / (n - 1);
    const auto uneven = [&](double a, double b)
    { return std::abs(b - a - period) > 2e-3 * period; };
    if (std::adjacent_find(crossings.begin(), crossings.end(), uneven) == crossings.end())
      return period;
  }
  return {};
}

Spectrum::Spectrum(std::size_t n_channels, double period)
    : n_channels(n_channels), period(period), sums((n_periods + 1) * n_channels * n_harmonics * 2),
      means((n_periods + 1) * n_channels)
{
}

void Spectrum::add(const Span &span)
{
  for (double begin = span.begin(); begin < span.end();)
  {
    // A run of exactly ten periods, with the period typed to five digits, has ten.
    const double period_end = (n_completed + 1) * period;
    const bool completes = span.end() >= period_end - 1e-4 * period;
    const double end = completes ? period_end : span.end();
    integrate(span, std::max(begin, n_completed * period), end);
    begin = end;
    if (completes)
    {
      for (std::vector<double> *table : {&sums, &means})
      {
        const std::size_t block = table->size() / (n_periods + 1);
        std::rotate(table->begin(), table->end() - block, table->end());
        std::fill_n(table->begin(), block, 0.);
      }
      ++n_completed;
    }
  }
}

void Spectrum::integrate(const Span &span, double begin, double end)
{
  std::array<double, 4> times{}, shares{};
  std::array<std::array<std::complex<double>, n_harmonics>, 4> kernels;
  std::size_t point = 0;
  Span::quadrature(begin, end,
                   [&](double time, double weight)
                   {
                     const std::complex<double> turn = std::polar(1., -2 * pi * time / period);
                     std::complex<double> kernel = 2 * weight / period;
                     for (std::complex<double> &entry : kernels[point])
                       entry = kernel *= turn;
                     shares[point] = weight / period;
                     times[point++] = time;
                   });

  for (std::size_t channel = 0; channel < n_channels; ++channel)
  {
    const Curve curve = span.curve(channel);
    double *sum = &sums[channel * n_harmonics * 2];
    for (point = 0; point < times.size(); ++point)
    {
      const double value = curve(times[point]);
      means[channel] += shares[point] * value;
      for (int n = 0; n < n_harmonics; ++n)
      {
        sum[2 * n] += value * kernels[point][n].real();
        sum[2 * n + 1] += value * kernels[point][n].imag();
      }
    }
  }
}

std::complex<double> Spectrum::amplitude(int age, std::size_t channel, int harmonic) const
{
  const double *sum = &sums[2 * (((age + 1) * n_channels + channel) * n_harmonics + harmonic - 1)];
  return {sum[0], sum[1]};
}

void Spectrum::serialize(Archive &archive)
{
  archive("period", period);
  archive("periods done", n_completed);
  archive("sums", sums);
  if (archive.restoring() && !archive.contains("means"))
    means.clear();
  else
    archive("means", means);
  widen(sums, n_periods + 1, n_channels * n_harmonics * 2);
  widen(means, n_periods + 1, n_channels);
}

std::optional<Rake> Rake::place(const Context &context, double from, double to, double period,
                                std::size_t first_channel)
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
  {
    const double far = from + direction * reach;
    const Interval depths =
        setting.basin.depth.bounds({std::min(from, far), std::max(from, far)}, across);
    if (depths.length() > 0.002 * depth)
      reach /= 2;
  }

  Rake rake;
  rake.wavenumber = *wavenumber;
  rake.first_channel = first_channel;
  for (std::size_t i = 0; i < n_points; ++i)
    rake.x[i] = from + direction * reach * (i + 1) / n_points;
  const int n_across = setting.dimension == 2 ? 1 : 16;
  for (int i = 0; i < n_across; ++i)
    rake.y.push_back(across.begin + across.length() * (i + 0.5) / n_across);
  return rake;
}

void Rake::sample(const Flow &flow, std::vector<double> &levels) const
{
  for (const double along : x)
  {
    double sum = 0;
    for (const double across : y)
      sum += level_at(flow, {along, across});
    levels.push_back(sum / y.size());
  }
}

Rake::Waves Rake::separate(const Spectrum &spectrum, int age) const
{
  // The normal equations of the least-squares fit.
  std::complex<double> overlap;
  std::complex<double> right;
  std::complex<double> left;
  for (std::size_t i = 0; i < n_points; ++i)
  {
    const std::complex<double> phase = std::polar(1., wavenumber * x[i]);
    const std::complex<double> level = spectrum.amplitude(age, first_channel + i);
    overlap += phase * phase;
    right += phase * level;
    left += std::conj(phase) * level;
  }
  const double n = n_points;
  const double determinant = n * n - std::norm(overlap);
  return {std::abs(n * right - overlap * left) / determinant,
          std::abs(n * left - std::conj(overlap) * right) / determinant};
}
} // namespace pontoon
