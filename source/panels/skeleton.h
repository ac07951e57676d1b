#pragma once

#include "panels/layer.h"
#include "shapes/polygon.h"

namespace pontoon::panels
{
/// A few of a group's points that stand for all of it, as far as distant bodies can tell. Their
/// field on the group follows from its values at these points, and the group's field on them is
/// that of sources at the same points. Both are found by cross approximation of the Green function,
/// between the panels and rings of trial sources round them.
class Skeleton
{
public:
  /// Where distant bodies may be: beyond this distance from the group's rectangle, down to this
  /// depth.
  struct Surroundings
  {
    Rectangle box;
    double clearance, depth;
  };

  Skeleton(const Green &green, const std::vector<Panel> &panels, const Surroundings &surroundings);

  /// The sources at the points, for each column of a layer's strengths.
  Matrix<Single> charges(const Green &green, const Layer &layer,
                         Block<const Single> strengths) const;

  std::vector<Vector3> points;

  /// By point and panel: the field that is 1 at that point, and 0 at the others. It is real.
  Matrix<Single> fields;

private:
  /// The chosen trial sources, and whether each stands for its imaginary part.
  std::vector<Vector3> trials;
  std::vector<bool> is_imaginary;

  /// By point and trial: the weights of the trial's field in that of the point.
  Matrix<Single> weights;
};
} // namespace pontoon::panels
