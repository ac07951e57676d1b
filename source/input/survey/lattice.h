#pragma once

#include "shapes/polygon.h"

namespace pontoon::survey
{
/// What a bed is wanted for.
struct Site
{
  /// In 2D it has no width.
  Rectangle basin;

  /// Round all bodies, where meshes are finest.
  std::optional<Rectangle> bodies;
};

/// A place in the basin where a survey has a value, and the distance to its next.
struct Sounding
{
  Position at;
  double spacing;
};

/// Values at all pairs of ascending x and y, with x running fastest.
struct Lattice
{
  /// Lines pass through the @p soundings, and are at most @p step apart. If that takes more nodes
  /// than any mesh can use, they are thinned, and least at the bodies. All values are NaN.
  Lattice(const Site &site, const std::vector<Sounding> &soundings, double step);

  Polyline row(std::size_t index) const;

  std::vector<double> x, y, values;

  /// By node, or empty: whether some of the cells that its value comes from have no data.
  std::vector<bool> is_patched;
};

/// The length that belongs to one of the ascending @p lines, or 1 if that is alone.
double width_at(const std::vector<double> &lines, std::size_t index);
} // namespace pontoon::survey
