#pragma once

#include "models/shallow/grid/loops.h"

namespace pontoon::shallow
{
/// The water at one x, between the bed and the surface or a keel. Its vertical velocity and
/// acceleration are linear in z. A head is pressure / density + gravity * z, so 0 in still water.
struct Column
{
  double x = 0;
  double bed = 0;
  double top = 0;

  /// The horizontal one, averaged over the height.
  double velocity = 0;

  // Vertical velocities and accelerations.
  double bed_velocity = 0;
  double top_velocity = 0;
  double bed_acceleration = 0;
  double top_acceleration = 0;

  double top_head = 0;

  double height() const { return top - bed; }

  double head(double z) const
  {
    const double share = height() > 0 ? (top - z) / height() : 0;
    return top_head +
           (top - z) * (top_acceleration + (bed_acceleration - top_acceleration) * share / 2);
  }

  /// Simpson's rule is exact for it.
  double mean_head(double from, double to) const
  {
    return (head(from) + 4 * head((from + to) / 2) + head(to)) / 6;
  }

  /// Of a unit of mass, averaged over the height. SV leaves out the vertical motion.
  double kinetic_energy(bool dispersive) const
  {
    const double vertical =
        square(bed_velocity) + bed_velocity * top_velocity + square(top_velocity);
    return square(velocity) / 2 + (dispersive ? vertical / 6 : 0);
  }

  /// The derivative of that in SGN by the vertical velocity at the top.
  double top_momentum() const { return (2 * top_velocity + bed_velocity) / 6; }

  /// Sets the accelerations that give this dispersive pressure P = -(integral of head - top_head).
  void accelerate(double at_bed, double dispersive_pressure)
  {
    bed_acceleration = at_bed;
    top_acceleration = -at_bed / 2 - 3 * dispersive_pressure / square(height());
  }
};
} // namespace pontoon::shallow
