#pragma once

#include "models/shallow/fluxes/regime.h"

namespace pontoon::shallow
{
/// SGN's breaking: the eddy viscosity of Kennedy, Chen, Kirby and Dalrymple, on fronts that rise
/// too fast or slope too much. It only takes energy, and spreads a bore over a few depths on any
/// grid. Like the regime it is decided once a step.
class Breaking
{
public:
  Breaking(const Problem &problem, const Regime &regime);

  void classify(const State &state, double time);

  /// In the cells.
  Array viscosity;

  /// The fronts that break now, which a step hands on to its result.
  std::vector<Breaker> breakers;

  /// Where a surface is steeper than 45 degrees, in a run whose fronts do not break yet.
  std::optional<double> overturning;

  /// The rate at which the viscosity damps the shortest waves.
  double greatest_rate = 0;

private:
  bool is_steep(const Pool &pool, const State &state, double slope, double rise);
  void find_overturning(const Pool &pool, const State &state);
  void judge_front(Span front, const State &state, double time);
  void spread(const Pool &pool, Interval fronts, const State &state);

  const Problem &problem;
  const Regime &regime;

  // In the cells: the surface's slope, and the speed of its rise over that of long waves.
  Array slopes;
  Array rises;
};
} // namespace pontoon::shallow
