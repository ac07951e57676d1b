#include "bodies/forces/springs.h"

#include "bodies/multibody/joints.h"

namespace pontoon
{
OwnSprings::OwnSprings(const Setting &setting, std::size_t body)
    : Element(body, {}), weight(setting.bodies[body].mass * setting.gravity),
      stiffness(setting.bodies[body].stiffness_matrix.value_or(SixDofMatrix())),
      damping(setting.bodies[body].damping_matrix.value_or(SixDofMatrix()))
{
  for (const std::size_t motion : rigid::motions)
  {
    const Freedom &own = setting.bodies[body].freedoms[motion];
    settlement[motion] = own.settlement;
    stiffness[motion][motion] += own.spring;
    damping[motion][motion] += own.damper;
  }
}

void OwnSprings::add_forces(const Kinematics &at, const double * /*state*/, ForceSum &forces) const
{
  // The part of a user's matrix that is not symmetric has no energy.
  const SixDof stretch = SixDof(settlement).add(1, at[body].displacement);
  SixDof pull, rest;
  for (const std::size_t i : rigid::motions)
    for (const std::size_t j : rigid::motions)
    {
      const double mean = (stiffness[i][j] + stiffness[j][i]) / 2;
      pull[i] += mean * stretch[j];
      rest[i] += (stiffness[i][j] - mean) * stretch[j] + damping[i][j] * at[body].rates[j];
    }
  forces.energy += weight * at[body].displacement[rigid::heave] + dot(pull, stretch) / 2;
  pull[rigid::heave] += weight;
  forces.add(body, -1, pull);
  forces.add_loss(at, body, -1, rest);
}

void OwnSprings::add_bounds(const Kinematics & /*at*/, Bounds &bounds) const
{
  for (const std::size_t motion : rigid::motions)
  {
    bounds.stiffness[body][motion] += std::abs(stiffness[motion][motion]);
    bounds.damping[body][motion] += std::abs(damping[motion][motion]);
  }
}

JointSpring::JointSpring(const Setting &setting, std::size_t index)
    : Element(setting.joints[index].body, setting.joints[index].base), joint(setting.joints[index]),
      index(index), slides(joint.type == Joint::Type::slider), is_section(setting.dimension == 2)
{
}

Vector3 JointSpring::speed(const Kinematics &at) const
{
  const Vector3 point = at[body](joint.position);
  return slides ? at[body].velocity_at(point) - at[base].velocity_at(point)
                : at[body].spin(at[body].rates) - at[base].spin(at[base].rates);
}

SixDof JointSpring::work(const Kinematics &at, Carrier on, const Vector3 &load) const
{
  return slides ? at[on].work(at[body](joint.position), load) : at[on].work_at_centre({}, load);
}

void JointSpring::add_forces(const Kinematics &at, const double * /*state*/, ForceSum &forces) const
{
  if (joint.spring == 0 && joint.damper == 0)
    return;
  const Vector3 travel = travel_of(joint, at, joint.settlement), rate = speed(at);
  const double spring = joint.spring / joint.spacing, damper = joint.damper / joint.spacing;
  forces.energy += spring * dot(travel, travel) / 2;
  for (const auto &[on, sign] : {std::pair(Carrier(body), -1), {base, 1}})
  {
    forces.add(on, sign * spring, work(at, on, travel));
    forces.add_loss(at, on, sign * damper, work(at, on, rate));
  }
}

void JointSpring::add_bounds(const Kinematics &at, Bounds &bounds) const
{
  for (const Carrier on : {Carrier(body), base})
    if (on)
    {
      const SixDof way = joint.type == Joint::Type::ball
                             ? SixDof({}, {1, 1, 1})
                             : work(at, on, at[base].turned(joint.axis));
      for (const std::size_t motion : rigid::motions)
      {
        const double share = 2 * way[motion] * way[motion] / joint.spacing;
        bounds.stiffness[*on][motion] += share * joint.spring;
        bounds.damping[*on][motion] += share * joint.damper;
      }
    }
}

void JointSpring::report(const Kinematics &at, const double * /*state*/,
                         Connections &connections) const
{
  Connections::OfJoint &own = connections.joints[index];
  const Vector3 travel = travel_of(joint, at), rate = speed(at);
  own.travel = joint.type == Joint::Type::ball && !is_section
                   ? norm(travel)
                   : dot(travel, at[base].turned(joint.axis));
  own.turn = slides ? Vector3{} : travel;
  own.power = joint.damper * dot(rate, rate);
  (slides ? own.force : own.moment) =
      -joint.spring * travel_of(joint, at, joint.settlement) - joint.damper * rate;
}
} // namespace pontoon
