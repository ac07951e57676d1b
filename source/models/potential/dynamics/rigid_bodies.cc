#include "models/potential/dynamics/rigid_bodies.h"

#include "mechanics/statics.h"

namespace pontoon::potential
{
namespace
{
/// The water moves with a body at least by this share of the guess.
constexpr double least_added_mass = 0.4;
} // namespace

RigidBodies::RigidBodies(const Discretization &space, const Keels &keels)
    : space(space), setting(space.at_start), movers(space.plates), keels(keels),
      masses(movers.n_rigid())
{
  const double g = setting.gravity, density = setting.density;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (body.motion == Motion::fixed)
      continue;

    // A keel that is a formula has been traced, and its displacement integrated.
    Arc hull(space.hulls[index].wetted());
    if (body.motion != Motion::free)
      hull.area = body.displaced_mass / density;
    double datum = -g * hull.hydrostatics(Pose(space.setting.bodies[index], {})).energy;
    if (body.motion == Motion::free_heave)
      datum += std::pow(g * (body.mass - body.displaced_mass) / density, 2) /
               (2 * (g * body.x.length() + body.spring / density));
    const Moving &moving = bodies.emplace_back(
        Moving{index, {setting, index}, hull, datum, Statics(setting, index).guess_added_mass()});

    for (const std::size_t motion : rigid::in_plane)
      if (movers.has(index, motion) && body.freedoms[motion].is_free)
        masses[movers.of(index, motion)] = moving.restraints.inertia()[motion] / density;
  }
}

const Freedom &RigidBodies::freedom_of(std::size_t mover) const
{
  return setting.bodies[movers.body_of(mover)].freedoms[movers.motion_of(mover)];
}

bool RigidBodies::is_free(std::size_t mover) const
{
  return mover < masses.size() && masses[mover] > 0;
}

double RigidBodies::momentum(std::size_t mover, const Vector &velocities) const
{
  const std::size_t body = movers.body_of(mover);
  const Sextet &row = keels.corner_masses[body][movers.motion_of(mover)];
  const Sextet own = movers.gather(body, velocities.data());
  return std::inner_product(row.begin(), row.end(), own.begin(), masses[mover] * velocities[mover]);
}

Sextet RigidBodies::displacement(std::size_t body, const double *shape) const
{
  Sextet result = movers.gather(body, shape + space.heaves);
  result[rigid::surge] += space.drift(body);
  return result;
}

void RigidBodies::start(Vector &state) const
{
  for (const Moving &moving : bodies)
  {
    Sextet start = prescribed(setting.bodies[moving.index], 0);
    start[rigid::surge] -= space.drift(moving.index);
    movers.add(moving.index, 1, start, &state[space.heaves]);
  }
}

void RigidBodies::prescribe(double time, Vector &velocities, Vector &accelerations) const
{
  // Differences that look forward only, since a formula need not hold before time zero.
  const double step = 1e-3 * std::sqrt(setting.depth_scale / setting.gravity);
  constexpr double slope[] = {-25. / 12, 4, -3, 4. / 3, -1. / 4};
  constexpr double curvature[] = {35. / 12, -26. / 3, 19. / 2, -14. / 3, 11. / 12};
  for (std::size_t mover = 0; mover < masses.size(); ++mover)
    if (const Profile &motion = freedom_of(mover).displacement; !motion.is_constant())
    {
      velocities[mover] = accelerations[mover] = 0;
      const double now = motion(time);
      for (int i = 1; i < 5; ++i)
      {
        const double change = motion(time + i * step) - now;
        velocities[mover] += slope[i] * change / step;
        accelerations[mover] += curvature[i] * change / (step * step);
      }
    }
}

double RigidBodies::volume(const double *shape) const
{
  double sum = 0;
  for (const Moving &moving : bodies)
    sum += moving.hull.volume(movers.pose(moving.index, shape + space.heaves)) + moving.hull.area;
  return sum;
}

RigidBodies::Energies RigidBodies::add_rates(const Vector &state, const CellField &potential,
                                             const Vector &velocities, const Vector &accelerations,
                                             Vector &rate) const
{
  Energies energies;
  double *forces = &rate[space.body_momenta];
  for (const Moving &moving : bodies)
  {
    const std::size_t body = moving.index;
    Potential sum{moving.datum, {}};
    sum.add(setting.gravity, moving.hull.hydrostatics(movers.pose(body, &state[space.heaves])));
    sum.add(1 / setting.density, moving.restraints(displacement(body, state.data())));
    energies.own += sum.energy;
    movers.add(body, 1, sum.forces, forces);

    const Sextet velocity = movers.gather(body, velocities.data());
    const Sextet drag = moving.restraints.damping(velocity);
    movers.add(body, 1 / setting.density, drag, forces);
    rate[space.energy_damped] -=
        std::inner_product(drag.begin(), drag.end(), velocity.begin(), 0.) / setting.density;
  }

  for (std::size_t mover = 0; mover < masses.size(); ++mover)
  {
    const double velocity = velocities[mover], own = momentum(mover, velocities);
    energies.own += own * velocity / 2;
    if (is_free(mover))
      continue;

    // The work against the pressure -Phi_t is integrated by parts, which spares a solve.
    const double force = std::exchange(forces[mover], 0.);
    if (freedom_of(mover).displacement.is_constant())
      continue;
    const double impulse = keels.integral(mover, potential) + own;
    rate[space.energy_supplied] -= force * velocity + impulse * accelerations[mover];
    energies.supplied += impulse * velocity;
  }
  return energies;
}

double RigidBodies::greatest_rate(const double *shape) const
{
  double rate = 0;
  for (const Moving &moving : bodies)
  {
    const Body &body = setting.bodies[moving.index];
    const double length = body.x.length(), weight = setting.density * setting.gravity;
    const Sextet buoyant = Sextet::in_plane(0, weight * length, weight * std::pow(length, 3) / 12);
    const Sextet stiffness = moving.restraints.stiffness(displacement(moving.index, shape));
    const Sextet inertia = moving.restraints.inertia(), added = moving.added_mass;
    for (const std::size_t motion : rigid::in_plane)
      if (const Freedom &own = body.freedoms[motion]; own.is_free)
      {
        const double mass = inertia[motion] + least_added_mass * added[motion];
        rate = std::max(
            {rate, std::sqrt((buoyant[motion] + stiffness[motion]) / mass), own.damper / mass});
      }
  }
  return rate;
}
} // namespace pontoon::potential
