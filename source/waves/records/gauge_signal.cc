#include "waves/records/gauge_signal.h"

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
  const auto first = std::lower_bound(times.begin(), times.end(), window.begin);
  const auto end = std::upper_bound(times.begin(), times.end(), window.end);
  std::vector<double> steps(end - first);
  std::adjacent_difference(first, end, steps.begin());
  const auto median = steps.begin() + steps.size() / 2;
  std::nth_element(steps.begin() + 1, median, steps.end());
  finest = spacing = *median;

  // Two rows may be close by chance, but not several.
  constexpr std::ptrdiff_t run = 6;
  for (auto row = first; end - row > run; ++row)
    finest = std::min(finest, (row[run] - row[0]) / run);
}

double GaugeSignal::taper() const
{
  return std::min(duration() / 10, 20 * spacing);
}

double GaugeSignal::measured(double time) const
{
  const double at = std::clamp(window.begin + time, times.front(), times.back());
  const std::size_t next = std::upper_bound(times.begin(), times.end(), at) - times.begin();

  // A polynomial loses less of a wave's height than a straight line, but overshoots on uneven rows.
  const auto step = [&](std::size_t row) { return times[row] - times[row - 1]; };
  const auto is_like = [&](std::size_t row) { return std::abs(step(row) / step(next) - 1) < 0.5; };
  std::size_t reach = 1;
  while (reach < 4 && next > reach && next + reach < times.size() && is_like(next - reach) &&
         is_like(next + reach))
    ++reach;
  return interpolate(times, levels, at, 2 * reach);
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
  while (static_cast<double>(count) < 2 * span / finest)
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
} // namespace pontoon
