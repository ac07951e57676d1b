#include "models/shallow/plan/dynamics/pressure.h"

#include "models/shallow/fluxes/laws.h"
#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of the water that a hull's shape leaves no room for, the share that a step drives out. All of it
/// would make the water bounce off a keel.
constexpr float correction = 0.3;

/// Relative to gravity * step. A cell with less has no pressure.
constexpr float least_resistance = 1e-5;

/// The differences across the faces of an axis, where the cells on both sides have dispersion.
template <int axis>
void find_differences(const Block &block, const Field &values, Field &differences)
{
  constexpr Index back = strides[axis];
  const Field &share = block.pressure->share, &cover = block.covered();
  for_each(Span{own_faces.begin - back, own_faces.end + back},
           [&](Index k)
           {
             const float difference = values[k] - values[k - back];
             const float counts =
                 smaller(block.openings->aperture[axis][k], larger(share[k - back], share[k]));
             differences[k] =
                 is_positive(counts) > is_positive(cover[k - back] + cover[k]) ? difference : 0;
           });
}

template <int axis>
void advect_along(Block &block, const Step &step, Field &rise)
{
  constexpr Index next = strides[axis];
  Field difference;
  find_differences<axis>(block, block.pressure->present_rise, difference);
  const Field &u = block.current[axis];
  const float factor = step.kick / (2 * block.width[axis]);
  for_own_cells(
      [&](Index k, Index)
      {
        const float courant = factor * (u[k] + u[k + next]);
        const float lower = difference[k], upper = difference[k + next];
        const float lowest = difference[k - next], highest = difference[k + 2 * next];
        const float upwind = courant > 0 ? lower : upper;
        const float bend =
            limited_slope(lower, upper) - limited_slope(upwind, courant > 0 ? lowest : highest);
        rise[k] -= courant * (upwind + larger(1 - std::abs(courant), 0) * bend / 2);
      });
}

/// A front breaks on if it or a neighbour did in the step before, and begins to if it passes a
/// limit.
void find_breakers(Block &block, const Problem &problem, const Step &step, bool breaks)
{
  Pressure &pressure = *block.pressure;
  std::array<Field, 2> difference;
  find_differences<0>(block, block.surface, difference[0]);
  find_differences<1>(block, block.surface, difference[1]);
  const std::array<float, 2> per_width = inverse_widths(block);
  const Field &u = block.current[0], &v = block.current[1], &cover = block.covered();
  const float gravity = problem.gravity(), film = problem.film_depth();
  Field slopes, rises, speeds;
  Columns<float> steepest, excess;
  const float length = step.length;
  const Field age = pressure.age;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float x = (difference[0][k] + difference[0][k + 1]) * per_width[0] / 2,
                    y = (difference[1][k] + difference[1][k + pitch]) * per_width[1] / 2;
        const float counts = is_positive(pressure.share[k]) * (1 - is_positive(cover[k]));
        const float passing = (x * (u[k] + u[k + 1]) + y * (v[k] + v[k + pitch])) / 2;
        speeds[k] = std::sqrt(gravity * larger(block.depth[k], film));
        slopes[k] = counts * std::sqrt(x * x + y * y);
        rises[k] =
            counts * breaker::rise_of(inflow(block, block.flux, k, per_width), passing, speeds[k]);
        steepest[i] = larger(steepest[i], slopes[k]);
        excess[i] = larger(excess[i], breaker::goes_on(slopes[k], rises[k]));
        pressure.viscosity[k] = pressure.age[k] = 0;
      });
  block.tally.overturns = steepest.max() > breaker::overturning_slope;
  if (!breaks || excess.max() == 0)
    return;
  for_own_cells(
      [&](Index k, Index)
      {
        const float oldest = larger(
            age[k], larger(larger(age[k - 1], age[k + 1]), larger(age[k - pitch], age[k + pitch])));
        const float is_breaking =
            is_positive(smaller(breaker::goes_on(slopes[k], rises[k]),
                                larger(oldest, breaker::begins(slopes[k], rises[k]))));
        pressure.age[k] = is_breaking * (oldest + length);
        pressure.viscosity[k] =
            is_breaking * pressure.share[k] *
            breaker::viscosity(slopes[k], rises[k], oldest * gravity / speeds[k], speeds[k],
                               std::abs(pressure.rise[k]));
      });
}

