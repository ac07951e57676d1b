#pragma once

#include "shapes/polygon.h"

#include <pontoon/base/profile.h>

namespace pontoon
{
/// The part of a hull on which the waterline can slide, as x over the height z.
class Side
{
public:
  /// The points ascend from the side's lowest, which is its anchor. It is upright above the last.
  explicit Side(const Polyline &points);

  Position anchor() const { return lowest; }
  bool is_upright() const { return shape.is_constant(); }
  double x(double z) const { return shape(z); }

  /// The length from the anchor to the still waterline.
  double wetted_length() const { return length; }

  /// The furthest along x that it is from its anchor, below a height.
  double flare(double below) const;

  /// The side as sliding points feel it: a cubic spline that rounds its knuckles off, so that no
  /// force jumps when a point passes one.
  struct Track
  {
    double x;
    double slope;
  };
  Track track(double z) const;

private:
  std::size_t interval_at(double z) const;

  Position lowest;
  Profile shape;
  double length = 0;

  /// The spline has its knots this far apart, from the bottom up. Interval i has the controls i to
  /// i + 3.
  double spacing = 0;
  double bottom = 0;
  std::vector<double> controls;
};
} // namespace pontoon
