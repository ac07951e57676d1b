#pragma once

#include "models/shallow/dynamics/equations.h"

#include <pontoon/models/flow.h>

namespace pontoon::shallow
{
/// What observers see of a state that the equations have just evaluated.
class Readings
{
public:
  Readings(const Equations &equations, const State &state)
      : problem(equations.problem), grid(problem.grid), equations(equations), state(state)
  {
  }

  std::optional<double> level(double x) const;
  std::optional<Position> current(double x) const;
  std::optional<double> shoreline() const;
  WaterSample water_at(const Vector3 &point) const;
  Budgets budgets() const;
  Loads loads() const;

  /// The water at the middle of a cell, with hydrostatic pressure where that holds.
  Column column(Index cell) const;

  const Problem &problem;
  const Grid &grid;
  const Equations &equations;
  const State &state;

private:
  double depth(Index cell) const { return grid.depth[cell] + state.level[cell]; }
  double limited_level(const Pool &pool, Index cell, double x) const;
  void add_budgets(const Pool &pool, Budgets &budgets) const;
  double vertical_energy(const Pool &pool) const;
  double wall_force(Index edge) const;
  double bed_force(const Pool &pool) const;
};
} // namespace pontoon::shallow
