#include "response/hydrostatic_data.h"

#include "bodies/hydrostatics/solid.h"

namespace pontoon::response
{
HydrostaticData::HydrostaticData(const Setting &setting, const Body &body, const Vector3 &point)
{
  Body turning = body;
  turning.centre = in_plan(point);
  turning.centre_height = point[2];
  const Solid solid(setting, turning);
  volume = displaced_volume(body);
  centre_of_buoyancy = solid.volume() > 0
                           ? solid.centre_of_buoyancy()
                           : Vector3{body.x.middle(), body.y.middle(), -greatest_draft(body) / 2};
  for (const std::size_t moved : rigid::motions_in(setting.dimension))
  {
    const double step = 1e-5 * typical_draft(body) /
                        (rigid::turns(moved) ? std::max(body.x.length(), body.y.length()) : 1);
    const SixDof change = solid.hydrostatics(SixDof::only(moved, -step))
                              .forces.add(-1, solid.hydrostatics(SixDof::only(moved, step)).forces);
    for (const std::size_t loaded : rigid::motions)
      stiffness[loaded][moved] = change[loaded] / (2 * step);
  }

  // The moments are about fixed axes, so a yaw carries the buoyancy round.
  if (setting.dimension == 3)
    for (const std::size_t axis : {0, 1})
      stiffness[rigid::roll + axis][rigid::yaw] = volume * (point[axis] - centre_of_buoyancy[axis]);
}
} // namespace pontoon::response
