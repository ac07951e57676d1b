#include <pontoon/setting/setting.h>

#include <algorithm>

namespace pontoon
{
bool Setting::spans_basin(const Body &body) const
{
  return dimension == 2 || (body.y.begin <= 0 && body.y.end >= basin.width);
}

std::vector<Interval> Setting::pools() const
{
  std::vector<double> edges{0, basin.length};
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
  return basin.depth(std::clamp(position.x, 0.0, basin.length),
                     std::clamp(position.y, 0.0, basin.width));
}
} // namespace pontoon
