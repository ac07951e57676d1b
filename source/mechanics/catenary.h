#pragma once

#include "base/vectors.h"
#include "shapes/polygon.h"

#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

namespace pontoon
{
/// A line at rest: an elastic catenary, which may lie on a level floor without friction.
class Catenary
{
public:
  Catenary(const Line &line, const Vector3 &end);

  /// On the fairlead.
  Vector3 force() const { return {-direction.x * horizontal, -direction.y * horizontal, -upper}; }
  double tension() const { return norm(force()); }

  /// Of its weight above the floor, and of its stretch.
  double energy() const;

  /// The unstretched length that lies on the floor.
  double lying_length() const;

  /// From the anchor to the fairlead.
  std::vector<Vector3> points(unsigned int per_hanging_part) const;

private:
  /// Sets the vertical forces for a horizontal one, and returns the span that they give.
  double hang(double its_horizontal);

  /// How far a part reaches along which the vertical force goes from one value to another.
  Position reach(double from, double to) const;

  const Line &line;
  /// In the line's own upright plane: x counts from the anchor, and y is the height.
  Position anchor, fairlead;
  double floor;

  /// Of that plane, in plan.
  Position direction{1, 0};

  /// The tension's components: the first is the same all along, and the others are the vertical
  /// ones at the anchor and at the fairlead, counted along the line.
  double horizontal = 0, lower = 0, upper = 0;
};

/// The percent that a line's tension gains for each percent of its fairlead's way from rest, where
/// a pull straight away from the anchor has raised it to @p tension. A spring's is at most 1.
double magnification(const Line &line, double tension);
} // namespace pontoon
