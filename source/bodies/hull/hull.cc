#include "bodies/hull/hull.h"

#include "bodies/hull/surface.h"
#include "shapes/relief.h"
#include "shapes/section.h"

#include <algorithm>
#include <numeric>

namespace pontoon
{
namespace
{
/// The area between the keel and the still surface, by two-point Gauss rules between the kinks.
double section_area(const Profile &draft, Interval x)
{
  if (draft.is_constant())
    return draft(x.begin) * x.length();
  constexpr int pieces = 1000;
  std::vector<double> edges = draft.kinks(x);
  for (int i = 0; i <= pieces; ++i)
    edges.push_back(x.begin + x.length() * i / pieces);
  std::sort(edges.begin(), edges.end());

  double area = 0;
  for (std::size_t i = 1; i < edges.size(); ++i)
  {
    const Interval piece{edges[i - 1], edges[i]};
    const double offset = piece.length() / std::sqrt(12.0);
    area += piece.length() * (draft(piece.middle() - offset) + draft(piece.middle() + offset)) / 2;
  }
  return area;
}

/// The volume of water that a body displaces, by the width of its plan at each x.
double volume_under(const Profile &draft, const Polygon &outline)
{
  double volume = 0;
  for (std::size_t i = 0; i < outline.size(); ++i)
  {
    const Position a = outline[i] - outline[0], b = outline[(i + 1) % outline.size()] - outline[0];
    const int pieces = draft.is_constant() ? 1 : 100;
    for (int piece = 0; piece < pieces; ++piece)
    {
      const Position middle = between(a, b, (piece + 0.5) / pieces);
      volume -= draft(outline[0].x + middle.x) * middle.y * (b.x - a.x) / pieces;
    }
  }
  return volume;
}

double width_of(const Hull &hull)
{
  return hull.y.length() > 0 ? hull.y.length() : 1;
}

double volume_of(const Hull &hull)
{
  if (hull.surface)
    return volume_in(hull.surface->wetted(), hull.stands_on_bed ? 0 : 2);
  if (!hull.outline.empty())
    return volume_under(hull.draft, hull.outline);
  if (hull.immersion == Hull::Immersion::clear)
    return 0;
  return width_of(hull) * (hull.section.empty() ? section_area(hull.draft, hull.x)
                                                : signed_area(wetted_outline(hull)));
}

Interval joined(Interval a, Interval b)
{
  return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}
} // namespace

bool Hull::covers(Position position) const
{
  const auto is_inside = [](double place, Interval range)
  { return range.begin < place && place < range.end; };
  if (!pierces() || !is_inside(position.x, x) || (y.length() > 0 && !is_inside(position.y, y)))
    return false;
  if (surface)
    return surface->covers(position);
  return outline.empty() || (encloses(outline, position) &&
                             Path(closed(outline)).distance_to(position) > 1e-4 * x.length());
}

bool Body::covers(Position position) const
{
  return std::any_of(hulls.begin(), hulls.end(),
                     [&](const Hull &hull) { return hull.covers(position); });
}

Polygon outline_of(const Hull &hull)
{
  return hull.outline.empty() ? polygon_of({hull.x, hull.y}) : hull.outline;
}

Polygon outline_of(const Body &body)
{
  return body.hulls.size() == 1 ? outline_of(body.hulls[0]) : polygon_of({body.x, body.y});
}

Interval overall_length(const Hull &hull)
{
  return hull.section.empty() ? hull.x : bounds(hull.section).x;
}

Interval overall_length(const Body &body)
{
  Interval x = body.x;
  for (const Hull &hull : body.hulls)
    x = joined(x, overall_length(hull));
  return x;
}

Polyline tall_outline(const Hull &hull)
{
  if (!hull.pierces())
    return hull.section;
  Polyline points = hull.section.empty() ? trace(hull.draft, hull.x) : hull.section;
  const Rectangle box = bounds(points);
  const double top = std::max(box.y.end, 0.) + 1e3 * (box.x.length() - box.y.begin);
  points.insert(points.begin(), {points.front().x, top});
  points.push_back({points.back().x, top});
  return points;
}

Polyline wetted_outline(const Hull &hull)
{
  if (!hull.pierces())
    return hull.immersion == Hull::Immersion::submerged ? hull.section : Polyline();
  if (!hull.section.empty())
    return wetted_part(hull.section);
  Polyline points = trace(hull.draft, hull.x);
  points.insert(points.begin(), {hull.x.begin, 0});
  points.push_back({hull.x.end, 0});
  return points;
}

double waterplane_area(const Hull &hull)
{
  if (!hull.pierces())
    return 0;
  if (hull.surface)
    return hull.surface->waterplane_area();
  return hull.outline.empty() ? hull.x.length() * width_of(hull) : signed_area(hull.outline);
}

double waterplane_area(const Body &body)
{
  return std::accumulate(body.hulls.begin(), body.hulls.end(), 0.,
                         [](double sum, const Hull &hull) { return sum + waterplane_area(hull); });
}

double displaced_volume(const Body &body)
{
  return std::accumulate(body.hulls.begin(), body.hulls.end(), 0.,
                         [](double sum, const Hull &hull) { return sum + volume_of(hull); });
}

double greatest_draft(const Body &body)
{
  double draft = -HUGE_VAL;
  for (const Hull &hull : body.hulls)
    draft = std::max(draft, -bounds(tall_outline(hull)).y.begin);
  return draft;
}

double typical_draft(const Body &body)
{
  const Hull &hull = body.hulls.front();
  return std::abs(hull.draft(hull.x.middle()));
}

std::string hull_name(const Body &body, std::size_t index)
{
  return body.hulls.size() == 1 ? body.name
                                : "hull " + std::to_string(index + 1) + " of " + body.name;
}

void enclose_hulls(Body &body)
{
  std::stable_sort(body.hulls.begin(), body.hulls.end(),
                   [](const Hull &a, const Hull &b) {
                     return std::pair(a.immersion, a.x.begin) < std::pair(b.immersion, b.x.begin);
                   });
  const Hull &first = body.hulls.front();
  body.x = first.x;
  body.y = first.y;
  for (const Hull &hull : body.hulls)
    if (hull.pierces() || !first.pierces())
    {
      body.x = joined(body.x, hull.x);
      body.y = joined(body.y, hull.y);
    }
}
} // namespace pontoon
