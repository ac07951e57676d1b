#pragma once

#include "mechanics/attitude.h"
#include "shapes/polygon.h"

namespace pontoon
{
/// A hull in three dimensions as still water feels it in any attitude: as it is wetted at rest,
/// with upright sides from there to the still surface. It is to a basin what Arc is to a section.
class Prism
{
public:
  Prism(const Setting &setting, const Body &body);

  /// What the water has gained since the body was at rest.
  double volume(const Attitude &attitude) const;

  /// The water's energy and forces, over the weight of a unit volume.
  Potential hydrostatics(const Attitude &attitude) const;

private:
  void add_waterplane(const Polygon &plan, const Vector3 &centre);

  /// The integrals over the waterplane of its present height times (x, y, z) from the centre of
  /// gravity, as it was at rest, and of that height alone.
  std::pair<Vector3, double> heights(const Attitude &attitude) const;

  double displaced;

  /// From the centre of gravity: that of buoyancy, and the waterplane's moments.
  Vector3 buoyancy_arm;
  double area = 0;
  Vector3 first{};
  std::array<Vector3, 3> second{};
};
} // namespace pontoon
