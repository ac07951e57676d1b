#pragma once

#include "bodies/multibody/attitude.h"

namespace pontoon
{
/// A piece of a hull as still water feels it in any attitude, by the moments of its area about the
/// centre of gravity. Its normal n points out of the water, and z is its present height.
///
/// The water's volume is the integral of z n_z over all its boundary, and its potential energy that
/// of z^2 n_z / 2, times its weight. This gives the piece's shares of both. For a hull that is cut
/// off at the still surface, the second's forces are those of the pressure.
class Hydrostatics
{
public:
  /// A point of the body at rest, counted from its centre, with its normal times its area.
  void add(const Vector3 &arm, const Vector3 &area);

  /// Counterclockwise, as the water sees it.
  void add_triangle(const Vector3 &a, const Vector3 &b, const Vector3 &c);

  /// The integral of n_z.
  PotentialEnergy plan_area(const Attitude &attitude) const;
  PotentialEnergy volume(const Attitude &attitude) const;
  PotentialEnergy energy(const Attitude &attitude) const;

  /// The integrals of n, and of its products with one and with two coordinates. They add up.
  std::array<Vector3, 13> moments{};

private:
  const Vector3 &first(std::size_t axis) const { return moments[1 + axis]; }
  const Vector3 &second(std::size_t axis, std::size_t other) const
  {
    return moments[4 + 3 * axis + other];
  }
};

/// A value with its derivatives by the centre's height, and by the upward direction as the body at
/// rest has that.
PotentialEnergy potential_of(const Attitude &attitude, double value, double per_height,
                             const Vector3 &per_up);
} // namespace pontoon
