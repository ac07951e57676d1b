#include <pontoon/base/errors.h>
#include <pontoon/waves/wave.h>

#include "base/constants.h"
#include "parameters/declarations.h"
#include "waves/dispersion.h"
#include "waves/inlet.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// Waves of one period that enter through an open edge. Each model gives them its steady form.
class Regular : public Wave
{
public:
  void declare(Parameters &parameters) override
  {
    parameters.add("Wave/Amplitude", amplitude, "Half the height from trough to crest.",
                   Range::positive());
    parameters.add("Wave/Period", period, "The period. Give this or Wavelength.",
                   Range::positive());
    parameters.add("Wave/Wavelength", wavelength,
                   "In place of Period: the length by linear theory, in the depth at x = 0.",
                   Range::positive());
    declare_heading(parameters, degrees);
    growth.declare(parameters);
  }

  void prepare(const Setting &setting) override
  {
    inlet = Inlet(setting, heading_of(degrees));
    if (!period && !wavelength)
      throw InputError("Wave/Period", "It is not set, and has no default. Give a number above 0, "
                                      "or give Wave/Wavelength.");
    frequency = period ? 2 * pi / *period
                       : linear_frequency(2 * pi / *wavelength, inlet.depth, inlet.gravity);
    inlet.check_frequency(frequency, period ? "Wave/Period" : "Wave/Wavelength");
    if (const double greatest = inlet.breaking_height(frequency) / 2; amplitude > greatest)
      throw InputError(
          "Wave/Amplitude",
          fmt::format("Waves of this length break at an amplitude of {:.3g} in a depth "
                      "of {:g}. Give less; the amplitude is half the wave's height.",
                      greatest, inlet.depth));
    steepness = 2 * pi * amplitude / inlet.wavelength(frequency);
  }

  WaveScales scales() const override
  {
    const double length = inlet.wavelength(frequency);
    return {amplitude, inlet.depth, length, length, period.value_or(2 * pi / frequency), {}};
  }

  std::vector<Harmonic> harmonics() const override
  {
    return {{amplitude, frequency, 0, heading_of(degrees)}};
  }

  std::optional<double> heading() const override
  {
    return heading_of(degrees) != 0 ? std::optional(heading_of(degrees)) : std::nullopt;
  }

  double ramp(double time) const override { return growth(time, 2 * pi / frequency, steepness); }

private:
  double amplitude = no_default;
  std::optional<double> period;
  std::optional<double> wavelength;
  double degrees = 0;
  Ramp growth;

  Inlet inlet;
  double frequency = 0;
  double steepness = 0;
};
} // namespace

PONTOON_REGISTER(
    Regular, "regular",
    "Waves of one period and height that enter through the open left end, or from a heading.");
} // namespace pontoon
