#include "base/constants.h"
#include "input/parameters/declarations.h"
#include "waves/sea.h"

#include <cmath>

namespace pontoon
{
namespace
{
class Jonswap : public Sea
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
    Sea::declare(parameters);
  }

  void prepare(const Setting &setting) override
  {
    // Nineteen twentieths of the energy lie below twice the peak's frequency.
    const double peak = 2 * pi / peak_period;
    set_shape(setting,
              {significant_height,
               peak,
               {0.55 * peak, 2 * pi / (0.4 * peak_period)},
               {0.8 * peak, 2 * peak}},
              "Wave/Period", "Wave/Significant height");
  }

private:
  double density(double frequency) const override
  {
    const double ratio = frequency / (2 * pi / peak_period);
    const double distance = (ratio - 1) / (ratio < 1 ? 0.07 : 0.09);
    return std::pow(ratio, -5) * std::exp(-1.25 * std::pow(ratio, -4)) *
           std::pow(enhancement, std::exp(-distance * distance / 2));
  }

  double significant_height = no_default;
  double peak_period = no_default;
  double enhancement = 3.3;
};
} // namespace

PONTOON_REGISTER(
    Jonswap, "jonswap",
    "An irregular sea with the JONSWAP spectrum that enters through the open left end.");
} // namespace pontoon
