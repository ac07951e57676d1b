#include "models/potential/dynamics/equations.h"

#include "base/vectors.h"
#include "models/potential/dynamics/initial_surface.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The mean potential that is left alone, over the amplitude times a long wave's speed. A solitary
/// wave leaves about this behind, and a storm's steps fail at some forty.
constexpr double potential_leeway = 10;

/// A residual r leaves an error of about r depth / sqrt(a node's volume) in the energy norm. This
/// is the residual that keeps the error below its share of a wave one depth long.
double residual_tolerance(const Discretization &space, const Resolution &resolution)
{
  const Setting &setting = space.setting;
  const double width = setting.dimension == 3 ? setting.basin.width : 1;
  const double depth = resolution.active_depth(setting.depth_scale);
  const double node_volume = setting.basin.length * width * depth / space.mesh->n_global_nodes;
  return resolution.level.solver_tolerance * resolution.amplitude *
         std::sqrt(setting.gravity * width * node_volume / depth);
}
} // namespace

Equations::Equations(Discretization &space, const Wave &wave, const Zones &zones,
                     const Resolution &resolution, LaplaceSolver &solver)
    : rate(space.state_size), potential(space.batches), body_velocities(space.plates.n_movers()),
      body_accelerations(body_velocities.size()), space(space), normals(space, potential),
      bodies(space, normals), waterlines(space), dry_keels(space, normals, resolution),
      extension(space, normals, bodies, dry_keels, solver), narrow_pools(space, waterlines),
      edge_cores(space), spilling(space, waterlines.leans), decks(space), setting(space.setting),
      wave(wave), solver_tolerance(residual_tolerance(space, resolution)),
      greatest_mean_potential(potential_leeway * resolution.amplitude *
                              std::sqrt(setting.gravity * setting.depth_scale)),
      settling_time(setting.time_step.value_or(resolution.time_step())),
      relaxation_zones(space, wave, zones), bilges(space, normals, extension, narrow_pools),
      fluxes(space.batches), mesh_forces(space.batches), is_held(body_velocities.size()),
      weights(space.surface.size())
{
  rate.resize(space.state_size + bilges.size());
  const bool is_driven = !wave.harmonics().empty() ||
                         std::any_of(setting.bodies.begin(), setting.bodies.end(), is_forced);

  // At degree 2 the highest mode carries a good part of the wave itself.
  if (is_driven && resolution.degree() > 2)
    ripple_damping.emplace(setting, space.surface);
}

Vector Equations::initial_state()
{
  Vector state(rate.size());
  double *levels = state.data(), *potentials = &state[space.potentials];
  sample_initial_surface(setting, wave, space.surface, levels, potentials);
  relaxation_zones.add_entering_wave(levels, potentials);
  space.surface.part.update(levels);
  space.surface.part.update(potentials);
  narrow_pools.project(levels);
  narrow_pools.project(potentials);

  bodies.start(state);
  waterlines.update(state.data());
  initial_volume = volume(state.data());

  // Free bodies start at rest, in water that may be moving.
  if (std::any_of(setting.bodies.begin(), setting.bodies.end(), floats))
  {
    bodies.prescribe(0, body_velocities, body_accelerations);
    match_momenta(state);
  }
  return state;
}

void Equations::match_momenta(Vector &state)
{
  if (!waterlines.update(state.data()) ||
      !extension.reshape(dry_keels.fill(edge_cores.blend(state.data()))))
    return;
  extension.solve({&state[space.potentials], nullptr, nullptr, solver_tolerance}, potential_history,
                  body_velocities, potential);
  for (std::size_t mover = 0; mover < body_velocities.size(); ++mover)
    if (mover < space.plates.n_rigid() || dry_keels.is_loose(space.plates.body_of(mover)))
      state[space.body_momenta + mover] =
          space.mesh->communicator.sum(normals.integral(mover, potential)) +
          extension.own_momentum(mover, body_velocities);
}

void Equations::centre_potential(double time, Vector &state)
{
  if (waterlines.empty() || relaxation_zones.pin_potential)
    return;
  const SurfaceSpace &surface = space.surface;
  const double mean = surface.part.dot(surface.areas.data(), &state[space.potentials]) /
                      surface.part.sum(surface.areas.data());
  if (std::abs(mean) <= greatest_mean_potential)
    return;
  for (std::size_t node = 0; node < surface.size(); ++node)
    state[space.potentials + node] -= mean;
  for (std::size_t mover = 0; mover < body_velocities.size(); ++mover)
    state[space.body_momenta + mover] -= mean * normals.breadth(mover);

  const double supplied = energy_supplied;
  forget();
  evaluate(time, state);
  state[space.energy_supplied] += supplied - energy_supplied;
  energy_supplied = supplied;
}

double Equations::volume(const double *shape) const
{
  double sum = bodies.volume(shape);
  for (const Term *term : terms)
    sum += term->volume(shape);
  return sum;
}

