#include "mechanics/prism.h"

#include "mechanics/solid.h"

namespace pontoon
{
Prism::Prism(const Setting &setting, const Body &body)
    : displaced(body.displaced_mass / setting.density)
{
  const Vector3 centre = Attitude(body, {}).rest;
  buoyancy_arm = Solid(setting, body).centre_of_buoyancy() - centre;

  for (const Hull &hull : body.hulls)
    if (hull.pierces())
      add_waterplane(outline_of(hull), centre);
}

void Prism::add_waterplane(const Polygon &plan, const Vector3 &centre)
{
  // The rule of the edges' middles is exact on each triangle.
  for (std::size_t i = 2; i < plan.size(); ++i)
  {
    const Position a = plan[0], b = plan[i - 1], c = plan[i];
    const double weight = cross(b - a, c - a) / 6;
    for (const Position &middle : {between(a, b, 0.5), between(b, c, 0.5), between(c, a, 0.5)})
    {
      const Vector3 arm = Vector3{middle.x, middle.y, 0} - centre;
      area += weight;
      first = first + weight * arm;
      for (std::size_t axis = 0; axis < 3; ++axis)
        second[axis] = second[axis] + weight * arm[axis] * arm;
    }
  }
}

std::pair<Vector3, double> Prism::heights(const Attitude &attitude) const
{
  const Vector3 &up = attitude.rows[2];
  return {attitude.centre[2] * first +
              Vector3{dot(second[0], up), dot(second[1], up), dot(second[2], up)},
          attitude.centre[2] * area + dot(first, up)};
}

double Prism::volume(const Attitude &attitude) const
{
  return heights(attitude).second / attitude.rows[2][2];
}

Potential Prism::hydrostatics(const Attitude &attitude) const
{
  const Vector3 &up = attitude.rows[2];
  const auto [moments, sum] = heights(attitude);
  const double wedge = (attitude.centre[2] * sum + dot(moments, up)) / (2 * up[2]);
  const Vector3 per_up = 1 / up[2] * (moments - Vector3{0, 0, wedge}) - displaced * buoyancy_arm;
  return {wedge - displaced * (attitude.centre[2] + dot(up, buoyancy_arm)),
          attitude.work_at_centre({0, 0, displaced - sum / up[2]},
                                  cross(Vector3{0, 0, 1}, attitude.turned(per_up)))};
}
} // namespace pontoon
