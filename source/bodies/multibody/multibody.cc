#include "bodies/multibody/multibody.h"

#include "bodies/forces/fender.h"
#include "bodies/forces/hanging_line.h"
#include "bodies/forces/springs.h"
#include "bodies/forces/stream_drag.h"
#include "bodies/hydrostatics/statics.h"

namespace pontoon
{
namespace
{
/// Adds the forces of the joints that keep their gaps' accelerations at 0, for bodies at rest.
void add_reactions(const Constraints &constraints, const Reactions &reactions,
                   const Mobility &mobility, BodyVector &forces)
{
  const BodyVector loose = mobility(forces);
  std::vector<double> lacks;
  lacks.reserve(constraints.size());
  for (const Constraint &constraint : constraints)
    lacks.push_back(-constraint.rate(loose));
  const std::vector<double> multipliers = reactions(lacks);
  for (std::size_t i = 0; i < constraints.size(); ++i)
    constraints[i].add_to(multipliers[i], forces);
}

/// What is left of the forces on the bodies at rest. In three dimensions a hull lacks the tilt that
/// it was found to have, and so the moment that balanced its lines or the wind.
BodyVector imbalance_at_rest(const Setting &setting)
{
  const Kinematics rest(setting);
  ForceSum sum(rest.size());
  const auto has_mass = [](const Line &line) { return !line.segments.empty(); };
  if (std::none_of(setting.lines.begin(), setting.lines.end(), has_mass) &&
      setting.joints.empty() && setting.fenders.empty() && !setting.current.flows() &&
      !setting.wind.flows())
    return sum.on;

  for (const auto &element : elements_of(setting, true))
    element->add_forces(rest, nullptr, sum);
  for (std::size_t body = 0; body < rest.size(); ++body)
    if (floats(setting.bodies[body]))
      sum.add(body, 1, Statics(setting, body).buoyancy({}).forces);
  const auto over_inertia = [&](BodyVector forces, bool divides)
  {
    for (std::size_t body = 0; body < forces.size(); ++body)
    {
      const Body &own = setting.bodies[body];
      const SixDof masses = Inertia(own).diagonal();
      for (const std::size_t k : rigid::motions)
        forces[body][k] = own.freedoms[k].is_free && admits_all_motions(own)
                              ? forces[body][k] / (divides ? masses[k] : 1)
                              : 0;
    }
    return forces;
  };
  const Mobility mobility = [&](const BodyVector &forces) { return over_inertia(forces, true); };
  const Constraints constraints = constraints_of(setting, rest);
  add_reactions(constraints, {constraints, rest.size(), mobility}, mobility, sum.on);
  return over_inertia(sum.on, false);
}
} // namespace

std::vector<std::unique_ptr<const Element>>
elements_of(const Setting &setting, bool is_static, const std::function<bool(Carrier)> &is_wanted)
{
  const auto counts = [&](std::size_t body, Carrier base)
  { return !is_wanted || is_wanted(body) || is_wanted(base); };
  std::vector<std::unique_ptr<const Element>> all;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
  {
    if (setting.bodies[body].motion == Motion::fixed || !counts(body, {}))
      continue;
    all.push_back(std::make_unique<OwnSprings>(setting, body));
    if (setting.current.flows())
      all.push_back(std::make_unique<StreamDrag>(setting, body, StreamDrag::Medium::water));
    if (setting.wind.flows() && setting.bodies[body].wind_height > 0)
      all.push_back(std::make_unique<StreamDrag>(setting, body, StreamDrag::Medium::air));
  }
  for (std::size_t line = 0; line < setting.lines.size(); ++line)
    if (const Line &own = setting.lines[line];
        (is_static || own.segments.empty()) && counts(own.body, own.anchor_body))
      all.push_back(std::make_unique<HangingLine>(setting, line));
  for (std::size_t joint = 0; joint < setting.joints.size(); ++joint)
    if (counts(setting.joints[joint].body, setting.joints[joint].base))
      all.push_back(std::make_unique<JointSpring>(setting, joint));
  for (std::size_t fender = 0; fender < setting.fenders.size(); ++fender)
    if (counts(setting.fenders[fender].body, setting.fenders[fender].base))
      all.push_back(std::make_unique<FenderElement>(setting, fender));
  return all;
}

Kinematics starting_places(const Setting &setting)
{
  Kinematics at(setting);
  for (std::size_t body = 0; body < at.size(); ++body)
    at.set(body, prescribed(setting.bodies[body], 0));
  return at;
}

Connections no_loads(const Setting &setting)
{
  Connections connections;
  connections.lines.resize(setting.lines.size());
  connections.joints.resize(setting.joints.size());
  connections.fenders.resize(setting.fenders.size());
  return connections;
}

Multibody::Multibody(const Setting &setting)
    : setting(setting), state{{}, {setting, starting_places(setting)}},
      inertias(setting.bodies.begin(), setting.bodies.end()), elements(elements_of(setting, false)),
      imbalance(imbalance_at_rest(setting))
{
  const Kinematics start = starting_places(setting), rest(setting);
  ForceSum at_rest(rest.size());
  for (const auto &element : elements)
  {
    state.elements.push_back(element->first_state(start));
    element->add_forces(rest, nullptr, at_rest);
  }
  rest_energy = at_rest.energy;
}

ForceSum Multibody::forces(double time, const Kinematics &at) const
{
  ForceSum sum(at.size());
  for (std::size_t i = 0; i < elements.size(); ++i)
    elements[i]->add_forces(at, state.elements[i].data(), sum);
  sum.energy -= rest_energy;
  for (std::size_t body = 0; body < at.size(); ++body)
  {
    sum.add(body, -1, imbalance[body]);
    sum.energy += dot(imbalance[body], at[body].displacement);
  }
  state.mooring.add_forces(time, at, sum);
  return sum;
}

Bounds Multibody::bounds(const Kinematics &at) const
{
  Bounds sum(at.size());
  for (const auto &element : elements)
    element->add_bounds(at, sum);
  return sum;
}

double Multibody::longest_step(const Kinematics &at, double radians) const
{
  double longest = HUGE_VAL;
  for (const auto &element : elements)
    longest = std::min(longest, element->longest_step(at, radians / setting.refinement));
  return longest;
}

void Multibody::begin_step(const Kinematics &at, Interval step, const Mobility &mobility,
                           const Water &water)
{
  if (!has_substeps())
    return;
  if (setting.joints.empty())
    return state.mooring.begin_step(at, step, mobility, water);

  const Constraints constraints = constraints_of(setting, at);
  const Reactions reactions(constraints, at.size(), mobility);
  const auto joined = [&](BodyVector forces)
  {
    add_reactions(constraints, reactions, mobility, forces);
    return mobility(forces);
  };
  state.mooring.begin_step(at, step, joined, water);
}

void Multibody::end_step(const Kinematics &at)
{
  state.mooring.end_step();
  for (std::size_t i = 0; i < elements.size(); ++i)
    elements[i]->end_step(at, state.elements[i].data());
}

std::vector<double> Multibody::lacks(const Kinematics &at, const Constraints &constraints,
                                     const BodyVector &accelerations, double settling_time) const
{
  // Baumgarte's terms, with critical damping.
  const Constraints turning = constraint_rates(setting, at);
  std::vector<double> result;
  for (std::size_t i = 0; i < constraints.size(); ++i)
    result.push_back(-constraints[i].rate(accelerations) - turning[i].rate(at) -
                     (2 * constraints[i].rate(at) + constraints[i].gap / settling_time) /
                         settling_time);
  return result;
}

Multibody::Accelerations Multibody::accelerations(double time, const Kinematics &at,
                                                  const BodyVector &water_forces,
                                                  const Mobility &mobility,
                                                  const BodyVector &forced,
                                                  double settling_time) const
{
  Accelerations result{{}, {}, forces(time, at)};
  BodyVector sum = result.forces.on;
  for (std::size_t body = 0; body < sum.size(); ++body)
  {
    const Inertia::Gyroscopic own = inertias[body].gyroscopic(at[body], at[body].rates);
    sum[body].add(1, water_forces[body]).add(1, own.by_angles).add(-1, own.turning);
  }
  const auto respond = [&]
  {
    result.of = mobility(sum);
    for (std::size_t body = 0; body < sum.size(); ++body)
      result.of[body].add(1, forced[body]);
  };
  respond();
  if (setting.joints.empty())
    return result;

  const Constraints constraints = constraints_of(setting, at);
  result.multipliers =
      Reactions(constraints, at.size(), mobility)(lacks(at, constraints, result.of, settling_time));
  for (std::size_t i = 0; i < constraints.size(); ++i)
    constraints[i].add_to(result.multipliers[i], sum);
  respond();
  return result;
}

Connections Multibody::connections(const Kinematics &at,
                                   const std::vector<double> &multipliers) const
{
  Connections result = no_loads(setting);
  for (std::size_t i = 0; i < elements.size(); ++i)
    elements[i]->report(at, state.elements[i].data(), result);
  state.mooring.report(result);
  add_joint_loads(setting, constraints_of(setting, at), multipliers, result);
  return result;
}

std::vector<Vector3> Multibody::line_shape(std::size_t line, const Kinematics &at) const
{
  const Ends ends = ends_of(setting.lines[line], at);
  std::vector<Vector3> points = state.mooring.points(line);
  if (points.empty())
    return HangingLine(setting, line).points(ends);
  points.front() = ends[0];
  points.back() = ends[1];
  return points;
}

void Multibody::serialize(Archive &archive)
{
  for (std::size_t i = 0; i < elements.size(); ++i)
    if (const std::size_t size = state.elements[i].size(); size > 0)
    {
      archive("element " + std::to_string(i), state.elements[i]);
      state.elements[i].resize(size);
    }
  state.mooring.serialize(archive);
}
} // namespace pontoon
