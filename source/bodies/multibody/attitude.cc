#include "bodies/multibody/attitude.h"

namespace pontoon
{
Attitude::Attitude(const Body &body, const SixDof &displacement, double rest_yaw)
    : rest{body.centre.x, body.centre.y, body.centre_height}, centre(rest + displacement.along())
{
  if (displacement.about() == Vector3{} && rest_yaw == 0)
    return;
  const auto [roll, pitch, yaw] = displacement.about() + Vector3{0, 0, rest_yaw};
  const Vector3 ahead{std::cos(yaw), std::sin(yaw), 0}, left{-ahead[1], ahead[0], 0}, up{0, 0, 1};
  const Vector3 bow = std::cos(pitch) * ahead - std::sin(pitch) * up, mast = cross(bow, left);
  const Vector3 columns[] = {bow, std::cos(roll) * left + std::sin(roll) * mast,
                             std::cos(roll) * mast - std::sin(roll) * left};
  const double cosine = std::cos(rest_yaw), sine = std::sin(rest_yaw);
  for (std::size_t i = 0; i < 3; ++i)
    rows[i] = {cosine * columns[0][i] - sine * columns[1][i],
               sine * columns[0][i] + cosine * columns[1][i], columns[2][i]};
  axes = {bow, left, up};
}

std::array<Vector3, 3> Attitude::axis_rates(const SixDof &rates) const
{
  const Vector3 yawing = rates[rigid::yaw] * axes[2];
  return {cross(yawing + rates[rigid::pitch] * axes[1], axes[0]), cross(yawing, axes[1]), {}};
}

void add_load(const Body &body, const Attitude &attitude, double factor, const SixDof &at_centre,
              Loads::OnHull &load)
{
  const Vector3 origin = attitude({body.x.middle(), body.y.middle(), 0});
  load.force = load.force + factor * at_centre.along();
  load.moments = load.moments + factor * at_centre.about();
  load.moment -=
      factor * (at_centre.about() + cross(attitude.centre - origin, at_centre.along()))[1];
}
} // namespace pontoon
