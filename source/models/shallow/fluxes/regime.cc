#include "models/shallow/fluxes/regime.h"

#include "models/shallow/fluxes/laws.h"
#include "models/shallow/fluxes/upwinding.h"

namespace pontoon::shallow
{
namespace
{
/// The fourth difference around i over the largest value that first differences of these sizes
/// allow. It is 1 at a jump, and (k dx)^2 / 4 at the crest of a sine wave. Variations far below
/// @p floor count as smooth.
double unevenness(const Array &values, Index i, double floor)
{
  const double a = values[i - 1] - values[i - 2];
  const double b = values[i] - values[i - 1];
  const double c = values[i + 1] - values[i];
  const double d = values[i + 2] - values[i + 1];
  return std::abs(d - a - 3 * (c - b)) /
         (std::abs(a) + std::abs(d) + 3 * (std::abs(b) + std::abs(c)) + floor);
}

// Of unevenness: a sine wave of 11 cells or more is smooth.
constexpr double smooth_below = 0.08;
constexpr double rough_above = 0.2;

/// At a step, the share of the depth, and of the speed of long waves, up to which a wave is low.
constexpr double low_wave = 0.2;

/// The discharge's curvature jumps at a step. Less than this share of the wave is taken for that.
constexpr double step_floor = 0.2;

/// The length of the jump at the foot of a backwash, in amplitudes.
constexpr double jump_length = 4;
} // namespace

Regime::Regime(const Problem &problem)
    : roughness(problem.grid.array()), rough_cells(problem.grid.pools.size()),
      hydrostatic(roughness.size(), problem.options.dispersive ? 0 : 1),
      dispersion_gained(roughness), swash_edges(rough_cells.size()), problem(problem),
      indicator(problem.grid.array())
{
  for (Index p = 0; p < rough_cells.size(); ++p)
    rough_cells[p].reserve(problem.grid.pools[p].cells.size() / 4 + 2);
}

PONTOON_VECTORIZED void Regime::find_roughness(const Pool &pool, Span cells, const State &state)
{
  const Array &bed = problem.grid.depth;
  const Array &level = state.level;
  const double floor = 0.01 * problem.amplitude;
  const double discharge_floor = floor * std::sqrt(problem.gravity * problem.setting.depth_scale);

  // Thin water, and a depth that halves from one cell to the next but one.
  const double too_narrow = pool.cells.size() < 5 ? 1 : 0;
  for_each(cells,
           [&](Index i)
           {
             const double left = bed[i - 1] + level[i - 1];
             const double right = bed[i + 1] + level[i + 1];
             const double least = smaller(bed[i] + level[i], smaller(left, right));
             indicator[i] = least < larger(larger(left, right) / 2, 2 * floor) ? 1 : too_narrow;
           });

  // The mirror image has a kink at a face, so these stencils stay inside the pool.
  for_each({cells.begin + 2, cells.end - 2},
           [&](Index i)
           {
             const double uneven = larger(unevenness(level, i, floor),
                                          unevenness(state.discharge, i, discharge_floor));
             indicator[i] =
                 larger(indicator[i], ramp(admits_bores(i, bed[i] + level[i]) ? uneven : 0,
                                           smooth_below, rough_above));
           });

  if (too_narrow == 0)
    excuse_steps(cells, state);

  // Water that passes a face needs upwind fluxes.
  if (pool.face_on_left)
    indicator[pool.cells.begin] = 1;
  if (pool.face_on_right)
    indicator[pool.cells.end - 1] = 1;
  pool.mirror(indicator);
  for_each(cells.edges(),
           [&](Index i)
           {
             roughness[i] = larger(larger(larger(indicator[i - 3], indicator[i - 2]),
                                          larger(indicator[i - 1], indicator[i])),
                                   larger(indicator[i + 1], indicator[i + 2]));
           });
}

/// At a step of the bed the depth jumps and the level has a kink. Under a low wave neither is a
/// front, which would show in the discharge too.
void Regime::excuse_steps(Span cells, const State &state)
{
  const Grid &grid = problem.grid;
  for (const Index i : grid.step_cells)
  {
    if (i < cells.begin || i >= cells.end)
      continue;
    double height = 0;
    for (Index k = i - 2; k <= i + 2; ++k)
    {
      const double depth = smaller(grid.depth[k - 1], grid.depth[k]);
      const double current = std::abs(state.discharge[k]) / std::sqrt(problem.gravity * depth);
      height = larger(height, larger(std::abs(state.level[k]), current) / depth);
    }
    const double floor =
        step_floor * problem.amplitude * std::sqrt(problem.gravity * grid.depth[i]);
    const double front = admits_bores(i, grid.depth[i]) ? unevenness(state.discharge, i, floor) : 0;
    indicator[i] = smaller(indicator[i], larger(ramp(height, low_wave, 2 * low_wave),
                                                ramp(front, smooth_below, rough_above)));
  }
}

void Regime::list_rough_cells(Span cells, std::vector<Span> &runs) const
{
  runs.clear();
  for (Index i = cells.begin; i < cells.end; ++i)
    if (roughness[i] + roughness[i + 1] > 0)
    {
      if (runs.empty() || runs.back().end != i)
        runs.push_back({i, i});
      ++runs.back().end;
    }
}

/// Water that is shallow beside the wave's height moves as in SV: on land, and in the backwash.
PONTOON_VECTORIZED void Regime::find_swash(const Pool &pool, const State &state)
{
  const Array &bed = problem.grid.depth;
  const double swash = swash_depth(problem.amplitude, problem.grid.has_land);
  for_each(pool.cells,
           [&](Index i)
           {
             const double left = bed[i - 1] + state.level[i - 1];
             const double right = bed[i + 1] + state.level[i + 1];
             const double own = bed[i] + state.level[i];
             hydrostatic[i] = hydrostatic_share(smaller(own, smaller(left, right)),
                                                larger(own, larger(left, right)), bed[i], swash);
           });
}

/// A fast backwash ends in a jump, whose deep side must be hydrostatic too. Dispersion that came on
/// within it would find a slope as steep as the grid allows, and the energy to go with that.
void Regime::widen_swash(const Pool &pool, const State &state)
{
  const Grid &grid = problem.grid;
  const double fading = 1 / (jump_length * problem.amplitude);
  const auto sweep = [&](Index i, double &carried)
  {
    carried -= fading * grid.width[i];
    if (const double depth = state.depth(grid, i);
        hydrostatic[i] > carried && depth > problem.film_depth())
    {
      const double froude_squared = square(state.discharge[i] + state.discharge[i + 1]) /
                                    (4 * problem.gravity * depth * square(depth));
      carried = larger(carried, hydrostatic[i] * ramp(froude_squared, 0.25, 1));
    }
    indicator[i] = larger(indicator[i], carried);
  };
  for_each(pool.cells, [&](Index i) { indicator[i] = hydrostatic[i]; });
  double from_left = 0, from_right = 0;
  for (Index k = 0; k < pool.cells.size(); ++k)
  {
    sweep(pool.cells.begin + k, from_left);
    sweep(pool.cells.end - 1 - k, from_right);
  }
  for_each(pool.cells, [&](Index i) { hydrostatic[i] = indicator[i]; });
}

PONTOON_VECTORIZED Span Regime::find_swash_edge(const Pool &pool, const State &state)
{
  const Array &before = state.hydrostatic.empty() ? hydrostatic : state.hydrostatic;
  for_each(pool.cells,
           [&](Index i) { dispersion_gained[i] = dispersion(i) - square(1 - before[i]); });
  const auto change = [&](Index i)
  { return std::abs(dispersion_gained[i]) + std::abs(hydrostatic[i + 1] - hydrostatic[i - 1]); };
  if (max_over(pool.cells, change) == 0)
    return {};
  Span cells = pool.cells;
  while (change(cells.begin) == 0)
    ++cells.begin;
  while (change(cells.end - 1) == 0)
    --cells.end;
  return cells;
}

PONTOON_VECTORIZED void Regime::find_rates(Span cells, const State &state)
{
  const Grid &grid = problem.grid;
  const double gravity = problem.gravity;
  const double dry = problem.dry_depth();
  const auto depth = [&](Index cell) { return grid.depth[cell] + state.level[cell]; };
  const auto deeper = [&](Index i) { return larger(larger(depth(i - 1), depth(i)), dry); };
  const auto current = [&](Index i)
  { return std::abs(state.discharge[i]) / larger((depth(i - 1) + depth(i)) / 2, dry); };

  const auto of_long_waves = [&](const Array &inverse_size)
  {
    return max_over(
        cells.inner_edges(), [&](Index i)
        { return signal_speed(current(i), std::sqrt(gravity * deeper(i))) * inverse_size[i]; });
  };
  if (!problem.options.dispersive)
  {
    stability_rate = larger(stability_rate, of_long_waves(grid.inverse_spacing));
    return;
  }
  const auto of_short_waves = [&](Index i)
  {
    const double inverse = grid.inverse_spacing[i];
    const double off = hydrostatic[i - 1] + hydrostatic[i];
    return signal_speed(current(i), grid_speed(gravity, deeper(i), inverse, off)) * inverse;
  };
  stability_rate = larger(stability_rate, max_over(cells.inner_edges(), of_short_waves));
  accuracy_rate = larger(accuracy_rate, of_long_waves(grid.inverse_pacing_size));
}

void Regime::classify(const State &state)
{
  stability_rate = accuracy_rate = 0;
  for (Index p = 0; p < rough_cells.size(); ++p)
  {
    const Pool &pool = problem.grid.pools[p];
    if (problem.options.dispersive)
    {
      find_swash(pool, state);
      if (max_over(pool.cells, [&](Index i) { return hydrostatic[i]; }) > 0)
        widen_swash(pool, state);
      pool.mirror(hydrostatic);
      swash_edges[p] = find_swash_edge(pool, state);
    }
    find_roughness(pool, state.active[p], state);
    list_rough_cells(state.active[p], rough_cells[p]);
    find_rates(state.active[p], state);
  }
}
} // namespace pontoon::shallow
