#pragma once

#include "shapes/polygon.h"
#include "support/paths.h"
#include "support/refusal.h"

#include <fmt/core.h>

namespace pontoon::testing
{
/// Tables of points in files, which last as long as this object.
class Outlines
{
public:
  std::string section(const Polyline &points) { return write("x,z", points); }

  /// With an empty row between each two.
  std::string sections(const std::vector<Polyline> &loops)
  {
    std::string table = "x,z";
    for (std::size_t i = 0; i + 1 < loops.size(); ++i)
      table += rows(loops[i]) + "\n";
    return write(table, loops.back());
  }

  /// Turned about the origin.
  std::string plan(Polyline points, double degrees = 0)
  {
    for (Position &point : points)
      point = Frame{{}, unit_vector(degrees * M_PI / 180)}.to_global(point);
    return write("x,y", points);
  }

private:
  static std::string rows(const Polyline &points)
  {
    std::string table;
    for (const Position &point : points)
      table += fmt::format("\n{:.12g},{:.12g}", point.x, point.y);
    return table;
  }

  std::string write(const std::string &head, const Polyline &points)
  {
    return save(directory / fmt::format("outline-{}.csv", ++count), head + rows(points));
  }

  ScratchDirectory directory;
  int count = 0;
};
} // namespace pontoon::testing