/// The flow that a face gives to the cells on its two sides is its depth times 1 -+ its skew.
template <int axis>
void assemble_faces(Block &block, const Field &depth, const Problem &problem)
{
  constexpr Index back = strides[axis];
  Pressure &pressure = *block.pressure;
  const Field &cover = block.covered(), &share = pressure.share;
  const Field &aperture = block.openings->aperture[axis];
  const float dry = problem.dry_depth(), width = block.width[axis];
  const float scale = block.width[1 - axis] / (width * problem.setting.depth_scale);
  for_each(own_faces,
           [&](Index k)
           {
             const float before = depth[k - back], after = depth[k], least = smaller(before, after);
             const float covered = cover[k - back] + cover[k];
             const float mean = (before + after) / 2, per_mean = 1 / larger(mean, dry);
             const float water = is_positive(least - dry) * aperture[k] *
                                 (covered > 0 ? before * after * per_mean : mean);

             // The vertical motion takes no bed as steeper than 45 degrees.
             const float rise = block.surface[k] - block.surface[k - back] +
                                limited(block.still[k - back] - block.still[k], width) / 2;
             const float has_skew =
                 is_positive(larger(share[k - back], share[k])) - is_positive(covered);
             const float skew = larger(has_skew, 0) * limited(rise, least) * per_mean / 2;
             pressure.face_depth[axis][k] = water;
             pressure.skew[axis][k] = skew;
             pressure.coupling[axis][k] = scale * water * (1 - skew * skew);
           });
}

/// The depth of water that the hulls drive out in this step.
void find_room(const Block &block, Field &room)
{
  const Cover &cover = *block.cover;
  for_own_cells(
      [&](Index k, Index)
      {
        const float excess = cover.displaced[k] - (block.floor[k] - block.bed[k]);
        room[k] =
            cover.swept[k] + is_positive(cover.share[k] - mostly_covered) * correction * excess;
      });
}

/// Water that meets a keel is stopped at once. This is the work, for each unit of area, that it
/// does on the pressure as it goes from its last speed to that of the keel.
double loss_in_slams(const Block &block, const Problem &problem, const Step &step)
{
  const Cover &cover = *block.cover;
  const std::array<float, 2> per_width = inverse_widths(block);
  const float per_length = 1 / step.length, gravity = problem.gravity();
  const float unit = Units(problem, step).pressure;
  Field room;
  find_room(block, room);
  return step.kick / 2 *
         sum_over_cells(
             [&](Index k)
             {
               const float before = inflow(block, block.flux, k, per_width) +
                                    cover.swept[k] * per_length,
                           after = (cover.swept[k] - room[k]) * per_length;
               const float pressure =
                   unit * block.pressure->solution[k] + gravity * float(cover.displaced[k]);
               return is_positive(cover.share[k] - 0.99F) * (1 - cover.sealed[k]) *
                      block.openings->porosity[k] * pressure * (before + after);
             });
}

template <int axis>
void push(Block &block, float factor)
{
  const Pressure &pressure = *block.pressure;
  for_each(own_faces,
           [&](Index k)
           {
             const float skew = pressure.skew[axis][k];
             const float difference = (1 + skew) * pressure.solution[k] -
                                      (1 - skew) * pressure.solution[k - strides[axis]];
             block.velocity[axis][k] -=
                 is_positive(pressure.face_depth[axis][k]) * factor * difference;
           });
}
} // namespace

PONTOON_VECTORIZED void advect_rise(Block &block, const Problem &problem, const Step &step,
                                    bool breaks)
{
  find_breakers(block, problem, step, breaks);
  advect_along<0>(block, step, block.pressure->rise);
  advect_along<1>(block, step, block.pressure->rise);
}

