#pragma once

#include "models/potential/dynamics/harmonic_extension.h"
#include "models/potential/dynamics/narrow_pools.h"
#include "models/potential/dynamics/open_ends.h"
#include "models/potential/dynamics/ripple_damping.h"
#include "models/potential/dynamics/spilling.h"

namespace pontoon::potential
{
/// Hamilton's equations for the discrete energy
///
///     H = Phi . K(shape) Phi / 2 + g level . M level / 2 + the bodies' own,
///
///     M level_t = the surface's rows of K Phi,
///     M phi_t   = -g M level - d/d(level) Phi . K Phi / 2,
///
/// and likewise for heave and momentum. They keep H exactly, so the surface needs no filter.
///
/// The object holds the flow of the state that it evaluated last.
class Equations
{
public:
  Equations(Discretization &space, const Wave &wave, const Zones &zones,
            const Resolution &resolution, LaplaceSolver &solver);

  Vector initial_state();

  /// Sets `rate` and the members below. Returns false if the shape turns a cell inside out.
  bool evaluate(double time, const Vector &state);

  /// Sets the rate of the potential that a moving node sees, and the nodes' vertical velocities.
  void potential_rate(CellField &rates, EndField &mesh_velocities);

  /// Makes the evaluations to come independent of those before.
  void forget();

  Vector rate;
  CellField potential;
  Vector body_velocities;

  /// Those of free bodies are set by potential_rate().
  Vector body_accelerations;

  double energy = 0;

  /// The energy that has come in since time zero, less a constant.
  double energy_supplied = 0;

  Discretization &space;
  HarmonicExtension extension;
  OpenEnds open_ends;
  const NarrowPools narrow_pools;
  const Spilling spilling;
  bool is_spilling = false;

private:
  void prescribe_motions(double time);
  void surface_rates(const Vector &state);
  void body_rates(const Vector &state);
  void absorb(double time, const Vector &state);

  const Setting &setting;
  const Wave &wave;
  double solver_tolerance;
  double total_area;
  std::optional<RippleDamping> ripple_damping;
  SolutionHistory potential_history;
  SolutionHistory rate_history;

  CellField fluxes;
  EndField mesh_forces;

  /// The zones' share of the rates of level and potential.
  Vector level_pull;
  Vector potential_pull;
};
} // namespace pontoon::potential
