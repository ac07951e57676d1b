#pragma once

#include "bodies/hull/spine.h"
#include "models/potential/geometry/anchor.h"

namespace pontoon::potential
{
/// A hull file whose underside is a height over its plan, as ribs on the rays of its Spine. Each
/// has a side, on which the waterline slides along that ray, and the hull is linear between them.
class Loft
{
public:
  /// Throws an InputError that names @p key for any other shape.
  Loft(const Hull &hull, const std::string &key);

  struct Rib
  {
    double station;
    Frame ray;

    /// Its x is the distance along the ray.
    Side side;
    Bilge bilge;

    /// The keel's depth over the share of the way from the spine to the anchor.
    Profile keel;

    Position anchor() const { return ray.to_global({side.anchor().x, 0}); }
  };
  std::vector<Rib> ribs;

  /// The two ribs beside a position, each with its weight.
  std::array<std::pair<unsigned int, double>, 2> beside(Position position) const;

  /// The keel in plan.
  Polygon footprint() const;

  /// The point of the keel that is over a position, or else the rim's on the same ray.
  Vector3 keel_point(Position position) const;

private:
  Spine spine;
};
} // namespace pontoon::potential
