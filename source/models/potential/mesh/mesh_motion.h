#pragma once

#include "models/potential/mesh/cell_field.h"
#include "models/potential/mesh/slides.h"
#include "models/potential/mesh/swings.h"

namespace pontoon::potential
{
/// The places of the cells' nodes as a function of the shape: the levels of the surface's nodes,
/// followed by the movers. But for a tilt, the heights are linear in it.
class MeshMotion
{
public:
  MeshMotion(const std::vector<MeshedHull> &hulls, const Plates &plates, const CellBatches &batches,
             const SurfaceSpace &surface);

  const Placement &still_placement() const { return still; }

  /// Returns false if a side has been turned flat.
  bool place(const double *shape, Placement &result);

  /// In the shape that was placed last: the nodes' velocities, from the shape's rate.
  void velocities(const double *shape_rates, Placement &result) const;

  /// The transpose: adds the forces on the shape that follow from those on this rank's nodes, which
  /// it spoils.
  void add_shape_forces(Placement &forces, double *result) const;

  /// Until this is set, all plates are taken to lie on their keels.
  bool has_lifts = false;

private:
  Placement still;
  Links rises;
  Links lifts;
  Slides slides;
  Swings swings;
  std::size_t first_mover;
};
} // namespace pontoon::potential
