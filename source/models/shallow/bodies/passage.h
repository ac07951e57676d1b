#pragma once

#include "models/shallow/bodies/channel.h"
#include "models/shallow/bodies/face.h"

namespace pontoon::shallow
{
/// Where a free body floats in still water: at 0, unless its mass is not the displaced water's.
double rest_heave(const Setting &setting, const Body &body);

/// A body, the channel under it and its two faces: what joins one pool to the next. The body and
/// all the water that it moves are accelerated together, so no added mass is too large.
class Passage
{
public:
  /// A value for the left and for the right face.
  using Pair = std::array<double, 2>;

  /// The body lies between the pools @p index and @p index + 1.
  Passage(const Problem &problem, const Body &body, Index index, double typical_step);

  /// Sets the equations up. The discharges at the faces then change at
  /// free_rates + response * (the dispersive pressures in the two cells next to them).
  void evaluate(const State &state, double time, const Regime &regime, const Transport &transport);

  /// Solves them, and adds the power of the body and its faces to the totals.
  void finish(const Pair &pressures, State &rate);

  /// The heave and velocity that a body starts with.
  Channel::Motion initial_motion() const;

  /// Makes a forced body follow its formula at one time, or reach it at the end of a step. In a
  /// step it moves along a cubic, which the time stepping integrates exactly: so no water is lost.
  void steer(double time);
  void steer(const State &state, double time, double next_time);

  /// Throws a RangeError if the keel is out of the water or on the bed.
  void check(double time) const;

  /// A bound on the frequency of the water and the body between the two cells.
  double frequency(const Regime &regime) const;

  /// Over the density, and with the channel's water.
  double energy() const;

  Index index;
  Channel channel;
  std::array<Face, 2> faces;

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

  const Problem &problem;
  const Body &body;
  double length;
  double typical_step;
  double mass = 0;
  Path path{};

  Channel::Inertia inertia;
  double inertia_heave = 0;

  // The terms of the two equations that hold neither an acceleration nor a head at a face.
  double force_on_discharge = 0;
  double force_on_body = 0;
  double forced_acceleration = 0;
};
} // namespace pontoon::shallow
