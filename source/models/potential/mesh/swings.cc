#include "models/potential/mesh/swings.h"

namespace pontoon::potential
{
namespace
{
/// The cosine of the greatest tilt.
constexpr double least_uprightness = 0.3;

/// In radians. The amounts are linear in the other motions, so any step would do for those.
constexpr double difference_step = 1e-5;
} // namespace

void Swings::add(std::size_t body, const Roamer::Swing &shares, std::optional<std::size_t> x,
                 std::optional<std::size_t> y, std::size_t z)
{
  const auto narrow = [](std::size_t place) { return static_cast<unsigned int>(place); };
  bodies.resize(std::max(bodies.size(), body + 1));
  if (shares.heave != 0)
    bodies[body].risers.push_back({narrow(z), shares.heave * shares.lever});
  if (shares.drift != 0 && x && y)
    bodies[body].drifters.push_back(
        {narrow(*x), narrow(*y), narrow(z), shares.drift, shares.lean, shares.arm});
}

Swings::Amounts Swings::amounts_of(std::size_t body, const Sextet &displacement) const
{
  const Attitude attitude = movers.attitude(body, displacement);
  const auto column = [&](std::size_t axis) {
    return Position{attitude.rows[0][axis], attitude.rows[1][axis]};
  };
  const Vector3 &up = attitude.rows[2];
  Amounts amounts;
  amounts[tilt] = {up[0], up[1]};
  amounts[rise] = {up[2] - 1, 0};
  amounts[per_z] = 1 / up[2] * column(2);
  amounts[drift] = Position{displacement[rigid::surge], displacement[rigid::sway]} -
                   attitude.centre[2] * amounts[per_z];
  amounts[per_x] = column(0) - Position{1, 0} - up[0] * amounts[per_z];
  amounts[per_y] = column(1) - Position{0, 1} - up[1] * amounts[per_z];
  amounts[slope_of_plane] = 1 / up[2] * amounts[tilt];
  return amounts;
}

void Swings::raise(const Swinging &body, const Amounts &amounts, double *values)
{
  const Vector3 per_lever{amounts[tilt].x, amounts[tilt].y, amounts[rise].x};
  for (const Riser &point : body.risers)
    values[point.z] += dot(per_lever, point.lever);
}

Position Swings::shift(const Drifter &point, const Amounts &amounts)
{
  return point.drift *
             (amounts[drift] + point.arm.x * amounts[per_x] + point.arm.y * amounts[per_y]) +
         point.lean * point.height * amounts[per_z];
}

bool Swings::place(const double *displacements, double *values)
{
  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    Swinging &body = bodies[index];
    const Sextet own = movers.gather(index, displacements);
    body.amounts = amounts_of(index, own);
    if (!(1 + body.amounts[rise].x > least_uprightness))
      return false;
    for (const std::size_t motion : rigid::motions)
    {
      const double step = rigid::turns(motion) ? difference_step : 1;
      const Amounts ahead = amounts_of(index, Sextet::only(motion, step).add(1, own)),
                    behind = amounts_of(index, Sextet::only(motion, -step).add(1, own));
      for (std::size_t i = 0; i < n_amounts; ++i)
        body.per_motion[motion][i] = 0.5 / step * (ahead[i] - behind[i]);
    }
    raise(body, body.amounts, values);
  }
  for (Swinging &body : bodies)
    for (Drifter &point : body.drifters)
    {
      point.height = values[point.z];
      const Position own = shift(point, body.amounts);
      values[point.x] += own.x;
      values[point.y] += own.y;
    }
  return true;
}

void Swings::add_velocities(const double *rates, double *values) const
{
  std::vector<Amounts> changes(bodies.size());
  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    const Sextet own = movers.gather(index, rates);
    for (const std::size_t motion : rigid::motions)
      for (std::size_t i = 0; i < n_amounts; ++i)
        changes[index][i] = changes[index][i] + own[motion] * bodies[index].per_motion[motion][i];
    raise(bodies[index], changes[index], values);
  }
  for (std::size_t index = 0; index < bodies.size(); ++index)
    for (const Drifter &point : bodies[index].drifters)
    {
      const Position own = shift(point, changes[index]) +
                           point.lean * values[point.z] * bodies[index].amounts[per_z];
      values[point.x] += own.x;
      values[point.y] += own.y;
    }
}

void Swings::add_forces(double *forces, double *mover_forces) const
{
  std::vector<Amounts> sums(bodies.size());
  for (std::size_t index = 0; index < bodies.size(); ++index)
    for (const Drifter &point : bodies[index].drifters)
    {
      const Position force{forces[point.x], forces[point.y]};
      const auto add_to = [&](Amount amount, double factor)
      { sums[index][amount] = sums[index][amount] + factor * force; };
      add_to(drift, point.drift);
      add_to(per_x, point.drift * point.arm.x);
      add_to(per_y, point.drift * point.arm.y);
      add_to(per_z, point.lean * point.height);
      forces[point.z] += point.lean * dot(force, bodies[index].amounts[per_z]);
    }
  for (std::size_t index = 0; index < bodies.size(); ++index)
  {
    Vector3 sum{};
    for (const Riser &point : bodies[index].risers)
      sum = sum + forces[point.z] * point.lever;
    sums[index][tilt] = {sum[0], sum[1]};
    sums[index][rise] = {sum[2], 0};
    add_forces(index, sums[index], mover_forces);
  }
}

void Swings::add_slope_force(std::size_t body, Position force, double *mover_forces) const
{
  Amounts forces{};
  forces[slope_of_plane] = force;
  add_forces(body, forces, mover_forces);
}

void Swings::add_forces(std::size_t body, const Amounts &forces, double *mover_forces) const
{
  Sextet own;
  for (const std::size_t motion : rigid::motions)
    for (std::size_t i = 0; i < n_amounts; ++i)
      own[motion] += dot(forces[i], bodies[body].per_motion[motion][i]);
  movers.add(body, 1, own, mover_forces);
}
} // namespace pontoon::potential
