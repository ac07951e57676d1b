#include "bodies/hull/spine.h"

#include "base/constants.h"

namespace pontoon
{
namespace
{
/// Of the beam: how far a line may move when needless points are left out, and how much of it a
/// file's gaps and overlaps may lack or repeat.
constexpr double line_tolerance = 1e-5;
constexpr double gap_tolerance = 0.02;

/// Above the water a side ends where it is flatter than this.
constexpr double least_steepness = 30 * pi / 180;

using Segment = std::array<Position, 2>;

/// Where the facets meet the upright half plane of a ray, with the hull on the left.
std::vector<Segment> cut(const Facets &facets, const Frame &ray)
{
  std::vector<Segment> segments;
  for (const Facet &facet : facets)
  {
    std::array<Position, 3> local;
    for (std::size_t i = 0; i < 3; ++i)
      local[i] = ray.to_local(in_plan(facet[i]));
    if ((local[0].y < 0) == (local[1].y < 0) && (local[0].y < 0) == (local[2].y < 0))
      continue;
    Segment ends;
    for (std::size_t i = 0, j = 2; i < 3; j = i++)
      if ((local[i].y < 0) != (local[j].y < 0))
        ends[local[i].y < 0 ? 1 : 0] = between({local[j].x, facet[j][2]}, {local[i].x, facet[i][2]},
                                               local[j].y / (local[j].y - local[i].y));
    if (std::max(ends[0].x, ends[1].x) <= 0)
      continue;
    for (const std::size_t end : {0, 1})
      if (ends[end].x < 0)
        ends[end] = {0, between(ends[0], ends[1], ends[0].x / (ends[0].x - ends[1].x)).y};
    segments.push_back(ends);
  }
  return segments;
}

double elevation(Position point)
{
  return std::atan2(point.y, point.x);
}

/// Goes on from a point of the waterline, along the outermost side that is steep.
void add_topside(const std::vector<Segment> &segments, double gap, Polyline &points)
{
  std::vector<Segment> steep;
  std::copy_if(segments.begin(), segments.end(), std::back_inserter(steep),
               [](const Segment &own)
               {
                 const Position way = own[1] - own[0];
                 return own[1].y > 0 && way.y > std::sin(least_steepness) * norm(way);
               });
  std::sort(steep.begin(), steep.end(),
            [](const Segment &a, const Segment &b) { return a[1].y < b[1].y; });
  for (const auto &[from, to] : steep)
    if (const Position last = points.back();
        to.y > last.y && norm(between(from, to, nearest_share(from, to, last)) - last) < gap)
      points.push_back(to);
}
} // namespace

Spine::Spine(const HullSurface &surface) : surface(surface)
{
  Polyline points;
  for (const Segment &edge : surface.waterline())
    points.insert(points.end(), edge.begin(), edge.end());
  frame.x_axis = unit_vector(surface.heading());
  Rectangle box = bounds(points, frame);
  if (box.y.length() > 1.01 * box.x.length())
  {
    frame.x_axis = {-frame.x_axis.y, frame.x_axis.x};
    box = bounds(points, frame);
  }
  frame.origin = frame.to_global({box.x.middle(), box.y.middle()});
  half_beam = box.y.length() / 2;
  half_length = box.x.length() > 1.01 * box.y.length() ? box.x.length() / 2 - half_beam : 0;
}

double Spine::circumference() const
{
  return 2 * pi * half_beam + 4 * half_length;
}

Spine::Place Spine::place_of(Position position) const
{
  const Position local = frame.to_local(position);
  const double foot = std::clamp(local.x, -half_length, half_length);
  const Position out = local - Position{foot, 0};
  const double angle = std::atan2(out.y, out.x) + (std::signbit(out.y) ? 2 * pi : 0);
  const double along = std::signbit(out.y) ? 3 * half_length + foot : half_length - foot;
  return {(half_beam * angle + along) / circumference(), norm(out)};
}

Frame Spine::ray(double station) const
{
  // The fans at the bow, the stern and the bow again, and between them the two sides.
  const double way = station * circumference(), quarter = pi / 2 * half_beam;
  const double port = std::clamp(way - quarter, 0., 2 * half_length);
  const double starboard = std::clamp(way - port - 3 * quarter, 0., 2 * half_length);
  const Position origin{half_length - port + starboard, 0};
  const Position out = unit_vector((way - port - starboard) / half_beam);
  return {frame.to_global(origin), frame.to_global(origin + out) - frame.to_global(origin)};
}

Polygon Spine::waterline() const
{
  std::vector<std::pair<double, Position>> points;
  double laps = 0, turned = 0;
  for (const auto &[from, to] : surface.waterline())
  {
    const double station = place_of(from).station;
    const double step = std::remainder(place_of(to).station - station, 1);
    laps += step;
    turned += std::abs(step);
    points.emplace_back(station, from);
  }
  if (std::abs(laps - 1) > gap_tolerance || turned > 1 + gap_tolerance)
    return {};
  std::sort(points.begin(), points.end(),
            [](const auto &a, const auto &b) { return a.first < b.first; });

  // From the furthest point, which is no needless one.
  Polygon outline;
  for (const auto &[station, point] : points)
    outline.push_back(point);
  std::rotate(outline.begin(),
              std::max_element(outline.begin(), outline.end(),
                               [&](Position a, Position b)
                               { return norm(a - frame.origin) < norm(b - frame.origin); }),
              outline.end());
  outline = simplify(closed(outline), [&](Position) { return line_tolerance * half_beam; });
  outline.pop_back();
  return outline;
}

Polyline Spine::profile(double station) const
{
  Polyline points;
  double swept = 0;
  for (const Segment &segment : cut(surface.wetted(), ray(station)))
  {
    swept += std::abs(elevation(segment[1]) - elevation(segment[0]));
    points.insert(points.end(), segment.begin(), segment.end());
  }
  if (std::abs(swept / (pi / 2) - 1) > gap_tolerance)
    return {};
  std::sort(points.begin(), points.end(),
            [](Position a, Position b) { return elevation(a) < elevation(b); });
  points.front().x = points.back().y = 0;
  add_topside(cut(surface.facets(), ray(station)), gap_tolerance * half_beam, points);
  return simplify(points, [&](Position) { return line_tolerance * half_beam; });
}
} // namespace pontoon
