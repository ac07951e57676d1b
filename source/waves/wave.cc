#include <pontoon/waves/wave.h>

#include "shapes/polygon.h"

#include <algorithm>

namespace pontoon
{
double Wave::surface_velocity(const Setting &setting, Position position) const
{
  const double height = setting.depth(position) + level(position);
  if (height <= 0)
    return velocity(position);

  // The differences must not reach across a face, where a single wave is cut off.
  const double step = 2e-4 * height;
  const Position ahead = unit_vector(heading().value_or(0));
  Position centre = position;
  for (const Interval &pool : setting.pools())
    if (ahead.x == 1 && pool.contains(position.x) && pool.length() > 4 * step)
      centre.x = std::clamp(centre.x, pool.begin + 1.01 * step, pool.end - 1.01 * step);
  const Position left = centre - step * ahead, right = centre + step * ahead;

  // With s the height above the bed, U = u + (H^2 / 6 - s^2 / 2) u_xx and V = -s u_x.
  const double u_x = (velocity(right) - velocity(left)) / (2 * step);
  const double u_xx = (velocity(right) - 2 * velocity(centre) + velocity(left)) / (step * step);
  const double level_x = (level(right) - level(left)) / (2 * step);
  return velocity(position) - height * height * u_xx / 3 - height * u_x * level_x;
}
} // namespace pontoon
