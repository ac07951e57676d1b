#include "models/shallow/fluxes/laws.h"
#include "models/shallow/plan/dynamics/kernels.h"

namespace pontoon::shallow::plan
{
namespace
{
/// The wave has come once the level has changed by this share of its amplitude, or land is wet.
constexpr float arriving = 0.05;

template <int axis>
void find_current(Block &block, const Field &depth, const Field &pressure, float gravity, float dry,
                  float half_step)
{
  constexpr Index back = strides[axis];
  const Field &cover = block.covered(), &level = block.surface;
  const float factor = half_step / block.width[axis];
  for_each(own_faces,
           [&](Index k)
           {
             const float before = depth[k - back], after = depth[k], last = block.velocity[axis][k];
             const float u = last - factor * (gravity * (level[k] - level[k - back]) + pressure[k] -
                                              pressure[k - back]);

             // A face that has had no flow toward a dry cell has none yet.
             const float wet = smaller(before, after) - dry;
             const float donor = cover[k - back] + cover[k] > 0 ? wet
                                 : u * last > 0                 ? (u > 0 ? before : after) - dry
                                                                : wet;
             block.current[axis][k] = smaller(donor, block.openings->aperture[axis][k]) > 0 ? u : 0;
           });
}

/// Water that gains dispersion keeps its vertical momentum, so that no energy is made.
void share_dispersion(Block &block, const Field &depth, float swash)
{
  Pressure &pressure = *block.pressure;
  const Openings &openings = *block.openings;
  const Field &cover = block.covered();
  for_each(cells_with(1),
           [&](Index k)
           {
             const float own = block.surface[k] + block.still[k];
             float least = own, greatest = own;
             const auto include = [&](float aperture, Index other)
             {
               const float there = block.surface[other] + block.still[other];
               least = smaller(least, aperture > 0 ? there : own);
               greatest = larger(greatest, aperture > 0 ? there : own);
             };
             include(openings.aperture[0][k], k - 1);
             include(openings.aperture[0][k + 1], k + 1);
             include(openings.aperture[1][k], k - pitch);
             include(openings.aperture[1][k + pitch], k + pitch);
             const float share =
                 (1 - cover[k]) * is_positive(depth[k]) *
                 square(1 - hydrostatic_share(least, greatest, block.still[k], swash));
             const float before = pressure.share[k];
             const float kept = share > before ? before / share : 1;
             pressure.rise[k] *= kept;
             pressure.present_rise[k] *= kept;
             pressure.share[k] = share;
           });
}

template <bool dispersive>
float greatest_rate(const Block &block, const Field &depth, float gravity)
{
  const Field &u = block.current[0], &v = block.current[1];
  const std::array<float, 2> per_width = inverse_widths(block);
  const float factor = gravity * (square(per_width[0]) + square(per_width[1]));
  const float dispersion = dispersion_of(block);
  Columns<float> rates, check;
  for_own_cells(
      [&](Index k, Index i)
      {
        float squared = factor * depth[k];
        if constexpr (dispersive)
          squared *= slowing(depth[k], dispersion * block.pressure->share[k]);
        const float flow = larger(std::abs(u[k]), std::abs(u[k + 1])) * per_width[0] +
                           larger(std::abs(v[k]), std::abs(v[k + pitch])) * per_width[1];
        rates[i] = larger(rates[i], signal_speed(flow, std::sqrt(squared)));
        check[i] += block.surface[k];
      });
  return std::isfinite(check.sum()) ? rates.max() : HUGE_VALF;
}

void note_extremes(Block &block, const Field &depth, const Problem &problem, float time)
{
  const Field &u = block.current[0], &v = block.current[1], &cover = block.covered();
  const auto &flux = block.flux;
  const auto &aperture = block.openings->aperture;
  const float film = problem.film_depth(), threshold = arriving * problem.scales.amplitude;

  const Field &inside = block.inside();
  Columns<float> shoreline;
  shoreline.fill(-HUGE_VALF);
  for_own_cells(
      [&](Index k, Index i)
      {
        const float level = block.surface[k], wet = is_positive(depth[k] - film);

        // The speed of a fall is not that of the pool below it.
        const float by_flux =
            2 * (square(flux[0][k] + flux[0][k + 1]) + square(flux[1][k] + flux[1][k + pitch])) /
            square(larger(depth[k], film));
        const float speed = smaller(square(u[k] + u[k + 1]) + square(v[k] + v[k + pitch]), by_flux);
        block.highest[k] = larger(block.highest[k], wet > 0 ? level : never_wet);
        block.fastest[k] = larger(block.fastest[k], wet * speed / 4);
        const float has_come = wet * larger(std::abs(level) - threshold, -block.still[k]);
        block.arrival[k] = smaller(block.arrival[k], has_come > 0 ? time : not_yet);

        const auto is_dry = [&](float open, Index other)
        { return smaller(open, film - depth[other]) * (1 - is_positive(cover[other])); };
        const float borders = larger(
            larger(is_dry(aperture[0][k], k - 1), is_dry(aperture[0][k + 1], k + 1)),
            larger(is_dry(aperture[1][k], k - pitch), is_dry(aperture[1][k + pitch], k + pitch)));
        shoreline[i] = larger(shoreline[i], inside[k] * wet * borders > 0 ? level : -HUGE_VALF);
      });
  block.tally.shoreline = shoreline.max();
}
} // namespace

PONTOON_VECTORIZED void complete(Block &block, const Problem &problem, const Step &last)
{
  const Field &depth = block.depth;
  const float gravity = problem.gravity(), dry = problem.dry_depth();
  const bool dispersive = problem.options.dispersive;
  const Field &pressure = dispersive ? block.pressure->dispersive : zeros;
  find_current<0>(block, depth, pressure, gravity, dry, last.length / 2);
  find_current<1>(block, depth, pressure, gravity, dry, last.length / 2);
  if (dispersive)
    share_dispersion(block, depth, swash_depth(problem.scales.amplitude, problem.has_land));

  // A hull's side rings in a current if a step is longer than long waves allow.
  block.tally.rate = dispersive && !block.cover ? greatest_rate<true>(block, depth, gravity)
                                                : greatest_rate<false>(block, depth, gravity);
  note_extremes(block, depth, problem, last.time + last.length);
}
} // namespace pontoon::shallow::plan
