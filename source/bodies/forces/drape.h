#pragma once

#include "shapes/polygon.h"

#include <pontoon/setting/body.h>

#include <boost/container/small_vector.hpp>

namespace pontoon
{
/// How a heavy elastic line hangs from a fairlead and lies over a bed without friction, if it has a
/// given level pull there and is as long as that takes. It is in the line's own upright plane: x
/// counts from the fairlead toward the anchor, and y is the height.
///
/// With the tension T, the weight w and the stiffness EA, the head T + T^2 / 2 EA - w y is the same
/// all along the line, on the bed too. The line leaves the bed at a tangent or at a crest.
class Drape
{
public:
  /// From under the fairlead to the anchor itself, with x ascending.
  using Bed = boost::container::small_vector<Position, 8>;

  /// The line and the bed have to outlive it.
  Drape(const Line &line, const Bed &bed, double fairlead_height);

  void lay(double level_pull);

  /// The tension's components at the fairlead and at the anchor, along the line.
  Position pull() const;
  Position anchor_pull() const;

  /// Without tension: of all, and of what lies on the bed.
  double length = 0;
  double lying_length = 0;

  /// It is negative if the line would have to push.
  double least_tension = 0;

  /// Of weight and stretch, for the line's own length. That form is stationary in the forces, so
  /// their errors do not count. Length to spare lies in a heap where there is no tension.
  double energy() const;

  /// From the fairlead to the anchor.
  Polyline points(unsigned int per_span) const;

private:
  /// A stretch that hangs free. Its slope is sinh(u), and u goes from `first` to `first + gain`.
  struct Span
  {
    Position start;
    double level_pull, first, gain = 0;
  };

  /// Where a span comes nearest to the bed: on or at the start of a facet, which for the anchor is
  /// one past the last.
  struct Touch
  {
    double gap, gain;
    Position place;
    std::size_t facet;
  };

  Position point_of(const Span &span, double gain) const;
  double gain_to(const Span &span, double x) const;
  Touch nearest(const Span &span, std::size_t first_facet) const;

  /// The span that leaves a point with the tension that the line has there.
  Span span_from(Position point, double u) const;
  double tension_at(double height) const;

  Touch hang_from_fairlead(double level_pull);

  /// Follows the bed from a touch to the end of that facet, or to where a span comes down again.
  Touch go_on(const Touch &from, double &u);
  Touch add_span(Span span, std::size_t first_facet, double &u);
  void add_lying(Position from, Position to);

  const Line &line;
  const Bed &bed;
  const double fairlead_height;

  /// By facet, the u of its slope.
  boost::container::small_vector<double, 8> slopes;

  double head = 0;
  double last_slope = 0;
  boost::container::small_vector<Span, 2> spans;

  /// The integral of the tension along the stretched line.
  double tension_integral = 0;
};
} // namespace pontoon
