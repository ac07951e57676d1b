#include "models/shallow/fluxes/breaking.h"

namespace pontoon::shallow
{
namespace
{
// A front breaks if it is steeper than 30 degrees, or rises at this share of the wave speed.
constexpr double breaking_slope = 0.577;
constexpr double breaking_rise = 0.6;
constexpr double overturning_slope = 1;

// The usual constants of Kennedy's model. Over a time, in sqrt(depth / gravity), the threshold
// falls to the rise at which breaking ends. The mixing length is in depths.
constexpr double final_rise = 0.15;
constexpr double transition_time = 5;
constexpr double mixing_length = 1.2;
} // namespace

Breaking::Breaking(const Problem &problem, const Regime &regime)
    : viscosity(problem.grid.array()), problem(problem), regime(regime), slopes(viscosity),
      rises(viscosity)
{
}

/// Measures the pool's surface, and says whether it passes either limit.
PONTOON_VECTORIZED bool Breaking::is_steep(const Pool &pool, const State &state, double slope,
                                           double rise)
{
  const Grid &grid = problem.grid;
  const Array &level = state.level, &discharge = state.discharge;
  const double gravity = problem.gravity;
  const double least = problem.film_depth();
  for_each(pool.cells,
           [&](Index i)
           {
             const double per_width = regime.hydrostatic[i] < 1 ? grid.inverse_width[i] : 0;
             const double depth = larger(grid.depth[i] + level[i], least);
             const double gradient = (level[i + 1] - level[i - 1]) * per_width / 2;

             // A jump that stands in a current rises only for the water that passes it.
             const double current = (discharge[i] + discharge[i + 1]) / (2 * depth);
             slopes[i] = std::abs(gradient);
             rises[i] =
                 ((discharge[i] - discharge[i + 1]) * per_width + larger(current * gradient, 0)) /
                 std::sqrt(gravity * depth);
           });
  return max_over(pool.cells, [&](Index i) { return larger(slopes[i] - slope, rises[i] - rise); }) >
         0;
}

/// A ripple is no front: the level has to change by a good part of the depth.
void Breaking::find_overturning(const Pool &pool, const State &state)
{
  const Grid &grid = problem.grid;
  for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    if (slopes[i] > overturning_slope)
    {
      const double depth = state.depth(grid, i), x = grid.middle(i);
      const double drop = state.level[grid.find_cell(pool, x + depth / 4)] -
                          state.level[grid.find_cell(pool, x - depth / 4)];
      if (std::abs(drop) > larger(overturning_slope * depth, problem.amplitude) / 2)
        overturning = x;
    }
}

/// A front breaks on if it did in the step before, and begins to if it passes a limit.
void Breaking::judge_front(Span front, const State &state, double time)
{
  const Grid &grid = problem.grid;
  std::optional<double> since;
  double depth = 0;
  for (Index i = front.begin; i < front.end; ++i)
  {
    depth += state.depth(grid, i) / front.size();
    if (slopes[i] > breaking_slope || rises[i] > breaking_rise)
      since = time;
  }
  const Interval x{grid.edge[front.begin - 1], grid.edge[front.end + 1]};
  for (const Breaker &earlier : state.breakers)
    if (earlier.x.begin < x.end && x.begin < earlier.x.end)
      since = smaller(since.value_or(time), earlier.since);
  if (!since)
    return;
  breakers.push_back({x, *since});

  const double age = (time - *since) * std::sqrt(problem.gravity / depth);
  const double threshold =
      breaking_rise + (final_rise - breaking_rise) * ramp(age, 0, transition_time);
  for (Index i = front.begin; i < front.end; ++i)
  {
    const double own = state.depth(grid, i);
    const double strength = larger(ramp(rises[i], threshold, 2 * threshold),
                                   ramp(slopes[i], breaking_slope, overturning_slope));
    viscosity[i] = strength * square(mixing_length) * own * std::abs(rises[i]) *
                   std::sqrt(problem.gravity * own);
    greatest_rate =
        larger(greatest_rate, 3 * viscosity[i] / (square(own) + square(grid.width[i]) / 2));
  }
}

void Breaking::classify(const State &state, double time)
{
  if (!breakers.empty())
    std::fill(viscosity.begin(), viscosity.end(), 0);
  breakers.clear();
  overturning.reset();
  greatest_rate = 0;
  for (const Pool &pool : problem.grid.pools)
  {
    if (!problem.options.breaking && !state.onset)
    {
      if (is_steep(pool, state, overturning_slope, HUGE_VAL))
        find_overturning(pool, state);
      continue;
    }
    if (!is_steep(pool, state, breaking_slope, breaking_rise) && state.breakers.empty())
      continue;
    for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    {
      const Index first = i;
      while (i < pool.cells.end && (rises[i] > final_rise || slopes[i] > breaking_slope))
        ++i;
      if (i > first)
        judge_front({first, i}, state, time);
    }
  }
}
} // namespace pontoon::shallow
