#include "models/shallow/plan/dynamics/layers.h"

#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of a difference from the target, in one step.
constexpr float most_damping = 0.9;

template <int axis>
void damp_velocity(Block &block, const Problem &problem, const Step &step)
{
  constexpr Index back = strides[axis];
  const Layer &layer = *block.layer;
  const Field &level = block.surface, &depth = block.depth,
              &aperture = block.openings->aperture[axis];
  const Field &pressure = problem.options.dispersive ? block.pressure->dispersive : zeros;
  Field &velocity = block.velocity[axis];
  const float film = problem.film_depth(), kick = step.kick;
  const float by_level = problem.gravity() * step.length / (2 * block.width[axis]);
  const float by_pressure = (step.length / 2 - step.kick) / block.width[axis];
  for_each(own_faces,
           [&](Index k)
           {
             // The velocity at the step's start. It has yet to feel the pressure.
             const float u = velocity[k] + by_level * (level[k] - level[k - back]) +
                             by_pressure * (pressure[k] - pressure[k - back]);
             const float is_wet =
                 is_positive(smaller(aperture[k], smaller(depth[k - back], depth[k]) - film));
             velocity[k] += is_wet * smaller(kick * layer.face_rate[axis][k], most_damping) *
                            (layer.target_velocity[axis][k] - u);
           });
}

/// Adds what the step's fluxes bring into the basin.
void count_supply(Block &block, const Problem &problem, const Step &step)
{
  const Field &inside = block.layer->inside;
  const Field &pressure = problem.options.dispersive ? block.pressure->dispersive : zeros;
  const std::array<float, 2> per_width = inverse_widths(block);
  const float gravity = problem.gravity(), half_step = step.length / 2;
  Columns<double> mass, energy;
  for_own_cells(
      [&](Index k, Index i)
      {
        const auto across = [&](int axis, Index face, Index other)
        {
          return double(inside[k] * (1 - inside[other]) * block.flux[axis][face]) *
                 block.width[1 - axis];
        };
        const double entering = across(0, k, k - 1) - across(0, k + 1, k + 1) +
                                across(1, k, k - pitch) - across(1, k + pitch, k + pitch);
        const float level = block.surface[k] + half_step * inflow(block, block.flux, k, per_width);
        const Field &u = block.velocity[0], &v = block.velocity[1];
        const float head = gravity * level + pressure[k] +
                           (square(u[k] + u[k + 1]) + square(v[k] + v[k + pitch])) / 8;
        mass[i] += entering;
        energy[i] += entering * double(head);
      });
  block.tally.mass_supplied += step.length * mass.sum();
  block.tally.energy_supplied += step.length * energy.sum();
}

/// By the trapezoidal rule, which is stable at any rate. Under a keel there is no surface to take
/// water from.
void absorb_at_walls(Block &block, const Problem &problem, const Step &step)
{
  Layer &layer = *block.layer;
  const std::array<float, 2> per_width = inverse_widths(block);
  const float length = step.length, gravity = problem.gravity();
  const Field &pressure = problem.options.dispersive ? block.pressure->dispersive : zeros;
  const Field &cover = block.covered();
  Columns<double> mass;
  Columns<float> energy;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float rate = length * layer.sink[k] * layer.inside[k] * (1 - cover[k]),
                    porosity = block.openings->porosity[k];
        const float level =
            (block.surface[k] + length / 2 * inflow(block, block.flux, k, per_width)) /
            (1 + rate / 2);
        const float change = is_positive(porosity) * limited(-rate * level, block.depth[k] / 2);
        layer.source[k] += change / length;
        block.level[k] += double(change);
        mass[i] += double(porosity) * double(change);
        energy[i] -= porosity * change * (gravity * level + pressure[k]);
      });
  block.tally.mass_supplied += block.cell_area() * mass.sum();
  block.tally.energy_removed += block.cell_area() * energy.sum();
}
} // namespace

PONTOON_VECTORIZED void damp_velocities(Block &block, const Problem &problem, const Step &step)
{
  damp_velocity<0>(block, problem, step);
  damp_velocity<1>(block, problem, step);
  const Field &aperture = block.openings->aperture[0];
  const float kick = step.kick;
  for_own_cells([&](Index k, Index i)
                { block.velocity[0][k] += kick * block.layer->velocity_source[i] * aperture[k]; });
}

PONTOON_VECTORIZED void damp_levels(Block &block, const Problem &problem, const Step &step)
{
  count_supply(block, problem, step);
  Layer &layer = *block.layer;
  const Openings &openings = *block.openings;
  const std::array<float, 2> per_width = inverse_widths(block);
  const float length = step.length, film = problem.film_depth();
  for_own_cells(
      [&](Index k, Index i)
      {
        const float gain = length * inflow(block, block.flux, k, per_width);
        const float gain_across = length * (block.flux[1][k] - block.flux[1][k + pitch]) *
                                  per_width[1] * openings.per_porosity[k];
        const float level = block.surface[k] + gain / 2, across = layer.across[k] + gain_across / 2;
        const float depth = larger(block.depth[k] + gain / 2, film);

        // With the wave speed drawn as the velocity is, not even a high wave is reflected.
        const float lacking =
            layer.target_level[0][k] - (level + smaller(block.still[k], 0) - across);
        const float gearing = 2 / (1 + std::sqrt(larger(1 + lacking / depth, 0.25F)));
        const float along =
            smaller(length * layer.cell_rate[0][k] * gearing, most_damping) * lacking +
            length * layer.level_source[i];
        const float aside = smaller(length * layer.cell_rate[1][k], most_damping) *
                            (layer.target_level[1][k] - across);
        const float is_wet =
            (1 - layer.inside[k]) * is_positive(smaller(depth - film, openings.porosity[k]));
        const float change = is_wet * larger(along + aside, -depth / 2);
        layer.across[k] = is_wet * (layer.across[k] + gain_across + aside);
        layer.source[k] = change / length;
        block.level[k] += double(change);
      });
  absorb_at_walls(block, problem, step);
}
} // namespace pontoon::shallow::plan
