#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of its water, the share that a cell may lose across one face in a step.
constexpr float most_outflow = 0.7;

/// Over the speed of the grid's shortest wave * cell width.
constexpr float ripple_viscosity = 0.25;

/// Of a cell's water, the share that a bore's viscosity may take across one face in a step.
constexpr float most_smoothing = 0.2;

/// The surface halfway through the step.
struct Halfway
{
  Halfway(const Block &block, const Step &step) : start(block.depth)
  {
    const Field &cover = block.covered();
    std::array<Field, 2> flux;
    const auto upwind = [&](int axis, Index k)
    {
      const float u = block.velocity[axis][k], before = start[k - strides[axis]], after = start[k];
      flux[axis][k] = block.openings->aperture[axis][k] * u * (u > 0 ? before : after);
    };
    for_each(Span{slot(-2, -2), all_slots.end},
             [&](Index k)
             {
               upwind(0, k);
               upwind(1, k);
             });
    const std::array<float, 2> per_width = inverse_widths(block);
    const float half = step.length / 2;
    for_each(cells_with(2),
             [&](Index k)
             {
               const float rise = half * inflow(block, flux, k, per_width);
               const float change = (1 - is_positive(cover[k])) * larger(rise, -start[k]);
               level[k] = block.surface[k] + change;
               depth[k] = start[k] + change;
             });
  }

  /// The depth at the step's start.
  const Field &start;
  Field level, depth;
};

/// SGN's shortest waves stay with the water, and its pressure shields them from a bore's viscosity.
/// So the level itself is smoothed, by the part of each difference that its neighbours do not
/// share.
template <int axis>
void damp_ripples(Block &block, const Field &rise, float gravity, Field &loss)
{
  constexpr Index back = strides[axis];
  const Field &share = block.pressure->share, &aperture = block.openings->aperture[axis];
  const float dispersion = dispersion_of(block), per_length = 1 / block.width[axis];
  for_each(own_faces,
           [&](Index k)
           {
             const float depth = smaller(block.depth[k - back], block.depth[k]), own = rise[k];
             const float slow =
                 1 / (1 + dispersion * smaller(share[k - back], share[k]) * square(depth));
             const float jump = zigzag(rise[k - back], own, rise[k + back]);
             const float flux = aperture[k] * ripple_viscosity * (1 - slow) *
                                std::sqrt(gravity * depth * slow) * jump;
             block.flux[axis][k] -= flux;
             loss[k] += flux * own * per_length;
           });
}

/// With the viscosity of the momentum alone, a bore would overshoot by some per cent.
template <int axis>
void damp_bores(Block &block, const Field &rise, const Problem &problem, Field &loss)
{
  constexpr Index back = strides[axis];
  const Field &aperture = block.openings->aperture[axis], &cover = block.covered();
  const Field &damping = block.layer ? block.layer->face_rate[axis] : zeros;
  const float gravity = problem.gravity(), per_length = 1 / block.width[axis];
  const float per_bore = 1 / least_bore(block, problem);
  for_each(own_faces,
           [&](Index k)
           {
             const float depth = smaller(block.depth[k - back], block.depth[k]), own = rise[k];
             const float lower = rise[k - back] != 0 ? rise[k - back] : own,
                         upper = rise[k + back] != 0 ? rise[k + back] : own;
             const float speed = std::sqrt(gravity * depth);
             const float counts =
                 aperture[k] *
                 (1 - is_positive(damping[k] + cover[k - 2 * back] + cover[k + back])) *
                 share_of_bore(zigzag(lower, own, upper) * per_bore);
             const float flux = counts * limited(front_flux(speed, lower, own, upper),
                                                 most_smoothing * speed * depth);
             block.flux[axis][k] -= flux;
             loss[k] += flux * own * per_length;
           });
}

