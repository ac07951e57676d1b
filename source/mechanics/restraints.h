#pragma once

#include "mechanics/catenary.h"
#include "mechanics/pose.h"

namespace pontoon
{
/// All that acts on a body of a section but the water, per unit width.
class Restraints
{
public:
  Restraints(const Setting &setting, std::size_t body);

  /// Of its weight, its springs and its lines. The energy is 0 at rest.
  Potential operator()(const Triple &displacement) const;

  /// The dampers' forces.
  Triple damping(const Triple &velocity) const;

  /// The mass, twice, and the moment of inertia.
  Triple inertia() const;

  /// A bound on each motion's stiffness, for a time step: that of the springs, and of the lines as
  /// they are a little further out.
  Triple stiffness(const Triple &displacement) const;

private:
  const Setting &setting;
  const Body &body;
  std::vector<const Line *> lines;
  double rest_energy = 0;
};

/// A line of the setting, when its body has this displacement.
Catenary catenary_of(const Setting &setting, const Line &line, const Triple &displacement);
} // namespace pontoon
