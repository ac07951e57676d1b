#pragma once

#include "bodies/forces/catenary.h"
#include "bodies/multibody/attitude.h"

namespace pontoon
{
/// All that acts on a body but the water, and its inertia. In a section they are per unit width.
class Restraints
{
public:
  Restraints(const Setting &setting, std::size_t index);

  /// Of its weight, its springs and its lines. The energy is 0 at rest.
  PotentialEnergy operator()(const SixDof &displacement) const;

  /// The dampers' forces.
  SixDof damping(const SixDof &velocity) const;

  /// The angular momentum at a spin.
  Vector3 angular_momentum(const Attitude &attitude, const Vector3 &spin) const;

  /// The matrix of its kinetic energy, and the diagonal of that at rest.
  SixDofMatrix inertia(const Attitude &attitude) const;
  SixDof inertia() const;

  /// A bound on each motion's stiffness, for a time step: that of the springs, and of the lines as
  /// they are a little further out.
  SixDof stiffness(const SixDof &displacement) const;

private:
  const Setting &setting;
  const Body &body;
  std::vector<const Line *> lines;
  double rest_energy = 0;

  /// Takes the axes of gyration to those of the body at rest.
  Attitude principal;
};

Vector3 fairlead_of(const Line &line, const Attitude &attitude);

/// Line::bed, for a fairlead that rests here.
Polyline bed_under(const Setting &setting, const Line &line, const Vector3 &fairlead);

/// A line of the setting, when its body has this displacement.
Catenary catenary_of(const Setting &setting, const Line &line, const SixDof &displacement);
} // namespace pontoon
