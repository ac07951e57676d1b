#pragma once

#include "base/constants.h"

#include <pontoon/setting/body.h>

#include <cmath>

namespace pontoon
{
/// The time by which the stretch of a line of this whole @p mass lags behind its tension. It gives
/// the first vibration along the line 3% of critical damping.
inline double stretch_lag(const Line &line, double mass)
{
  constexpr double damping_ratio = 0.03;
  return 2 * damping_ratio / pi * std::sqrt(mass * line.length / line.stiffness);
}
} // namespace pontoon
