#include "waves/course.h"

#include "setting/outlines.h"

#include <algorithm>

namespace pontoon
{
Course::Course(const Setting &setting, std::optional<double> heading)
    : setting(&setting), angle(heading.value_or(0)), frame{{}, unit_vector(angle)},
      extent(bounds(outline_of(setting.basin), frame))
{
  for (const Body &body : setting.bodies)
    bodies.push_back(bounds(outline_of(body), frame));
}

Interval Course::all_bodies() const
{
  Interval all = body(0);
  for (const Rectangle &body : bodies)
    all = {std::min(all.begin, body.x.begin), std::max(all.end, body.x.end)};
  return all;
}

std::array<Position, 2> Course::faces(std::size_t index) const
{
  const double middle = bodies[index].y.middle();
  Polyline crossings;
  const Polyline outline = closed(outline_of(setting->bodies[index]));
  for (std::size_t i = 1; i < outline.size(); ++i)
  {
    const Position a = frame.to_local(outline[i - 1]), b = frame.to_local(outline[i]);
    if ((a.y > middle) != (b.y > middle))
      crossings.push_back(between(a, b, (middle - a.y) / (b.y - a.y)));
  }
  const Interval along = crossings.empty() ? body(index) : bounds(crossings).x;
  return {frame.to_global({along.begin, middle}), frame.to_global({along.end, middle})};
}

std::vector<Interval> Course::pools() const
{
  return angle == 0 ? setting->pools() : std::vector{basin()};
}
} // namespace pontoon
