#include "setting/open_sea.h"

#include "bodies/hull/hull.h"

namespace pontoon
{
namespace
{
/// In sizes of a body: the water round it, and the depth at which the bed changes its added mass by
/// a billionth.
constexpr double margin = 2, bottomless = 1000;

double size_of(const Body &body)
{
  return std::max({overall_length(body).length(), body.y.length(), greatest_draft(body)});
}
} // namespace

void surround_bodies(Setting &setting)
{
  Polyline points;
  const auto include = [&](Position low, Position high, double room) {
    points.insert(points.end(), {low - Position{room, room}, high + Position{room, room}});
  };
  for (const Body &body : setting.bodies)
    include({overall_length(body).begin, body.y.begin}, {overall_length(body).end, body.y.end},
            margin * size_of(body));
  for (const Line &line : setting.lines)
    include(line.anchor, line.anchor, size_of(setting.bodies[line.body]));

  const auto [x, y] = bounds(points);
  Basin &basin = setting.basin;
  basin.origin = {x.begin, y.begin};
  basin.length = x.length();
  basin.width = y.length();
  basin.left_end = basin.right_end = basin.sides = End::open;
}

double unfelt_depth(const Setting &setting)
{
  double size = 0;
  for (const Body &body : setting.bodies)
    size = std::max(size, size_of(body));
  return bottomless * size;
}

bool is_level_sea(const Setting &setting)
{
  const Basin &basin = setting.basin;
  return setting.dimension == 3 && basin.outlines.empty() && basin.depth.is_constant() &&
         basin.left_end == End::open && basin.right_end == End::open && basin.sides == End::open;
}
} // namespace pontoon
