#pragma once

#include "shapes/polygon.h"

#include <pontoon/base/archive.h>
#include <pontoon/setting/setting.h>

#include <array>

namespace pontoon
{
/// The water on a deck, over the density, and in a section per unit width. It obeys the
/// Saint-Venant equations on a grid, which is swept along x and then along y. The deck's rim is a
/// broad-crested weir, free or drowned: the sea comes on at up to sqrt(g) (2 head / 3)^(3/2), and
/// the deck's water falls off at the critical depth.
///
/// A model advances it once in each of its own steps. It takes the volumes exchanged from its
/// surface at the edges, at once or evenly over that step, and holds weight() on the body until the
/// next. To take a step back, keep a copy.
///
/// Places count from the middle of the rectangle round the deck, and heights from the body's still
/// waterline.
class Deck
{
public:
  /// A side of a cell on the rim. A section has the left and the right one.
  struct Edge
  {
    Position place;

    /// Along an axis.
    Position outward;
    double length = 1;

    /// The share of the weir's flow that passes it. Where the rim is slanted, the steps of the grid
    /// are longer than that. At a wall it is 0.
    double openness = 1;
  };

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
    std::vector<double> volumes;

    /// The energy that the sea has lost, gravity * level * volume at each edge, less the deck's
    /// gain: what bores and falls have taken.
    double loss = 0;
  };

  /// How far the deck's middle has risen, and its slopes along x and y, which are small.
  struct Place
  {
    Place(double heave, double slope = 0, double cross_slope = 0)
        : heave(heave), slope{slope, cross_slope}
    {
    }
    double heave;
    Position slope;
  };

  Deck(double length, double freeboard, double gravity);

  /// Of a hull at rest, in either dimension.
  Deck(const Setting &setting, const Hull &hull, double freeboard);

  /// In the basin, at rest.
  Position middle() const { return origin; }
  const std::vector<Edge> &edges() const { return rim; }

  /// The grid, whose values are stored with x running fastest.
  static constexpr std::size_t n_columns = 48;
  std::size_t n_rows() const { return depth.size() / n_columns; }

  /// Whether a cell lies on the deck.
  bool has(std::size_t cell) const;

  /// The levels and the place count as constant during the step.
  Exchange advance(double step, const std::vector<Side> &sides, Place place);

  /// What to add to the load on a hull whose faces have no top: the water's weight, less the
  /// hydrostatic pressure on the faces above the deck. The first is the weight.
  struct Push
  {
    std::array<double, 3> point, force;
  };
  std::vector<Push> pushes(const std::vector<double> &levels, Place place) const;

  /// Their sum in a section. The moment lifts the right end.
  struct Load
  {
    double force_x = 0;
    double force_z = 0;
    double moment = 0;
  };
  Load load(const std::vector<double> &levels, Place place) const;

  double volume() const;
  double weight() const { return gravity * volume(); }

  /// Where that weight acts, and its moment if it lowers the right end.
  Position centre_of_water() const;
  double tipping_moment() const { return weight() * centre_of_water().x; }

  /// With heights from the still surface.
  double energy(Place place) const;

  /// What the sea above the deck has given along x since time zero. It stays with the water that
  /// falls back, whose thin current no model carries.
  double momentum() const { return impulse; }

  /// As in BodyState.
  double overtopped() const;

  /// A checkpoint without the entry leaves the deck as it is.
  void serialize(Archive &archive, const std::string &name);

private:
  /// Cells in line from one edge to the next, which are `edge` and the one after it.
  struct Run
  {
    std::size_t axis, first, count, edge;
    std::size_t cell(std::size_t i) const { return first + i * (axis == 0 ? 1 : n_columns); }
  };

  using Pair = std::array<double, 2>;

  void lay_cells(const Polygon &plan, std::size_t rows);
  void add_runs(std::size_t axis, std::size_t line, const Polygon &plan);
  Position place_of(std::size_t cell) const;

  /// How far a level stands above an edge.
  double head(double level, std::size_t edge, Place place) const;

  /// Takes one stable step of at most @p longest, and returns its length. The volumes are per unit
  /// width.
  double flow(const Run &run, double longest, double slope, const Pair &heads, const Pair &most,
              Pair &volumes);

  Position origin;
  double freeboard;
  double gravity;

  /// Of a cell, along x and y.
  Pair size{};
  std::vector<Edge> rim;
  std::vector<Run> runs;

  std::vector<double> depth;
  std::array<std::vector<double>, 2> discharge;

  /// The net volume that has come over each edge.
  std::vector<double> gained;
  double impulse = 0;
};
} // namespace pontoon
