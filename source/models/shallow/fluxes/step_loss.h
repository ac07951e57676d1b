#pragma once

#include "models/shallow/fluxes/regime.h"

namespace pontoon::shallow
{
/// The energy that Runge and Kutta's method itself takes from hydrostatic bores. A bore crosses a
/// cell in about a step on any grid, so this part of its loss, some 1%, does not vanish with
/// refinement.
///
/// With the stages' rates f and the energy's scalar product, a step changes the energy by
///
///     (|change of the state|^2 - step^2 (f1 f2 + f2 f3 + f3 f4) / 3) / 2
///
/// more than the stages' own powers account for.
class StepLoss
{
public:
  StepLoss(const Problem &problem, const Regime &regime) : problem(problem), regime(regime) {}

  /// Takes the rates of the stages 0 to 3 of a step from @p start.
  void add_stage(Index stage, double weight, const State &start, const State &rate);

  /// Per unit of density, once all stages are in.
  double operator()(double step) const;

private:
  /// A rough cell's left edge, with the energy's weights there when the step began.
  struct Entry
  {
    Index edge;
    double velocity;
    std::array<double, 2> weights;
    std::array<double, 2> last_rate{};
    std::array<double, 2> mean_rate{};
  };

  void list_entries(const State &start);

  const Problem &problem;
  const Regime &regime;
  std::vector<Entry> entries;
  double products = 0;
};
} // namespace pontoon::shallow
