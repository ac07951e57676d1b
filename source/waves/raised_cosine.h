#pragma once

#include "base/constants.h"
#include "waves/single_wave.h"

#include <cmath>

namespace pontoon
{
/// The level a (1 + cos(2 pi x / wavelength)) / 2 over one wavelength, and 0 beyond.
class RaisedCosine : public SingleWave
{
public:
  void declare(Parameters &parameters) override
  {
    SingleWave::declare(parameters);
    parameters.add("Wave/Wavelength", wavelength, "The length of the hump, from end to end.",
                   Range::positive());
  }

  std::string caveat(const std::string & /*model*/) const override
  {
    return "A raised cosine is no steady wave of any model: it changes shape as it travels.";
  }

private:
  double shape(double distance) const override
  {
    return distance < wavelength / 2
               ? amplitude * (1 + std::cos(2 * pi * distance / wavelength)) / 2
               : 0;
  }

  /// The first zero of its spectrum.
  double shortest_length() const override { return wavelength / 2; }

  std::optional<double> half_length() const override { return wavelength / 2; }

  double wavelength = no_default;
};
} // namespace pontoon
