#include <pontoon/base/errors.h>

#include "waves/single_wave.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
namespace
{
/// A trough and a crest of equal size, the isosceles N-wave of Tadepalli and Synolakis (1994): the
/// level is (3 sqrt(3) / 2) a sech^2(k x) tanh(k x).
class NWave : public SingleWave
{
public:
  void declare(Parameters &parameters) override
  {
    SingleWave::declare(parameters);
    parameters.add("Wave/Wavelength", wavelength,
                   "Twice the distance from the crest to the trough. By default that at which "
                   "steepening and dispersion balance, which is far shorter than a tsunami's.",
                   Range::positive());
    parameters.add_choice("Wave/Leading", leading, {"trough", "crest"}, "Which comes first.");
  }

private:
  enum class Leading
  {
    trough,
    crest
  };

  void prepare_shape() override
  {
    constexpr double deepest_trough = 0.5;
    if (amplitude > deepest_trough * depth)
      throw InputError("Wave/Amplitude",
                       fmt::format("The trough would drain the water. Give at most {:g}.",
                                   deepest_trough * depth));
    decay_rate = wavelength ? 4 * std::atanh(1 / std::sqrt(3)) / *wavelength
                            : 1.5 * std::sqrt(std::sqrt(0.75) * amplitude / depth) / depth;
  }

  double shape(double distance) const override
  {
    const double argument = decay_rate * distance;
    return argument > 40 ? 0
                         : 1.5 * std::sqrt(3) * amplitude * std::tanh(argument) /
                               std::pow(std::cosh(argument), 2);
  }

  double sign_on(bool is_ahead) const override
  {
    return is_ahead == (leading == Leading::crest) ? 1 : -1;
  }

  /// That of a simple wave, which sends nothing back.
  double velocity_under(double level) const override
  {
    return 2 * (std::sqrt(gravity * (depth + level)) - std::sqrt(gravity * depth));
  }

  double shortest_length() const override { return 1.5 / decay_rate; }

  std::optional<double> wavelength;
  Leading leading = Leading::trough;
  double decay_rate = 0;
};
} // namespace

PONTOON_REGISTER(NWave, "n wave",
                 "A trough and a crest, as of a tsunami. Its Position is between them.");
} // namespace pontoon
