#pragma once

#include "models/potential/dynamics/harmonic_extension.h"
#include "models/potential/dynamics/water_probe.h"
#include "models/potential/terms/bilges.h"
#include "models/potential/terms/decks.h"
#include "models/potential/terms/edge_cores.h"
#include "models/potential/terms/narrow_pools.h"

#include "models/potential/geometry/resolution.h"
#include "models/potential/terms/relaxation_zones.h"
#include "models/potential/terms/ripple_damping.h"
#include "models/potential/terms/spilling.h"
#include "models/potential/terms/wall_strips.h"

namespace pontoon::potential
{
/// Hamilton's equations for the discrete energy
///
///     H = Phi . K(shape) Phi / 2 + g level . M level / 2 + the bodies' own,
///
///     M level_t = the surface's rows of K Phi,
///     M phi_t   = -g M level - d/d(level) Phi . K Phi / 2,
///
/// and likewise for each mover and its momentum. They keep H exactly, so the surface needs no
/// filter. Waterlines has what sloped sides add.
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

  /// Sets the rate of the potential that a moving node sees, and the nodes' velocities.
  void potential_rate(CellField &rates, Placement &mesh_velocities);

  /// Raises the whole surface by what the water lacks of initial_volume and the mass supplied. On
  /// sloped sides the volume is not linear in the state, and a time step keeps it only to its
  /// order; a deck's share it keeps to the digits of its coefficients.
  void restore_volume(Vector &state);
  double initial_volume = 0;

  /// Gives the movers the momenta with which they keep their velocities in a changed state.
  void match_momenta(Vector &state);

  /// Takes the mean out of the potential of the state that was evaluated last, once that is
  /// large. It grows steadily under waves, and changes no flow. But a body's momenta
  /// hold it times the wetted hull, and so would a step's error.
  void centre_potential(double time, Vector &state);

  /// Of the water and that on the decks, less that at rest, in the shape that the waterlines have.
  double volume(const double *shape) const;

  /// Takes the loads of the pressure on the mesh, by hull, to the whole ones.
  void add_loads(Loads &loads, const double *shape) const;

  /// A bound on how fast the bodies and the terms act, on all ranks.
  double greatest_rate() const;

  /// Before a step from the state that was evaluated last, which has these levels on the whole
  /// surface. See RigidBodies::begin_step().
  void begin_step(Interval step, const double *levels, Vector &state);

  /// Loosens or fixes a body's plates in the state that was evaluated last.
  void set_loose(std::size_t body, bool is_loose, Vector &state);

  /// Makes the evaluations to come independent of those before.
  void forget();

  Vector rate;
  CellField potential;

  /// By mover.
  Vector body_velocities;

  /// Those of free bodies and plates are set by potential_rate().
  Vector body_accelerations;

  /// The multipliers of the joints' constraints, likewise.
  Vector joint_forces;

  /// The levels' rates as the flow alone gives them, without breaking or the zones.
  Vector flow_rates;

  double energy = 0;

  /// The energy that has come in since time zero, less a constant.
  double energy_supplied = 0;

  Discretization &space;
  GeneralizedNormals normals;
  RigidBodies bodies;
  Waterlines waterlines;
  DryKeels dry_keels;
  HarmonicExtension extension;

  const NarrowPools narrow_pools;
  EdgeCores edge_cores;
  Spilling spilling;
  Decks decks;

  /// If it may, the surface spills beside sloped hulls from the start, and elsewhere once it is.
  bool may_spill = true;
  bool is_spilling = false;

private:
  /// Over the ranks, while `rate` has their shares of the fluxes and forces.
  void add_up_rates();

  void surface_rates(const Vector &state);
  void plate_rates();

  /// Takes the surface's fluxes over its areas, and the forces on it, to its rates.
  void finish_rates(const Vector &state);

  const Setting &setting;
  const Wave &wave;
  double solver_tolerance;
  double greatest_mean_potential;

  /// In which a gap at a joint closes.
  double settling_time;

  WaterProbe probe{space};
  RelaxationZones relaxation_zones;
  WallStrips wall_strips{space, wave};
  Bilges bilges;
  std::optional<RippleDamping> ripple_damping;

  /// A new Term is a member above, and an entry here. Each takes its power from the rates that
  /// it finds, so one that has it from the flow alone comes last.
  const std::vector<Term *> terms{&waterlines, &dry_keels, &relaxation_zones, &wall_strips, &decks,
                                  &spilling,   &bilges};

  SolutionHistory potential_history;
  SolutionHistory rate_history;

  CellField fluxes;
  Placement mesh_forces;

  /// `rate` before finish_rates().
  Vector raw_rates;

  /// For Term::Stage.
  Vector surface_fluxes;
  std::vector<bool> is_held;

  /// By node, that of the water over the still surface.
  Vector weights;
};
} // namespace pontoon::potential
