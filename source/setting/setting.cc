#include <pontoon/setting/setting.h>

#include "shapes/polygon.h"

#include <algorithm>

namespace pontoon
{
bool Body::covers(Position position) const
{
  const auto is_inside = [](double place, Interval range)
  { return range.begin < place && place < range.end; };
  if (!is_inside(position.x, x) || (y.length() > 0 && !is_inside(position.y, y)))
    return false;
  return outline.empty() || (encloses(outline, position) &&
                             Path(closed(outline)).distance_to(position) > 1e-4 * x.length());
}

bool Setting::spans_basin(const Body &body) const
{
  return dimension == 2 || (body.outline.empty() && basin.outlines.empty() && body.y.begin <= 0 &&
                            body.y.end >= basin.width);
}

std::vector<Interval> Setting::pools() const
{
  std::vector<double> edges{basin.x().begin, basin.x().end};
  for (const Body &body : bodies)
    if (spans_basin(body))
      edges.insert(edges.end(), {body.x.begin, body.x.end});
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
