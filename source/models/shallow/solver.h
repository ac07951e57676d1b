#pragma once

#include "models/shallow/fluxes/ripple_filter.h"
#include "models/shallow/fluxes/step_loss.h"
#include "models/shallow/grid/bands.h"
#include "models/shallow/results/readings.h"

#include <pontoon/base/archive.h>

namespace pontoon::shallow
{
/// Steps the equations by the classical Runge-Kutta method. Between steps they have always been
/// evaluated for the present state, which serves both the observers and the next step.
class Solver
{
public:
  /// Starts at time zero, or goes on from an @p earlier solver that has another grid.
  Solver(Problem given, Surroundings &surroundings, double typical_step,
         const Solver *earlier = nullptr);

  // The members refer to each other.
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  double time() const { return now; }
  Readings readings() const { return {equations, state}; }

  /// Throws a RangeError, and then keeps the state that it had.
  void advance(double time);

  /// Under C1, water that a rising free body draws into a narrow gap gains its speed for nothing,
  /// which drives the body on. This is the share of the flow's energy that has been made so.
  double share_given() const;

  /// Whether a body has gone too far for the grid, and the edges that the grid had when it was
  /// laid.
  bool is_strained() const { return bands.are_strained(); }
  const Array &laid_edges() const { return first_edges; }

  void serialize(Archive &archive);

private:
  void take_over(const Solver &earlier);
  void integrate(double time);

  /// Takes the bodies, and the grid beside them, to a state, and completes that.
  void place(State &target);

  /// In cells that move it is the volume, not the level, that the stages have to add up.
  void add_volumes(const State &stage_state, double weight, bool is_first);
  void restore_levels();

  void refresh();
  void change_regime();
  void check_step(double step) const;
  void check_state() const;

  Problem problem;
  const Array first_edges;
  Bands bands;
  Equations equations;
  RippleFilter filter;
  StepLoss step_loss;
  double now = 0;

  State state;
  State rate;
  State stage;
  State next;
  Array volumes;
};
} // namespace pontoon::shallow
