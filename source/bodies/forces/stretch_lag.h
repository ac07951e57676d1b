#pragma once

#include "base/constants.h"

#include <pontoon/setting/body.h>

#include <cmath>

namespace pontoon
{
/// The time by which the stretch of a line lags behind its tension. It gives the first vibration
/// along the line 3% of critical damping.
inline double stretch_lag(const Line &line)
{
  constexpr double damping_ratio = 0.03;
  double mass = 0;
  for (const Line::Segment &segment : line.segments)
    mass += segment.mass * segment.length;
  for (const Line::Attachment &attachment : line.attachments)
    mass += attachment.mass;
  return 2 * damping_ratio / pi * std::sqrt(mass * line.length / line.stiffness);
}
} // namespace pontoon
