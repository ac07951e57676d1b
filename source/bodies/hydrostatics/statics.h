#pragma once

#include "bodies/hydrostatics/solid.h"

namespace pontoon
{
/// A body in still water. In a section all is per unit width.
class Statics
{
public:
  Statics(const Setting &setting, std::size_t index);

  /// Of the water, and minus the derivatives of those forces by the motions at rest.
  PotentialEnergy buoyancy(const SixDof &displacement) const;
  SixDofMatrix buoyant_stiffness() const;

  /// The water's forces and moments about the centre, with those of still water, from a model's
  /// load.
  SixDof whole_load(const SixDof &displacement, const Loads::OnHull &load) const;

  /// The metacentre's height above the centre of gravity at rest, for a roll or a pitch.
  double metacentric_height(std::size_t motion = rigid::pitch) const;

  /// A rough guess at the water that moves with the body, good to some 30%.
  SixDof guess_added_mass() const;

  /// A small displacement of each motion, for differences.
  double small(std::size_t motion) const;

  const Setting &setting;
  const Body &body;
  const Solid solid;

private:
  SixDof rest_buoyancy;
};

/// Lays a body's shape and its centre where a displacement takes them. In three
/// dimensions the shape stays upright, and yaws only if its keel is flat; this returns the greatest
/// angle that it lacks.
double move_rest(Setting &setting, std::size_t index, const SixDof &displacement);
} // namespace pontoon