PONTOON_VECTORIZED void assemble(Block &block, const Problem &problem, const Step &step)
{
  const Field &depth = block.depth;
  assemble_faces<0>(block, depth, problem);
  assemble_faces<1>(block, depth, problem);

  Pressure &pressure = *block.pressure;
  const Units units(problem, step);
  const Field &cover = block.covered(), &porosity = block.openings->porosity;
  Field room;
  if (block.cover)
    find_room(block, room);
  const Field &swept = block.cover ? room : zeros;
  const Field &source = block.layer ? block.layer->source : zeros;
  const std::array<float, 2> per_width = inverse_widths(block);
  const float implicit = problem.gravity() * step.length, film = problem.film_depth();
  const float per_length = 1 / step.length, per_kick = 1 / step.kick, kick = step.kick,
              half_step = step.length / 2;
  const float to_row = block.cell_area() / units.conductance, per_unit = 1 / units.pressure;
  for_own_cells(
      [&](Index k, Index)
      {
        float flow = 0, conductance = 0;
        const auto add_faces = [&](int axis)
        {
          const Index upper = k + strides[axis];
          const Field &water = pressure.face_depth[axis], &u = block.velocity[axis];
          const float in = 1 + pressure.skew[axis][k], out = 1 - pressure.skew[axis][upper];
          flow += (water[k] * in * u[k] - water[upper] * out * u[upper]) * per_width[axis];
          conductance += (water[k] * in * in + water[upper] * out * out) * square(per_width[axis]);
        };
        add_faces(0);
        add_faces(1);

        const float column = larger(block.surface[k] + block.still[k], film);
        const float inertia = pressure.share[k] * column / 3 * per_kick;
        const float resistance = cover[k] * implicit + inertia + pressure.viscosity[k];
        const float impulse = inertia * pressure.rise[k];

        // The depth halfway through the step is what the rise has to go with.
        const float growth =
            limited(half_step * inflow(block, block.flux, k, per_width), column / 5);
        const float storage =
            porosity[k] * (1 - cover[k]) * column /
            ((column + (1 - cover[k]) * growth) * larger(resistance, least_resistance * implicit));

        const float supply = swept[k] * per_length + source[k];
        const float diagonal = (storage + kick * conductance) * to_row;
        const float is_active =
            is_positive(smaller(resistance - least_resistance * implicit, diagonal));

        pressure.resistance[k] = is_active * resistance;
        pressure.impulse[k] = impulse;
        pressure.diagonal[k] = diagonal;
        pressure.inverse_diagonal[k] = is_active / (diagonal + (1 - is_active));
        pressure.residual[k] =
            is_active * (flow + porosity[k] * supply - storage * impulse) * to_row * per_unit;
        pressure.solution[k] = is_active * (pressure.dispersive[k] + pressure.change[k]) * per_unit;
      });
}

PONTOON_VECTORIZED void apply_pressure(Block &block, const Problem &problem, const Step &step)
{
  Pressure &pressure = *block.pressure;
  const float unit = Units(problem, step).pressure, implicit = problem.gravity() * step.length;
  push<0>(block, step.kick * unit / block.width[0]);
  push<1>(block, step.kick * unit / block.width[1]);

  const Field &cover = block.covered(), &inside = block.inside();
  const float onward = step.length / (2 * step.kick);
  Columns<float> loss;
  for_own_cells(
      [&](Index k, Index i)
      {
        const float whole = unit * pressure.solution[k], resistance = pressure.resistance[k];
        const float rise =
            resistance > 0 ? (whole + pressure.impulse[k]) / larger(resistance, 1e-30F) : 0;
        pressure.present_rise[k] = rise + onward * (rise - pressure.rise[k]);
        pressure.rise[k] = rise;
        pressure.change[k] = whole - pressure.dispersive[k];
        pressure.dispersive[k] = whole - cover[k] * implicit * rise;
        loss[i] += inside[k] * block.openings->porosity[k] * (1 - cover[k]) *
                   (cover[k] * implicit + pressure.viscosity[k]) * rise * rise;
      });
  block.tally.energy_removed += step.length * block.cell_area() * loss.sum();
  if (block.cover)
    block.tally.energy_removed += block.cell_area() * loss_in_slams(block, problem, step);
}
} // namespace pontoon::shallow::plan
