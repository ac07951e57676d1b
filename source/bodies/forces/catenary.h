#pragma once

#include "base/vectors.h"
#include "bodies/forces/drape.h"

#include <pontoon/setting/setting.h>

namespace pontoon
{
/// The unit vector from an anchor toward a fairlead; along x if that is right over it.
Position direction_in_plan(Position anchor, Position fairlead);

/// A line at rest: an elastic catenary, which lies on the bed as that is, without friction.
class Catenary
{
public:
  Catenary(const Line &line, const Vector3 &end);
  Catenary(const Catenary &) = delete;
  Catenary &operator=(const Catenary &) = delete;

  /// On the fairlead.
  Vector3 force() const { return {-direction.x * pull.x, -direction.y * pull.x, pull.y}; }
  double tension() const { return norm(pull); }

  Vector3 anchor_force() const;

  /// Of its weight and its stretch, less a constant.
  double energy() const;

  /// The unstretched length that lies on the bed.
  double lying_length() const;

  /// From the anchor to the fairlead, evenly along the line: always 2 n + 2, or 2 if it has no
  /// weight.
  std::vector<Vector3> points(unsigned int n) const;

private:
  void trace_bed(double span);
  void find_pull();

  const Line &line;
  const Vector3 end;

  /// Of the line's upright plane, in plan.
  const Position direction;

  /// Toward the anchor, and upward.
  Position pull;

  /// A line without weight is straight, and has neither.
  Drape::Bed bed;
  std::optional<Drape> drape;
};

/// Line::bed, for a fairlead that rests here.
Polyline bed_under(const Setting &setting, const Line &line, const Vector3 &fairlead);

/// The percent that a line's tension gains for each percent of its fairlead's way from rest, where
/// a pull straight away from the anchor has raised it to @p tension. A spring's is at most 1.
double magnification(const Line &line, double tension);
} // namespace pontoon
