#pragma once

#include "models/potential/ale/deformation.h"
#include "models/potential/mesh/cell_field.h"
#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// The Deformation of the nodes of this rank's cells.
class MeshMotion : public Deformation
{
public:
  MeshMotion(const std::vector<MeshedHull> &hulls, const Plates &plates, const CellBatches &batches,
             const SurfaceSpace &surface);

  const Placement &still_placement() const { return still; }

  /// Returns false if a side has been turned flat.
  bool place(const double *shape, Placement &result)
  {
    result = still;
    return Deformation::place(shape, result.data());
  }

  /// In the shape that was placed last: the nodes' velocities, from the shape's rate.
  void velocities(const double *shape_rates, Placement &result) const
  {
    result.set_zero();
    add_velocities(shape_rates, result.data());
  }

private:
  Placement still;
};
} // namespace pontoon::potential
