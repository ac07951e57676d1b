#include "waves/gauge_signal.h"

#include "base/constants.h"
#include "waves/fourier.h"
#include "waves/inlet.h"
#include "waves/interpolation.h"

#include <numeric>

namespace pontoon
{
GaugeSignal::GaugeSignal(std::vector<double> its_times, std::vector<double> its_levels,
                         Interval its_window)
    : times(std::move(its_times)), levels(std::move(its_levels)), window(its_window)
{
  std::vector<double> steps(times.size());
  std::adjacent_difference(times.begin(), times.end(), steps.begin());
  const auto median = steps.begin() + steps.size() / 2;
  std::nth_element(steps.begin() + 1, median, steps.end());
  spacing = *median;
}

double GaugeSignal::taper() const
{
  return std::min(duration() / 10, 20 * spacing);
}

double GaugeSignal::measured(double time) const
{
  const double at = std::clamp(window.begin + time, times.front(), times.back());
  const std::size_t next = std::upper_bound(times.begin(), times.end(), at) - times.begin();

  // A cubic loses less of a wave's height than a straight line, but overshoots on uneven samples.
  bool is_even = next >= 2 && next + 1 < times.size();
  for (std::size_t i = next - 1; is_even && i <= next + 1; ++i)
    is_even = std::abs(times[i] - times[i - 1] - spacing) < spacing / 2;
  return interpolate(times, levels, at, is_even ? 4 : 2);
}

double GaugeSignal::operator()(double time) const
{
  if (time > duration())
    return measured(duration()) * (1 - smooth_start(time - duration(), taper()));
  return measured(time) - (time < taper() ? measured(0) * (1 - smooth_start(time, taper())) : 0);
}

std::vector<Harmonic> GaugeSignal::harmonics(double span) const
{
  // Followed by its negative, the signal has odd harmonics alone, and so no zero frequency.
  std::size_t count = 256;
  while (static_cast<double>(count) < 2 * span / spacing && count < 1U << 20U)
    count *= 2;
  std::vector<double> samples(2 * count);
  for (std::size_t i = 0; i < count; ++i)
  {
    const double time = span * static_cast<double>(i) / static_cast<double>(count);
    if (time > duration() + taper())
      break;
    samples[i] = (*this)(time);
    samples[count + i] = -samples[i];
  }

  const Fourier::Spectrum spectrum = Fourier().forward(samples);
  std::vector<Harmonic> result;
  for (std::size_t mode = 1; mode < count; mode += 2)
    result.push_back({std::abs(spectrum[mode]) / static_cast<double>(count),
                      pi * static_cast<double>(mode) / span, -std::arg(spectrum[mode])});
  return result;
}

HarmonicSum::HarmonicSum(const std::vector<Harmonic> &harmonics)
    : span(pi / harmonics.front().frequency)
{
  // Eight samples or more in the shortest period.
  std::size_t count = 64;
  while (count < 8 * harmonics.size())
    count *= 2;
  Fourier::Spectrum spectrum(count + 1);
  for (std::size_t i = 0; i < harmonics.size(); ++i)
    spectrum[2 * i + 1] = std::polar(count * harmonics[i].amplitude, -harmonics[i].phase);
  samples = Fourier().inverse(spectrum);
  samples.resize(count);
}

double HarmonicSum::operator()(double time) const
{
  return time < 0 || time > span
             ? 0
             : Stencil(time / span * samples.size(), samples.size())(samples.data());
}

double energy_quantile(const std::vector<Harmonic> &harmonics, double share)
{
  double remaining = 0;
  for (const Harmonic &harmonic : harmonics)
    remaining += share * harmonic.amplitude * harmonic.amplitude;
  for (const Harmonic &harmonic : harmonics)
    if ((remaining -= harmonic.amplitude * harmonic.amplitude) <= 0)
      return harmonic.frequency;
  return harmonics.back().frequency;
}
} // namespace pontoon
