#include "shapes/polygon.h"

#include "base/constants.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// Where the segments from a to b and from c to d meet.
std::optional<Position> meeting(Position a, Position b, Position c, Position d)
{
  if (std::max(a.x, b.x) < std::min(c.x, d.x) || std::max(c.x, d.x) < std::min(a.x, b.x) ||
      std::max(a.y, b.y) < std::min(c.y, d.y) || std::max(c.y, d.y) < std::min(a.y, b.y))
    return {};
  const double at_a = cross(d - c, a - c), at_b = cross(d - c, b - c);
  if (at_a * at_b > 0 || cross(b - a, c - a) * cross(b - a, d - a) > 0)
    return {};
  return between(a, b, at_a != at_b ? at_a / (at_a - at_b) : nearest_share(a, b, c));
}

Position after(const Polygon &polygon, std::size_t index)
{
  return polygon[(index + 1) % polygon.size()];
}
} // namespace

double turn(Position a, Position b, Position c)
{
  return std::atan2(cross(b - a, c - b), dot(b - a, c - b));
}

double nearest_share(Position a, Position b, Position point)
{
  const double square = dot(b - a, b - a);
  return square > 0 ? std::clamp(dot(point - a, b - a) / square, 0., 1.) : 0;
}

double Rectangle::distance(Position point) const
{
  return norm(point -
              Position{std::clamp(point.x, x.begin, x.end), std::clamp(point.y, y.begin, y.end)});
}

Rectangle bounds(const Polyline &points, const Frame &frame)
{
  Rectangle box{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};
  for (const Position &point : points)
  {
    const auto [x, y] = frame.to_local(point);
    box = {{std::min(box.x.begin, x), std::max(box.x.end, x)},
           {std::min(box.y.begin, y), std::max(box.y.end, y)}};
  }
  return box;
}

Polygon polygon_of(const Rectangle &rectangle)
{
  const auto [x, y] = rectangle;
  return {{x.begin, y.begin}, {x.end, y.begin}, {x.end, y.end}, {x.begin, y.end}};
}

Polygon ellipse_in(const Rectangle &rectangle)
{
  constexpr int n_points = 720;
  const auto [x, y] = rectangle;
  Polygon points;
  for (int i = 0; i < n_points; ++i)
  {
    const Position unit = unit_vector(2 * pi * i / n_points);
    points.push_back({x.middle() - unit.x * x.length() / 2, y.middle() - unit.y * y.length() / 2});
  }
  return points;
}

double signed_area(const Polygon &polygon)
{
  double area = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i)
    area += cross(polygon[i] - polygon[0], after(polygon, i) - polygon[0]) / 2;
  return area;
}

bool encloses(const Polygon &polygon, Position point)
{
  bool inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i)
    if (const Position a = polygon[i], b = after(polygon, i); (a.y > point.y) != (b.y > point.y))
      inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
  return inside;
}

Polyline closed(Polygon polygon)
{
  polygon.push_back(polygon.front());
  return polygon;
}

std::optional<Crossing> find_crossing(const Polygon &polygon)
{
  const std::size_t n = polygon.size();
  for (std::size_t i = 0; i < n; ++i)
  {
    const Position a = polygon[i], b = after(polygon, i);
    if (std::abs(turn(a, b, after(polygon, i + 1))) > pi - 1e-9)
      return Crossing{i, (i + 1) % n, b};
    for (std::size_t j = i + 2; j < n - (i == 0 ? 1 : 0); ++j)
      if (const auto place = meeting(a, b, polygon[j], after(polygon, j)))
        return Crossing{i, j, *place};
  }
  return {};
}

std::optional<Crossing> find_crossing(const Polygon &one, const Polygon &other)
{
  for (std::size_t i = 0; i < one.size(); ++i)
    for (std::size_t j = 0; j < other.size(); ++j)
      if (const auto place = meeting(one[i], after(one, i), other[j], after(other, j)))
        return Crossing{i, j, *place};
  return {};
}

