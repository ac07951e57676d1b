#include "models/shallow/fluxes/breaking.h"

#include "models/shallow/fluxes/laws.h"

namespace pontoon::shallow
{
namespace
{
using namespace breaker;

/// In depths.
constexpr double spreading = 0.25;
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
             const double current = (discharge[i] + discharge[i + 1]) / (2 * depth);
             slopes[i] = std::abs(gradient);
             rises[i] = rise_of((discharge[i] - discharge[i + 1]) * per_width, current * gradient,
                                std::sqrt(gravity * depth));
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
    if (begins(slopes[i], rises[i]) > 0)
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
  for (Index i = front.begin; i < front.end; ++i)
  {
    const double own = state.depth(grid, i);
    const Array &q = state.discharge;
    const double squeeze =
        std::abs(q[i + 1] - q[i] -
                 (q[i] + q[i + 1]) * (state.level[i + 1] - state.level[i - 1]) / (4 * own)) *
        grid.inverse_width[i];
    viscosity[i] = own * breaker::viscosity(slopes[i], rises[i], age,
                                            std::sqrt(problem.gravity * own), squeeze);
  }
}

/// A viscosity that followed the surface from cell to cell would turn each kink of the bed into
/// ripples. So a sweep each way spreads it over a share of the depth, on any grid.
void Breaking::spread(const Pool &pool, Interval fronts, const State &state)
{
  const Grid &grid = problem.grid;
  const auto sweep = [&](Index i, double &carried)
  {
    const double share = grid.width[i] / (grid.width[i] + spreading * state.depth(grid, i));
    carried += share * (viscosity[i] - carried);
    viscosity[i] = carried;
  };
  const auto reach = [&](double x)
  { return 10 * spreading * state.depth(grid, grid.find_cell(pool, x)); };
  const Index begin = grid.find_cell(pool, fronts.begin - reach(fronts.begin));
  const Index end = grid.find_cell(pool, fronts.end + reach(fronts.end)) + 1;
  double carried = viscosity[begin];
  for (Index i = begin; i < end; ++i)
    sweep(i, carried);
  for (Index i = end; i-- > begin;)
  {
    sweep(i, carried);
    greatest_rate = larger(
        greatest_rate, 3 * carried / (square(state.depth(grid, i)) + square(grid.width[i]) / 2));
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
    if (!problem.options.breaks_from_start() && !state.onset)
    {
      if (is_steep(pool, state, overturning_slope, HUGE_VAL))
        find_overturning(pool, state);
      continue;
    }
    if (!is_steep(pool, state, onset_slope, breaking_rise) && state.breakers.empty())
      continue;
    const Index n_before = breakers.size();
    for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    {
      const Index first = i;
      while (i < pool.cells.end && goes_on(slopes[i], rises[i]) > 0)
        ++i;
      if (i > first)
        judge_front({first, i}, state, time);
    }
    if (breakers.size() > n_before)
      spread(pool, {breakers[n_before].x.begin, breakers.back().x.end}, state);
  }
}
} // namespace pontoon::shallow
