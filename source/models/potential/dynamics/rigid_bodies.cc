#include "models/potential/dynamics/rigid_bodies.h"

#include "bodies/hydrostatics/statics.h"

namespace pontoon::potential
{
namespace
{
/// The water moves with a body at least by this share of the guess.
constexpr double least_added_mass = 0.4;

} // namespace

RigidBodies::RigidBodies(const Discretization &space, const GeneralizedNormals &normals)
    : space(space), setting(space.at_start), movers(space.plates), normals(normals),
      inertias(setting.bodies.size())
{
  const double g = setting.gravity, density = setting.density;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (body.motion == Motion::fixed)
      continue;
    const Statics statics(setting, index);
    const Attitude rest(body, {});
    const Hydrostatics wetted = statics.solid.wetted(rest);
    const double volume = wetted.volume(rest).energy;
    Moving &moving = bodies.emplace_back(Moving{index,
                                                {setting, index},
                                                wetted,
                                                body.displaced_mass / density + volume,
                                                volume,
                                                0,
                                                statics.guess_added_mass()});

    // The energy is 0 where a body floats that is not let go from there.
    moving.datum = -g * hydrostatics(moving, {}).energy;
    if (floats(body) && !admits_all_motions(body))
      moving.datum += heave_stiffness(setting, body) * std::pow(resting_heave(setting, body), 2) /
                      (2 * density);
  }
  update(Vector(space.potentials).data());
}

PotentialEnergy RigidBodies::hydrostatics(const Moving &moving, const SixDof &displacement) const
{
  PotentialEnergy sum = moving.wetted.energy({setting.bodies[moving.index], displacement});
  sum.add(moving.lost_volume, {-displacement[rigid::heave], SixDof::only(rigid::heave, 1)});
  return sum;
}

void RigidBodies::update(const double *shape)
{
  for (Moving &moving : bodies)
    if (const Body &body = setting.bodies[moving.index]; floats(body))
    {
      moving.attitude = {body, displacement(moving.index, shape)};
      inertias[moving.index] = moving.restraints.inertia(moving.attitude);
    }
}

const Freedom &RigidBodies::freedom_of(std::size_t mover) const
{
  return setting.bodies[movers.body_of(mover)].freedoms[movers.motion_of(mover)];
}

bool RigidBodies::is_free(std::size_t mover) const
{
  return mover < movers.n_rigid() && freedom_of(mover).is_free;
}

double RigidBodies::momentum(std::size_t mover, const Vector &velocities) const
{
  const std::size_t body = movers.body_of(mover), motion = movers.motion_of(mover);
  const SixDof own = movers.gather(body, velocities.data());
  return dot(normals.corner_masses[body][motion], own) +
         dot(inertias[body][motion], own) / setting.density;
}

void RigidBodies::add_turning(double factor, const Vector &velocities, double *rates) const
{
  for (const Moving &moving : bodies)
    if (setting.dimension == 3 && floats(setting.bodies[moving.index]))
    {
      const Attitude &attitude = moving.attitude;
      const SixDof own = movers.gather(moving.index, velocities.data());
      const std::array<Vector3, 3> turns = attitude.axis_rates(own);
      const Vector3 spin = attitude.spin(own),
                    whirl = moving.restraints.angular_momentum(attitude, spin);
      const Vector3 gain = own[rigid::roll] * turns[0] + own[rigid::pitch] * turns[1];
      SixDof sum = attitude.work_at_centre(
          {}, cross(spin, whirl) + moving.restraints.angular_momentum(attitude, gain));
      sum.add(1, {{}, {dot(turns[0], whirl), dot(turns[1], whirl), 0}});
      movers.add(moving.index, factor / setting.density, sum, rates);
    }
}

SixDof RigidBodies::displacement(std::size_t body, const double *shape) const
{
  return movers.drift(body).add(1, movers.gather(body, shape + space.heaves));
}

void RigidBodies::start(Vector &state) const
{
  for (const Moving &moving : bodies)
    movers.add(moving.index, 1,
               prescribed(setting.bodies[moving.index], 0).add(-1, movers.drift(moving.index)),
               &state[space.heaves]);
}

void RigidBodies::prescribe(double time, Vector &velocities, Vector &accelerations) const
{
  // Differences that look forward only, since a formula need not hold before time zero.
  const double step = 1e-3 * std::sqrt(setting.depth_scale / setting.gravity);
  constexpr double slope[] = {-25. / 12, 4, -3, 4. / 3, -1. / 4};
  constexpr double curvature[] = {35. / 12, -26. / 3, 19. / 2, -14. / 3, 11. / 12};
  for (std::size_t mover = 0; mover < movers.n_rigid(); ++mover)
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
    sum += moving.wetted.volume({setting.bodies[moving.index], displacement(moving.index, shape)})
               .energy -
           moving.rest_volume;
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
    PotentialEnergy sum{moving.datum, {}};
    sum.add(setting.gravity, hydrostatics(moving, displacement(body, state.data())));
    sum.add(1 / setting.density, moving.restraints(displacement(body, state.data())));
    energies.own += sum.energy;
    movers.add(body, 1, sum.forces, forces);

    const SixDof velocity = movers.gather(body, velocities.data());
    const SixDof drag = moving.restraints.damping(velocity);
    movers.add(body, 1 / setting.density, drag, forces);
    rate[space.energy_damped] -= dot(drag, velocity) / setting.density;

    // The kinetic energy's derivatives by the angles.
    if (setting.dimension == 3 && floats(setting.bodies[body]))
    {
      const std::array<Vector3, 3> turns = moving.attitude.axis_rates(velocity);
      const Vector3 whirl =
          moving.restraints.angular_momentum(moving.attitude, moving.attitude.spin(velocity));
      movers.add(body, 1 / setting.density, {{}, {dot(turns[0], whirl), dot(turns[1], whirl), 0}},
                 forces);
    }
  }

  for (std::size_t mover = 0; mover < movers.n_rigid(); ++mover)
  {
    const double velocity = velocities[mover], own = momentum(mover, velocities);
    energies.own += own * velocity / 2;
    if (is_free(mover))
      continue;

    // The work against the pressure -Phi_t is integrated by parts, which spares a solve.
    const double force = std::exchange(forces[mover], 0.);
    if (freedom_of(mover).displacement.is_constant())
      continue;
    const double impulse = space.mesh->communicator.sum(normals.integral(mover, potential)) + own;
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
    const double lift = setting.density * setting.gravity * waterplane_area(body);
    const SixDof buoyant(
        {0, 0, lift},
        lift / 12 * Vector3{std::pow(body.y.length(), 2), std::pow(body.x.length(), 2), 0});
    const SixDof stiffness = moving.restraints.stiffness(displacement(moving.index, shape));
    const SixDof inertia = moving.restraints.inertia(), added = moving.added_mass;
    for (const std::size_t motion : rigid::motions)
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
