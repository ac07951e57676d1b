#include "models/potential/dynamics/equations.h"

#include "base/vectors.h"
#include "models/potential/dynamics/initial_surface.h"

#include <cmath>
#include <numeric>

namespace pontoon::potential
{
namespace
{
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
      body_accelerations(body_velocities.size()), space(space), keels(space, potential),
      waterlines(space, keels.plan_areas), dry_keels(space, keels, resolution),
      extension(space, keels, dry_keels, solver),
      open_ends(space.setting, wave, zones, space.surface), narrow_pools(space, waterlines),
      edge_cores(space), spilling(space.surface, waterlines.leans, space.setting.gravity),
      decks(space), setting(space.setting), wave(wave),
      solver_tolerance(residual_tolerance(space, resolution)), fluxes(space.batches),
      mesh_forces(space.batches), level_pull(space.surface.size()),
      potential_pull(space.surface.size())
{
  const auto is_forced = [](const Body &body) { return body.motion == Motion::forced_heave; };
  const bool is_driven = !wave.harmonics().empty() ||
                         std::any_of(setting.bodies.begin(), setting.bodies.end(), is_forced);

  // At degree 2 the highest mode carries a good part of the wave itself.
  if (is_driven && resolution.degree() > 2)
    ripple_damping.emplace(setting, space.surface);
}

Vector Equations::initial_state()
{
  Vector state(space.state_size);
  double *levels = state.data(), *potentials = &state[space.potentials];
  sample_initial_surface(setting, wave, space.surface, levels, potentials);
  open_ends.add_entering_wave(levels, potentials);
  narrow_pools.project(levels);
  narrow_pools.project(potentials);

  bool any_free = false;
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
  {
    state[space.heaves + b] = setting.bodies[b].heave(0);
    any_free = any_free || setting.bodies[b].motion == Motion::free_heave;
  }

  waterlines.update(state.data());
  initial_volume = waterlines.volume(state.data());

  // Free bodies start at rest, in water that may be moving.
  if (any_free && extension.reshape(edge_cores.blend(state.data())))
  {
    prescribe_motions(0);
    extension.solve({potentials, nullptr, nullptr, solver_tolerance}, potential_history,
                    body_velocities, potential);
    for (std::size_t b = 0; b < setting.bodies.size(); ++b)
      state[space.body_momenta + b] = keels.integral(b, potential);
  }
  return state;
}

void Equations::restore_volume(Vector &state)
{
  for (int iteration = 0; iteration < 4; ++iteration)
  {
    waterlines.update(state.data());
    const double lack = initial_volume + state[space.mass_supplied] -
                        waterlines.volume(state.data()) - decks.volume();
    const double rise = lack / std::reduce(waterlines.areas.begin(), waterlines.areas.end());
    for (std::size_t node = 0; node < space.surface.size(); ++node)
      state[node] += rise;
  }
}

void Equations::prescribe_motions(double time)
{
  // Differences that look forward only, since a formula need not hold before time zero.
  const double step = 1e-3 * std::sqrt(setting.depth_scale / setting.gravity);
  constexpr double slope[] = {-25. / 12, 4, -3, 4. / 3, -1. / 4};
  constexpr double curvature[] = {35. / 12, -26. / 3, 19. / 2, -14. / 3, 11. / 12};
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
    if (setting.bodies[b].motion == Motion::forced_heave)
    {
      body_velocities[b] = body_accelerations[b] = 0;
      const double now = setting.bodies[b].heave(time);
      for (int i = 1; i < 5; ++i)
      {
        const double change = setting.bodies[b].heave(time + i * step) - now;
        body_velocities[b] += slope[i] * change / step;
        body_accelerations[b] += curvature[i] * change / (step * step);
      }
    }
}

bool Equations::evaluate(double time, const Vector &state)
{
  if (!waterlines.update(state.data()) ||
      !extension.reshape(dry_keels.fill(edge_cores.blend(state.data()))))
    return false;
  prescribe_motions(time);
  for (std::size_t plate = setting.bodies.size(); plate < body_velocities.size(); ++plate)
    body_velocities[plate] = -dry_keels.looseness[space.plates.body_of(plate)] *
                             state[space.heaves + plate] / dry_keels.cushion_time;
  extension.solve({&state[space.potentials], &state[space.body_momenta], nullptr, solver_tolerance},
                  potential_history, body_velocities, potential);

  space.cells.stiffness_and_forces(potential, fluxes, mesh_forces);

  // One exchange carries the fluxes, the kinetic energy's derivatives and the energy itself.
  std::fill(rate.begin(), rate.end(), 0.);
  rate.back() = dot(fluxes, potential) / 2;
  for (std::size_t b = 0; b < body_velocities.size(); ++b)
  {
    // On a sloped side, part of the flux at the waterline's node is the hull's.
    keels.add(b, -body_velocities[b], fluxes);
    keels.add_forces(b, -body_velocities[b], potential, mesh_forces);
  }
  space.trace.apply_transposed(fluxes.data(), rate.data());
  space.motion.add_shape_forces(mesh_forces, &rate[space.potentials]);
  space.mesh->communicator.sum(rate);
  energy = std::exchange(rate.back(), 0.);
  dry_keels.fill_forces(&rate[space.potentials]);

  surface_rates(state);
  body_rates(state);
  plate_rates();
  if (!open_ends.empty())
    absorb(time, state);
  rate[space.energy_damped] +=
      dot(decks.sources.data(), &rate[space.potentials], decks.sources.size());
  if (is_viscous)
  {
    const auto [of_sources, of_forces] = spilling.powers(rate.data(), &rate[space.potentials]);
    rate[space.energy_spilled] = of_sources + of_forces;
  }
  return std::isfinite(energy);
}

void Equations::surface_rates(const Vector &state)
{
  const std::size_t n = space.surface.size();
  const Vector &areas = waterlines.areas, &inverse_areas = waterlines.inverse_areas;
  const double g = setting.gravity;

  // The net flux is 0 up to the solver's residual. Taking that out keeps the mass to round-off.
  double net_flux = std::reduce(rate.begin(), rate.begin() + n);
  for (std::size_t b = 0; b < body_velocities.size(); ++b)
  {
    net_flux += (rate[space.heaves + b] = body_velocities[b]) * waterlines.breadth(b);
    rate[space.body_momenta + b] *= -1;
  }
  const double excess = net_flux / std::reduce(areas.begin(), areas.end());

  double *forces = &rate[space.potentials];
  edge_cores.blend_forces(forces);
  for (std::size_t node = 0; node < n; ++node)
  {
    rate[node] = rate[node] * inverse_areas[node] - excess;
    forces[node] = -forces[node] - g * areas[node] * state[node];
  }
  energy +=
      g / 2 *
          std::transform_reduce(areas.begin(), areas.end(), state.begin(), 0., std::plus(),
                                [](double area, double level) { return area * level * level; }) +
      waterlines.added_energy(state.data()) + dry_keels.add_forces(state.data(), forces);

  for (std::size_t node = 0; node < decks.sources.size(); ++node)
    rate[node] += decks.sources[node] * inverse_areas[node];
  energy += decks.energy(state.data());

  const bool may_break = is_spilling || (may_spill && !waterlines.empty());
  if (may_break)
    raw_rates = rate;
  finish_rates(state);
  flow_rates.assign(rate.begin(), rate.begin() + n);

  const Spilling::Surface now{state.data(), &state[space.potentials], rate.data()};
  is_viscous = may_break && spilling.find_viscosity(now, is_spilling);
  if (!is_viscous)
    return;
  spilling.find_terms(now, forces);
  std::copy(raw_rates.begin(), raw_rates.end(), rate.begin());
  for (std::size_t node = 0; node < n; ++node)
  {
    rate[node] += spilling.sources[node] * inverse_areas[node];
    forces[node] += spilling.forces[node];
  }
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
  for (std::size_t plate = setting.bodies.size(); plate < body_velocities.size(); ++plate)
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
        space.mesh->communicator.sum(keels.integral(plate, potential));
}

void Equations::body_rates(const Vector &state)
{
  const double g = setting.gravity, density = setting.density;
  energy_supplied = state[space.energy_supplied];
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
  {
    const Body &body = setting.bodies[b];
    const double velocity = body_velocities[b];
    const double kinetic_force = std::exchange(rate[space.body_momenta + b], 0.);
    if (body.motion == Motion::fixed)
      continue;

    // A free body's potential energy counts from where it would come to rest.
    const bool is_free = body.motion == Motion::free_heave;
    const double stiffness = g * body.x.length() + (is_free ? body.spring / density : 0);
    const double overweight = is_free ? g * (body.mass - body.displaced_mass) / density : 0;
    const double offset = state[space.heaves + b] + overweight / stiffness;
    const double force = kinetic_force - stiffness * offset - decks.weight(b);
    const double corner_momentum = keels.corner_masses[b] * velocity;
    energy += (stiffness * offset * offset + corner_momentum * velocity) / 2;

    if (is_free)
    {
      const double drag = body.damper / density * velocity;
      rate[space.body_momenta + b] = force - drag;
      rate[space.energy_damped] += drag * velocity;
      energy += body.mass / density * velocity * velocity / 2;
    }
    else
    {
      // The work against the pressure -Phi_t is integrated by parts, which spares a solve.
      const double impulse = keels.integral(b, potential) + corner_momentum;
      rate[space.energy_supplied] -= force * velocity + impulse * body_accelerations[b];
      energy_supplied += impulse * velocity;
    }
  }
}

void Equations::absorb(double time, const Vector &state)
{
  open_ends.pull(time, state.data(), &state[space.potentials], level_pull.data(),
                 potential_pull.data());
  double *potential_rates = &rate[space.potentials];
  for (std::size_t node = 0; node < space.surface.size(); ++node)
  {
    const double area = space.surface.areas[node];
    rate[space.mass_supplied] += area * level_pull[node];
    rate[space.energy_supplied] +=
        area * (rate[node] * potential_pull[node] - potential_rates[node] * level_pull[node]);
    rate[node] += level_pull[node];
    potential_rates[node] += potential_pull[node];
  }
}

void Equations::potential_rate(CellField &rates, Placement &mesh_velocities)
{
  // The time derivative of the extension's equations is the same system, with (dK/dt) Phi - W
  // db/dt as source.
  space.motion.velocities(dry_keels.fill_rates(edge_cores.blend(rate.data())), mesh_velocities);
  space.cells.stiffness_rate(potential, mesh_velocities, fluxes);
  Vector forces(&rate[space.body_momenta], &rate[space.mass_supplied]);
  for (std::size_t b = 0; b < forces.size(); ++b)
  {
    keels.add_rate(b, -body_velocities[b], mesh_velocities, fluxes);
    forces[b] -= keels.integral_rate(b, mesh_velocities, potential);
    if (b >= setting.bodies.size())
      body_accelerations[b] = -body_velocities[b] / dry_keels.cushion_time;
  }

  // The run does not depend on this solve, and so its error does not add up.
  const double tolerance = 10 * solver_tolerance * std::sqrt(setting.gravity / setting.depth_scale);
  extension.solve({&rate[space.potentials], forces.data(), &fluxes, tolerance, true}, rate_history,
                  body_accelerations, rates);
}

void Equations::forget()
{
  potential_history.forget();
  rate_history.forget();
}
} // namespace pontoon::potential
