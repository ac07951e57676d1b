#pragma once

#include "shapes/polygon.h"

#include <pontoon/base/profile.h>

#include <map>

namespace pontoon::potential
{
/// Sides of bodies that are nearly in line would leave a row of slivers across a grid. They share
/// one of its lines instead, which bends from each body to the next.
class Alignment
{
public:
  Alignment() = default;

  /// Moves the sides of @p footprints that are within @p tolerance of each other onto their lines.
  /// Those on the @p walls stay.
  Alignment(std::vector<Rectangle> &footprints, const Rectangle &walls, double tolerance);

  /// Takes a vertex of the straight grid to its place.
  Position operator()(Position vertex) const;

private:
  /// For lines of one x and of one y, by that: the true one as a function of the other coordinate.
  std::array<std::map<double, Profile>, 2> lines;
};
} // namespace pontoon::potential
