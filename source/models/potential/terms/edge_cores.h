#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// Potential flow round a sharp upright edge is infinitely fast, so its suction would draw the
/// surface into a funnel that deepens with every refinement. Real water separates there instead.
/// Within a core round each edge, whose size does not depend on the mesh, the mesh therefore takes
/// a level that is blended into the core's mean. That evens the suction out in the same way, and
/// keeps mass and energy. It is of second order, so small waves feel nothing of it.
class EdgeCores
{
public:
  explicit EdgeCores(const Discretization &space);

  /// Takes a shape, or its rate, to that of the mesh. The result lasts until the next call.
  const double *blend(const double *shape);

  /// The transpose: takes the forces on the mesh's levels to those on the shape's.
  void blend_forces(double *forces);

private:
  /// The nodes in a core, with weights that fall from 1 at the edge to 0.
  using Core = std::vector<std::pair<unsigned int, double>>;

  const SurfaceSpace &surface;
  std::vector<Core> cores;
  Vector work;
};
} // namespace pontoon::potential