Polyline simplify(const Polyline &points, const std::function<double(Position)> &tolerance)
{
  Polyline kept{points.front()};
  std::vector<std::size_t> ends{points.size() - 1};
  for (std::size_t first = 0; !ends.empty();)
  {
    const Position a = points[first], b = points[ends.back()];
    std::pair<double, std::size_t> worst{1, first};
    for (std::size_t i = first + 1; i < ends.back(); ++i)
      worst = std::max(worst, {norm(between(a, b, nearest_share(a, b, points[i])) - points[i]) /
                                   tolerance(points[i]),
                               i});
    if (worst.second != first)
      ends.push_back(worst.second);
    else
    {
      kept.push_back(b);
      first = ends.back();
      ends.pop_back();
    }
  }
  return kept;
}

Path::Path(Polyline points) : vertices(std::move(points)), distances{0}
{
  for (std::size_t i = 1; i < vertices.size(); ++i)
    distances.push_back(distances.back() + norm(vertices[i] - vertices[i - 1]));
}

Position Path::at(double distance) const
{
  const std::size_t next =
      std::upper_bound(distances.begin() + 1, distances.end() - 1, distance) - distances.begin();
  const double length = distances[next] - distances[next - 1];
  return between(vertices[next - 1], vertices[next],
                 length > 0 ? (distance - distances[next - 1]) / length : 0);
}

double Path::nearest(Position point) const
{
  std::pair<double, double> best{HUGE_VAL, 0};
  for (std::size_t i = 1; i < vertices.size(); ++i)
  {
    const double share = nearest_share(vertices[i - 1], vertices[i], point);
    const Position gap = between(vertices[i - 1], vertices[i], share) - point;
    best = std::min(best,
                    {dot(gap, gap), distances[i - 1] + share * (distances[i] - distances[i - 1])});
  }
  return best.second;
}

Polyline Path::part(double from, double to) const
{
  const auto wrapped = [&](double distance)
  {
    return at(distance < 0          ? distance + length()
              : distance > length() ? distance - length()
                                    : distance);
  };
  const auto [least, most] = std::minmax(from, to);
  const double margin = 1e-9 * (most - least);

  Polyline points{wrapped(least)};
  for (const double lap : {-length(), 0., length()})
    for (std::size_t i =
             std::upper_bound(distances.begin(), distances.end(), least + margin - lap) -
             distances.begin();
         i + 1 < vertices.size() && distances[i] + lap < most - margin; ++i)
      points.push_back(vertices[i]);
  points.push_back(wrapped(most));
  if (to < from)
    std::reverse(points.begin(), points.end());
  return points;
}

Region::Region(const Polygon &outline) : extent(bounds(outline))
{
  if (std::abs(signed_area(outline)) < (1 - 1e-12) * extent.x.length() * extent.y.length())
    border.emplace(closed(outline));
}

Position Region::nearest(Position point) const
{
  if (!border)
    return {std::clamp(point.x, extent.x.begin, extent.x.end),
            std::clamp(point.y, extent.y.begin, extent.y.end)};
  return encloses(border->points(), point) ? point : border->at(border->nearest(point));
}

double Region::distance(Position point, double within) const
{
  const double from_box = extent.distance(point);
  return !border || from_box >= within ? from_box : norm(nearest(point) - point);
}

std::vector<Path> split_at_corners(const Polygon &polygon,
                                   const std::function<double(Position)> &detail)
{
  constexpr double sharp = 20 * pi / 180, slight = 2 * pi / 180;
  const std::size_t n = polygon.size();
  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i < n; ++i)
  {
    const Position before = polygon[(i + n - 1) % n], here = polygon[i], next = after(polygon, i);
    const double angle = std::abs(turn(before, here, next));
    if (angle > sharp ||
        (angle > slight && std::min(norm(here - before), norm(next - here)) > detail(here)))
      corners.push_back(i);
  }
  if (corners.empty())
    corners.push_back(std::min_element(polygon.begin(), polygon.end(),
                                       [](Position a, Position b) { return a.x < b.x; }) -
                      polygon.begin());
  corners.push_back(corners.front() + n);

  std::vector<Path> pieces;
  for (std::size_t k = 0; k + 1 < corners.size(); ++k)
  {
    Polyline points;
    for (std::size_t i = corners[k]; i <= corners[k + 1]; ++i)
      points.push_back(polygon[i % n]);
    pieces.emplace_back(std::move(points));
  }
  return pieces;
}
} // namespace pontoon
