#pragma once

#include "models/linear/by_position.h"
#include "models/linear/interpolation.h"
#include "shapes/polygon.h"

#include <pontoon/setting/setting.h>

namespace pontoon::linear
{
/// The points at which the linear problem gives the level: the gauges, and rows along the
/// waterlines and the walls, or in a section along all of the surface.
class Stations
{
public:
  Stations(const Setting &setting, const Polyline &gauges, double shortest_length);

  Polyline points;

  /// Empty for a position that lies on no row.
  const Stencil &at(Position position) const;

private:
  Stencil find(Position position) const;
  void add_row(const Path &path, double spacing);

  struct Row
  {
    Path path;
    std::size_t first;
    std::vector<double> distances;
  };
  std::vector<Row> rows;
  double tolerance;

  mutable ByPosition<Stencil> known;
};
} // namespace pontoon::linear
