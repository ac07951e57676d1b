#include "signals/periodic.h"

#include "base/constants.h"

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

  // An older checkpoint has three periods, and perhaps fewer channels.
  std::int64_t kept = n_periods;
  if (archive.restoring() && !archive.contains("periods kept"))
    kept = 3;
  else
    archive("periods kept", kept);
  for (const auto &[table, width] :
       {std::pair{&sums, n_channels * n_harmonics * 2}, {&means, n_channels}})
  {
    widen(*table, kept + 1, width);
    table->resize((n_periods + 1) * width, no_value);
  }
}
} // namespace pontoon
