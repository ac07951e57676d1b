#pragma once

#include "base/constants.h"

#include <cmath>
#include <optional>

namespace pontoon::shallow
{
/// From frequency^2 = g h k^2 in SV, and g h k^2 / (1 + (k h)^2 / 3) in SGN, which therefore has no
/// waves above the frequency sqrt(3 g / h).
inline std::optional<double> small_wavenumber(double frequency, double depth, double gravity,
                                              bool dispersive)
{
  const double speed_squared =
      gravity * depth - (dispersive ? std::pow(frequency * depth, 2) / 3 : 0);
  if (speed_squared <= 0)
    return {};
  return frequency / std::sqrt(speed_squared);
}

/// Of SGN's waves.
inline double shortest_period(double depth, double gravity)
{
  return 2 * pi * std::sqrt(depth / (3 * gravity));
}
} // namespace pontoon::shallow
