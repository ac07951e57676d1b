#pragma once

#include "shapes/polygon.h"

#include <pontoon/base/profile.h>

namespace pontoon
{
/// The line z = -profile(x, y) over a stretch of x. A jump has a point on each of its sides.
Polyline trace(const Profile &profile, Interval x, double y = 0);

/// The large features of a bed or a keel: its trace, less what is small beside the depth.
class Relief
{
public:
  explicit Relief(const Polyline &line);
  Relief(const Profile &depth, Interval x, double y = 0) : Relief(trace(depth, x, y)) {}

  /// A stretch that is steeper than a given slope, and falls or rises all the way.
  struct Cliff
  {
    /// From left to right.
    Position left;
    Position right;

    /// Whether it is one straight face between two sharp corners.
    bool is_step;

    bool falls() const { return right.y < left.y; }
    Position ledge() const { return falls() ? left : right; }
    Position toe() const { return falls() ? right : left; }
    double height() const { return ledge().y - toe().y; }
  };
  std::vector<Cliff> cliffs(double slope) const;

  struct Bend
  {
    Position place;

    /// Positive where the line turns upward.
    double angle;
  };

  /// The places where it turns by more than @p angle.
  std::vector<Bend> bends(double angle) const;

private:
  Polyline points;
};
} // namespace pontoon
