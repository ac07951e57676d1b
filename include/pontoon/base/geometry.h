#pragma once

namespace pontoon
{
/// A point of the horizontal plane: x runs along the basin, and y across it (0 in two dimensions).
/// The third axis, z, points up from the still surface.
struct Position
{
  double x = 0;
  double y = 0;
};

/// A closed interval of one axis.
struct Interval
{
  double begin = 0;
  double end = 0;

  double length() const { return end - begin; }
  double middle() const { return (begin + end) / 2; }
  bool contains(double x) const { return begin <= x && x <= end; }
};
} // namespace pontoon
