#include <pontoon/base/errors.h>
#include <pontoon/waves/wave.h>

#include "base/constants.h"
#include "parameters/declarations.h"
#include "waves/inlet.h"

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace pontoon
{
namespace
{
/// An irregular sea with the JONSWAP spectrum and random phases.
class Jonswap : public Wave
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Wave/Significant height", significant_height,
                   "Four times the standard deviation of the level.", Range::positive());
    parameters.add("Wave/Period", peak_period, "The period of the spectrum's peak.",
                   Range::positive());
    parameters.add("Wave/Peak enhancement", enhancement,
                   "The spectrum's gamma; 1 gives that of Pierson and Moskowitz.", {1, 20});
    parameters.add("Wave/Seed", seed, "Picks the random phases. One seed always gives one sea.",
                   Range::at_least(0));
    parameters.add("Wave/Components", count, "The number of sine waves in the sea.", {10, 4000});
    parameters.add("Wave/Shortest period", shortest_period,
                   "Where the spectrum is cut off; by default 0.4 of the peak period.",
                   Range::positive());
    growth.declare(parameters);
  }

  void prepare(const Setting &setting) override
  {
    inlet = Inlet(setting);
    peak = 2 * pi / peak_period;
    inlet.check_frequency(peak, "Wave/Period");
    band = {0.55 * peak, 2 * pi / shortest_period.value_or(0.4 * peak_period)};
    if (band.end <= peak || band.end > 10 * peak)
      throw InputError("Wave/Shortest period",
                       fmt::format("Give a value from {:g} up to the peak period, {:g}.",
                                   peak_period / 10, peak_period));
    if (const double greatest = inlet.breaking_height(peak); significant_height > greatest)
      throw InputError(
          "Wave/Significant height",
          fmt::format("Waves of the peak period break at a height of {:.3g} in a depth "
                      "of {:g}. Give less.",
                      greatest, inlet.depth));
  }

  WaveScales scales() const override
  {
    // Nineteen twentieths of the energy lie below twice the peak's frequency.
    return {
        significant_height / 2,       inlet.depth, inlet.wavelength(std::min(2 * peak, band.end)),
        inlet.wavelength(0.8 * peak), {},          {}};
  }

  /// One from each of equal bands, at a random place in it so that the sea never repeats.
  std::vector<Harmonic> harmonics() const override
  {
    // The standard fixes this generator's numbers, but not those of its distributions.
    std::mt19937_64 generator(seed);
    const auto uniform = [&] { return std::ldexp(static_cast<double>(generator() >> 11U), -53); };

    std::vector<Harmonic> sea(count);
    double variance = 0;
    for (int i = 0; i < count; ++i)
    {
      sea[i].frequency = band.begin + band.length() * (i + uniform()) / count;
      sea[i].phase = 2 * pi * uniform();
      sea[i].amplitude = std::sqrt(density(sea[i].frequency / peak));
      variance += sea[i].amplitude * sea[i].amplitude / 2;
    }
    for (Harmonic &harmonic : sea)
      harmonic.amplitude *= significant_height / (4 * std::sqrt(variance));
    return sea;
  }

  double ramp(double time) const override { return growth(time, peak_period); }

private:
  /// The spectrum, up to a factor, at a frequency relative to the peak's.
  double density(double frequency) const
  {
    const double distance = (frequency - 1) / (frequency < 1 ? 0.07 : 0.09);
    return std::pow(frequency, -5) * std::exp(-1.25 * std::pow(frequency, -4)) *
           std::pow(enhancement, std::exp(-distance * distance / 2));
  }

  double significant_height = no_default;
  double peak_period = no_default;
  double enhancement = 3.3;
  int seed = 1;
  int count = 200;
  std::optional<double> shortest_period;
  Ramp growth;

  Inlet inlet;

  /// Angular frequencies.
  double peak = 0;
  Interval band;
};
} // namespace

PONTOON_REGISTER(
    Jonswap, "jonswap",
    "An irregular sea with the JONSWAP spectrum that enters through the open left end.");
} // namespace pontoon
