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
  return resolution.solver_tolerance * resolution.amplitude *
         std::sqrt(setting.gravity * width * node_volume / depth);
}
} // namespace

Equations::Equations(Discretization &space, const Wave &wave, const Zones &zones,
                     const Resolution &resolution, LaplaceSolver &solver)
    : rate(space.state_size), potential(space.batches),
      body_velocities(space.setting.bodies.size()), body_accelerations(body_velocities.size()),
      space(space), extension(space, solver), open_ends(space.setting, wave, zones, space.surface),
      narrow_pools(space.setting, zones.extent, resolution, space.surface),
      spilling(space.surface, space.setting.gravity), setting(space.setting), wave(wave),
      solver_tolerance(residual_tolerance(space, resolution)),
      total_area(std::accumulate(space.surface.areas.begin(), space.surface.areas.end(), 0.)),
      fluxes(space.batches), mesh_forces(space.batches, space.layout.basis),
      level_pull(space.surface.size()), potential_pull(space.surface.size())
{
  const auto is_forced = [](const Body &body) { return body.motion == Motion::forced_heave; };
  const bool is_driven = !wave.harmonics().empty() ||
                         std::any_of(setting.bodies.begin(), setting.bodies.end(), is_forced);

  // At degree 2 the highest mode carries a good part of the wave itself.
  if (is_driven && resolution.degree > 2)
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

  // Free bodies start at rest, in water that may be moving.
  if (any_free && extension.reshape(state.data()))
  {
    prescribe_motions(0);
    extension.solve({potentials, nullptr, nullptr, solver_tolerance}, potential_history,
                    body_velocities, potential);
    for (std::size_t b = 0; b < setting.bodies.size(); ++b)
      state[space.body_momenta + b] = extension.keel_integral(b, potential);
  }
  return state;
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
  if (!extension.reshape(state.data()))
    return false;
  prescribe_motions(time);
  extension.solve({&state[space.potentials], &state[space.body_momenta], nullptr, solver_tolerance},
                  potential_history, body_velocities, potential);

  space.cells.stiffness_and_forces(potential, fluxes, mesh_forces);

  // One exchange carries the fluxes, the kinetic energy's derivatives and the energy itself.
  std::fill(rate.begin(), rate.end(), 0.);
  rate.back() = dot(fluxes, potential) / 2;
  space.trace.apply_transposed(fluxes.data(), rate.data());
  space.motion.add_shape_forces(mesh_forces, &rate[space.potentials]);
  space.mesh->communicator.sum(rate);
  energy = std::exchange(rate.back(), 0.);

  surface_rates(state);
  body_rates(state);
  if (!open_ends.empty())
    absorb(time, state);
  return true;
}

void Equations::surface_rates(const Vector &state)
{
  const SurfaceSpace &surface = space.surface;
  const double g = setting.gravity;

  // The net flux is 0 up to the solver's residual. Taking that out keeps the mass to round-off.
  double net_flux = std::reduce(rate.begin(), rate.begin() + surface.size());
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
    net_flux += body_velocities[b] * setting.bodies[b].x.length();
  const double excess = net_flux / total_area;

  double *potential_rates = &rate[space.potentials];
  for (std::size_t node = 0; node < surface.size(); ++node)
  {
    const double area = surface.areas[node], per_area = surface.inverse_areas[node];
    rate[node] = (rate[node] - area * excess) * per_area;
    potential_rates[node] = -potential_rates[node] * per_area - g * state[node];
  }
  narrow_pools.project(rate.data());
  if (ripple_damping)
    rate[space.energy_damped] = ripple_damping->apply(rate.data(), potential_rates);
  if (is_spilling)
    rate[space.energy_spilled] = spilling.apply(state.data(), rate.data(), potential_rates);
  narrow_pools.project(potential_rates);
  energy += g / 2 * surface.integral(state.data(), state.data());
}

void Equations::body_rates(const Vector &state)
{
  const double g = setting.gravity, density = setting.density;
  energy_supplied = state[space.energy_supplied];
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
  {
    const Body &body = setting.bodies[b];
    const double velocity = rate[space.heaves + b] = body_velocities[b];
    const double kinetic_force = -std::exchange(rate[space.body_momenta + b], 0.);
    if (body.motion == Motion::fixed)
      continue;

    // A free body's potential energy counts from where it would come to rest.
    const bool is_free = body.motion == Motion::free_heave;
    const double stiffness = g * body.x.length() + (is_free ? body.spring / density : 0);
    const double overweight = is_free ? g * (body.mass - body.displaced_mass) / density : 0;
    const double offset = state[space.heaves + b] + overweight / stiffness;
    const double force = kinetic_force - stiffness * offset;
    const double spring_momentum = extension.spring_masses[b] * velocity;
    energy += (stiffness * offset * offset + spring_momentum * velocity) / 2;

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
      const double impulse = extension.keel_integral(b, potential) + spring_momentum;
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

void Equations::potential_rate(CellField &rates, EndField &mesh_velocities)
{
  // The time derivative of the extension's equations is the same system, with (dK/dt) Phi as
  // source.
  space.motion.displacements(rate.data(), mesh_velocities);
  space.cells.stiffness_rate(potential, mesh_velocities, fluxes);

  // The run does not depend on this solve, and so its error does not add up.
  const double tolerance = 10 * solver_tolerance * std::sqrt(setting.gravity / setting.depth_scale);
  extension.solve({&rate[space.potentials], &rate[space.body_momenta], &fluxes, tolerance},
                  rate_history, body_accelerations, rates);
}

void Equations::forget()
{
  potential_history.forget();
  rate_history.forget();
}
} // namespace pontoon::potential
