#pragma once

#include "models/potential/mesh/cell_field.h"
#include "models/potential/mesh/links.h"
#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// The heights of the cells' floors and ceilings as a linear function of the shape: the levels of
/// the surface's nodes, followed by the bodies' heaves.
class MeshMotion
{
public:
  MeshMotion(const Layout &layout, const CellBatches &batches, const SurfaceSpace &surface);

  const EndField &still_heights() const { return still; }
  void heights(const double *shape, EndField &result) const;

  /// The same without the heights at rest: the velocities, from the shape's rate.
  void displacements(const double *shape, EndField &result) const;

  /// The transpose: adds the forces on the shape that follow from this rank's vertical forces.
  void add_shape_forces(const EndField &forces, double *result) const;

private:
  EndField still;
  Links links;
};
} // namespace pontoon::potential
