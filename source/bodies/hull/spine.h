#pragma once

#include "bodies/hull/surface.h"

namespace pontoon
{
/// The middle line of a hull's waterplane, which ends half a beam short of bow and stern. Rays run
/// out from it, square to it or in a fan at its ends, so one passes through each point of the plan.
/// A round hull's is a point.
class Spine
{
public:
  /// The surface has to have a waterline.
  explicit Spine(const HullSurface &surface);

  /// A station numbers the rays counterclockwise, from 0 at the bow to 1 there again.
  struct Place
  {
    double station, distance;
  };
  Place place_of(Position position) const;

  /// Its origin is on the spine, and its x axis points outward.
  Frame ray(double station) const;

  /// Counterclockwise. It is empty unless each ray crosses it once.
  Polygon waterline() const;

  /// The hull over a ray: the distance out and the height z, from the keel to as far above the
  /// water as the side is steep. It is empty unless it is one line, which rises all the way from
  /// under the spine as seen from the waterplane there.
  Polyline profile(double station) const;

private:
  double circumference() const;

  const HullSurface &surface;
  Frame frame;
  double half_length = 0, half_beam = 0;
};
} // namespace pontoon
