#pragma once

#include <cmath>

namespace pontoon
{
/// The angular frequency of a small wave in potential flow.
inline double linear_frequency(double wavenumber, double depth, double gravity)
{
  return std::sqrt(gravity * wavenumber * std::tanh(wavenumber * depth));
}

/// Its inverse, by Newton's method from Eckart's approximation.
inline double linear_wavenumber(double frequency, double depth, double gravity)
{
  const double target = frequency * frequency * depth / gravity;
  if (target == 0)
    return 0;
  double kh = target / std::sqrt(std::tanh(target));
  for (int iteration = 0; iteration < 6; ++iteration)
  {
    const double t = std::tanh(kh);
    kh -= (kh * t - target) / (t + kh * (1 - t * t));
  }
  return kh / depth;
}

/// The speed at which its energy travels.
inline double linear_group_velocity(double wavenumber, double depth, double gravity)
{
  const double kh = wavenumber * depth;
  return linear_frequency(wavenumber, depth, gravity) / wavenumber * (0.5 + kh / std::sinh(2 * kh));
}
} // namespace pontoon
