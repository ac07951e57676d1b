#pragma once

#include "models/shallow/grid/grid.h"

namespace pontoon::shallow
{
/// A front that breaks in SGN, and the time at which it began to.
struct Breaker
{
  Interval x;
  double since = 0;
};

/// The unknowns, or their rates of change.
struct State
{
  /// The places in `totals`, whose entries are those of Budgets over the density.
  enum Total : Index
  {
    mass_supplied,
    energy_supplied,
    energy_removed,
    n_totals
  };

  explicit State(const Grid &grid)
      : level(grid.array()), discharge(grid.array()), unders(grid.pools.size() - 1),
        face_depths(grid.pools.size()), totals(n_totals)
  {
    for (const Pool &pool : grid.pools)
      active.push_back(pool.cells);
  }

  void fill_ghosts(const Grid &grid)
  {
    for (const Pool &pool : grid.pools)
    {
      pool.mirror(level);
      pool.extend(discharge);
    }
  }

  double depth(const Grid &grid, Index cell) const
  {
    return larger(grid.depth[cell] + level[cell], 0);
  }

  /// Cell averages. On dry land the level is the bed's height.
  Array level;

  /// Depth times velocity, at the edges. Those at the faces follow from `unders`.
  Array discharge;

  /// The unknowns of each body and of the water under it, from left to right: see KeelWater.
  std::vector<Array> unders;

  /// By pool, the least depth at its left and at its right end. Water that comes from under a body
  /// brings that along, if the pool is dry there.
  std::vector<std::array<double, 2>> face_depths;

  Array totals;

  /// Those of the step that led here.
  std::vector<Breaker> breakers;

  /// Regime::hydrostatic of that step in SGN, if it was on this grid.
  Array hydrostatic;

  /// The first overturning in a run that began without breaking, and has had it since.
  std::optional<Breaker> onset;

  /// The cells of each pool that may have changed since time zero. The scheme skips the others.
  std::vector<Span> active;
};

/// What every part of the scheme reads, and none changes.
struct Problem
{
  const Setting &setting;
  Options options;
  Grid grid;
  double gravity;

  /// The height of the waves, which says what is small.
  double amplitude;

  /// Water thinner than this does not move.
  double dry_depth() const { return 1e-6 * amplitude; }

  /// Water thinner than this is a film on the beach, which observers do not see.
  double film_depth() const { return 2e-3 * amplitude; }
};
} // namespace pontoon::shallow