/// Only the level comes from upwind, so that the bed does not act as a viscosity.
template <int axis>
void find_flux(Block &block, const Halfway &halfway, const Problem &problem, const Step &step,
               Field &loss)
{
  constexpr Index back = strides[axis];
  const float dry = problem.dry_depth();
  const Field &level = halfway.level, &depth = halfway.depth;
  const Field &cover = block.covered(), &aperture = block.openings->aperture[axis];
  Field rise;
  for_each(Span{own_faces.begin - back, own_faces.end + back},
           [&](Index k)
           {
             const float is_wet = smaller(aperture[k], smaller(depth[k - back], depth[k]) - dry);
             const float difference = level[k] - level[k - back];
             rise[k] =
                 is_positive(is_wet) > is_positive(cover[k - back] + cover[k]) ? difference : 0;
           });
  const float fastest = most_outflow * block.width[axis] / step.length;
  const float per_length = 1 / block.width[axis];
  for_each(own_faces,
           [&](Index k)
           {
             const float u = block.velocity[axis][k], before = depth[k - back], after = depth[k];
             const float lag = upwind_lag(u, rise[k - back], rise[k], rise[k + back]);
             const float lead = (rise[k] - (level[k] - level[k - back])) / 2 - lag;
             const float water = smaller(
                 larger((before + after) / 2 + (u > 0 ? lead : -lead), smaller(before, after) / 2),
                 2 * (u > 0 ? before : after));
             const float held_before = halfway.start[k - back], held_after = halfway.start[k];
             const float flux = limited(u * water, fastest * (u > 0 ? held_before : held_after));
             block.flux[axis][k] = aperture[k] * flux;
             loss[k] += aperture[k] * std::abs(u) * lag * rise[k] * per_length;
           });
  if (problem.options.dispersive)
    damp_ripples<axis>(block, rise, problem.gravity(), loss);
  else
    damp_bores<axis>(block, rise, problem, loss);
  if (!block.cover)
    return;

  // The pressure has been found for these depths.
  const Field &start = halfway.start;
  for_each(own_faces,
           [&](Index k)
           {
             const float usual = block.flux[axis][k];
             const float narrow = aperture[k] * block.velocity[axis][k] *
                                  harmonic_mean(start[k - back], start[k], dry);
             block.flux[axis][k] =
                 is_pressed(cover[k - back], cover[k], start[k - back], start[k], dry) > 0 ? narrow
                                                                                           : usual;
           });
}

/// The water that a cell gains in a step, to the last bit of what its neighbours lose.
class Gain
{
public:
  Gain(const Block &block, const Step &step)
      : block(block), along(step.length / block.width[0]), across(step.length / block.width[1])
  {
  }

  double operator()(Index k) const
  {
    const Field &x = block.flux[0], &y = block.flux[1];
    const double porosity = block.openings->porosity[k];
    return ((double(x[k]) - double(x[k + 1])) * along +
            (double(y[k]) - double(y[k + pitch])) * across) *
           ((porosity > 0 ? 1 : 0) / larger(porosity, 1e-30));
  }

private:
  const Block &block;
  double along, across;
};

/// The water's depth changes by the fluxes alone. What the level does beyond that is booked as
/// displaced, and if the hulls' shape says otherwise, the next step makes that good.
void move_water_under_hulls(Block &block, const Step &step)
{
  const Cover &cover = *block.cover;
  const Gain gain_of(block, step);
  for_own_cells(
      [&](Index k, Index)
      {
        const double share = cover.share[k], booked = block.floor[k] - block.bed[k];
        const double gain = gain_of(k);
        const double displaced = cover.displaced[k] + cover.swept[k];
        const double by_volume =
            (gain + displaced - booked) / (1 - smaller(share, double(mostly_covered)));
        const double by_pressure = step.length * block.pressure->rise[k];
        const double now_booked = larger(share > mostly_covered ? booked + by_pressure - gain
                                                                : displaced + share * by_volume,
                                         cover.sealed[k] > 0 ? -HUGE_VAL : 0);
        block.level[k] += gain + (now_booked - booked);
        block.floor[k] = block.bed[k] + now_booked;
      });
}
} // namespace

PONTOON_VECTORIZED void find_fluxes(Block &block, const Problem &problem, const Step &step)
{
  const Halfway halfway(block, step);
  const Field &inside = block.inside();
  Field loss{};
  find_flux<0>(block, halfway, problem, step, loss);
  find_flux<1>(block, halfway, problem, step, loss);
  block.tally.energy_removed += problem.gravity() * step.length * block.cell_area() *
                                sum_over_cells([&](Index k) { return inside[k] * loss[k]; });
}

PONTOON_VECTORIZED void move_water(Block &block, const Step &step)
{
  if (block.cover)
    return move_water_under_hulls(block, step);
  const Gain gain_of(block, step);
  for_own_cells([&](Index k, Index) { block.level[k] += gain_of(k); });
}

PONTOON_VECTORIZED float take_surface(Block &block)
{
  for_each(all_slots,
           [&](Index k)
           {
             block.surface[k] = block.level[k];
             block.depth[k] = larger(float(block.level[k] - block.floor[k]), 0);
           });
  Columns<float> deepest;
  for (Index first = 0; first < all_slots.end; first += side)
    for_each({0, side}, [&, start = std::min(first, all_slots.end - side)](Index i)
             { deepest[i] = larger(deepest[i], block.depth[start + i]); });
  return deepest.max();
}
} // namespace pontoon::shallow::plan
