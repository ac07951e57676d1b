#include "models/shallow/fluxes/activity.h"

#include <cmath>

namespace pontoon::shallow
{
namespace
{
/// As many cells as the four stages of a step reach.
constexpr Index margin = 12;

/// Discharges below this are round-off.
double negligible_discharge(const Problem &problem)
{
  return 1e-15 * problem.amplitude * std::sqrt(problem.gravity * problem.setting.depth_scale);
}

void include(const Pool &pool, Index edge, Span &cells)
{
  cells.begin = std::min(cells.begin, std::max(edge, pool.cells.begin + margin) - margin);
  cells.end = std::max(cells.end, std::min(edge + margin, pool.cells.end));
}
} // namespace

void narrow_activity(const Problem &problem, const Zones &zones, const State &rate, State &state)
{
  if (problem.options.dispersive)
    return;
  const Grid &grid = problem.grid;
  const double time_scale = std::sqrt(problem.setting.depth_scale / problem.gravity);
  const double negligible = negligible_discharge(problem);
  for (Index p = 0; p < grid.pools.size(); ++p)
  {
    const Pool &pool = grid.pools[p];
    Span cells{pool.cells.end, pool.cells.begin};
    for (Index i = pool.cells.begin; i <= pool.cells.end; ++i)
    {
      const bool at_face = (pool.face_on_left && i == pool.cells.begin) ||
                           (pool.face_on_right && i == pool.cells.end);
      const bool in_zone = (zones.left && grid.edge[i] <= zones.left->inner) ||
                           (zones.right && grid.edge[i] >= zones.right->inner);
      if (at_face || in_zone ||
          std::abs(state.discharge[i]) + std::abs(rate.discharge[i]) * time_scale > negligible)
        include(pool, i, cells);
    }
    if (cells.begin < cells.end)
      state.active[p] = cells;
  }
}

void widen_activity(const Problem &problem, State &state)
{
  const double negligible = negligible_discharge(problem);
  for (Index p = 0; p < state.active.size(); ++p)
  {
    const Span before = state.active[p];
    for (Index k = 0; k < std::min(margin, before.size()); ++k)
      for (const Index edge : {before.begin + k, before.end - k})
        if (std::abs(state.discharge[edge]) > negligible)
          include(problem.grid.pools[p], edge, state.active[p]);
  }
}
} // namespace pontoon::shallow
