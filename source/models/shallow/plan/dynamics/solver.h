#pragma once

#include "models/shallow/plan/bodies/fleet.h"
#include "models/shallow/plan/dynamics/entering.h"

namespace pontoon::shallow::plan
{
/// Steps the water and the bodies, and keeps the grid fine where they need it. Between steps the
/// levels' rims are filled, and all that complete() finds is known.
class Solver
{
public:
  Solver(const Problem &problem, Layout &layout, const Communicator &ranks);

  // The members refer to each other.
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  double time() const { return now; }

  /// At the Courant number 1.
  double stable_step() const { return longest; }
  double usual_step() const;

  /// Lines feel that @p water. Throws a RangeError.
  void advance(double time, const Water &water);

  void serialize(Archive &archive);

  Mesh mesh;
  Fleet fleet;
  PressureSolver pressure;

  /// Since time zero, over the density, and of this rank alone.
  double mass_supplied = 0, energy_supplied = 0, energy_removed = 0;

  /// The highest level at a shoreline now.
  std::optional<double> shoreline;

  /// When a surface first sloped by 45 degrees, in a run whose fronts did not break till then.
  double overturned = -1;

  double n_grids = 1;

private:
  void lay_first_flow();
  void fit_first_flow();
  void kick(const Step &step);
  void project(const Step &step);
  void drift(const Step &step);
  void add_up();

  /// After the levels have changed, and after the grid has.
  void refresh(bool is_new_grid);

  void take_new_grid();

  void adapt();

  /// For the fronts over so many steps, if any.
  std::set<Key> wanted_splits(int steps_ahead);

  const Problem &problem;
  Layout &layout;
  std::unique_ptr<Entering> entering;
  Blocks awake;

  double now = 0, longest = 0, haste = 1;
  Step last;
  std::int64_t n_steps = 0;

  /// The height up to which land has fine cells, and the splits that the grid was made for.
  double reach = 0;
  std::int64_t n_splits = 0;
};

/// That height at the start.
double first_reach(const Problem &problem);
} // namespace pontoon::shallow::plan
