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

  /// Turned about the origin.
  std::string plan(Polyline points, double degrees = 0)
  {
    for (Position &point : points)
      point = Frame{{}, unit_vector(degrees * M_PI / 180)}.to_global(point);
    return write("x,y", points);
  }

private:
  std::string write(std::string table, const Polyline &points)
  {
    for (const Position &point : points)
      table += fmt::format("\n{:.12g},{:.12g}", point.x, point.y);
    return save(directory / fmt::format("outline-{}.csv", ++count), table);
  }

  ScratchDirectory directory;
  int count = 0;
};
} // namespace pontoon::testing
