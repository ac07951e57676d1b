#include "shapes/section.h"

#include "base/constants.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pontoon
{
namespace
{
constexpr int pieces_in_quarter = 180;

/// Above the water, a side ends where it has less than this slope: there the deck begins.
constexpr double flattest_topside = 0.35;

/// Adds a quarter of an ellipse, counterclockwise from the angle @p start.
void add_quarter(Position centre, Position radii, double start, Polyline &points)
{
  for (int i = 0; i <= pieces_in_quarter; ++i)
  {
    const Position unit = unit_vector(start + pi / 2 * i / pieces_in_quarter);
    const Position point = centre + Position{radii.x * unit.x, radii.y * unit.y};
    if (points.empty() || norm(point - points.back()) > 1e-9 * radii.y)
      points.push_back(point);
  }
}

Position on_surface(Position wet, Position dry)
{
  return {between(dry, wet, dry.y / (dry.y - wet.y)).x, 0};
}

/// The greatest draft of an outline at @p x, or @p draft if that is more.
double draft_at(const Polyline &wetted, double x, double draft = 0)
{
  for (std::size_t i = 1; i < wetted.size(); ++i)
    if (const Position a = wetted[i - 1], b = wetted[i];
        a.x < b.x && Interval{a.x, b.x}.contains(x))
      draft = std::max(draft, -between(a, b, (x - a.x) / (b.x - a.x)).y);
  return draft;
}

/// A side that leans by less than this slope makes no difference worth a word.
constexpr double unnoticed_lean = 0.035;

/// With the two sides set upright, as far down as they lean by less than a slope.
Polyline righted(Polyline wetted, double lean)
{
  const auto is_keel = [&](Position a, Position b)
  { return std::abs(b.x - a.x) > lean * (a.y - b.y); };
  const std::size_t front =
                        std::adjacent_find(wetted.begin(), wetted.end(), is_keel) - wetted.begin(),
                    back = std::adjacent_find(wetted.rbegin(), wetted.rend(), is_keel) -
                           wetted.rbegin();

  // The two sides of a V share their lowest point.
  if (front + back + 1 == wetted.size())
    wetted.insert(wetted.begin() + front, wetted[front]);
  for (std::size_t i = 1; i <= front; ++i)
    wetted[i].x = wetted.front().x;
  for (std::size_t i = 1; i <= back; ++i)
    wetted[wetted.size() - 1 - i].x = wetted.back().x;
  return wetted;
}

Hull hull_of(Hull::Immersion immersion, Polyline section)
{
  Hull hull;
  hull.immersion = immersion;
  hull.section = std::move(section);
  measure_section(hull);
  return hull;
}

/// Of an outline's points, whose numbers go on round it in both directions.
struct Stretch
{
  std::ptrdiff_t first, last;
};

Position point_of(const Polygon &outline, std::ptrdiff_t index)
{
  const std::ptrdiff_t n = outline.size();
  return outline[(index % n + n) % n];
}

Polyline points_of(const Polygon &outline, Stretch stretch)
{
  Polyline points;
  for (std::ptrdiff_t i = stretch.first; i <= stretch.last; ++i)
    points.push_back(point_of(outline, i));
  return points;
}

/// The stretches that pass through the water, each from the top of one side to that of the other.
std::vector<Stretch> legs_of(const Polygon &outline)
{
  const auto point = [&](std::ptrdiff_t i) { return point_of(outline, i); };
  const auto climbs = [](Position from, Position to)
  { return to.y - from.y > flattest_topside * std::abs(to.x - from.x); };
  std::vector<Stretch> legs;
  for (std::ptrdiff_t i = 0, n = outline.size(); i < n; ++i)
    if (point(i).y >= 0 && point(i + 1).y < 0)
    {
      auto &[first, last] = legs.emplace_back(Stretch{i, i + 1});
      while (point(last).y < 0)
        ++last;
      while (climbs(point(first), point(first - 1)))
        --first;
      while (climbs(point(last), point(last + 1)))
        ++last;
    }
  return legs;
}
} // namespace

Polyline rounded_box_section(Interval x, double draft, double radius)
{
  Polyline points{{x.begin, 0}};
  add_quarter({x.begin + radius, radius - draft}, {radius, radius}, pi, points);
  add_quarter({x.end - radius, radius - draft}, {radius, radius}, 1.5 * pi, points);
  if (draft - radius <= 1e-9 * radius)
    points.pop_back();
  points.push_back({x.end, 0});
  return points;
}

Polyline half_ellipse_section(Interval x, double draft)
{
  Polyline points;
  for (const double start : {pi, 1.5 * pi})
    add_quarter({x.middle(), 0}, {x.length() / 2, draft}, start, points);
  points.front() = {x.begin, 0};
  points.back() = {x.end, 0};
  return points;
}

std::vector<Hull> hulls_of_outline(Polygon outline)
{
  const double noise = -1e-4 * bounds(outline).y.begin;
  for (Position &point : outline)
    point.y = std::abs(point.y) < noise ? 0 : point.y;
  if (signed_area(outline) < 0)
    std::reverse(outline.begin(), outline.end());

  const Interval heights = bounds(outline).y;
  if (heights.begin == 0)
    throw InputError("Its lowest points lie on the still surface. The heights z count upward from "
                     "that, so those of a keel are negative, and those of a raised deck positive.");
  if (heights.begin > 0 || heights.end < 0)
    return {hull_of(heights.begin > 0 ? Hull::Immersion::clear : Hull::Immersion::submerged,
                    closed(std::move(outline)))};

  const std::vector<Stretch> legs = legs_of(outline);
  std::vector<Hull> hulls;
  for (std::size_t i = 0; i < legs.size(); ++i)
  {
    const Polyline section = points_of(outline, legs[i]), wetted = wetted_part(section);
    if (wetted.front().x >= wetted.back().x)
      throw InputError(fmt::format("It holds a pool of its own from x = {:g} to {:g}, as a dock "
                                   "does. Give its walls and its floor an outline each, with a gap "
                                   "between them, or close it above the water.",
                                   wetted.back().x, wetted.front().x));
    hulls.push_back(hull_of(Hull::Immersion::piercing, section));

    const std::ptrdiff_t lap = i + 1 < legs.size() ? 0 : outline.size();
    Polyline bridge = points_of(outline, {legs[i].last, legs[(i + 1) % legs.size()].first + lap});
    if (bridge.size() < 2 || bridge.front().x >= bridge.back().x || bounds(bridge).y.begin <= 0)
      continue;
    bridge.insert(bridge.end(), {{bridge.back().x, heights.end}, {bridge.front().x, heights.end}});
    hulls.push_back(hull_of(Hull::Immersion::clear, closed(std::move(bridge))));
  }
  return hulls;
}

void measure_section(Hull &hull)
{
  if (hull.pierces())
  {
    const Polyline wetted = wetted_part(hull.section);
    hull.x = {wetted.front().x, wetted.back().x};
    hull.draft = nearest_keel(hull.section);
    return;
  }

  hull.x = bounds(hull.section).x;
  std::set<double> places;
  for (const Position &point : hull.section)
    places.insert(point.x);
  std::vector<double> drafts;
  drafts.reserve(places.size());
  for (const double x : places)
    drafts.push_back(draft_at(hull.section, x, -HUGE_VAL));
  hull.draft = Profile::table({places.begin(), places.end()}, std::move(drafts));
}

Polyline wetted_part(const Polyline &section)
{
  const auto is_wet = [](Position point) { return point.y < 0; };
  const auto first = std::find_if(section.begin(), section.end(), is_wet);
  const auto end = std::find_if_not(first, section.end(), is_wet);
  Polyline wetted{on_surface(*first, *(first - 1))};
  wetted.insert(wetted.end(), first, end);
  wetted.push_back(on_surface(*(end - 1), *end));
  return wetted;
}

bool has_faces(const Polyline &section)
{
  const Polyline wetted = righted(wetted_part(section), unnoticed_lean);
  return std::adjacent_find(wetted.begin(), wetted.end(),
                            [&](Position a, Position b)
                            {
                              const bool is_face =
                                  a.x == b.x && (a.x == wetted.front().x || a.x == wetted.back().x);
                              return !is_face && b.x - a.x < std::abs(b.y - a.y);
                            }) == wetted.end();
}

Profile nearest_keel(const Polyline &section, double face_lean)
{
  const Polyline wetted = righted(wetted_part(section), face_lean);
  const Interval waterline{wetted.front().x, wetted.back().x};

  std::vector<double> x{waterline.begin, waterline.end};
  for (const Position &point : wetted)
    x.push_back(std::clamp(point.x, waterline.begin, waterline.end));
  for (std::size_t i = 1; i < wetted.size(); ++i)
    if (std::abs(wetted[i].x - wetted[i - 1].x) < 1e-6 * waterline.length())
      for (const double offset : {-1e-3 * waterline.length(), 1e-3 * waterline.length()})
        x.push_back(std::clamp(wetted[i].x + offset, waterline.begin, waterline.end));
  std::sort(x.begin(), x.end());
  x.erase(std::unique(x.begin(), x.end()), x.end());

  std::vector<double> drafts;
  double area = 0;
  for (std::size_t i = 0; i < x.size(); ++i)
  {
    drafts.push_back(draft_at(wetted, x[i]));
    area += i > 0 ? (x[i] - x[i - 1]) * (drafts[i] + drafts[i - 1]) / 2 : 0;
  }

  const double displacement = signed_area(wetted_part(section));
  const double mean = displacement / waterline.length(), scale = displacement / area;
  const double least = scale * *std::min_element(drafts.begin(), drafts.end());
  const double unevenness = least < mean / 2 ? mean / 2 / (mean - least) : 1;
  for (double &draft : drafts)
    draft = mean + unevenness * (scale * draft - mean);
  return Profile::table(std::move(x), std::move(drafts));
}
} // namespace pontoon
