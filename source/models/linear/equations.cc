#include "models/linear/equations.h"

#include "base/simd.h"
#include "bodies/hydrostatics/statics.h"
#include "bodies/multibody/forced_motion.h"

#include <pontoon/base/errors.h>

namespace pontoon::linear
{
namespace
{
using Eigen::Index;
using Eigen::VectorXd;

BodyVector by_body(const VectorXd &values)
{
  BodyVector result(values.size() / 6);
  for (Index i = 0; i < values.size(); ++i)
    result[i / 6][i % 6] = values[i];
  return result;
}

/// The products of so many columns with a vector. Eigen's sums them one after another.
PONTOON_VECTORIZED void dot_columns(const double *columns, Index count, const double *values,
                                    Index n, double *products)
{
  constexpr Index width = 16;
  for (Index column = 0; column < count; ++column, columns += n)
  {
    std::array<double, width> sums{};
    Index row = 0;
    for (; row + width <= n; row += width)
      for (Index k = 0; k < width; ++k)
        sums[k] += columns[row + k] * values[row + k];
    products[column] = std::inner_product(columns + row, columns + n, values + row,
                                          std::accumulate(sums.begin(), sums.end(), 0.));
  }
}

VectorXd stacked(const BodyVector &values)
{
  VectorXd result(6 * values.size());
  for (Index i = 0; i < result.size(); ++i)
    result[i] = values[i / 6][i % 6];
  return result;
}
} // namespace

Equations::Equations(const Setting &setting, const response::Hydrodynamics &layout,
                     const Radiation &radiation, const std::vector<Immersion> &immersions)
    : multibody(setting), bodies(starting_places(setting)), setting(setting), layout(layout),
      radiation(radiation), immersions(immersions), n(6 * setting.bodies.size()), buoyancy(n),
      stiffness(Eigen::MatrixXd::Zero(n, n)),
      slips(Eigen::MatrixXd::Zero(layout.bilges.size(), layout.n_motions)),
      resistances(layout.bilges.size())
{
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
  {
    const Statics statics(setting, body);
    const SixDof forces = statics.buoyancy({}).forces;
    const SixDofMatrix matrix = statics.buoyant_stiffness();
    for (const std::size_t i : rigid::motions)
    {
      buoyancy[6 * body + i] = forces[i];
      for (const std::size_t j : rigid::motions)
        stiffness(6 * body + i, 6 * body + j) = matrix[i][j];
      if (setting.bodies[body].freedoms[i].is_free)
        free.push_back(6 * body + i);
    }
  }
  for (Index bilge = 0; bilge < slips.rows(); ++bilge)
  {
    const response::Hydrodynamics::Bilge &own = layout.bilges[bilge];
    resistances[bilge] = own.resistance;
    for (std::size_t i = 0; i < layout.motions.size(); ++i)
      slips(bilge, layout.port(own.body, i)) = own.motions[layout.motions[i]];
  }
}

VectorXd Equations::initial_state() const
{
  VectorXd state = VectorXd::Zero(2 * n + 2 + 2 * radiation.size());
  for (Index i = 0; i < n; ++i)
    state[i] = prescribed(setting.bodies[i / 6], 0)[i % 6];
  return state;
}

VectorXd Equations::place_bodies(double time, const VectorXd &state)
{
  BodyVector places = by_body(state.head(n)), rates = by_body(state.segment(n, n));
  VectorXd forced = VectorXd::Zero(n);
  for (std::size_t body = 0; body < places.size(); ++body)
  {
    for (const std::size_t motion : rigid::motions)
      if (const Freedom &own = setting.bodies[body].freedoms[motion]; !own.is_free)
      {
        const ForcedMotion now = forced_motion(setting, own.displacement, time);
        places[body][motion] = own.displacement(time);
        rates[body][motion] = now.velocity;
        forced[6 * body + motion] = now.acceleration;
      }
    bodies.set(body, places[body], rates[body]);
  }
  return forced;
}

void Equations::weigh(const std::vector<SlowPose> &poses)
{
  if (!std::equal(poses.begin(), poses.end(), weighed_yaws.begin(), weighed_yaws.end(),
                  [](const SlowPose &pose, double yaw) { return pose.yaw == yaw; }))
  {
    weighed_yaws.clear();
    to_ports = Eigen::MatrixXd::Zero(layout.n_motions, n);
    for (std::size_t body = 0; body < bodies.size(); ++body)
    {
      const double yaw = weighed_yaws.emplace_back(poses[body].yaw);
      Eigen::Matrix<double, 6, 6> turn = decltype(turn)::Identity();
      turn.topLeftCorner<2, 2>() << std::cos(yaw), std::sin(yaw), -std::sin(yaw), std::cos(yaw);
      for (std::size_t i = 0; i < layout.motions.size(); ++i)
        to_ports.block<1, 6>(layout.port(body, i), 6 * body) = turn.row(layout.motions[i]);
    }
    const auto own = radiation.at_once.topLeftCorner(layout.n_motions, layout.n_motions);
    added_mass =
        setting.density * to_ports.transpose().lazyProduct(own.lazyProduct(to_ports).eval());
  }

  inertia = added_mass;
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    const SixDofMatrix own = multibody.inertia(body).matrix(bodies[body]);
    for (const std::size_t i : rigid::motions)
      for (const std::size_t j : rigid::motions)
        inertia(6 * body + i, 6 * body + j) += own[i][j];
  }
  free_inertia.resize(free.size(), free.size());
  for (std::size_t j = 0; j < free.size(); ++j)
    for (std::size_t i = 0; i < free.size(); ++i)
      free_inertia(i, j) = inertia(free[i], free[j]);
  if (!free.empty() && factors.compute(free_inertia).info() != Eigen::Success)
    throw RangeError("A free motion has no inertia, with the water that it moves. Check Mass and "
                     "Gyration radius, or raise Accuracy.");
}

