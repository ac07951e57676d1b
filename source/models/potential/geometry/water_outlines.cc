#include "models/potential/geometry/water_outlines.h"

#include "shapes/relief.h"

#include <algorithm>
#include <map>
#include <utility>

namespace pontoon::potential
{
namespace
{
/// Details of the bed and of keels below this share of the depth are left out.
constexpr double negligible = 2e-4;

Polyline smoothed(const Setting &setting, const Polyline &points)
{
  return simplify(points, [&](Position) { return negligible * setting.depth_scale; });
}

/// The bed between two of its points.
Polyline bed_between(const Setting &setting, Position from, Position to)
{
  Polyline points{from};
  for (const Position &point : trace(setting.basin.depth, {from.x, to.x}))
    if (from.x < point.x && point.x < to.x)
      points.push_back(point);
  points.push_back(to);
  return smoothed(setting, points);
}

/// Of a hull that stands on the bed, from its front toe to its back one over its top. That of one
/// that pierces the surface has its two waterlines one after the other.
Polyline over_the_top(const MeshedHull &hull)
{
  Polyline points = hull.wetted();
  if (!hull.shape.pierces())
    return {points.rbegin(), points.rend() - 1};
  if (hull.shape.section.empty())
    points = {points[0], points[1], points.end()[-2], points.back()};

  const auto keel =
      std::adjacent_find(points.begin(), points.end(),
                         [&](Position a, Position b)
                         { return a.x <= hull.keel_x().middle() && hull.keel_x().middle() < b.x; });
  std::rotate(points.begin(), keel + 1, points.end());
  return {points.rbegin(), points.rend()};
}

/// Takes a border that has come up to the surface back along that and the hulls afloat in it, and
/// adds those under water.
std::vector<Polygon> close_pool(const Setting &setting, const std::vector<MeshedHull> &hulls,
                                Polygon border)
{
  const Interval surface{border.front().x, border.back().x};
  std::map<double, Polyline> from_the_right;
  for (const MeshedHull &hull : hulls)
    if (hull.shape.pierces() && !hull.shape.stands_on_bed &&
        surface.contains(hull.shape.x.middle()))
    {
      const Polyline wetted =
          hull.shape.section.empty() ? smoothed(setting, hull.wetted()) : hull.wetted();
      from_the_right[-hull.shape.x.begin] = {wetted.rbegin(), wetted.rend()};
    }
  for (const auto &[place, points] : from_the_right)
    border.insert(border.end(), points.begin(), points.end());
  std::rotate(border.begin(), border.begin() + 1, border.end());

  std::vector<Polygon> borders{border};
  for (const MeshedHull &hull : hulls)
    if (const Polyline &outline = hull.shape.section;
        !hull.shape.pierces() && !hull.shape.stands_on_bed && encloses(border, outline.front()))
      borders.emplace_back(outline.rbegin() + 1, outline.rend());
  return borders;
}
} // namespace

std::vector<std::vector<Polygon>> water_outlines(const Setting &setting)
{
  const Interval extent = setting.basin.x();
  const std::vector<MeshedHull> hulls = hulls_of(setting);
  std::map<double, Polyline> standing;
  for (const MeshedHull &hull : hulls)
    if (hull.shape.stands_on_bed)
      standing[over_the_top(hull).front().x] = over_the_top(hull);
  standing[extent.end] = {{extent.end, -setting.depth({extent.end})}, {extent.end, 0}};

  std::vector<std::vector<Polygon>> pools;
  Polygon border{{extent.begin, 0}, {extent.begin, -setting.depth({extent.begin})}};
  for (const auto &[toe, points] : standing)
  {
    const Polyline bed = bed_between(setting, border.back(), points.front());
    border.insert(border.end(), bed.begin() + 1, bed.end() - 1);
    for (const Position &point : points)
    {
      border.push_back(point);
      if (point.y == 0 && border.size() > 1)
        pools.push_back(close_pool(setting, hulls, std::exchange(border, {})));
    }
  }
  return pools;
}
} // namespace pontoon::potential
