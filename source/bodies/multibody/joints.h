#pragma once

#include "bodies/multibody/element.h"

#include <functional>

namespace pontoon
{
/// What the bodies' accelerations gain from forces on them, with the water that they move.
using Mobility = std::function<BodyVector(const BodyVector &forces)>;

/// One way in which a joint does not let its bodies part: a gap that is to stay 0.
struct Constraint
{
  std::size_t joint = 0;
  std::size_t body = 0;
  Carrier base;

  /// A length, for a turn too.
  double gap = 0;

  /// Its derivatives by the displacements, which are also the forces of a unit multiplier.
  SixDof by_body, by_base;

  /// That as a force and a moment on the body, at the joint.
  Vector3 force{}, moment{};

  /// The gap's rate at these rates of the bodies.
  double rate(const BodyVector &rates) const
  {
    return dot(by_body, rates[body]) + (base ? dot(by_base, rates[*base]) : 0);
  }
  double rate(const Kinematics &at) const
  {
    return dot(by_body, at[body].rates) + dot(by_base, at[base].rates);
  }

  void add_to(double multiplier, BodyVector &forces) const
  {
    forces[body].add(multiplier, by_body);
    if (base)
      forces[*base].add(multiplier, by_base);
  }
};
using Constraints = std::vector<Constraint>;

/// Of one joint, and of all. They are as many, and in the same order, wherever the bodies are.
Constraints constraints_of(const Setting &setting, std::size_t joint, const Kinematics &at);
Constraints constraints_of(const Setting &setting, const Kinematics &at);

/// The same with the rates of `by_body` and `by_base` in their place. The rate() of one of these is
/// the gap's acceleration while the bodies have none.
Constraints constraint_rates(const Setting &setting, const Kinematics &at);

/// Finds the joints' multipliers. Where joints hold the same motion twice, as two hinges on one
/// axis do, they share the load as equal springs would.
class Reactions
{
public:
  Reactions() = default;

  /// @p response gives what a unit of one multiplier adds to the rates of all gaps.
  Reactions(std::size_t size, const std::function<std::vector<double>(std::size_t)> &response);
  Reactions(const Constraints &constraints, std::size_t n_bodies, const Mobility &mobility);

  /// The multipliers that add this much to the gaps' rates.
  std::vector<double> operator()(const std::vector<double> &lacks) const;

private:
  void substitute(std::vector<double> &values) const;

  std::vector<std::vector<double>> matrix, factors;
};

/// Adds the forces and moments of these @p multipliers.
void add_joint_loads(const Setting &setting, const Constraints &constraints,
                     const std::vector<double> &multipliers, Connections &connections);

/// How far a joint has turned, as a rotation vector, or slid: from @p start, which it has at rest.
Vector3 travel_of(const Joint &joint, const Kinematics &at, const Vector3 &start = {});
} // namespace pontoon
