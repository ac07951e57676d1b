#include "waves/records/band.h"

#include "base/constants.h"
#include "waves/dispersion.h"
#include "waves/fourier.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Waves below the first of these shares of the record's amplitude may be left out. Those shorter
/// than half the depth cost a far finer mesh, and may be up to the second.
constexpr double negligible_share = 0.003;
constexpr double negligible_short_share = 0.05;

/// A part of the spectrum is more than noise if it has this many times the power of the quietest.
constexpr double above_noise = 8;

/// The frequency below which this share of the harmonics' energy lies.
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
} // namespace

Band::Band(const GaugeSignal &signal, double amplitude, const Inlet &inlet,
           std::optional<double> given)
    : survey(signal.harmonics(2 * signal.duration()))
{
  // Noise may hold a thousandth of the energy, so the bulk of the spectrum bounds each quantile.
  bulk = energy_quantile(survey, 0.9);
  const double around_bulk = std::min(energy_quantile(survey, 0.999999), 4 * bulk);

  // But a tide or an offset may be that bulk, with the waves far above it.
  const Interval beyond{around_bulk, std::max(noise_edge(pi / signal.finest_step()), around_bulk)};
  const double first_short = linear_frequency(4 * pi / inlet.depth, inlet.depth, inlet.gravity);
  cutoff = given ? *given
                 : std::max(frequency_leaving(negligible_short_share * amplitude, beyond),
                            std::min(frequency_leaving(negligible_share * amplitude, beyond),
                                     first_short));

  main.end = std::min({energy_quantile(survey, 0.998), 2.5 * bulk, cutoff});
  if (cutoff > around_bulk)
  {
    // Short waves show in the level's rate of change, however low they are.
    std::vector<Harmonic> rates;
    for (const Harmonic &harmonic : survey)
      if (rates.empty() || harmonic.frequency <= std::min(cutoff, beyond.end))
        rates.push_back({harmonic.amplitude * harmonic.frequency, harmonic.frequency});
    main.end = std::max(main.end, energy_quantile(rates, 0.9));
  }
  main.begin = std::min(energy_quantile(survey, 0.1), main.end);
}

double Band::waves_above(double frequency) const
{
  // Any record that does not start and end in calm water has corners there, which are no waves.
  const double duration = pi / survey.front().frequency / 2;
  return amplitude_above(frequency, std::min(2 * 2 * pi / frequency / duration, 0.2));
}

double Band::amplitude_above(double frequency, double margin) const
{
  const std::size_t count = 2 * survey.size();
  Fourier::Spectrum spectrum(count + 1);
  for (std::size_t i = 0; i < survey.size(); ++i)
    if (survey[i].frequency > frequency)
      spectrum[2 * i + 1] = std::polar(count * survey[i].amplitude, -survey[i].phase);

  // The record is the first quarter of this period.
  const std::vector<double> levels = Fourier().inverse(spectrum);
  const auto skipped = static_cast<std::ptrdiff_t>(margin * count / 2);
  const auto [least, most] =
      std::minmax_element(levels.begin() + skipped, levels.begin() + count / 2 - skipped);
  return std::max(*most, -*least);
}

double Band::noise_edge(double nyquist) const
{
  std::vector<double> energies{0};
  for (const Harmonic &harmonic : survey)
    if (harmonic.frequency <= nyquist)
      energies.push_back(energies.back() + harmonic.amplitude * harmonic.amplitude);
  const std::size_t count = energies.size() - 1, fewest = 8;
  const auto power = [&](std::size_t end, std::size_t modes)
  { return (energies[end] - energies[end - modes]) / modes; };

  // Interpolation between the rows weakens the last quarter.
  const std::size_t stride = std::max(count / 16, fewest);
  double floor = HUGE_VAL;
  for (std::size_t end = stride; 4 * end <= 3 * count; end += stride)
    floor = std::min(floor, power(end, stride));
  for (std::size_t end = count; end >= fewest; --end)
    if (power(end, std::max(end / 10, fewest)) > above_noise * floor)
      return survey[end - 1].frequency;
  return 0;
}

double Band::frequency_leaving(double amplitude, Interval range) const
{
  if (amplitude_above(range.begin) <= amplitude)
    return range.begin;
  while (range.end > 1.1 * range.begin)
  {
    const double middle = std::sqrt(range.begin * range.end);
    (amplitude_above(middle) > amplitude ? range.begin : range.end) = middle;
  }
  return range.end;
}
} // namespace pontoon
