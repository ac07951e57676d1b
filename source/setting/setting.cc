#include <pontoon/setting/setting.h>

#include "shapes/polygon.h"

#include <algorithm>

namespace pontoon
{
bool Setting::spans_basin(const Hull &hull) const
{
  return hull.pierces() && (dimension == 2 || (hull.outline.empty() && basin.outlines.empty() &&
                                               hull.y.begin <= 0 && hull.y.end >= basin.width));
}

bool Setting::spans_basin(const Body &body) const
{
  return spans_basin(body.hulls.front());
}

std::vector<Interval> Setting::pools() const
{
  std::vector<double> edges{basin.x().begin, basin.x().end};
  for (const Body &body : bodies)
    for (const Hull &hull : body.hulls)
      if (spans_basin(hull))
        edges.insert(edges.end(), {hull.x.begin, hull.x.end});
  std::sort(edges.begin(), edges.end());

  std::vector<Interval> result;
  for (std::size_t i = 0; i < edges.size(); i += 2)
    result.push_back({edges[i], edges[i + 1]});
  return result;
}

double Setting::depth(Position position) const
{
  const Interval x = basin.x(), y = basin.y();
  return basin.depth(std::clamp(position.x, x.begin, x.end),
                     std::clamp(position.y, y.begin, y.end));
}

Interval Setting::depths() const
{
  if (basin.outlines.empty() || basin.depth.is_constant())
    return basin.depth.bounds(basin.x(), basin.y());

  Interval range{HUGE_VAL, -HUGE_VAL};
  const auto include = [&](Position at)
  {
    const Interval here = basin.depth.bounds({at.x, at.x}, {at.y, at.y});
    range = {std::min(range.begin, here.begin), std::max(range.end, here.end)};
  };
  constexpr int n = 200;
  for (const Polygon &outline : basin.outlines)
  {
    const Path shore(closed(outline));
    std::for_each(outline.begin(), outline.end(), include);
    for (int i = 0; i < 4 * n; ++i)
      include(shore.at(shore.length() * i / (4 * n)));
  }
  for (int i = 1; i < n; ++i)
    for (int j = 1; j < n; ++j)
      if (const Position at = basin.origin + Position{basin.length * i / n, basin.width * j / n};
          std::count_if(basin.outlines.begin(), basin.outlines.end(),
                        [&](const Polygon &outline) { return encloses(outline, at); }) == 1)
        include(at);
  return range;
}
} // namespace pontoon
