#include "bodies/hydrostatics/hydrostatics.h"

namespace pontoon
{
PotentialEnergy potential_of(const Attitude &attitude, double value, double per_height,
                             const Vector3 &per_up)
{
  return {value, attitude.work_at_centre({0, 0, -per_height},
                                         cross(Vector3{0, 0, 1}, attitude.turned(per_up)))};
}

void Hydrostatics::add(const Vector3 &arm, const Vector3 &area)
{
  moments[0] = moments[0] + area;
  for (std::size_t i = 0; i < 3; ++i)
  {
    moments[1 + i] = first(i) + arm[i] * area;
    for (std::size_t j = 0; j < 3; ++j)
      moments[4 + 3 * i + j] = second(i, j) + arm[i] * arm[j] * area;
  }
}

void Hydrostatics::add_triangle(const Vector3 &a, const Vector3 &b, const Vector3 &c)
{
  // The rule of the edges' middles is exact.
  const Vector3 area = 1. / 6 * cross(c - a, b - a);
  for (const Vector3 &point : {0.5 * (a + b), 0.5 * (b + c), 0.5 * (c + a)})
    add(point, area);
}

PotentialEnergy Hydrostatics::plan_area(const Attitude &attitude) const
{
  return potential_of(attitude, dot(attitude.rows[2], moments[0]), 0, moments[0]);
}

PotentialEnergy Hydrostatics::volume(const Attitude &attitude) const
{
  const Vector3 &up = attitude.rows[2];
  const double height = attitude.centre[2], area = dot(up, moments[0]);
  double sum = height * area;
  Vector3 per_up = height * moments[0];
  for (std::size_t i = 0; i < 3; ++i)
  {
    sum += up[i] * dot(up, first(i));
    per_up = per_up + up[i] * first(i);
    per_up[i] += dot(up, first(i));
  }
  return potential_of(attitude, sum, area, per_up);
}

PotentialEnergy Hydrostatics::energy(const Attitude &attitude) const
{
  const Vector3 &up = attitude.rows[2];
  const double height = attitude.centre[2];

  // The integrals of z n and of z^2 n, and then those of z n_z times the arm.
  Vector3 once = height * moments[0], twice{}, per_up{};
  for (std::size_t i = 0; i < 3; ++i)
  {
    Vector3 with_arm = height * first(i);
    for (std::size_t j = 0; j < 3; ++j)
      with_arm = with_arm + up[j] * second(i, j);
    once = once + up[i] * first(i);
    twice = twice + up[i] * with_arm;
    per_up[i] = dot(up, with_arm);
  }
  twice = twice + height * once;
  return potential_of(attitude, dot(up, twice) / 2, dot(up, once), per_up + 0.5 * twice);
}
} // namespace pontoon
