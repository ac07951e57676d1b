#include "models/potential/geometry/anchor.h"

#include "base/constants.h"

#include <algorithm>

namespace pontoon::potential
{
namespace
{
// In its lower half a side ends already where it is flatter than the first of these, or where a
// corner leads to a stretch flatter than the second. The cells beside and under an anchor then both
// have fair angles.
constexpr double flattest_bilge = 35 * pi / 180;
constexpr double flattest_after_corner = 60 * pi / 180;
} // namespace

std::size_t find_anchor(const Polyline &down)
{
  const auto steepness = [&](std::size_t i)
  { return std::atan2(down[i].y - down[i + 1].y, std::abs(down[i + 1].x - down[i].x)); };
  std::size_t lowest = 0;
  while (steepness(lowest) > flattest_side)
    ++lowest;
  for (std::size_t i = 1; i < lowest; ++i)
    if (const bool is_corner = std::abs(turn(down[i - 1], down[i], down[i + 1])) > least_corner;
        down[i].y <= down[lowest].y / 2 &&
        steepness(i) < (is_corner ? flattest_after_corner : flattest_bilge))
      return i;
  return lowest;
}

Side side_above(const Polyline &outline, double z)
{
  const auto under =
      std::find_if(outline.begin(), outline.end(), [&](Position point) { return point.y <= z; });
  Polyline points{between(under[0], under[-1], (z - under[0].y) / (under[-1].y - under[0].y))};
  points.insert(points.end(), std::make_reverse_iterator(under), outline.rend());
  return Side(points);
}

Bilge bilge_at(const Path &outline, double distance)
{
  const double room = std::min(distance, outline.length() - distance);
  const auto turn_within = [&](double reach)
  {
    return std::abs(
        turn(outline.at(distance - reach), outline.at(distance), outline.at(distance + reach)));
  };
  Bilge bilge{turn_within(1e-6 * room), room};
  bilge.is_straight = bilge.angle < 1e-6;
  if (bilge.angle < least_corner)
    for (bilge.angle = 0; turn_within(bilge.radius) > 1 && bilge.radius > 1e-5 * room;)
      bilge.radius *= 0.8;
  return bilge;
}
} // namespace pontoon::potential
