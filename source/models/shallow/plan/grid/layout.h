#pragma once

#include "models/shallow/plan/grid/outline.h"
#include "models/shallow/plan/grid/problem.h"

#include <map>
#include <optional>
#include <set>

namespace pontoon::shallow::plan
{
/// An area that needs blocks of at least some level.
struct Demand
{
  Rectangle area;
  int level = 0;
};

/// The size of cells over that at `standard` accuracy.
double coarseness(const Setting &setting);

Rectangle widened(const Rectangle &area, double margin);

/// Axes in which the points of an outline take up the least y.
Frame lengthwise(const Polyline &points);

/// The lattice of the coarsest cells, and the rules by which it is refined. The basin's rectangle
/// is a whole number of cells, and layers follow beyond its open edges.
class Layout
{
public:
  /// Throws an InputError if the grid would be absurdly large.
  explicit Layout(const Problem &problem);

  std::array<double, 2> width(int level) const
  {
    return {std::ldexp(cell[0], -level), std::ldexp(cell[1], -level)};
  }
  double cell_size(int level) const { return larger(width(level)[0], width(level)[1]); }

  Rectangle area(Key key) const;

  /// Where a position lies, in cells of a level from the lattice's corner.
  Position in_cells(Position position, int level) const
  {
    return {(position.x - extent.x.begin) * per_cell[0] * (1 << level),
            (position.y - extent.y.begin) * per_cell[1] * (1 << level)};
  }

  /// Those of a level that an area touches.
  std::vector<Key> keys_in(const Rectangle &area, int level) const;

  /// The blocks to split for the demands, for shallow water, and for land up to a height.
  std::set<Key> splits(double reach, const std::vector<Demand> &demands);

  /// The number of cells with those blocks split, and the longest step in still water.
  std::pair<double, double> cost(const std::set<Key> &split);

  /// The rate of the layers' damping along an axis, at a place on that.
  double damping(int axis, double place) const;

  /// The longest step in the coarsest cells, without dispersion.
  double coarse_step() const;

  /// With the layers.
  Rectangle extent;
  std::array<int, 2> roots{};
  std::optional<Outline> outline;

  int shore_level = 0, front_level = 0, body_level = 0;

private:
  void lay_lattice(double size);
  void split_shallows(Key key, double reach, std::set<Key> &split);

  /// Of the bed in and close round a block.
  Interval heights(Key key);

  const Problem &problem;

  /// A wave that enters at a slant is damped the less on its way through a layer.
  const double layer_growth;
  std::array<double, 2> cell{}, per_cell{};

  /// By axis, at its lower and its upper edge.
  std::array<std::array<double, 2>, 2> edge_speeds{};
  std::map<Key, Interval> known_heights;
  std::optional<double> known_reach;
  std::set<Key> shallows;
};
} // namespace pontoon::shallow::plan
