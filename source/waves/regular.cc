#include <pontoon/base/errors.h>
#include <pontoon/waves/wave.h>

#include "base/constants.h"
#include "input/parameters/declarations.h"
#include "waves/dispersion.h"
#include "waves/entering/steady_wave.h"
#include "waves/entering/wave_shape.h"
#include "waves/inlet.h"

#include <fmt/core.h>

#include <utility>

namespace pontoon
{
namespace
{
/// Waves of one period that enter through an open edge.
class Regular : public Wave, public Shaped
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
    parameters.add_choice(
        "Wave/Shape", shape, {"auto", "sine", "steady"},
        "Whether the waves enter as a sine, or as the model's steady wave with its sharp crests. "
        "auto takes a sine for long waves that would cross the basin as one.");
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
    given_frequency =
        std::exchange(frequency, inlet.require_encounter(frequency, heading_of(degrees)));
    if (const double greatest = inlet.breaking_height(frequency) / 2; amplitude > greatest)
      throw InputError(
          "Wave/Amplitude",
          fmt::format("Waves of this length break at an amplitude of {:.3g} in a depth "
                      "of {:g}. Give less; the amplitude is half the wave's height.",
                      greatest, inlet.depth));
    steepness = 2 * pi * amplitude / inlet.wavelength(frequency);
    if (shape == WaveShape::steady)
      check_steady_wave();
  }

  std::string caveat(const std::string &model) const override
  {
    return model == "sv" && shape == WaveShape::steady
               ? "SV has no steady waves, so these enter as a sine. Pot and SGN have them."
               : "";
  }

  WaveScales scales() const override
  {
    const double length = inlet.wavelength(frequency);
    return {amplitude,
            inlet.depth,
            length,
            length,
            period && frequency == given_frequency ? *period : 2 * pi / frequency,
            {}};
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
  void check_steady_wave() const
  {
    const double number = ursell_number(2 * amplitude / inlet.depth,
                                        frequency * std::sqrt(inlet.depth / inlet.gravity));
    if (number > SteadyWave::greatest_ursell_number)
      throw InputError("Wave/Shape",
                       fmt::format("With an Ursell number (height * length^2 / depth^3) of {:.4g}, "
                                   "above {:g}, the steady wave is a row of solitary waves far "
                                   "apart. Set Shape = sine, or Type = solitary for one of them.",
                                   number, SteadyWave::greatest_ursell_number));
  }

  double amplitude = no_default;
  std::optional<double> period;
  std::optional<double> wavelength;
  double degrees = 0;
  Ramp growth;

  Inlet inlet;

  /// As a fixed place meets it, and as the water does that a current carries along.
  double frequency = 0, given_frequency = 0;

  double steepness = 0;
};
} // namespace

PONTOON_REGISTER(
    Regular, "regular",
    "Waves of one period and height that enter through the open left end, or from a heading.");
} // namespace pontoon
