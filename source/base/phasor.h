#pragma once

#include "base/constants.h"

#include <cmath>
#include <utility>

namespace pontoon
{
/// The cosine and the sine of so many whole @p turns, to single precision however many they are. A
/// loop over it vectorizes.
inline std::pair<float, float> unit_phasor(double turns)
{
  // Taylor's series for half of the angle that is left.
  const float x = pi * (turns - std::nearbyint(turns)), s = x * x;
  const float sine =
      x * (1 + s * (-1.F / 6 + s * (1.F / 120 + s * (-1.F / 5040 +
                                                     s * (1.F / 362880 - s * (1.F / 39916800))))));
  const float cosine =
      1 + s * (-1.F / 2 +
               s * (1.F / 24 + s * (-1.F / 720 + s * (1.F / 40320 + s * (-1.F / 3628800 +
                                                                         s * (1.F / 479001600))))));
  return {cosine * cosine - sine * sine, 2 * sine * cosine};
}
} // namespace pontoon
