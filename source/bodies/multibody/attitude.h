#pragma once

#include "base/vectors.h"
#include "bodies/multibody/freedoms.h"

namespace pontoon
{
/// Where a body is in space. It is turned by its roll, then its pitch, and then its yaw, each about
/// the basin's axis, and its three angular velocities are the rates of those angles.
class Attitude
{
public:
  Attitude() = default;

  /// The body may be one that has been laid to rest at a yaw. Roll and pitch keep their axes then.
  Attitude(const Body &body, const SixDof &displacement, double rest_yaw = 0);

  Vector3 turned(const Vector3 &v) const
  {
    return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)};
  }
  Vector3 turned_back(const Vector3 &v) const
  {
    return v[0] * rows[0] + v[1] * rows[1] + v[2] * rows[2];
  }

  /// Takes a point of the body from its rest to its present place.
  Vector3 operator()(const Vector3 &point) const { return centre + turned(point - rest); }

  /// The angular velocity.
  Vector3 spin(const SixDof &rates) const
  {
    return rates[rigid::roll] * axes[0] + rates[rigid::pitch] * axes[1] +
           rates[rigid::yaw] * axes[2];
  }

  /// Of the body's point that is now here.
  Vector3 velocity(const SixDof &rates, const Vector3 &point) const
  {
    return rates.along() + cross(spin(rates), point - centre);
  }

  /// How fast the axes themselves turn.
  std::array<Vector3, 3> axis_rates(const SixDof &rates) const;

  /// What a force and a moment about the centre do to the motions, and a force at a point.
  SixDof work_at_centre(const Vector3 &force, const Vector3 &moment) const
  {
    return {force, {dot(axes[0], moment), dot(axes[1], moment), dot(axes[2], moment)}};
  }
  SixDof work(const Vector3 &point, const Vector3 &force) const
  {
    return work_at_centre(force, cross(point - centre, force));
  }

  /// The centre of gravity.
  Vector3 rest{}, centre{};

  /// The rotation, and the present axes of roll, pitch and yaw.
  std::array<Vector3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<Vector3, 3> axes = rows;
};

/// Adds @p factor times a force, and a moment about the centre, to the load on a body.
void add_load(const Body &body, const Attitude &attitude, double factor, const SixDof &at_centre,
              Loads::OnHull &load);
} // namespace pontoon
