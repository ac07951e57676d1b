#include "models/shallow/grid/remap.h"

#include <cmath>

namespace pontoon::shallow
{
namespace
{
/// The flow of one pool between the points of its grid.
class Source
{
public:
  Source(const Problem &problem, const State &state, const Array &roughness, const Pool &pool)
      : problem(problem), grid(problem.grid), state(state), roughness(roughness), pool(pool)
  {
  }

  /// The mean level of the water over a stretch, if there is any.
  std::optional<double> mean_level(Interval x) const
  {
    double sum = 0, length = 0;
    for (Index i = grid.find_cell(pool, x.begin); i < pool.cells.end && grid.edge[i] < x.end; ++i)
    {
      const Interval part{larger(x.begin, grid.edge[i]), smaller(x.end, grid.edge[i + 1])};
      if (const std::optional<double> level = level_in(i, part))
      {
        sum += *level * part.length();
        length += part.length();
      }
    }
    return length > 0 ? std::optional(sum / length) : std::nullopt;
  }

  /// No faster than the water around, if it is @p depth deep.
  double discharge(double x, double depth) const
  {
    const Index cell = grid.find_cell(pool, x);
    const Array &values = state.discharge;
    const double share = (x - grid.edge[cell]) * grid.inverse_width[cell];
    const double straight = values[cell] + share * (values[cell + 1] - values[cell]);
    double cubic = 0;
    for (Index k = cell - 1; k <= cell + 2; ++k)
    {
      double term = values[k];
      for (Index other = cell - 1; other <= cell + 2; ++other)
        term *= other == k ? 1 : (x - grid.edge[other]) / (grid.edge[k] - grid.edge[other]);
      cubic += term;
    }
    const double most = 1.1 * depth * larger(speed(cell), speed(cell + 1));
    return cubic + weight(cell) * (std::clamp(straight, -most, most) - cubic);
  }

private:
  bool is_wet(Index cell) const { return state.depth(grid, cell) > problem.dry_depth(); }
  double weight(Index cell) const { return larger(roughness[cell], roughness[cell + 1]); }

  double speed(Index edge) const
  {
    return 2 * std::abs(state.discharge[edge]) /
           larger(state.depth(grid, edge - 1) + state.depth(grid, edge), problem.dry_depth());
  }

  std::optional<double> level_in(Index cell, Interval part) const
  {
    const Array &level = state.level;
    if (!is_wet(cell))
    {
      // The water's edge may lie in the first dry cell.
      for (const Index next : {cell - 1, cell + 1})
        if (is_wet(next) && level[next] < level[cell])
          return level[next];
      return {};
    }
    const double straight =
        level[cell] +
        (part.middle() - grid.middle(cell)) * grid.inverse_width[cell] *
            limited_slope(level[cell] - level[cell - 1], level[cell + 1] - level[cell]);
    if (weight(cell) == 1)
      return straight;
    const double smooth =
        gauss_average(part, [&](double x) { return grid.quartic(level, cell, x); });
    return smooth + weight(cell) * (straight - smooth);
  }

  const Problem &problem;
  const Grid &grid;
  const State &state;
  const Array &roughness;
  const Pool &pool;
};

/// Above the still surface, or above the land.
double excess(const Grid &grid, const State &state, Index cell)
{
  return state.level[cell] + smaller(grid.depth[cell], 0);
}

double volume_of(const Grid &grid, const State &state, const Pool &pool)
{
  return sum_over(pool.cells, [&](Index i) { return excess(grid, state, i) * grid.width[i]; });
}

/// Shorelines leave a small error of mass. The waves make it good, so still water stays still.
void restore_volume(const Grid &grid, const Pool &pool, double volume, State &state)
{
  const auto share = [&](Index i)
  { return smaller(std::abs(excess(grid, state, i)), state.depth(grid, i)); };
  const double total = sum_over(pool.cells, [&](Index i) { return share(i) * grid.width[i]; });
  if (total == 0)
    return;
  const double factor = std::clamp((volume - volume_of(grid, state, pool)) / total, -1., 1.);
  for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    state.level[i] += factor * share(i);
}
} // namespace

State remap(const Problem &from, const State &state, const Array &roughness, const Grid &to)
{
  State result = state;
  result.level = result.discharge = to.array();
  result.hydrostatic.clear();
  for (Index p = 0; p < to.pools.size(); ++p)
  {
    const Pool &before = from.grid.pools[p], &pool = to.pools[p];
    const Source source(from, state, roughness, before);
    for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
      result.level[i] =
          larger(source.mean_level({to.edge[i], to.edge[i + 1]}).value_or(-HUGE_VAL), -to.depth[i]);
    restore_volume(to, pool, volume_of(from.grid, state, before), result);

    result.discharge[pool.cells.begin] = state.discharge[before.cells.begin];
    result.discharge[pool.cells.end] = state.discharge[before.cells.end];
    for (Index i = pool.cells.begin + 1; i < pool.cells.end; ++i)
      if (const double left = result.depth(to, i - 1), right = result.depth(to, i);
          smaller(left, right) > from.dry_depth())
        result.discharge[i] = source.discharge(to.edge[i], (left + right) / 2);
    result.active[p] = pool.cells;
  }
  result.fill_ghosts(to);
  return result;
}
} // namespace pontoon::shallow
