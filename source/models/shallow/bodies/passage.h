#pragma once

#include "models/shallow/bodies/green_water.h"
#include "models/shallow/bodies/mount.h"

#include <pontoon/waves/wave.h>

#include <deque>

namespace pontoon::shallow
{
/// A body, the water under it and its two faces: what joins one pool to the next. The body and all
/// the water that it moves are accelerated together, so no added mass is too large.
class Passage
{
public:
  /// The body lies between the pools @p index and @p index + 1.
  Passage(const Problem &problem, const Body &body, Index index, double typical_step);

  // The members refer to each other.
  Passage(const Passage &) = delete;
  Passage &operator=(const Passage &) = delete;

  /// Gives the body its part of a state at time zero, and the faces their discharges.
  void start(State &state, const Wave &wave);

  /// Goes on from the state that a passage on another grid has last evaluated.
  void take_over(const Passage &earlier, State &state);

  void serialize(Archive &archive, State &state);

  /// Takes its unknowns from a state, and sets the discharges at its faces there.
  void read(State &state);

  /// Sets the equations up for the state last read. The discharges at the faces then change at
  /// free_rates + response * (the dispersive pressures in the two cells next to them).
  void evaluate(const State &state, double time, const Regime &regime, const Transport &transport);

  /// Adds to the forces on the body, and sets the equations up anew.
  void push(const Three &forces)
  {
    water.system.body.forces += forces;
    respond();
  }

  /// The body's, for these pressures.
  Three accelerations(const Pair &pressures)
  {
    complete(pressures);
    return water.system.cells[0].accelerations.tail<3>();
  }

  /// Whether the keel turns out to press on other water than evaluate() assumed, for these
  /// pressures. If so the equations have been set up anew.
  bool revise(const Pair &pressures);

  /// Solves them, and adds the power of the body and its faces to the totals.
  void finish(const Pair &pressures, State &rate);

  /// Takes from under the keel what a step has drawn from a dry cell beside a face.
  void spare_dry_pools(State &state) const;

  /// Vents the water of the state last evaluated if a face is dry, or seals it once the last air
  /// has gone. Returns whether it has changed the state.
  bool vent_or_seal(State &state);

  /// Throws a RangeError if the keel is on the bed, or out of the water where it may not be.
  void check(double time) const;

  /// A bound on the frequency of the water and the body between the two cells.
  double frequency(const Regime &regime) const;

  /// Over the density, and with the water under the keel and on the deck.
  double energy() const;
  double volume() const;
  double momentum() const;

  BodyState body_state() const;

  /// The level at a face, or under a part of the body that is above the still surface.
  std::optional<double> level(double x) const
  {
    // A point on a face goes along with it.
    if (x == keel.x.begin || x == keel.x.end)
      return faces[x == keel.x.begin ? 0 : 1].outer.top;
    return is_submerged ? std::nullopt : level_under_deck(x);
  }

  /// Those of the cells under the body, after finish().
  std::vector<Column> columns() const { return water.columns(carried); }

  Deck::Place deck_place() const
  {
    return {water.rise(keel.x.middle() - body.x.middle()), -water.place[2]};
  }

  bool stands(const Keel::Slice &slice) const { return keel.pieces[slice.piece].stands_on_bed; }

  const Body &body;
  Index index;
  Keel keel;
  std::array<Face, 2> faces;
  KeelWater water;
  Mount mount;
  std::optional<GreenWater> green_water;

  /// The water just inside the faces.
  std::array<Column, 2> inner_columns;

  Pair free_rates{};
  std::array<Pair, 2> response{};

private:
  void add_face(Index k, const State &state);
  void respond();
  void complete(const Pair &pressures);
  double face_loss(Index k) const;
  std::optional<double> level_under_deck(double x) const;
  double narrowest_gap() const;
  double air(bool under_decks) const;
  bool is_full() const;
  bool is_dry(Index face) const
  {
    return faces[face].outer.top <= water.keel_height(water.ends[face]);
  }

  const Problem &problem;
  bool is_submerged;
  double rest_gap;

  /// At the faces: what the discharge gains at steady velocities, the flux of vertical momentum,
  /// and the power that friction takes from a film.
  Pair gains{};
  Pair carried{};
  Pair film_losses{};
};
} // namespace pontoon::shallow
