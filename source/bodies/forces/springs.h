#pragma once

#include "bodies/multibody/element.h"

namespace pontoon
{
/// A body's weight, and the springs and dampers of its own motions.
class OwnSprings : public Element
{
public:
  OwnSprings(const Setting &setting, std::size_t body);

  void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const override;
  void add_bounds(const Kinematics &at, Bounds &bounds) const override;

private:
  double weight;
  SixDof settlement;
  SixDofMatrix stiffness, damping;
};

/// The spring and the damper of a joint.
class JointSpring : public Element
{
public:
  JointSpring(const Setting &setting, std::size_t index);

  void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const override;
  void add_bounds(const Kinematics &at, Bounds &bounds) const override;
  void report(const Kinematics &at, const double *state, Connections &connections) const override;

private:
  /// Of the body against its base.
  Vector3 speed(const Kinematics &at) const;

  /// Of a load on the body, which is a force for a slider and otherwise a moment.
  SixDof work(const Kinematics &at, Carrier on, const Vector3 &load) const;

  const Joint &joint;
  std::size_t index;
  bool slides, is_section;
};
} // namespace pontoon