BodyVector Equations::respond(const BodyVector &forces) const
{
  BodyVector result(forces.size());
  if (free.empty())
    return result;

  // The lines ask for this in each of their own steps, and Eigen's solve would take longer.
  const Eigen::MatrixXd &lower = factors.matrixLLT();
  const auto at = [&](Index i) -> double & { return result[free[i] / 6][free[i] % 6]; };
  const Index count = free.size();
  for (Index i = 0; i < count; ++i)
  {
    double sum = forces[free[i] / 6][free[i] % 6];
    for (Index j = 0; j < i; ++j)
      sum -= lower(i, j) * at(j);
    at(i) = sum / lower(i, i);
  }
  for (Index i = count - 1; i >= 0; --i)
  {
    double sum = at(i);
    for (Index j = i + 1; j < count; ++j)
      sum -= lower(j, i) * at(j);
    at(i) = sum / lower(i, i);
  }
  return result;
}

void Equations::evaluate(double time, const VectorXd &state, const Excitation::Now &waves,
                         const std::vector<SlowPose> &poses, double settling_time)
{
  VectorXd forced = place_bodies(time, state);
  weigh(poses);
  VectorXd places(n), velocities(n);
  for (Index i = 0; i < n; ++i)
  {
    places[i] = bodies[i / 6].displacement[i % 6];
    velocities[i] = bodies[i / 6].rates[i % 6];
  }

  const Index m = layout.n_motions, b = slips.rows(), r = radiation.size();
  const double *oscillators = state.data() + 2 * n + 2;
  VectorXd remembered(m + b);
  dot_columns(radiation.by_port.data(), m, oscillators + r, r, remembered.data());
  dot_columns(radiation.by_port.data() + m * r, b, oscillators, r, remembered.data() + m);
  const VectorXd strengths = to_ports.lazyProduct(velocities);
  const VectorXd slip = (radiation.at_rest.bottomLeftCorner(b, m) - slips).lazyProduct(strengths) +
                        remembered.tail(b) + waves.ports.tail(b);
  const VectorXd drags = resistances.cwiseProduct(slip).cwiseProduct(slip.cwiseAbs());
  const VectorXd by_ports =
      (slips - radiation.at_once.bottomLeftCorner(b, m)).transpose().lazyProduct(drags) -
      remembered.head(m);
  const VectorXd resisting = setting.density * to_ports.transpose().lazyProduct(by_ports);

  VectorXd pushes = waves.ports.head(m);
  immersed.clear();
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    immersed.push_back(immersions[body](bodies[body].displacement, waves.heads[body].data()));
    for (std::size_t i = 0; i < layout.motions.size(); ++i)
      pushes[layout.port(body, i)] += immersed[body].forces[layout.motions[i]];
  }
  const VectorXd driving = to_ports.transpose().lazyProduct(pushes);
  const VectorXd restoring = stiffness.lazyProduct(places);
  water = buoyancy - restoring + driving + resisting;

  const bool is_driven = !forced.isZero(0);
  if (is_driven)
    forced -= stacked(respond(by_body(inertia.lazyProduct(forced))));
  const Multibody::Accelerations found = multibody.accelerations(
      time, bodies, by_body(water), [this](const BodyVector &forces) { return respond(forces); },
      by_body(forced), settling_time);
  const VectorXd accelerations = stacked(found.of);
  multipliers = found.multipliers;

  // What it takes to force a motion does work too.
  VectorXd forcing = inertia.lazyProduct(accelerations) - water - stacked(found.forces.on);
  forcing(free).setZero();
  rate.resize(state.size());
  rate.head(2 * n + 2) << velocities, accelerations, velocities.dot(driving + forcing),
      found.forces.dissipation - velocities.dot(resisting);
  VectorXd strength_rates(m + b);
  strength_rates << to_ports.lazyProduct(accelerations), drags;
  radiation.find_rates(oscillators, strength_rates, rate.data() + 2 * n + 2);

  water -= added_mass.lazyProduct(accelerations);
  energy = velocities.dot(inertia.lazyProduct(velocities)) / 2 +
           places.dot(restoring / 2 - buoyancy) + found.forces.energy;
}

double Equations::greatest_rate() const
{
  const Bounds bounds = multibody.bounds(bodies);
  double greatest = 0;
  for (const Index i : free)
    greatest = std::max(
        {greatest,
         std::sqrt(std::abs(stiffness(i, i) + bounds.stiffness[i / 6][i % 6]) / inertia(i, i)),
         bounds.damping[i / 6][i % 6] / inertia(i, i)});
  return greatest;
}

Loads Equations::loads() const
{
  Loads loads;
  const BodyVector now = by_body(water), at_rest = by_body(buoyancy);
  for (std::size_t index = 0; index < now.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    const Attitude level(body, SixDof::only(rigid::yaw, bodies[index].displacement[rigid::yaw]));
    Loads::OnBody &own = loads.bodies.emplace_back();
    add_load(body, bodies[index], 1, {now[index].along(), level.turned(now[index].about())}, own);
    add_load(body, Attitude(body, {}), -1, at_rest[index], own);
  }
  return loads;
}

Budgets Equations::budgets(const VectorXd &state) const
{
  const double stored = multibody.stored_energy(bodies);
  Budgets budgets;
  budgets.energy = energy + stored;
  budgets.energy_supplied = state[2 * n];
  budgets.energy_removed = state[2 * n + 1] - stored;
  return budgets;
}
} // namespace pontoon::linear
