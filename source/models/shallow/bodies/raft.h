#pragma once

#include "mechanics/restraints.h"
#include "models/deck.h"
#include "models/shallow/bodies/face.h"
#include "models/shallow/bodies/raft_water.h"

namespace pontoon::shallow
{

/// A body that may surge and pitch, with the water under it. Its faces stay upright, and shift as
/// the hull does at half its draft; its keel tilts. Still water gives it the righting moment of a
/// hull with straight sides.
///
/// Lagrange's equations for the four velocities of RaftWater hold the inertia of the body, of that
/// water and of the half cell at each face. The total head is continuous at a face as the body sees
/// it, so they keep the energy.
class Raft
{
public:
  using Pair = std::array<double, 2>;

  /// The grid has been laid for the body's place, between the pools @p index and @p index + 1.
  Raft(const Problem &problem, const Channel &channel, Index index, double typical_step);

  /// How far the faces have shifted at time zero. It is 0 for a body that is no raft.
  static double initial_shift(const Body &body);

  /// Gives it its part of a state at time zero.
  void start(State &state) const;

  /// Takes its place and velocities from a state, and sets the discharges at its faces there.
  void read(State &state, double time, const std::array<Face, 2> &faces);

  /// As in Passage, for faces that have been evaluated.
  void respond(const std::array<Face, 2> &faces, const Deck *deck, Pair &free_rates,
               std::array<Pair, 2> &response);
  Pair finish(const std::array<Face, 2> &faces, const Pair &pressures, State &rate);

  /// A bound on the frequencies, given the stiffness with which each cell pushes back on its face.
  double frequency(const std::function<double(Index face, double mobility)> &of_cell) const;

  /// Over the density, with the water under the keel.
  double energy() const;

  /// The water's, after finish(), less that at rest.
  Loads::OnBody load() const;
  Vector3 rest_force() const { return rest_load.along(); }

  Sextet displacement() const { return about_centre(water.place); }
  Sextet velocity() const { return about_centre(water.velocities); }
  Deck::Place deck_place() const;

  RaftWater water;
  Four accelerations{};

private:
  using Matrix = std::array<Four, 4>;

  /// The faces shift by the surge, and by `lever` times the pitch.
  Sextet about_centre(const Four &values) const;
  Four at_faces(const Sextet &motions) const;
  static double lever_of(const Body &body);

  /// The formulas of the motions that are not free, and their first two derivatives.
  std::array<Sextet, 3> steered(double time) const;

  /// What still water does beyond pressing on the tilted keel.
  Potential righting() const;

  Four solve(const Four &forces) const;

  const Problem &problem;
  const Body &body;
  Index index;
  double difference_step;
  Restraints restraints;
  Sextet masses;
  double lever;

  /// Over the density: the still water's load at rest, and its stiffness in pitch that the keel
  /// lacks.
  Sextet rest_load;
  double pendulum = 0;

  Sextet forced_accelerations;

  /// Of the water with the half cells, and what takes forces on all to its free accelerations.
  Matrix water_inertia{}, mobility{};

  /// What each velocity adds to the discharge at a face, and what that gains at steady velocities.
  std::array<Four, 2> shares{};
  Pair gains{};

  /// Without the dispersive pressures: the water's forces, and the accelerations.
  Four water_forces{}, free_accelerations{};

  /// On the body: those of righting() and of the water on the deck, and after finish() all the
  /// sea's.
  Sextet still_load, deck_load, whole_load;
};
} // namespace pontoon::shallow
