#include "waves/sea.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "base/root.h"
#include "waves/entering/plane_wave.h"

#include <fmt/core.h>

#include <cmath>
#include <random>

namespace pontoon
{
namespace
{
/// The turn of a sea's wave from the mean heading, over the standard deviation. The spreading is
/// the square of a cosine, and the golden ratio deals any run of neighbouring frequencies out
/// evenly over it.
double deviation_of(int index)
{
  const double golden = (std::sqrt(5.) - 1) / 2, share = std::fmod(0.5 + index * golden, 1.);
  const double angle =
      find_root([&](double at) { return 0.5 + (at + std::sin(at)) / (2 * pi) - share; }, -pi, pi);
  return angle / std::sqrt(pi * pi / 3 - 2);
}
} // namespace

void Sea::declare(Parameters &parameters)
{
  parameters.add("Wave/Seed", seed, "Picks the random phases. One seed always gives one sea.",
                 Range::at_least(0));
  parameters.add(
      "Wave/Time offset", offset,
      "The time of the sea at which the run begins, to repeat a stretch of a longer run. "
      "The waves still grow from rest.",
      {0, 1e9});
  parameters.add("Wave/Components", count, "The number of sine waves in the sea.", {10, 4000});
  parameters.add("Wave/Shortest period", shortest_period,
                 "Where the spectrum is cut off; by default 0.4 of the peak period, or where a "
                 "table has 1% of its energy left.",
                 Range::positive());
  declare_heading(parameters, degrees);
  parameters.add("Wave/Spreading", spreading,
                 "In 3D, makes the sea short-crested: the standard deviation of its waves' "
                 "headings, in degrees. Wind seas have 20 to 30, and swell about 10.",
                 {0, 32});
  growth.declare(parameters);
}

void Sea::set_shape(const Setting &setting, const Shape &given, const std::string &period_key,
                    const std::string &height_key)
{
  shape = given;
  inlet = Inlet(setting, heading_of(degrees));
  for (int i = 0; i < count && spreading > 0; ++i)
    PlaneWave::Approach(setting, heading_of(degrees + spreading * deviation_of(i)),
                        "Wave/Spreading");
  inlet.check_frequency(shape.peak, period_key);
  inlet.require_encounter(shape.peak, heading_of(degrees));
  if (shortest_period)
  {
    shape.band.end = 2 * pi / *shortest_period;
    if (shape.band.end <= shape.peak || shape.band.end > 10 * shape.peak)
      throw InputError("Wave/Shortest period",
                       fmt::format("Give a value from {:g} up to the peak period, {:g}.",
                                   2 * pi / shape.peak / 10, 2 * pi / shape.peak));
  }
  if (const double greatest = inlet.breaking_height(shape.peak);
      shape.significant_height > greatest)
    throw InputError(height_key,
                     fmt::format("Waves of the peak period break at a height of {:.3g} in a depth "
                                 "of {:g}. Give less.",
                                 greatest, inlet.depth));
}

WaveScales Sea::scales() const
{
  const auto length_of = [&](double frequency) {
    return inlet.wavelength(inlet.encounter(frequency, heading_of(degrees)).value_or(shape.peak));
  };
  return {shape.significant_height / 2,
          inlet.depth,
          length_of(std::min(shape.main.end, shape.band.end)),
          length_of(shape.main.begin),
          {},
          {}};
}

/// One from each of equal bands, at a random place in it so that the sea never repeats.
std::vector<Harmonic> Sea::harmonics() const
{
  // The standard fixes this generator's numbers, but not those of its distributions.
  std::mt19937_64 generator(seed);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(generator() >> 11U), -53); };

  std::vector<Harmonic> sea(count);
  double variance = 0;
  for (int i = 0; i < count; ++i)
  {
    sea[i].frequency = shape.band.begin + shape.band.length() * (i + uniform()) / count;
    sea[i].phase = 2 * pi * uniform();
    sea[i].amplitude = std::sqrt(density(sea[i].frequency));
    sea[i].heading = heading_of(degrees + (spreading > 0 ? spreading * deviation_of(i) : 0));

    // The sea lacks the waves that a current holds back.
    const std::optional<double> met = inlet.encounter(sea[i].frequency, sea[i].heading);
    sea[i].amplitude *= met ? 1 : 0;
    sea[i].frequency = met.value_or(shape.peak);
    sea[i].phase -= std::fmod(sea[i].frequency * offset, 2 * pi);
    variance += sea[i].amplitude * sea[i].amplitude / 2;
  }
  for (Harmonic &harmonic : sea)
    harmonic.amplitude *= shape.significant_height / (4 * std::sqrt(variance));
  return sea;
}

std::optional<double> Sea::heading() const
{
  return heading_of(degrees) != 0 ? std::optional(heading_of(degrees)) : std::nullopt;
}

double Sea::ramp(double time) const
{
  return growth(time, 2 * pi / shape.peak);
}
} // namespace pontoon
