#pragma once

#include <pontoon/base/geometry.h>

#include <array>
#include <cmath>
#include <functional>
#include <optional>
#include <vector>

// Plane geometry. It serves plans, and also sections, where a Position's y stands for the height z.
namespace pontoon
{
inline Position operator+(Position a, Position b)
{
  return {a.x + b.x, a.y + b.y};
}

inline Position operator-(Position a, Position b)
{
  return {a.x - b.x, a.y - b.y};
}

inline Position operator*(double factor, Position a)
{
  return {factor * a.x, factor * a.y};
}

inline double dot(Position a, Position b)
{
  return a.x * b.x + a.y * b.y;
}

inline double cross(Position a, Position b)
{
  return a.x * b.y - a.y * b.x;
}

inline double norm(Position a)
{
  return std::sqrt(dot(a, a));
}

inline Position between(Position a, Position b, double share)
{
  return a + share * (b - a);
}

inline Position in_plan(const std::array<double, 3> &vector)
{
  return {vector[0], vector[1]};
}

inline Position unit_vector(double angle)
{
  return {std::cos(angle), std::sin(angle)};
}

/// The angle by which the way from @p a through @p b to @p c turns left.
double turn(Position a, Position b, Position c);

/// The share of the way from @p a to @p b at which it comes nearest to @p point.
double nearest_share(Position a, Position b, Position point);

/// Axes that are turned and shifted.
struct Frame
{
  Position origin;
  Position x_axis{1, 0};

  Position to_local(Position p) const
  {
    return {dot(x_axis, p - origin), cross(x_axis, p - origin)};
  }
  Position to_global(Position p) const
  {
    return origin + p.x * x_axis + p.y * Position{-x_axis.y, x_axis.x};
  }
};

struct Rectangle
{
  Interval x;
  Interval y;

  double distance(Position point) const;
};

/// Points joined by straight lines. The last point of a polygon is joined to the first.
using Polyline = std::vector<Position>;
using Polygon = std::vector<Position>;

Rectangle bounds(const Polyline &points, const Frame &frame = {});

/// Counterclockwise, from the corner with the least x and y.
Polygon polygon_of(const Rectangle &rectangle);

/// The same for the ellipse inside it, to a hundred thousandth of its size.
Polygon ellipse_in(const Rectangle &rectangle);

/// Positive if it runs counterclockwise.
double signed_area(const Polygon &polygon);

bool encloses(const Polygon &polygon, Position point);

/// With its first point at the end again.
Polyline closed(Polygon polygon);

/// Two edges that meet, each by the index of its first point.
struct Crossing
{
  std::size_t edge;
  std::size_t other_edge;
  Position place;
};

/// Where a polygon crosses or touches itself, or another one.
std::optional<Crossing> find_crossing(const Polygon &polygon);
std::optional<Crossing> find_crossing(const Polygon &one, const Polygon &other);

/// Douglas and Peucker's choice of points. None of the others is further than its @p tolerance from
/// the result.
Polyline simplify(const Polyline &points, const std::function<double(Position)> &tolerance);

/// A polyline with the distance along it.
class Path
{
public:
  explicit Path(Polyline points);

  const Polyline &points() const { return vertices; }
  double length() const { return distances.back(); }
  Position at(double distance) const;

  /// How far along it comes nearest to @p point.
  double nearest(Position point) const;
  double distance_to(Position point) const { return norm(at(nearest(point)) - point); }

  /// From one distance to another. On a closed path either may lie up to one lap beyond the ends.
  Polyline part(double from, double to) const;

private:
  Polyline vertices;
  std::vector<double> distances;
};

/// The inside of a polygon.
class Region
{
public:
  explicit Region(const Polygon &outline);

  /// The nearest point of it, which inside is @p point itself.
  Position nearest(Position point) const;

  /// Exact up to @p within, and no less than that beyond.
  double distance(Position point, double within = HUGE_VAL) const;

  const Rectangle &box() const { return extent; }

private:
  Rectangle extent;

  /// Empty for a rectangle along the axes.
  std::optional<Path> border;
};

/// The pieces between a polygon's corners. Its gentle bends count as parts of a curve, unless the
/// edges on both sides are longer than @p detail there.
std::vector<Path> split_at_corners(
    const Polygon &polygon,
    const std::function<double(Position)> &detail = [](Position) { return HUGE_VAL; });
} // namespace pontoon
