#include "setting/footing.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "shapes/relief.h"
#include "shapes/section.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// A hull that comes within the first of these shares of the depth reaches the bed, as a table's
/// rounded numbers do. One that goes deeper than the second below the bed is taken for a mistake.
constexpr double rounding = 1e-4;
constexpr double deepest_footing = 0.05;

/// A hull that meets the bed at less than this has run aground, and does not stand there.
constexpr double least_angle = 20 * pi / 180;

/// With a point wherever the bed under it has one.
Polyline with_points_of(const Polyline &outline, const Polyline &bed)
{
  Polyline points{outline.front()};
  for (std::size_t i = 1; i < outline.size(); ++i)
  {
    const Position a = outline[i - 1], b = outline[i];
    const std::ptrdiff_t first = points.size();
    for (const Position &under : bed)
      if ((under.x - a.x) * (b.x - under.x) > 0)
        points.push_back(between(a, b, (under.x - a.x) / (b.x - a.x)));
    if (b.x < a.x)
      std::reverse(points.begin() + first, points.end());
    points.push_back(b);
  }
  return points;
}

/// The section with one straight stretch between two toes in place of what it has in the bed, if it
/// stands on that. A closed one then starts at its front toe.
std::optional<Polyline> cut_off(const Setting &setting, const Hull &hull)
{
  const auto depth = [&](double x) { return setting.depth({x, hull.y.middle()}); };
  const auto clearance = [&](Position point) { return point.y + depth(point.x); };
  const auto is_buried = [&](Position point)
  { return clearance(point) < rounding * depth(point.x); };

  Polyline points = hull.section;
  if (!hull.pierces())
  {
    points.pop_back();
    std::rotate(points.begin(), std::find_if_not(points.begin(), points.end(), is_buried),
                points.end());
    points = closed(points);
  }
  const Polyline fine =
      with_points_of(points, trace(setting.basin.depth, overall_length(hull), hull.y.middle()));
  const auto first = std::find_if(fine.begin(), fine.end(), is_buried);
  const auto end = std::find_if_not(first, fine.end(), is_buried);
  if (first == fine.begin() || end == fine.end() || std::any_of(end, fine.end(), is_buried))
    return {};

  bool is_steep = true;
  const auto toe = [&](Position clear, Position buried)
  {
    const double drop = clearance(clear) - clearance(buried);
    is_steep = is_steep && drop > std::tan(least_angle) * std::abs(clear.x - buried.x);
    const double x = between(clear, buried, std::min(clearance(clear) / drop, 1.)).x;
    return Position{x, -depth(x)};
  };
  const Position front = toe(first[-1], first[0]), back = toe(end[0], end[-1]);
  if (!is_steep || back.x <= front.x)
    return {};

  Polyline section(points.begin(), points.begin() + 1);
  const auto is_own = [&](Position point)
  {
    return std::any_of(points.begin(), points.end(),
                       [&](Position own) { return own.x == point.x && own.y == point.y; });
  };
  std::copy_if(fine.begin() + 1, first, std::back_inserter(section), is_own);
  const std::ptrdiff_t at_toe = section.size();
  section.insert(section.end(), {front, back});
  std::copy_if(end, fine.end(), std::back_inserter(section), is_own);
  if (hull.pierces())
    return section;
  section.pop_back();
  std::rotate(section.begin(), section.begin() + at_toe, section.end());
  return closed(section);
}

void stand_on_bed(const Setting &setting, Hull &hull)
{
  const Interval depths = setting.basin.depth.bounds(overall_length(hull), hull.y);
  const Interval drafts =
      hull.section.empty() ? hull.draft.bounds(hull.x) : Interval{0, -bounds(hull.section).y.begin};
  if (depths.begin <= 0 || drafts.end < (1 - rounding) * depths.begin ||
      drafts.end > (1 + deepest_footing) * depths.end)
    return;

  if (hull.section.empty())
  {
    hull.stands_on_bed = drafts.begin > (1 - rounding) * depths.end;
    if (hull.stands_on_bed)
      hull.draft = setting.dimension == 3 || depths.length() == 0
                       ? Profile(depths.end)
                       : Profile::table({hull.x.begin, hull.x.end}, {setting.depth({hull.x.begin}),
                                                                     setting.depth({hull.x.end})});
  }
  else if (std::optional<Polyline> section = cut_off(setting, hull))
  {
    hull.stands_on_bed = true;
    hull.section = std::move(*section);
    measure_section(hull);
  }
}
} // namespace

void stand_hulls_on_bed(Setting &setting)
{
  for (Body &body : setting.bodies)
    if (body.motion == Motion::fixed)
    {
      for (Hull &hull : body.hulls)
        stand_on_bed(setting, hull);
      enclose_hulls(body);
      body.mass = body.displaced_mass = setting.density * displaced_volume(body);
    }
}

Interval raised_parts(const Body &body)
{
  Interval highest;
  for (const Hull &hull : body.hulls)
    if (hull.immersion == Hull::Immersion::clear)
    {
      const Interval z = bounds(hull.section).y;
      highest = {std::max(highest.begin, z.begin), std::max(highest.end, z.end)};
    }
  return highest;
}
} // namespace pontoon
