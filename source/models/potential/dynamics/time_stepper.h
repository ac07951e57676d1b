#pragma once

#include "models/potential/dynamics/surface_monitor.h"

#include <pontoon/base/archive.h>

namespace pontoon::potential
{
/// Owns the state, and keeps the equations evaluated at it.
///
/// The method is the six-stage, fourth-order Runge-Kutta scheme of Berland, Bogey and Bailly
/// (Computers & Fluids 35, 2006), which barely damps waves. Since the equations keep energy
/// exactly, a step's change of energy measures its error, and a step with too much is taken again
/// in halves.
class TimeStepper
{
public:
  TimeStepper(Equations &equations, const Resolution &resolution, bool may_spill);

  /// Either this, or serialize() from an archive, gives the first state.
  void start();

  double time() const { return now; }
  const Vector &state() const { return current; }

  /// At all nodes of the whole surface.
  const double *levels() const
  {
    return (gathered_levels.empty() ? current : gathered_levels).data();
  }

  /// The energy that has come in since time zero.
  double energy_supplied() const { return equations.energy_supplied - supplied_at_start; }

  double energy_removed(const Vector &state) const;

  /// What the user should know about spilling, and about a change of mesh.
  std::vector<std::string> notes() const;

  double longest_step() const { return next_step; }
  void advance(double time);

  /// Whether the owner can change to a finer mesh, and whether the last step calls for one.
  bool may_refine = false;
  bool is_outgrown = false;

  enum class Origin
  {
    checkpoint,
    other_mesh
  };

  /// Returns false if the state does not fit the mesh.
  bool serialize(Archive &archive, Origin origin = Origin::checkpoint);

private:
  using Trouble = SurfaceMonitor::Trouble;

  void take_step(double time);

  /// Goes on to @p time, or as far as it can.
  std::optional<Trouble> reach(double time, unsigned int halvings);

  /// Takes `current` to `trial` and the decks along, and tells whether the step is good.
  bool try_step(double time, double tolerance);

  /// For a breaker that no step can follow: spreads out the steepest part of the surface, and
  /// counts the loss. Returns false, and changes nothing, if that has been tried enough.
  bool collapse_jet();

  /// Looks for the first breaker after a step of this length.
  std::optional<Trouble> watch_spilling(double step, bool is_unresolved);
  void start_spilling(const std::string &place);

  /// Of the energy that the water has had.
  double spilled_share() const;

  /// Of a body's plates.
  void loosen(std::size_t body);
  void set_loose(std::size_t body, bool is_loose);

  /// Brings the equations back to the present state, with no guesses from other states.
  void evaluate_afresh();

  /// Works out what a rank may be asked without the others: levels() and longest_step().
  void publish();

  double own_step() const;
  double energy_balance(const Vector &state) const;
  [[noreturn]] static void stop(const Trouble &trouble, double time);

  Equations &equations;
  const Resolution &resolution;
  const SurfaceMonitor monitor;

  /// Where and when spilling began; empty before that.
  std::string first_spill;

  /// When the state was last carried over from another mesh; negative if never.
  double remeshed_at = -1;

  double now = 0;
  Vector current;
  Vector gathered_levels;
  double next_step = 0;
  double supplied_at_start = 0;

  /// What the energy's errors are measured against: its greatest value so far.
  double energy_scale = 0;

  /// In the present step.
  unsigned int n_collapses = 0;

  Vector trial;
  Vector increment;
  Vector last_good;
  Vector earlier_rates;
};
} // namespace pontoon::potential
