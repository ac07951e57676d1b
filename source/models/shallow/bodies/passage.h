#pragma once

#include "models/shallow/bodies/cavity.h"
#include "models/shallow/bodies/green_water.h"
#include "models/shallow/bodies/raft.h"

#include <deque>

namespace pontoon::shallow
{
/// Where a body with Motion::free_heave floats: at 0, unless its mass is not the displaced water's.
double rest_heave(const Setting &setting, const Body &body);

/// A body, the channel under it and its two faces: what joins one pool to the next. The body and
/// all the water that it moves are accelerated together, so no added mass is too large. From the
/// time at which a face falls dry until the last air has gone, a Cavity takes the channel's place.
/// For a body that may do more than heave, a Raft does.
class Passage
{
public:
  /// A value for the left and for the right face.
  using Pair = std::array<double, 2>;

  /// The body lies between the pools @p index and @p index + 1.
  Passage(const Problem &problem, const Body &body, Index index, double typical_step);

  // The members refer to each other.
  Passage(const Passage &) = delete;
  Passage &operator=(const Passage &) = delete;

  /// Sets the equations up. The discharges at the faces then change at
  /// free_rates + response * (the dispersive pressures in the two cells next to them).
  void evaluate(const State &state, double time, const Regime &regime, const Transport &transport);

  /// Whether the keel turns out to press on other water than evaluate() assumed, for these
  /// pressures. If so the equations have been set up anew.
  bool revise(const Pair &pressures);

  /// Solves them, and adds the power of the body and its faces to the totals.
  void finish(const Pair &pressures, State &rate);

  /// Gives the body its part of a state at time zero, and the faces their discharges.
  void start(State &state);

  /// Makes a forced body follow its formula at one time, or reach it at the end of a step. In a
  /// step it moves along a cubic, which the time stepping integrates exactly: so no water is lost.
  void steer(double time);
  void steer(const State &state, double time, double next_time);

  /// Lets air under the keel of the state last evaluated if a face is dry, or seals a cavity that
  /// is full again. Returns whether it has changed the state.
  bool open_or_seal(State &state);

  /// Throws a RangeError if the keel is on the bed, or out of the water where it may not be.
  void check(double time) const;

  /// A bound on the frequency of the water and the body between the two cells.
  double frequency(const Regime &regime) const;

  /// Over the density, and with the water under the keel and on the deck.
  double energy() const;
  double volume() const;
  double momentum() const;

  /// As in BodyState.
  double air() const;

  /// The height of the keel at a face.
  double keel(Index face) const;

  Sextet displacement() const
  {
    return raft ? raft->displacement() : Sextet::only(rigid::heave, motion.heave);
  }
  Sextet velocity() const
  {
    return raft ? raft->velocity() : Sextet::only(rigid::heave, motion.velocity);
  }

  /// Of the body's middle, and of its faces along x.
  Deck::Place place() const { return raft ? raft->deck_place() : motion.heave; }
  double shift() const { return raft ? raft->water.place[RaftWater::shift] : 0; }

  /// The water just inside a face.
  Column inner_column(Index face) const;

  /// After finish(), visits each slice under the body and its complete column.
  template <typename Visitor>
  void walk(const Visitor &visit) const
  {
    if (raft)
      raft->water.walk(raft->accelerations, faces[0].total_head, visit);
    else if (is_open)
      cavity.walk(visit);
    else
      channel.walk(motion, motion_rate, faces[0].total_head, visit);
  }

  Index index;
  Channel channel;
  std::array<Face, 2> faces;
  Cavity cavity;
  std::optional<Raft> raft;
  std::optional<GreenWater> green_water;

  /// Whether the state last evaluated has a cavity.
  bool is_open = false;

  Channel::Motion motion;
  Pair free_rates{};
  std::array<Pair, 2> response{};

  // After finish(). The lift is the vertical load over the density.
  Channel::Motion motion_rate;
  double lift = 0;

private:
  struct Path
  {
    double time;
    double heave;
    double velocity;
    double acceleration;
    double jerk;
  };

  Path prescribed(double time) const;
  Channel::Motion motion_of(const State &state) const;
  Channel::Motion accelerate(const Pair &heads, double on_discharge, double on_body,
                             double forced) const;
  Pair at_faces(const Channel::Motion &rates) const;
  double outside_force() const;
  void evaluate_channel(const State &state, const Regime &regime, const Transport &transport);
  Cavity::Mount mount() const;
  bool is_dry(Index face) const { return faces[face].outer.top <= keel(face); }

  const Problem &problem;
  const Body &body;
  double length;
  double typical_step;
  double mass = 0;
  Path path{};
  Pair discharges{};

  Channel::Inertia inertia;
  double inertia_heave = 0;

  // The terms of the two equations that hold neither an acceleration nor a head at a face.
  double force_on_discharge = 0;
  double force_on_body = 0;
  double forced_acceleration = 0;
};
} // namespace pontoon::shallow
