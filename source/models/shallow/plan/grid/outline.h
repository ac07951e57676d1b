#pragma once

#include "models/shallow/plan/grid/block.h"

#include <pontoon/setting/setting.h>

namespace pontoon::shallow::plan
{
/// The basin's walls, with its open edges moved outward, as they cut the cells of a grid.
class Outline
{
public:
  /// The open edges go to the borders of @p extent.
  Outline(const Basin &basin, const Rectangle &extent);

  /// Whether any of a rectangle lies inside.
  bool meets(const Rectangle &area) const;

  /// Whether a wall passes through it that is not a border of the extent.
  bool has_shore_in(const Rectangle &area) const;

  /// Of a block with this corner and these cells.
  std::shared_ptr<const Openings> openings(Position corner, std::array<double, 2> width) const;
  bool cuts(const Block &block) const { return block.openings != all_open; }

private:
  struct Edge
  {
    Position from, to;

    bool meets(const Rectangle &area) const;
  };

  bool encloses(Position point) const;

  /// The share inside of each of the equal pieces of a line across an @p axis, at @p place on that.
  std::array<double, pitch> shares(int axis, double place, double start, double piece) const;

  void close_thin_walls(int axis, Position first, std::array<double, 2> width, Openings &cut) const;

  std::vector<Edge> edges;
  Rectangle extent;
  std::shared_ptr<const Openings> all_open;
};
} // namespace pontoon::shallow::plan
