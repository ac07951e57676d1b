#include "bodies/multibody/inertia.h"

namespace pontoon
{
Inertia::Inertia(const Body &body)
    : own(body.mass_matrix.value_or(SixDofMatrix())),
      principal(body, SixDof::only(rigid::yaw, body.freedoms[rigid::yaw].settlement))
{
  for (std::size_t axis = 0; axis < 3 && !body.mass_matrix; ++axis)
  {
    own[axis][axis] = body.mass;
    own[3 + axis][3 + axis] = body.mass * body.gyration_radii[axis] * body.gyration_radii[axis];
  }
}

SixDof Inertia::momenta(const Attitude &attitude, const Vector3 &velocity,
                        const Vector3 &spin) const
{
  const auto in = [&](const Vector3 &v) { return principal.turned_back(attitude.turned_back(v)); };
  const auto out = [&](const Vector3 &v) { return attitude.turned(principal.turned(v)); };
  const SixDof rates(in(velocity), in(spin));
  SixDof result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = dot(own[motion], rates);
  return {out(result.along()), out(result.about())};
}

SixDofMatrix Inertia::matrix(const Attitude &attitude) const
{
  SixDofMatrix result;
  for (const std::size_t motion : rigid::motions)
  {
    const SixDof unit = SixDof::only(motion, 1);
    const SixDof row = momenta(attitude, unit.along(), attitude.spin(unit));
    result[motion] = attitude.work_at_centre(row.along(), row.about());
  }
  return result;
}

SixDof Inertia::diagonal() const
{
  const SixDofMatrix whole = matrix();
  SixDof result;
  for (const std::size_t motion : rigid::motions)
    result[motion] = whole[motion][motion];
  return result;
}

Inertia::Gyroscopic Inertia::gyroscopic(const Attitude &attitude, const SixDof &rates) const
{
  const std::array<Vector3, 3> turns = attitude.axis_rates(rates);
  const Vector3 spin = attitude.spin(rates), velocity = rates.along();
  const SixDof held = momenta(attitude, velocity, spin);
  const SixDof gained = momenta(attitude, cross(velocity, spin),
                                rates[rigid::roll] * turns[0] + rates[rigid::pitch] * turns[1]);
  const SixDof by_axes({}, {dot(turns[0], held.about()), dot(turns[1], held.about()), 0});
  return {attitude.work_at_centre({}, cross(held.along(), velocity)).add(1, by_axes),
          attitude
              .work_at_centre(cross(spin, held.along()) + gained.along(),
                              cross(spin, held.about()) + gained.about())
              .add(1, by_axes)};
}
} // namespace pontoon
