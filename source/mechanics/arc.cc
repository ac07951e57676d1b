#include "mechanics/arc.h"

namespace pontoon
{
namespace
{
/// The mean of a product of two linear functions, given at both ends.
double mean_product(double a0, double a1, double b0, double b1)
{
  return (a0 * (2 * b0 + b1) + a1 * (b0 + 2 * b1)) / 6;
}
} // namespace

Arc::Arc(Position from, Position to, const std::array<double, 3> &integrals) : from(from), to(to)
{
  // Green's theorem, along the arc and back along the chord.
  const double run = to.x - from.x;
  area = run * (from.y + to.y) / 2 - integrals[0];
  moments = Position{run * mean_product(from.x, to.x, from.y, to.y) - integrals[1],
                     (run * mean_product(from.y, to.y, from.y, to.y) - integrals[2]) / 2} -
            area * from;
}

Arc::Arc(const Polyline &points) : from(points.front()), to(points.back())
{
  for (std::size_t i = 2; i < points.size(); ++i)
  {
    const Position a = points[i - 1] - from, b = points[i] - from;
    area += cross(a, b) / 2;
    moments = moments + cross(a, b) / 6 * (a + b);
  }
}

double Arc::volume(const Pose &pose) const
{
  return pose.turned(to - from).x * pose(between(from, to, 0.5)).y - area;
}

Potential Arc::hydrostatics(const Pose &pose) const
{
  const Position a = pose(from), b = pose(to), chord = pose.turned(to - from);
  const Position lens = pose.turned(moments), arm_a = a - pose.centre, arm_b = b - pose.centre;
  const double head = -(a.y + b.y) / 2;
  return {chord.x * mean_product(a.y, b.y, a.y, b.y) / 2 - area * a.y - lens.y,
          Sextet::in_plane(-head * chord.y, head * chord.x + area,
                           mean_product(a.y, b.y, dot(arm_a, chord), dot(arm_b, chord)) -
                               area * arm_a.x - lens.x)};
}
} // namespace pontoon
