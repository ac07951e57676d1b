#include "bodies/hull/surface.h"

#include "bodies/hull/hull.h"
#include "bodies/hull/spine.h"
#include "shapes/relief.h"

namespace pontoon
{
namespace
{
/// Of the lesser side of the rectangle round a curve.
constexpr double curve_tolerance = 3e-4;

Polyline thinned(const Polyline &points)
{
  const Rectangle box = bounds(points);
  const double size = std::max(std::min(box.x.length(), box.y.length()), 1e-3 * box.x.length());

  // Round-off would break the ties of a symmetric curve, and like hulls would differ by their
  // places.
  const double step = std::exp2(std::round(std::log2(size) + 0.123) - 32);
  const auto rounded = [&](double value) { return step * std::round(value / step); };
  Polyline own;
  for (const Position &point : points)
    own.push_back({rounded(point.x - points[0].x), rounded(point.y - points[0].y)});
  own = simplify(own, [&](Position) { return curve_tolerance * size; });
  for (Position &point : own)
    point = point + points[0];
  return own;
}

/// The y at which a border crosses the middle of a strip, and with each the y of that edge at the
/// strip's two sides, ascending.
std::vector<Vector3> edges_across(const Polyline &border, Interval strip)
{
  std::vector<Vector3> edges;
  for (std::size_t i = 1; i < border.size(); ++i)
    if (const Position a = border[i - 1], b = border[i];
        (a.x < strip.middle()) != (b.x < strip.middle()))
    {
      const auto at = [&](double x) { return between(a, b, (x - a.x) / (b.x - a.x)).y; };
      edges.push_back({at(strip.middle()), at(strip.begin), at(strip.end)});
    }
  std::sort(edges.begin(), edges.end());
  return edges;
}

/// Covers the inside of a border with strips between @p places of x. They face the side from which
/// it runs counterclockwise.
void add_strips(const Polyline &border, std::vector<double> places,
                const std::function<Vector3(Position)> &in_space, bool is_turned, Facets &facets)
{
  for (const Position &point : border)
    places.push_back(point.x);
  std::sort(places.begin(), places.end());
  const double least = 1e-9 * (places.back() - places.front());
  for (std::size_t i = 1; i < places.size(); ++i)
  {
    const Interval x{places[i - 1], places[i]};
    const std::vector<Vector3> edges = edges_across(border, x);
    for (std::size_t j = 1; j < edges.size() && x.length() > least; j += 2)
    {
      Corners corners{in_space({x.begin, edges[j - 1][1]}), in_space({x.end, edges[j - 1][2]}),
                      in_space({x.end, edges[j][2]}), in_space({x.begin, edges[j][1]})};
      if (is_turned)
        std::reverse(corners.begin(), corners.end());
      facets.insert(facets.end(),
                    {{corners[0], corners[1], corners[2]}, {corners[0], corners[2], corners[3]}});
    }
  }
}

Facets drawn_out(const Hull &hull)
{
  const Polyline outline = thinned(wetted_outline(hull));
  const auto near = [&](Position point) { return Vector3{point.x, hull.y.begin, point.y}; };
  const auto far = [&](Position point) { return Vector3{point.x, hull.y.end, point.y}; };
  Facets facets;
  for (std::size_t i = 1; i < outline.size(); ++i)
    add_polygon({near(outline[i - 1]), far(outline[i - 1]), far(outline[i]), near(outline[i])},
                facets);
  add_strips(closed(outline), {}, near, false, facets);
  add_strips(closed(outline), {}, far, true, facets);
  return facets;
}

Facets extruded(const Hull &hull)
{
  const Polyline border = thinned(closed(hull.outline));
  std::vector<double> places;
  for (const Position &point : thinned(trace(hull.draft, hull.x)))
    places.push_back(point.x);
  const auto under = [&](Position at) { return Vector3{at.x, at.y, -hull.draft(at.x)}; };
  Facets facets;
  add_strips(border, places, under, true, facets);
  for (std::size_t i = 1; i < border.size(); ++i)
  {
    const Position a = border[i - 1], b = border[i];
    std::vector<double> shares{0, 1};
    for (const double x : places)
      if ((x - a.x) * (b.x - x) > 0)
        shares.push_back((x - a.x) / (b.x - a.x));
    std::sort(shares.begin(), shares.end());
    for (std::size_t j = 1; j < shares.size(); ++j)
    {
      const Position from = between(a, b, shares[j - 1]), to = between(a, b, shares[j]);
      add_polygon({under(from), under(to), {to.x, to.y, 0}, {from.x, from.y, 0}}, facets);
    }
  }
  return facets;
}
} // namespace

HullSurface::HullSurface(Facets facets, Position origin, double heading)
    : whole(std::move(facets)), wet(part_below(whole.facets(), {along_axis(2)})),
      wet_box(box_round(wet)), place(origin), angle(heading)
{
  const double rounding = 1e-12 * whole.box().size();
  for (Facet &facet : wet)
  {
    for (Vector3 &corner : facet)
      corner[2] = corner[2] > -rounding ? 0 : corner[2];
    for (std::size_t i = 0; i < 3; ++i)
      if (const Vector3 &from = facet[i], &to = facet[(i + 1) % 3]; from[2] == 0 && to[2] == 0)
        edges.push_back({in_plan(to), in_plan(from)});
  }
}

double HullSurface::waterplane_area() const
{
  const Position middle = in_plan(wet_box.middle());
  double area = 0;
  for (const auto &[from, to] : edges)
    area += cross(from - middle, to - middle) / 2;
  return area;
}

bool HullSurface::covers(Position position) const
{
  const Vector3 point{position.x, position.y, 1e-6 * wet_box.low[2]};
  return !edges.empty() && whole.encloses(point) && !whole.nearest(point, 1e-4 * wet_box.size());
}

std::vector<FacetTree::Crossing> HullSurface::crossings(Position position) const
{
  return whole.crossings({position.x, position.y, 0}, 2);
}

HullSurface HullSurface::moved(const std::function<Vector3(const Vector3 &)> &motion,
                               double yaw) const
{
  Facets all = facets();
  for (Facet &facet : all)
    std::transform(facet.begin(), facet.end(), facet.begin(), motion);
  return {std::move(all), in_plan(motion({place.x, place.y, 0})), angle + yaw};
}

void set_surface(Hull &hull, HullSurface surface)
{
  const auto [low, high] = surface.wetted_box();
  hull.x = {low[0], high[0]};
  hull.y = {low[1], high[1]};
  hull.draft = -low[2];
  hull.immersion =
      surface.waterline().empty() ? Hull::Immersion::submerged : Hull::Immersion::piercing;
  hull.section = hull.pierces() ? Polyline() : closed(polygon_of({hull.x, {low[2], high[2]}}));
  hull.outline = hull.pierces() ? Spine(surface).waterline() : Polygon();
  hull.surface = std::make_shared<const HullSurface>(std::move(surface));
}

double heading_of(const Body &body)
{
  const Hull &hull = body.hulls.front();
  return hull.surface ? hull.surface->heading() : 0;
}

Position plan_size(const Body &body)
{
  if (heading_of(body) == 0)
    return {body.x.length(), body.y.length()};
  Polyline points;
  for (const Facet &facet : body.hulls.front().surface->wetted())
    for (const Vector3 &corner : facet)
      points.push_back(in_plan(corner));
  const auto [x, y] = bounds(points, {{}, unit_vector(heading_of(body))});
  return {x.length(), y.length()};
}

std::optional<double> underside(const Hull &hull, Position position)
{
  if (hull.surface)
  {
    const std::vector<FacetTree::Crossing> crossings = hull.surface->crossings(position);
    if (!crossings.empty() && !crossings.front().leaves)
      return crossings.front().place;
    const bool is_over_open_foot = !crossings.empty() || hull.surface->covers(position);
    return hull.stands_on_bed && is_over_open_foot ? std::optional(-hull.draft(0)) : std::nullopt;
  }
  if (!overall_length(hull).contains(position.x) ||
      (hull.y.length() > 0 && !hull.y.contains(position.y)) ||
      (!hull.outline.empty() && !encloses(hull.outline, position)))
    return {};
  if (hull.section.empty())
    return -hull.draft(position.x);

  std::optional<double> lowest;
  for (std::size_t i = 1; i < hull.section.size(); ++i)
    if (const Position a = hull.section[i - 1], b = hull.section[i];
        a.x != b.x && (position.x - a.x) * (b.x - position.x) >= 0)
      lowest =
          std::min(lowest.value_or(HUGE_VAL), between(a, b, (position.x - a.x) / (b.x - a.x)).y);
  return lowest;
}

Facets wetted_facets(const Hull &hull)
{
  if (hull.surface)
    return hull.surface->wetted();
  if (hull.immersion == Hull::Immersion::clear)
    return {};
  Facets facets = hull.outline.empty() ? drawn_out(hull) : extruded(hull);
  const double least = 1e-14 * std::pow(box_round(facets).size(), 2);
  facets.erase(std::remove_if(facets.begin(), facets.end(),
                              [&](const Facet &facet) { return norm(area_of(facet)) < least; }),
               facets.end());
  return facets;
}
} // namespace pontoon
