#pragma once

#include "bodies/multibody/freedoms.h"
#include "shapes/polygon.h"

namespace pontoon
{
/// Where a body of a section is. A Position's y stands for the height z, and a positive pitch
/// lowers the right end.
class Pose
{
public:
  Pose() = default;
  Pose(const Body &body, const SixDof &displacement)
      : rest{body.centre.x, body.centre_height},
        centre(rest + Position{displacement[rigid::surge], displacement[rigid::heave]}),
        sine(std::sin(displacement[rigid::pitch])), cosine(std::cos(displacement[rigid::pitch]))
  {
  }

  Position turned(Position vector) const
  {
    return {cosine * vector.x + sine * vector.y, cosine * vector.y - sine * vector.x};
  }

  /// Takes a point of the body from its rest to its present place.
  Position operator()(Position point) const { return centre + turned(point - rest); }

  /// The velocity that a unit rate of each motion gives to the body's point that is now here.
  Position mode(std::size_t motion, Position point) const
  {
    return motion == rigid::surge   ? Position{1, 0}
           : motion == rigid::heave ? Position{0, 1}
                                    : Position{point.y - centre.y, centre.x - point.x};
  }

  /// What a force at a point does to the three motions.
  SixDof work(Position point, Position force) const
  {
    return SixDof::in_plane(force.x, force.y, dot(mode(rigid::pitch, point), force));
  }

  /// The centre of gravity.
  Position rest, centre;

  double sine = 0, cosine = 1;
};

} // namespace pontoon
