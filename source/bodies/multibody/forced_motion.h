#pragma once

#include <pontoon/setting/setting.h>

#include <cmath>

namespace pontoon
{
/// The rates of a displacement that the case gives as a function of time.
struct ForcedMotion
{
  double velocity = 0, acceleration = 0;
};

inline ForcedMotion forced_motion(const Setting &setting, const Profile &displacement, double time)
{
  // Differences that look forward only, since a formula need not hold before time zero.
  constexpr double slope[] = {-25. / 12, 4, -3, 4. / 3, -1. / 4};
  constexpr double curvature[] = {35. / 12, -26. / 3, 19. / 2, -14. / 3, 11. / 12};
  ForcedMotion rates;
  if (displacement.is_constant())
    return rates;
  const double step = 1e-3 * std::sqrt(setting.depth_scale / setting.gravity),
               now = displacement(time);
  for (int i = 1; i < 5; ++i)
  {
    const double change = displacement(time + i * step) - now;
    rates.velocity += slope[i] * change / step;
    rates.acceleration += curvature[i] * change / (step * step);
  }
  return rates;
}
} // namespace pontoon