void Equations::add_loads(Loads &loads, const double *shape) const
{
  for (const Term *term : terms)
    term->add_loads(loads, shape);
}

double Equations::greatest_rate() const
{
  double fastest = bodies.greatest_rate();
  for (const Term *term : terms)
    fastest = std::max(fastest, term->greatest_rate());
  return space.mesh->communicator.max(fastest);
}

void Equations::begin_step(Interval step, const double *levels, Vector &state)
{
  const auto water = [&](const std::vector<Vector3> &points, WaterSample *samples)
  {
    probe.sample(potential, state.data(), points, samples);
    for (std::size_t i = 0; i < points.size(); ++i)
      if (points[i][2] > -4 * wave.scales().amplitude)
        if (const std::optional<SurfaceMesh::Place> place = waterlines.locate(in_plan(points[i])))
          samples[i].level = space.surface.whole().value(levels, *place);
  };
  bodies.begin_step(
      step, [&](const Vector &forces) { return extension.respond(forces); }, std::cref(water),
      body_accelerations, state, rate);
}

void Equations::restore_volume(Vector &state)
{
  for (int iteration = 0; iteration < 4; ++iteration)
  {
    waterlines.update(state.data());
    const double lack = initial_volume + state[space.mass_supplied] - volume(state.data());
    const double rise = lack / space.surface.part.sum(waterlines.areas.data());
    for (std::size_t node = 0; node < space.surface.size(); ++node)
      state[node] += rise;
  }
}

bool Equations::evaluate(double time, const Vector &state)
{
  if (!waterlines.update(state.data()) ||
      !extension.reshape(dry_keels.fill(edge_cores.blend(state.data()))))
    return false;
  bodies.prescribe(time, body_velocities, body_accelerations);
  for (std::size_t plate = space.plates.n_rigid(); plate < body_velocities.size(); ++plate)
    body_velocities[plate] = -dry_keels.looseness[space.plates.body_of(plate)] *
                             state[space.heaves + plate] / dry_keels.cushion_time;
  const Vector closing = bodies.closing_rates(settling_time);
  extension.solve({&state[space.potentials], &state[space.body_momenta], nullptr, solver_tolerance,
                   false, &closing, &bodies.joint_impulses},
                  potential_history, body_velocities, potential);

  space.cells.stiffness_and_forces(potential, fluxes, mesh_forces);

  // The fluxes, the kinetic energy's derivatives and the energy itself are summed over the ranks.
  std::fill(rate.begin(), rate.end(), 0.);
  rate.back() = dot(fluxes, potential) / 2;
  // On a sloped side, part of the flux at the waterline's node is the hull's.
  for (std::size_t b = 0; b < body_velocities.size(); ++b)
    normals.add(b, -body_velocities[b], fluxes);
  normals.add_forces(body_velocities, potential, mesh_forces, &rate[space.body_momenta]);
  space.trace.apply_transposed(fluxes.data(), rate.data());
  space.motion.add_shape_forces(mesh_forces.data(), &rate[space.potentials]);
  add_up_rates();
  energy = std::exchange(rate.back(), 0.);
  dry_keels.fill_forces(&rate[space.potentials]);

  surface_fluxes.assign(rate.begin(), rate.begin() + space.surface.size());

  surface_rates(state);

  const auto [own, supplied] =
      bodies.add_rates(time, state, potential, body_velocities, body_accelerations, rate);
  energy += own;
  energy_supplied = state[space.energy_supplied] + supplied;
  plate_rates();
  for (std::size_t mover = 0; mover < is_held.size(); ++mover)
    is_held[mover] = mover < space.plates.n_rigid()
                         ? !bodies.is_free(mover)
                         : !dry_keels.is_loose(space.plates.body_of(mover));
  for (Term *term : terms)
    term->add_rates({time, state, surface_fluxes, body_velocities, is_held}, rate);

  // At the rim of its part a rank lacks neighbours.
  space.surface.part.update(rate.data());
  space.surface.part.update(&rate[space.potentials]);
  return std::isfinite(energy);
}

void Equations::add_up_rates()
{
  const SurfacePart &part = space.surface.part;
  if (!part.whole)
    return;
  part.share(rate.data());
  part.share(&rate[space.potentials]);
  Vector rest(rate.begin() + space.body_momenta, rate.end());
  part.communicator.sum(rest);
  std::copy(rest.begin(), rest.end(), rate.begin() + space.body_momenta);
}

