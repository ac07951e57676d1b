#pragma once

#include "models/shallow/bodies/linkage.h"
#include "models/shallow/dynamics/dispersive_pressure.h"
#include "models/shallow/dynamics/open_end.h"
#include "models/shallow/dynamics/wall_strips.h"

namespace pontoon::shallow
{
/// The rate of change of a state, in SV or SGN. Its parts keep what they found for the last state.
struct Equations
{
  Equations(const Problem &problem, Surroundings &surroundings, double typical_step);

  // The members refer to each other.
  Equations(const Equations &) = delete;
  Equations &operator=(const Equations &) = delete;

  /// Fixes the regime and the time step for the state that a step is going to start from, which has
  /// to stay in place during that step, and evaluates it.
  void begin_step(const State &state, double time, State &rate);

  void evaluate(const State &state, double time, State &rate);

  const Problem &problem;
  Regime regime;
  Breaking breaking;
  Transport transport;
  std::optional<DispersivePressure> dispersion;
  std::deque<Passage> passages;
  Linkage linkage{problem.setting, passages};
  std::vector<OpenEnd> open_ends;
  const WallStrips wall_strips;

  /// The step that the Courant number asks for, and the longest that is stable.
  double time_step = 0;
  double stable_step = 0;

private:
  void find_pressures(const State &state);
  Pair pressures_at(const Passage &passage) const;
};
} // namespace pontoon::shallow
