#include "shapes/side.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// Knots between the anchor and the still waterline. A knuckle is rounded off over four of them.
constexpr double knots_under_water = 48;

/// With this many more that are all alike, the track is upright below its anchor.
constexpr int knots_under_anchor = 3;

constexpr double most_knots = 20'000;

Profile x_over_z(const Polyline &points)
{
  std::vector<double> z, x;
  for (const Position &point : points)
  {
    z.push_back(point.y);
    x.push_back(point.x);
  }
  return Profile::table(std::move(z), std::move(x));
}
} // namespace

Side::Side(const Polyline &points) : lowest(points.front()), shape(x_over_z(points))
{
  for (std::size_t i = 1; i < points.size() && points[i - 1].y < 0; ++i)
  {
    const double top = std::min(points[i].y, 0.);
    length += norm(Position{x(top), top} - points[i - 1]);
  }
  if (is_upright())
    return;

  const double height = points.back().y - lowest.y;
  spacing = std::max(-lowest.y / knots_under_water, height / most_knots);
  for (int knot = 0; knot < height / spacing + 5; ++knot)
    controls.push_back(x(lowest.y + knot * spacing));
  controls.insert(controls.begin(), 3 * (controls[0] - controls[1]) + controls[2]);
  controls.insert(controls.begin(), knots_under_anchor, controls[0]);
  bottom = lowest.y - knots_under_anchor * spacing;
}

double Side::flare(double below) const
{
  const Interval reach = shape.bounds({lowest.y, below});
  return std::max(reach.end - lowest.x, lowest.x - reach.begin);
}

std::size_t Side::interval_at(double z) const
{
  const double place = (z - bottom) / spacing;
  return place > 0 ? std::min(place, controls.size() - 4.) : 0;
}

Side::Track Side::track(double z) const
{
  if (controls.empty())
    return {lowest.x, 0};
  const std::size_t i = interval_at(z);
  const double t = (z - bottom) / spacing - i;
  const double *c = &controls[i];
  const double linear = (c[2] - c[0]) / 2, square = (c[0] - 2 * c[1] + c[2]) / 2;
  const double cubic = (c[3] - c[0] + 3 * (c[1] - c[2])) / 6;
  return {c[1] + square / 3 + t * (linear + t * (square + t * cubic)),
          (linear + t * (2 * square + 3 * t * cubic)) / spacing};
}

} // namespace pontoon