void Equations::surface_rates(const Vector &state)
{
  const std::size_t n = space.surface.size();
  const SurfacePart &part = space.surface.part;
  const Vector &areas = waterlines.areas, &inverse_areas = waterlines.inverse_areas;
  const double g = setting.gravity;

  // The net flux is 0 up to the solver's residual. Taking that out keeps the mass to round-off.
  double net_flux = part.sum(rate.data());
  for (std::size_t b = 0; b < body_velocities.size(); ++b)
  {
    net_flux += (rate[space.heaves + b] = body_velocities[b]) * normals.breadth(b);
    rate[space.body_momenta + b] *= -1;
  }
  const double excess = net_flux / part.sum(areas.data());

  double *forces = &rate[space.potentials];
  edge_cores.blend_forces(forces);
  for (std::size_t node = 0; node < n; ++node)
  {
    rate[node] = rate[node] * inverse_areas[node] - excess;
    weights[node] = g * areas[node] * state[node];
    forces[node] = -forces[node] - weights[node];
  }
  energy += part.dot(weights.data(), state.data()) / 2;
  for (const Term *term : terms)
    energy += term->add_forces(state.data(), forces);
  wall_strips.find_pulls(state.data(), forces, areas, narrow_pools);

  for (std::size_t node = 0; node < decks.sources.size(); ++node)
    rate[node] += decks.sources[node] * inverse_areas[node];

  const bool may_break = is_spilling || (may_spill && !waterlines.empty());
  if (may_break)
    raw_rates = rate;
  finish_rates(state);
  flow_rates.assign(rate.begin(), rate.begin() + n);

  const Spilling::Surface now{state.data(), &state[space.potentials], rate.data()};
  spilling.is_viscous = may_break && spilling.find_viscosity(now, is_spilling);
  if (!spilling.is_viscous)
    return;
  spilling.find_terms(now, forces);
  std::copy(raw_rates.begin(), raw_rates.end(), rate.begin());
  for (std::size_t node = 0; node < n; ++node)
  {
    rate[node] += spilling.sources[node] * inverse_areas[node];
    forces[node] += spilling.forces[node];
  }
  part.update(rate.data());
  finish_rates(state);
}

void Equations::finish_rates(const Vector &state)
{
  double *forces = &rate[space.potentials];
  waterlines.correct_rates(rate.data());
  narrow_pools.project(rate.data());
  if (ripple_damping)
    rate[space.energy_damped] = ripple_damping->apply(rate.data(), forces);
  waterlines.correct_forces(state.data(), &state[space.potentials], rate.data(), forces);
  for (std::size_t node = 0; node < space.surface.size(); ++node)
    forces[node] *= waterlines.inverse_areas[node];
  narrow_pools.project(forces);
}

void Equations::plate_rates()
{
  // An impulse that waits to be spent counts in the energy, as a cushion of air would.
  for (std::size_t plate = space.plates.n_rigid(); plate < body_velocities.size(); ++plate)
  {
    double &force = rate[space.body_momenta + plate];
    if (!dry_keels.is_loose(space.plates.body_of(plate)))
    {
      force = 0;
      continue;
    }
    const double velocity = body_velocities[plate], impulse = extension.impulses[plate];
    force -= impulse / dry_keels.cushion_time;
    energy += (dry_keels.masses[plate] * velocity / 2 + impulse) * velocity;
    rate[space.energy_damped] += 2 * impulse * velocity / dry_keels.cushion_time;
  }
}

void Equations::set_loose(std::size_t body, bool is_loose, Vector &state)
{
  space.release_plates();
  dry_keels.looseness[body] = is_loose ? 1 : 0;
  for (std::size_t plate = space.plates.first(body); plate < space.plates.last(body); ++plate)
    state[space.body_momenta + plate] =
        space.mesh->communicator.sum(normals.integral(plate, potential));
}

void Equations::potential_rate(CellField &rates, Placement &mesh_velocities)
{
  // The time derivative of the extension's equations is the same system, with (dK/dt) Phi - W
  // db/dt as source.
  space.motion.velocities(dry_keels.fill_rates(edge_cores.blend(rate.data())), mesh_velocities);
  space.cells.stiffness_rate(potential, mesh_velocities, fluxes);
  Vector forces(&rate[space.body_momenta], &rate[space.mass_supplied]);
  Vector changes = normals.add_rates(mesh_velocities, body_velocities, potential, fluxes);
  for (std::size_t plate = space.plates.n_rigid(); plate < forces.size(); ++plate)
    body_accelerations[plate] = -body_velocities[plate] / dry_keels.cushion_time;
  if (!changes.empty())
    space.mesh->communicator.sum(changes);
  add_multiple(-1, changes, forces);
  bodies.add_turning(-1, body_velocities, forces.data());

  // The run does not depend on this solve, and so its error does not add up.
  const double tolerance = 10 * solver_tolerance * std::sqrt(setting.gravity / setting.depth_scale);
  const Vector closing = bodies.closing_accelerations();
  extension.solve(
      {&rate[space.potentials], forces.data(), &fluxes, tolerance, true, &closing, &joint_forces},
      rate_history, body_accelerations, rates);
  for (const Term *term : terms)
    term->add_pressure(rates);
}

void Equations::forget()
{
  potential_history.forget();
  rate_history.forget();
  extension.forget();
  probe.forget();
}
} // namespace pontoon::potential
