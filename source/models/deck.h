#pragma once

#include <pontoon/base/archive.h>

#include <array>

namespace pontoon
{
/// The water on a strip of a deck, per unit width and over the density. It obeys the
/// Saint-Venant equations. Each edge is a broad-crested weir, free or drowned: the sea comes on at
/// up to sqrt(g) (2 head / 3)^(3/2), and the deck's water falls off at the critical depth.
///
/// A model advances it once in each of its own steps. It takes the volumes exchanged from its
/// surface at the faces, at once or evenly over that step, and holds weight() on the body until the
/// next. To take a step back, keep a copy.
class Deck
{
public:
  /// A value for the left and for the right edge.
  using Pair = std::array<double, 2>;

  /// The sea at one edge.
  struct Side
  {
    double level = 0;

    /// The length of surface from which the model takes the water. It is never drawn down below
    /// the deck.
    double reach = 0;
  };

  struct Exchange
  {
    /// What has come onto the deck over each edge, or if negative has left.
    Pair volumes{};

    /// The energy that the sea has lost, gravity * level * volume at each edge, less the deck's
    /// gain: what bores and falls have taken.
    double loss = 0;
  };

  /// The moment is about the middle of the body's still waterline, and lifts the right end.
  struct Load
  {
    double force_x = 0;
    double force_z = 0;
    double moment = 0;
  };

  /// How far the deck's middle has risen, and its slope, which is small and rises to the right.
  struct Place
  {
    Place(double heave, double slope = 0) : heave(heave), slope(slope) {}
    double heave, slope;
  };

  Deck(double length, double freeboard, double gravity);

  /// The levels and the place count as constant during the step.
  Exchange advance(double step, const std::array<Side, 2> &sides, Place place);

  /// What to add to the load on a hull whose faces have no top: the water's weight, less the
  /// hydrostatic pressure on the faces above the deck.
  Load load(const Pair &levels, Place place) const;

  double volume() const;
  double weight() const { return gravity * volume(); }

  /// Of that weight about the deck's middle, if it lowers the right end.
  double tipping_moment() const;

  /// With heights from the still surface.
  double energy(Place place) const;

  /// What the sea above the deck has given since time zero. It stays with the water that falls
  /// back, whose thin current no model carries.
  double momentum() const { return impulse; }

  /// As in BodyState.
  double overtopped() const;

  /// A checkpoint without the entry leaves the deck as it is.
  void serialize(Archive &archive, const std::string &name);

private:
  static constexpr std::size_t n_cells = 48;

  /// How far a level stands above an edge.
  double head(double level, std::size_t edge, Place place) const;

  /// Takes one stable step of at most @p longest, and returns its length.
  double flow(double longest, double slope, const Pair &heads, const Pair &most, Pair &volumes);

  double width;
  double freeboard;
  double gravity;

  std::array<double, n_cells> depth{};
  std::array<double, n_cells> discharge{};

  /// The net volume that has come over each edge.
  Pair gained{};
  double impulse = 0;
};
} // namespace pontoon
