#include "input/survey/soundings.h"

#include "input/survey/gdal.h"

#include <algorithm>
#include <map>

namespace pontoon::survey
{
namespace
{
using Triangle = std::array<int, 3>;

/// A stretch of more than this many spacings without a point is a hole. The spacing is the survey's
/// mean or, if greater, that of a point at its rim.
constexpr double widest_gap = 25;

/// Those within a gap of the basin. Beyond that only points that stand alone may reach into it.
std::vector<std::size_t> points_near(const Polyline &points, const Rectangle &basin, double spacing)
{
  constexpr std::size_t several = -1;
  const double box = widest_gap * spacing / 5;
  std::vector<std::size_t> near;
  std::map<std::pair<double, double>, std::size_t> far;
  for (std::size_t i = 0; i < points.size(); ++i)
    if (basin.distance(points[i]) < widest_gap * spacing)
      near.push_back(i);
    else if (const auto [entry, is_new] =
                 far.try_emplace({std::floor(points[i].x / box), std::floor(points[i].y / box)}, i);
             !is_new)
      entry->second = several;
  for (const auto &[place, index] : far)
    if (index != several)
      near.push_back(index);
  return near;
}

/// The lines from the first within a span up to the first beyond it.
std::pair<std::size_t, std::size_t> lines_in(const std::vector<double> &lines, Interval span)
{
  const double slack = 1e-13 * (std::abs(lines.front()) + std::abs(lines.back()) + span.length());
  return {std::lower_bound(lines.begin(), lines.end(), span.begin - slack) - lines.begin(),
          std::upper_bound(lines.begin(), lines.end(), span.end + slack) - lines.begin()};
}

/// The x that a triangle takes up at @p y.
Interval chord_of(const Polyline &corners, double y)
{
  Interval chord{HUGE_VAL, -HUGE_VAL};
  for (const int k : {0, 1, 2})
    if (const Position a = corners[k], b = corners[(k + 1) % 3];
        a.y != b.y && std::min(a.y, b.y) <= y && y <= std::max(a.y, b.y))
    {
      const double x = between(a, b, (y - a.y) / (b.y - a.y)).x;
      chord = {std::min(chord.begin, x), std::max(chord.end, x)};
    }
  return chord;
}

void paint(const Polyline &corners, const std::array<double, 3> &values, Lattice &lattice)
{
  const Position first = corners[1] - corners[0], second = corners[2] - corners[0];
  const double area = cross(first, second);
  if (!(std::abs(area) > 1e-9 * norm(first) * norm(second)))
    return;
  const Interval rows = bounds(corners).y;
  const auto [near, far] = lines_in(lattice.y, rows);
  for (std::size_t j = near; j < far; ++j)
  {
    const auto [left, right] =
        lines_in(lattice.x, chord_of(corners, std::clamp(lattice.y[j], rows.begin, rows.end)));
    for (std::size_t i = left; i < right; ++i)
    {
      const Position at = Position{lattice.x[i], lattice.y[j]} - corners[0];
      lattice.values[j * lattice.x.size() + i] =
          values[0] + cross(at, second) / area * (values[1] - values[0]) +
          cross(first, at) / area * (values[2] - values[0]);
    }
  }
}
} // namespace

Lattice interpolate_soundings(const Polyline &points, const std::vector<double> &values,
                              const Site &site)
{
  const Rectangle all = points.empty() ? Rectangle{} : bounds(points);
  const double spacing = std::sqrt(all.x.length() * all.y.length() / points.size());
  const std::vector<std::size_t> near = std::isnormal(spacing)
                                            ? points_near(points, site.basin, spacing)
                                            : std::vector<std::size_t>();
  if (near.size() < 3)
    return {site, {}, site.basin.x.length()};

  // From a point among them, which keeps the triangles' digits.
  Polyline scaled;
  std::vector<Sounding> soundings;
  for (const std::size_t i : near)
  {
    scaled.push_back(1 / spacing * (points[i] - points[near[0]]));
    soundings.push_back({points[i], HUGE_VAL});
  }
  const std::vector<Triangle> triangles = gdal().triangulate(scaled);
  const auto edge = [&](const Triangle &triangle, int k)
  { return norm(soundings[triangle[k]].at - soundings[triangle[(k + 1) % 3]].at); };
  for (const Triangle &triangle : triangles)
    for (const int k : {0, 1, 2})
      soundings[triangle[k]].spacing = std::min(
          {soundings[triangle[k]].spacing, edge(triangle, k), edge(triangle, (k + 2) % 3)});

  std::vector<Sounding> inside;
  std::copy_if(soundings.begin(), soundings.end(), std::back_inserter(inside),
               [&](const Sounding &one)
               { return one.spacing < HUGE_VAL && site.basin.distance(one.at) < 2 * one.spacing; });
  Lattice lattice(site, inside, spacing / 2);

  Polyline corners(3);
  for (const Triangle &triangle : triangles)
  {
    double usual = spacing, longest = 0;
    std::array<double, 3> heights{};
    for (const int k : {0, 1, 2})
    {
      corners[k] = soundings[triangle[k]].at;
      heights[k] = values[near[triangle[k]]];
      longest = std::max(longest, edge(triangle, k));
      usual = std::max(usual, soundings[triangle[k]].spacing);
    }
    if (longest <= widest_gap * usual)
      paint(corners, heights, lattice);
  }
  return lattice;
}
} // namespace pontoon::survey
