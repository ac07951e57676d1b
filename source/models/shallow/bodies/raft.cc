#include "models/shallow/bodies/raft.h"

#include "mechanics/statics.h"

#include <Eigen/Cholesky>

namespace pontoon::shallow
{
namespace
{
/// The unknowns are the shift and the pitch, and then the velocities.
constexpr Index first_velocity = 2;

constexpr Index flow = RaftWater::flow, shift = RaftWater::shift, heave = RaftWater::heave,
                pitch = RaftWater::pitch;

void add_multiple(double factor, const Four &terms, Four &sums)
{
  for (Index j = 0; j < 4; ++j)
    sums[j] += factor * terms[j];
}
} // namespace

double Raft::lever_of(const Body &body)
{
  return -(body.draft(body.x.begin) + body.draft(body.x.end)) / 4 - body.centre_height;
}

double Raft::initial_shift(const Body &body)
{
  const Sextet start = prescribed(body, 0);
  return is_raft(body) ? start[rigid::surge] + lever_of(body) * start[rigid::pitch] : 0;
}

Raft::Raft(const Problem &problem, const Channel &channel, Index index, double typical_step)
    : water(problem.setting, channel, problem.grid.pools[index].x.end - channel.body.x.begin,
            problem.options.dispersive),
      problem(problem), body(channel.body), index(index), difference_step(typical_step / 50),
      restraints(problem.setting, &body - problem.setting.bodies.data()),
      masses(restraints.inertia()), lever(lever_of(body))
{
  const Statics statics(problem.setting, &body - problem.setting.bodies.data());
  rest_load.add(1 / problem.setting.density, statics.buoyancy({}).forces);
  pendulum = rest_load[rigid::heave] * (statics.solid.centre_of_buoyancy()[2] - body.centre_height);
}

Sextet Raft::about_centre(const Four &values) const
{
  return Sextet::in_plane(values[shift] - lever * values[pitch], values[heave], values[pitch]);
}

Four Raft::at_faces(const Sextet &motions) const
{
  return {0, motions[rigid::surge] + lever * motions[rigid::pitch], motions[rigid::heave],
          motions[rigid::pitch]};
}

std::array<Sextet, 3> Raft::steered(double time) const
{
  std::array<Sextet, 3> path;
  for (const std::size_t motion : rigid::in_plane)
  {
    const Profile &formula = body.freedoms[motion].displacement;
    path[0][motion] = formula(time);
    if (formula.is_constant())
      continue;

    // A formula need not hold before time zero.
    const double centre = larger(time, difference_step), before = formula(centre - difference_step),
                 after = formula(centre + difference_step);
    path[2][motion] = (after - 2 * formula(centre) + before) / square(difference_step);
    path[1][motion] = (after - before) / (2 * difference_step) + path[2][motion] * (time - centre);
  }
  return path;
}

void Raft::start(State &state) const
{
  const std::array<Sextet, 3> path = steered(0);
  const Four place = at_faces(path[0]), rates = at_faces(path[1]);

  // The water under a body that starts to move is still at first, on the whole.
  state.heave[index] = place[heave];
  state.unders[index] = {place[shift],
                         place[pitch],
                         rates[shift] * body.displaced_mass /
                             (problem.setting.density * body.x.length()),
                         rates[shift],
                         rates[heave],
                         rates[pitch]};
}

void Raft::read(State &state, double time, const std::array<Face, 2> &faces)
{
  Array &own = state.unders[index];
  water.place = {0, own[0], state.heave[index], own[1]};
  std::copy_n(&own[first_velocity], 4, water.velocities.begin());
  if (is_forced(body))
  {
    const std::array<Sextet, 3> path = steered(time);
    water.place = at_faces(path[0]);
    water.velocities = at_faces(path[1]);
    water.velocities[flow] = own[first_velocity];
    forced_accelerations = path[2];
  }
  for (Index k = 0; k < 2; ++k)
    state.discharge[faces[k].edge] =
        dot(shares[k] = water.shares(k, state.level[faces[k].cell]), water.velocities);
}

Deck::Place Raft::deck_place() const
{
  return {water.rise(0), -water.place[pitch]};
}

Potential Raft::righting() const
{
  const double angle = water.place[pitch], sine = std::sin(angle), cosine = std::cos(angle);
  const double stiffness = problem.gravity * std::pow(body.x.length(), 3) / 12;
  Potential sum{pendulum * 2 * square(std::sin(angle / 2)) +
                    stiffness * (sine * sine / cosine - angle * angle) / 2 -
                    dot(rest_load, displacement()),
                rest_load};
  sum.forces[rigid::pitch] -=
      pendulum * sine + stiffness * (sine * (1 + square(sine / cosine) / 2) - angle);
  return sum;
}

Four Raft::solve(const Four &forces) const
{
  return {dot(mobility[0], forces), dot(mobility[1], forces), dot(mobility[2], forces),
          dot(mobility[3], forces)};
}

void Raft::respond(const std::array<Face, 2> &faces, const Deck *deck, Pair &free_rates,
                   std::array<Pair, 2> &response)
{
  const RaftWater::Terms terms = water.terms();
  const double drift = water.velocities[shift], density = problem.setting.density;
  water_inertia = terms.inertia;
  water_forces = terms.forces;
  for (Index k = 0; k < 2; ++k)
  {
    const Face &face = faces[k];
    const Column inner = water.face_column(k);
    const double level = shares[k][shift], depth = level - face.outer.bed,
                 passing = inner.height() * (inner.velocity - drift);
    gains[k] = drift * face.level_rate;
    add_multiple(face.side * face.known_head - face.inertia * gains[k], shares[k], water_forces);
    for (Index j = 0; j < 4; ++j)
      add_multiple(face.inertia * shares[k][j], shares[k], water_inertia[j]);

    // The pressure on the face itself, and the turn of the flow into the gap.
    water_forces[shift] -=
        face.side * (depth * (face.outer.kinetic_energy(problem.options.dispersive) -
                              face.side * face.vortex_head) +
                     problem.gravity * level * level / 2);
    const double jump = face.side * (face.outer.velocity - inner.velocity);
    add_multiple(-jump * drift, water.shares(k, inner.bed), water_forces);
    water_forces[shift] += jump * passing;
  }

  // From here on the velocities are Q and the motions of the centre of gravity.
  Eigen::Matrix4d inertia, to_faces = Eigen::Matrix4d::Identity();
  for (Index j = 0; j < 4; ++j)
    inertia.row(j) = Eigen::RowVector4d::Map(water_inertia[j].data());
  to_faces(shift, pitch) = lever;
  inertia = to_faces.transpose() * inertia * to_faces;
  Eigen::Vector4d forces = to_faces.transpose() * Eigen::Vector4d::Map(water_forces.data()),
                  forced = Eigen::Vector4d::Zero(), is_free = Eigen::Vector4d::Ones();

  still_load = righting().forces;
  deck_load = deck != nullptr
                  ? Sextet::in_plane(0, -deck->weight(),
                                     deck->tipping_moment() +
                                         deck->weight() * (body.x.middle() - body.centre.x))
                  : Sextet();
  Sextet others = Sextet(still_load).add(1, deck_load);
  if (floats(body))
    others.add(1 / density, restraints(displacement()).forces)
        .add(1 / density, restraints.damping(velocity()));
  for (Index j = 1; j < 4; ++j)
  {
    const std::size_t motion = rigid::in_plane[j - 1];
    forces[j] += others[motion];
    inertia(j, j) += masses[motion] / density;
    is_free[j] = body.freedoms[motion].is_free ? 1 : 0;
    forced[j] = forced_accelerations[motion];
  }
  forces -= inertia * forced;
  inertia = is_free.asDiagonal() * inertia * is_free.asDiagonal();
  inertia.diagonal() += Eigen::Vector4d::Ones() - is_free;
  const Eigen::Matrix4d inverse =
      to_faces * inertia.ldlt().solve(Eigen::Matrix4d(is_free.asDiagonal()));
  Eigen::Vector4d::Map(free_accelerations.data()) = inverse * forces + to_faces * forced;
  for (Index j = 0; j < 4; ++j)
    Eigen::RowVector4d::Map(mobility[j].data()) = inverse.row(j) * to_faces.transpose();

  for (Index k = 0; k < 2; ++k)
  {
    free_rates[k] = dot(shares[k], free_accelerations) + gains[k];
    for (Index other = 0; other < 2; ++other)
      response[k][other] =
          faces[other].side * faces[other].head_per_pressure * dot(shares[k], solve(shares[other]));
  }
}

Raft::Pair Raft::finish(const std::array<Face, 2> &faces, const Pair &pressures, State &rate)
{
  Four pushes{};
  for (Index k = 0; k < 2; ++k)
    add_multiple(faces[k].side * faces[k].head_per_pressure * pressures[k], shares[k], pushes);
  accelerations = free_accelerations;
  add_multiple(1, solve(pushes), accelerations);

  // What the water's own equations leave over acts on the body.
  for (Index j = 0; j < 4; ++j)
    pushes[j] += water_forces[j] - dot(water_inertia[j], accelerations);
  whole_load = Sextet::in_plane(pushes[shift], pushes[heave], pushes[pitch] + lever * pushes[shift])
                   .add(1, still_load);

  const Four &rates = water.velocities;
  rate.heave[index] = rates[heave];
  rate.unders[index] = {rates[shift],     rates[pitch],     accelerations[0],
                        accelerations[1], accelerations[2], accelerations[3]};
  if (floats(body))
    rate.totals[State::energy_removed] -=
        dot(restraints.damping(velocity()), velocity()) / problem.setting.density;
  else
    rate.totals[State::energy_supplied] -=
        dot(Sextet(whole_load).add(1, deck_load).add(-1, rest_load), velocity());
  return {dot(shares[0], accelerations) + gains[0], dot(shares[1], accelerations) + gains[1]};
}

double Raft::frequency(const std::function<double(Index, double)> &of_cell) const
{
  double sum =
      of_cell(0, dot(shares[0], solve(shares[0]))) + of_cell(1, dot(shares[1], solve(shares[1])));

  // A keel that nears the bed must not jump through it.
  const Four &rates = water.velocities;
  const double length = body.x.length(), density = problem.setting.density;
  sum += square(4 * (std::abs(rates[heave]) + std::abs(rates[pitch]) * length / 2) /
                water.narrowest_gap());
  if (!floats(body))
    return std::sqrt(sum);

  const Sextet buoyant = Sextet::in_plane(0, problem.gravity * length,
                                          problem.gravity * std::pow(length, 3) / 12),
               held = restraints.stiffness(displacement());
  for (const std::size_t motion : rigid::in_plane)
  {
    const Four unit{0, motion == rigid::surge ? 1. : 0., motion == rigid::heave ? 1. : 0.,
                    motion == rigid::pitch   ? 1.
                    : motion == rigid::surge ? -lever
                                             : 0};
    const double own = dot(unit, solve(unit));
    sum += (buoyant[motion] + held[motion] / density) * own +
           square(body.freedoms[motion].damper / density * own);
  }
  return std::sqrt(sum);
}

double Raft::energy() const
{
  double sum = water.energy() + righting().energy;
  if (!floats(body))
    return sum + dot(rest_load, displacement());
  for (const std::size_t motion : rigid::in_plane)
    sum += masses[motion] * square(velocity()[motion]) / (2 * problem.setting.density);
  return sum + restraints(displacement()).energy / problem.setting.density;
}

Loads::OnBody Raft::load() const
{
  Loads::OnBody load;
  add_load(body, Attitude(body, displacement()), 1, whole_load, load);
  add_load(body, Attitude(body, {}), -1, rest_load, load);
  return load;
}
} // namespace pontoon::shallow
