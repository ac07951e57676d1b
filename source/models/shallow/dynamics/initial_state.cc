#include "models/shallow/dynamics/initial_state.h"

namespace pontoon::shallow
{
namespace
{
void sample(const Problem &problem, const Pool &pool, const Wave &wave, State &state)
{
  const Grid &grid = problem.grid;
  const auto level = [&](double x) { return wave.level({x}); };
  for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    state.level[i] = std::max(grid.average(i, level), -grid.depth[i]);
  pool.mirror(state.level);

  const auto is_wet = [&](Index i) { return grid.depth[i] + state.level[i] > problem.dry_depth(); };
  for (Index i = pool.cells.begin; i <= pool.cells.end; ++i)
    if (is_wet(i - 1) && is_wet(i))
      state.discharge[i] =
          std::max(grid.edge_depth[i] + level(grid.edge[i]), 0.) * wave.velocity({grid.edge[i]});
}

/// Gives one end of a pool its discharge, as an impulse would: in SGN that decays as
/// exp(-sqrt(3) distance / depth). Cutting a wave's tail off instead makes an error that grows as
/// the cells shrink.
void impose(const Problem &problem, const Pool &pool, Index edge, double discharge, State &state)
{
  const Grid &grid = problem.grid;
  const double missing = discharge - state.discharge[edge];
  const double decay = std::sqrt(3.) / larger(grid.edge_depth[edge], problem.dry_depth());
  const double span = decay * pool.x.length();
  for (Index i = pool.cells.begin; i <= pool.cells.end; ++i)
  {
    // sinh(span - distance) / sinh(span), which leaves the other end alone.
    const double distance = decay * std::abs(grid.edge[i] - grid.edge[edge]);
    if (distance < 40 && grid.edge_depth[i] > 0)
      state.discharge[i] +=
          missing * std::exp(-distance) * std::expm1(2 * (distance - span)) / std::expm1(-2 * span);
  }
  state.discharge[edge] = discharge;
}
} // namespace

State initial_state(const Problem &problem, const Wave &wave, std::deque<Passage> &passages)
{
  State state(problem.grid);
  for (const Pool &pool : problem.grid.pools)
    sample(problem, pool, wave, state);

  State started = state;
  for (Passage &passage : passages)
    passage.start(started, wave);
  for (const Pool &pool : problem.grid.pools)
  {
    impose(problem, pool, pool.cells.begin,
           pool.face_on_left ? started.discharge[pool.cells.begin] : 0, state);
    impose(problem, pool, pool.cells.end,
           pool.face_on_right ? started.discharge[pool.cells.end] : 0, state);
  }
  state.unders = started.unders;
  state.fill_ghosts(problem.grid);
  return state;
}
} // namespace pontoon::shallow
