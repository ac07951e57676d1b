#include "models/potential/dynamics/rigid_bodies.h"

#include "bodies/hydrostatics/statics.h"
#include "bodies/multibody/forced_motion.h"

namespace pontoon::potential
{
namespace
{
/// The water moves with a body at least by this share of the guess.
constexpr double least_added_mass = 0.4;

} // namespace

RigidBodies::RigidBodies(const Discretization &space, const GeneralizedNormals &normals)
    : system(space.at_start), at(space.at_start), space(space), setting(space.at_start),
      movers(space.plates), normals(normals), inertias(setting.bodies.size())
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
    Moving &moving =
        bodies.emplace_back(Moving{index, wetted, body.displaced_mass / density + volume, volume, 0,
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
  for (const Moving &moving : bodies)
  {
    const std::size_t body = moving.index;
    at.set(body, displacement(body, shape), at[body].rates);
    if (floats(setting.bodies[body]))
      inertias[body] = system.inertia(body).matrix(at[body]);
  }
  constraints = constraints_of(setting, at);
  joint_impulses.resize(constraints.size());
  joint_rows.clear();
  for (const Constraint &constraint : constraints)
  {
    BodyVector row(at.size());
    constraint.add_to(1, row);
    joint_rows.push_back(by_mover(row));
  }
}

Vector RigidBodies::by_mover(const BodyVector &values) const
{
  Vector result(movers.n_movers());
  for (const Moving &moving : bodies)
    movers.add(moving.index, 1, values[moving.index], result.data());
  return result;
}

Vector RigidBodies::closing_rates(double settling_time) const
{
  Vector rates;
  for (const Constraint &constraint : constraints)
    rates.push_back(-constraint.gap / settling_time);
  return rates;
}

Vector RigidBodies::closing_accelerations() const
{
  Vector accelerations;
  if (!constraints.empty())
    for (const Constraint &turning : constraint_rates(setting, at))
      accelerations.push_back(-turning.rate(at));
  return accelerations;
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
      movers.add(moving.index, factor / setting.density,
                 system.inertia(moving.index)
                     .gyroscopic(at[moving.index], movers.gather(moving.index, velocities.data()))
                     .turning,
                 rates);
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
  for (std::size_t mover = 0; mover < movers.n_rigid(); ++mover)
    if (const Profile &motion = freedom_of(mover).displacement; !motion.is_constant())
    {
      const ForcedMotion now = forced_motion(setting, motion, time);
      velocities[mover] = now.velocity;
      accelerations[mover] = now.acceleration;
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

RigidBodies::Share RigidBodies::share_at(double time, const Vector &accelerations) const
{
  ForceSum forces = system.forces(time, at);
  if (!constraints.empty())
  {
    const Constraints turning = constraint_rates(setting, at);
    for (std::size_t i = 0; i < turning.size(); ++i)
      turning[i].add_to(-setting.density * joint_impulses[i], forces.on);
  }

  Share own{by_mover(forces.on),
            forces.dissipation / setting.density,
            0,
            {forces.energy / setting.density}};
  for (std::size_t mover = 0; mover < movers.n_rigid(); ++mover)
  {
    own.forces[mover] /= setting.density;
    if (is_free(mover))
      continue;
    const double velocity = at[movers.body_of(mover)].rates[movers.motion_of(mover)];
    own.supplying -= std::exchange(own.forces[mover], 0.) * velocity;
    for (std::size_t i = 0; i < joint_rows.size(); ++i)
    {
      own.supplying += joint_impulses[i] * joint_rows[i][mover] * accelerations[mover];
      own.energies.supplied -= joint_impulses[i] * joint_rows[i][mover] * velocity;
    }
  }
  return own;
}

void RigidBodies::add(double factor, const Share &own, Vector &rate) const
{
  add_multiple(factor, own.forces.data(), &rate[space.body_momenta], own.forces.size());
  rate[space.energy_damped] += factor * own.damped;
  rate[space.energy_supplied] += factor * own.supplying;
}

void RigidBodies::begin_step(Interval step, const std::function<Vector(const Vector &)> &mobility,
                             const Water &water, const Vector &accelerations, Vector &state,
                             Vector &rate)
{
  if (!system.has_substeps() && constraints.empty())
    return;
  for (std::size_t i = 0; i < joint_rows.size(); ++i)
  {
    for (std::size_t mover = 0; mover < movers.n_rigid(); ++mover)
      state[space.body_momenta + mover] +=
          is_free(mover) ? joint_impulses[i] * joint_rows[i][mover] : 0;
    joint_impulses[i] = 0;
  }
  state[space.energy_supplied] += last_share.energies.supplied;

  system.begin_step(
      at, step,
      [&](const BodyVector &forces)
      {
        const Vector gains = mobility(by_mover(forces));
        BodyVector result(forces.size());
        for (const Moving &moving : bodies)
          result[moving.index].add(1 / setting.density, movers.gather(moving.index, gains.data()));
        return result;
      },
      water);
  add(-1, last_share, rate);
  last_share = share_at(step.begin, accelerations);
  add(1, last_share, rate);
}

void RigidBodies::end_step(const double *shape)
{
  if (!setting.fenders.empty())
    update(shape);
  system.end_step(at);
}

RigidBodies::Energies RigidBodies::add_rates(double time, const Vector &state,
                                             const CellField &potential, const Vector &velocities,
                                             const Vector &accelerations, Vector &rate)
{
  Energies energies;
  double *forces = &rate[space.body_momenta];
  for (const Moving &moving : bodies)
  {
    const std::size_t body = moving.index;
    at.set(body, displacement(body, state.data()), movers.gather(body, velocities.data()));
    const PotentialEnergy still = hydrostatics(moving, at[body].displacement);
    energies.own += moving.datum + setting.gravity * still.energy;
    movers.add(body, setting.gravity, still.forces, forces);
    if (setting.dimension == 3 && floats(setting.bodies[body]))
      movers.add(body, 1 / setting.density,
                 system.inertia(body).gyroscopic(at[body], at[body].rates).by_angles, forces);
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
  if (bodies.empty())
    return energies;
  last_share = share_at(time, accelerations);
  add(1, last_share, rate);
  return {energies.own + last_share.energies.own, energies.supplied + last_share.energies.supplied};
}

double RigidBodies::greatest_rate() const
{
  double rate = 0;
  const Bounds bounds = system.bounds(at);
  for (const Moving &moving : bodies)
  {
    const Body &body = setting.bodies[moving.index];
    const double lift = setting.density * setting.gravity * waterplane_area(body);
    const SixDof buoyant(
        {0, 0, lift},
        lift / 12 * Vector3{std::pow(body.y.length(), 2), std::pow(body.x.length(), 2), 0});
    const SixDof &stiffness = bounds.stiffness[moving.index],
                 &damping = bounds.damping[moving.index];
    const SixDof inertia = system.inertia(moving.index).diagonal(), added = moving.added_mass;
    for (const std::size_t motion : rigid::motions)
      if (body.freedoms[motion].is_free)
      {
        const double mass = inertia[motion] + least_added_mass * added[motion];
        rate = std::max({rate, std::sqrt((buoyant[motion] + stiffness[motion]) / mass),
                         damping[motion] / mass});
      }
  }
  return rate;
}
} // namespace pontoon::potential
