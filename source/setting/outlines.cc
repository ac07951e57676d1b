#include "setting/outlines.h"

#include <algorithm>

namespace pontoon
{
Polygon outline_of(const Basin &basin)
{
  return basin.outlines.empty() ? polygon_of({basin.x(), basin.y()}) : basin.outlines.front();
}

namespace
{
Rectangle edge_at(const Basin &basin, double Position::*axis, double place)
{
  Polyline points = outline_of(basin);
  points.erase(std::remove_if(points.begin(), points.end(),
                              [&](Position point)
                              { return std::abs(point.*axis - place) > 1e-9 * basin.length; }),
               points.end());
  return bounds(points);
}
} // namespace

Interval end_of(const Basin &basin, double x)
{
  return edge_at(basin, &Position::x, x).y;
}

Interval side_of(const Basin &basin, double y)
{
  return edge_at(basin, &Position::y, y).x;
}

bool is_open_side(const Basin &basin, unsigned int side)
{
  return basin.sides == End::open &&
         side_of(basin, side == 0 ? basin.y().begin : basin.y().end).length() > 0;
}

bool is_in_basin(const Basin &basin, Position position, double slack)
{
  if (basin.outlines.empty())
    return Rectangle{basin.x(), basin.y()}.distance(position) <= slack;
  int n_around = 0;
  for (const Polygon &outline : basin.outlines)
  {
    if (Path(closed(outline)).distance_to(position) <= slack)
      return true;
    n_around += encloses(outline, position) ? 1 : 0;
  }
  return n_around == 1;
}

std::array<std::vector<Path>, 4> sides_of(const Polygon &outline, double heading)
{
  const Frame frame{{}, unit_vector(heading)};
  const auto facing = [&](Position from, Position to)
  {
    // An edge at 45 degrees counts as a front or a back, whatever the round-off.
    const Position run = frame.to_local(to - from);
    return 1.001 * std::abs(run.y) > std::abs(run.x) ? (run.y < 0 ? 0 : 1) : (run.x > 0 ? 2 : 3);
  };

  std::array<std::vector<Path>, 4> sides;
  for (const Path &piece : split_at_corners(outline))
    for (auto first = piece.points().begin(); first + 1 != piece.points().end();)
    {
      const int side = facing(first[0], first[1]);
      auto last = first + 1;
      while (last + 1 != piece.points().end() && facing(last[0], last[1]) == side)
        ++last;
      Polyline points(first, last + 1);
      if (side == 0 || side == 3)
        std::reverse(points.begin(), points.end());
      sides[side].emplace_back(std::move(points));
      first = last;
    }
  return sides;
}
} // namespace pontoon
