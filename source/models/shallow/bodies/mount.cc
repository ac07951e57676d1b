#include "models/shallow/bodies/mount.h"

#include "bodies/hydrostatics/statics.h"

namespace pontoon::shallow
{
double rest_heave(const Setting &setting, const Body &body)
{
  return floats(body) && !admits_all_motions(body) ? resting_heave(setting, body) : 0;
}

Mount::Mount(const Problem &problem, const Body &body, const KeelWater &water, double typical_step)
    : rest_load(SixDof::only(rigid::heave,
                             problem.gravity * body.displaced_mass / problem.setting.density)),
      setting(problem.setting), body(body), water(water), typical_step(typical_step),
      is_moving(moves(body)), masses(three_of(Inertia(body).diagonal()) / setting.density),
      rest_energy(-heave_stiffness(setting, body) * square(rest_heave(setting, body)) /
                  (2 * setting.density))
{
  for (Index k = 0; k < 3; ++k)
    is_free[k] = body.freedoms[rigid::in_plane[k]].is_free ? 1 : 0;
  if (roams(body) && body.displaced_mass > 0)
  {
    const Statics statics(setting, &body - setting.bodies.data());
    rest_load = SixDof().add(1 / setting.density, statics.buoyancy({}).forces);
    pendulum =
        rest_load[rigid::heave] * (statics.solid.centre_of_buoyancy()[2] - body.centre_height);
  }

  // A mooring so stiff that it acts within a step holds the heave whatever the mass. That is then
  // raised to what an implicit step would see, and the step stays as long as the waves allow.
  const Freedom &heave = body.freedoms[rigid::heave];
  double implicit = (heave.damper + heave.spring * typical_step) * typical_step / setting.density;
  for (const KeelSystem::Cell &cell : water.system.cells)
    implicit -= cell.inertia(3, 3);
  masses[1] = larger(masses[1], implicit);
}

Mount::Path Mount::prescribed(double time) const
{
  // A formula need not hold before time zero.
  const double step = typical_step / 100, middle = larger(time, step);
  const auto at = [&](double when) { return three_of(pontoon::prescribed(body, when)); };
  const Three before = at(middle - step), after = at(middle + step);
  const Three acceleration = (after - 2 * at(middle) + before) / square(step);
  return {time, at(time), (after - before) / (2 * step) + acceleration * (time - middle),
          acceleration};
}

void Mount::steer(double time)
{
  if (is_forced(body))
    path = prescribed(time);
}

void Mount::steer(double time, double next_time)
{
  if (!is_forced(body))
    return;
  const Path goal = prescribed(next_time);
  const double step = next_time - time;
  const Three gain = (goal.velocity - water.velocity) / step;
  const Three shortfall = (water.velocity + goal.velocity) / 2 - (goal.place - water.place) / step;

  // In a very short step the shortfall is round-off, which the next step makes good.
  const Three jerk = (step > 1e-4 * typical_step ? 12 / square(step) : 0) * shortfall;
  path = {time, water.place, water.velocity, gain - jerk * step / 2, jerk};
}

PotentialEnergy Mount::righting() const
{
  const double angle = water.place[2];
  if (angle == 0)
    return {};
  double restoring = 0;
  for (const Keel::Slice &slice : water.slices)
    if (slice.is_submerged())
      restoring +=
          setting.gravity * slice.width * (square(slice.offset) + square(slice.width) / 12);
  const double sine = std::sin(angle), cosine = std::cos(angle);
  return {
      pendulum * 2 * square(std::sin(angle / 2)) +
          restoring * (sine * sine / cosine - angle * angle) / 2,
      SixDof::only(rigid::pitch, -pendulum * sine -
                                     restoring * (sine * (1 + square(sine / cosine) / 2) - angle))};
}

PotentialEnergy Mount::holding() const
{
  PotentialEnergy sum = righting();
  if (body.motion == Motion::fixed)
    return sum;
  const SixDof place = six_dof_of(water.place);
  sum.add(1, {-dot(rest_load, place) - rest_energy, rest_load});
  return sum;
}

KeelSystem::Rigid Mount::equations(double time, const Deck *deck) const
{
  if (!is_moving)
    return {};
  SixDof forces = holding().forces.add(1, six_dof_of(held));
  const double middle = body.x.middle() + (water.ends[0].offset + water.ends[1].offset) / 2;
  if (deck != nullptr)
    forces.add(
        1, SixDof::in_plane(0, -deck->weight(),
                            deck->tipping_moment() + deck->weight() * (middle - body.centre.x)));
  return {
      masses, three_of(forces), is_free,
      (Three::Ones() - is_free).cwiseProduct(path.acceleration + path.jerk * (time - path.time))};
}

void Mount::add_power(Array &totals) const
{
  if (!is_moving)
    return;
  totals[State::energy_supplied] -=
      (water.system.load + water.system.body.forces)
          .dot((Three::Ones() - is_free).cwiseProduct(water.velocity));
}

double Mount::squared_frequency() const
{
  if (!floats(body))
    return 0;
  const double length = water.ends[1].offset - water.ends[0].offset;
  const Three buoyant = setting.gravity * length * Three(0, 1, square(length) / 12);
  const Three mobility = water.system.mobility.diagonal();
  return (buoyant + stiffness).dot(mobility) + damping.cwiseProduct(mobility).squaredNorm();
}

double Mount::energy() const
{
  return holding().energy + masses.cwiseProduct(is_free).dot(water.velocity.cwiseAbs2()) / 2;
}

Loads::OnHull Mount::load() const
{
  Loads::OnBody load;
  add_load(body, Attitude(body, six_dof_of(water.place)), 1,
           six_dof_of(water.system.load).add(1, righting().forces).add(1, rest_load), load);
  add_load(body, Attitude(body, {}), -1, rest_load, load);
  return load;
}
} // namespace pontoon::shallow
