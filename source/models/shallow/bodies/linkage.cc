#include "models/shallow/bodies/linkage.h"

namespace pontoon::shallow
{
Linkage::Linkage(const Setting &setting, std::deque<Passage> &passages)
    : system(setting), at(setting), passages(passages),
      has_motion(std::any_of(setting.bodies.begin(), setting.bodies.end(),
                             [](const Body &body) { return body.motion != Motion::fixed; }))
{
}

void Linkage::forget(double its_settling_time)
{
  settling_time = its_settling_time;
  reactions.reset();
}

void Linkage::locate()
{
  for (const Passage &passage : passages)
    at.set(body_of(passage), six_dof_of(passage.water.place), six_dof_of(passage.water.velocity));
}

void Linkage::evaluate(double time)
{
  if (!has_motion)
    return;
  locate();
  const ForceSum forces = system.forces(time, at);
  energy = forces.energy;
  dissipation = forces.dissipation / system.setting.density;
  multipliers.clear();
  for (Passage &passage : passages)
    passage.mount.held = three_of(forces.on[body_of(passage)]) / system.setting.density;
}

void Linkage::find_bounds()
{
  if (!has_motion)
    return;
  const Bounds bounds = system.bounds(at);
  for (Passage &passage : passages)
  {
    passage.mount.stiffness = three_of(bounds.stiffness[body_of(passage)]) / system.setting.density;
    passage.mount.damping = three_of(bounds.damping[body_of(passage)]) / system.setting.density;
  }
}

void Linkage::push(const BodyVector &forces)
{
  for (Passage &passage : passages)
    if (const SixDof &own = forces[body_of(passage)]; !own.is_zero())
      passage.push(three_of(own) / system.setting.density);
}

void Linkage::hold(bool afresh, const std::function<void()> &solve,
                   const std::function<Pair(const Passage &)> &pressures)
{
  const auto accelerations = [&]
  {
    BodyVector result(at.size());
    for (Passage &passage : passages)
      result[body_of(passage)] = six_dof_of(passage.accelerations(pressures(passage)));
    return result;
  };
  const Constraints constraints = constraints_of(system.setting, at);
  BodyVector now = accelerations();
  const bool is_new = afresh || !reactions;
  if (is_new)
  {
    // A trial's force is of the size of a weight, so that the difference keeps its digits.
    const Body &first = system.setting.bodies[constraints[0].body];
    const double size = std::max(first.mass, first.displaced_mass) * system.setting.gravity;
    const auto scaled = [](BodyVector values, double factor)
    {
      for (SixDof &value : values)
        value = SixDof().add(factor, value);
      return values;
    };
    reactions.emplace(constraints, at.size(),
                      [&](const BodyVector &forces)
                      {
                        push(scaled(forces, size));
                        solve();
                        BodyVector gains = accelerations();
                        push(scaled(forces, -size));
                        for (std::size_t body = 0; body < gains.size(); ++body)
                          gains[body].add(-1, now[body]);
                        return scaled(gains, 1 / size);
                      });
  }

  // What has changed since the trials is made up for in a second round.
  multipliers.resize(constraints.size());
  for (int round = 0; round < (is_new ? 1 : 2); ++round)
  {
    if (round > 0)
      now = accelerations();
    const std::vector<double> more =
        reactions.value()(system.lacks(at, constraints, now, settling_time));
    BodyVector forces(at.size());
    for (std::size_t i = 0; i < more.size(); ++i)
    {
      constraints[i].add_to(more[i], forces);
      multipliers[i] += more[i];
    }
    push(forces);
    solve();
  }
}

void Linkage::begin_step(Interval step, const Water &water)
{
  const auto mobility = [&](const BodyVector &forces)
  {
    BodyVector gains(forces.size());
    for (const Passage &passage : passages)
      gains[body_of(passage)] =
          six_dof_of(passage.water.system.mobility * three_of(forces[body_of(passage)]) /
                     system.setting.density);
    return gains;
  };
  system.begin_step(at, step, mobility, water);
}

void Linkage::end_step()
{
  if (!has_motion)
    return;
  locate();
  system.end_step(at);
}
} // namespace pontoon::shallow
