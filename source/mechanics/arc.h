#pragma once

#include "mechanics/pose.h"

namespace pontoon
{
/// A piece of a hull's outline, as still water feels it in any pose: by its chord, and the lens
/// between that and itself. It runs counterclockwise round the body.
struct Arc
{
  /// The integrals of z, x z and z^2 over x along it.
  Arc(Position from, Position to, const std::array<double, 3> &integrals);
  explicit Arc(const Polyline &points);

  /// The integral of its height over x: the volume of water under it, less that under z = 0.
  double volume(const Pose &pose) const;

  /// That water's energy, and the forces of the pressure -z on the arc, over the weight of a unit
  /// volume. Where the ends slide, they do work beyond this.
  Potential hydrostatics(const Pose &pose) const;

  Position from, to;

  /// The lens's area, and the integrals of x and z over it, counted from `from`.
  double area = 0;
  Position moments;
};
} // namespace pontoon
