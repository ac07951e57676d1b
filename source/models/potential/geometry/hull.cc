#include "models/potential/geometry/hull.h"

#include "base/constants.h"
#include "bodies/multibody/pose.h"
#include "setting/outlines.h"
#include "shapes/section.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::potential
{
namespace
{
constexpr double degree = pi / 180;

// A side ends where it is flatter than the first of these. In its lower half it ends already where
// it is flatter than the second, or where a corner leads to a stretch flatter than the third. The
// cells beside and under an anchor then both have fair angles.
constexpr double flattest_side = 8 * degree;
constexpr double flattest_bilge = 35 * degree;
constexpr double flattest_after_corner = 60 * degree;
constexpr double least_corner = 20 * degree;

/// Sides that would leave a keel shorter than this share of the waterline, as those of a V do, end
/// at the second share of their depth.
constexpr double shortest_keel = 0.05;
constexpr double raised_anchor = 0.8;

/// A keel that is steeper anywhere is not regular.
constexpr double steepest_keel = 3;

/// Of a body's length: how far an outline may lie from the keel that it is traced from.
constexpr double outline_tolerance = 1e-6;

/// The index of the anchor among points that run down from a waterline.
std::size_t find_anchor(const Polyline &down)
{
  const auto steepness = [&](std::size_t i)
  { return std::atan2(down[i].y - down[i + 1].y, std::abs(down[i + 1].x - down[i].x)); };
  std::size_t lowest = 0;
  while (steepness(lowest) > flattest_side)
    ++lowest;
  for (std::size_t i = 1; i < lowest; ++i)
    if (const bool is_corner = std::abs(turn(down[i - 1], down[i], down[i + 1])) > least_corner;
        down[i].y <= down[lowest].y / 2 &&
        steepness(i) < (is_corner ? flattest_after_corner : flattest_bilge))
      return i;
  return lowest;
}

/// The part of a section above a height, from there up to its first point.
Side side_above(const Polyline &section, double z)
{
  const auto under =
      std::find_if(section.begin(), section.end(), [&](Position point) { return point.y <= z; });
  Polyline points{between(under[0], under[-1], (z - under[0].y) / (under[-1].y - under[0].y))};
  points.insert(points.end(), std::make_reverse_iterator(under), section.rend());
  return Side(points);
}

/// The middle of the points that lie furthest to the front or the back.
Position end_of(const Polyline &outline, double x)
{
  Polyline points;
  std::copy_if(outline.begin(), outline.end(), std::back_inserter(points),
               [&](Position point) { return point.x == x; });
  return {x, bounds(points).y.middle()};
}

/// By index of hulls_of(), the places in Setting::bodies and Body::hulls.
std::vector<std::pair<std::size_t, std::size_t>> hull_places(const Setting &setting)
{
  std::vector<std::pair<std::size_t, std::size_t>> places;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    places.emplace_back(body, 0);
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    for (std::size_t part = 1; part < setting.bodies[body].hulls.size(); ++part)
      if (setting.bodies[body].hulls[part].immersion != Hull::Immersion::clear)
        places.emplace_back(body, part);
  return places;
}

std::array<Side, 2> find_sides(const Body &body, const Hull &shape)
{
  if (!shape.pierces())
  {
    const auto end = [&](double x) { return Side({end_of(shape.section, x), {x, 0}}); };
    return {end(shape.x.begin), end(shape.x.end)};
  }
  if (shape.section.empty())
  {
    const auto face = [&](double x) { return Side({{x, -shape.draft(x)}, {x, 0}}); };
    return {face(shape.x.begin), face(shape.x.end)};
  }

  const Polyline wetted = wetted_part(shape.section), reversed(wetted.rbegin(), wetted.rend());
  const Position front = wetted[find_anchor(wetted)], back = reversed[find_anchor(reversed)];
  for (const Position &anchor : {front, back})
    if (anchor.y == 0)
      throw InputError(body.name + "/Section file",
                       fmt::format("At x = {:g} the hull meets the surface at less than {:.0f} "
                                   "degrees, where a waterline would run far in the smallest "
                                   "wave. Steepen it there, or use sgn or sv.",
                                   anchor.x, flattest_side / degree));
  const double share = back.x - front.x < shortest_keel * shape.x.length() ? raised_anchor : 1;
  return {side_above(shape.section, share * front.y),
          side_above({shape.section.rbegin(), shape.section.rend()}, share * back.y)};
}
} // namespace

MeshedHull::MeshedHull(const Setting &setting, std::size_t owner, std::size_t part)
    : owner(owner), part(part), body(setting.bodies[owner]), shape(body.hulls[part]),
      sides(find_sides(body, shape)), keel(shape.draft)
{
  const Path path(wetted());
  ends = bounds(path.points()).x;
  depth_reached = -bounds(path.points()).y.begin;
  if (!shape.pierces())
  {
    is_regular = false;
    return;
  }

  const double front = path.nearest(sides[0].anchor()), back = path.nearest(sides[1].anchor());
  if (!shape.section.empty())
  {
    std::vector<double> x, drafts;
    for (const Position &point : path.part(front, back))
      if (x.empty() || point.x > x.back())
      {
        x.push_back(point.x);
        drafts.push_back(-point.y);
      }
      else
        is_regular = false;
    keel = Profile::table(std::move(x), std::move(drafts));
  }

  const Relief relief(keel, keel_x());
  for (const Relief::Cliff &cliff : relief.cliffs(steepest_keel))
    is_regular = is_regular && cliff.height() < 0.005 * setting.depth_scale;
  bends = relief.bends(least_corner);

  for (const unsigned int side : {0, 1})
  {
    const double at = side == 0 ? front : back, room = std::min(at, path.length() - at);
    const auto turn_within = [&](double reach)
    { return std::abs(turn(path.at(at - reach), path.at(at), path.at(at + reach))); };
    Bilge &bilge = bilges[side] = {turn_within(1e-6 * room), room};
    is_pointed = is_pointed || bilge.angle < 1e-6;
    if (bilge.angle < least_corner)
      for (bilge.angle = 0; turn_within(bilge.radius) > 1 && bilge.radius > 1e-5 * room;)
        bilge.radius *= 0.8;
  }
}

bool MeshedHull::is_pile() const
{
  return shape.stands_on_bed && shape.pierces() && sides[0].is_upright() && sides[1].is_upright() &&
         keel_x().begin == ends.begin && keel_x().end == ends.end;
}

Polygon MeshedHull::footprint() const
{
  return shape.section.empty() ? outline_of(shape) : polygon_of({keel_x(), shape.y});
}

Vector3 MeshedHull::lever(const Vector3 &point) const
{
  const Interval along = is_regular ? keel_x() : ends;
  const double x = std::clamp(point[0], along.begin, along.end);
  return {x, std::clamp(point[1], shape.y.begin, shape.y.end), is_regular ? -draft(x) : point[2]};
}

std::vector<double> MeshedHull::kinks() const
{
  if (shape.section.empty())
    return keel.kinks(keel_x());
  std::vector<double> places;
  for (const Path &piece :
       split_at_corners(wetted(), [&](Position) { return 0.05 * shape.x.length(); }))
    if (keel_x().contains(piece.at(0).x))
      places.push_back(piece.at(0).x);
  return places;
}

std::vector<MeshedHull> hulls_of(const Setting &setting)
{
  std::vector<MeshedHull> hulls;
  for (const auto &[owner, part] : hull_places(setting))
    hulls.emplace_back(setting, owner, part);
  return hulls;
}

std::size_t count_hulls(const Setting &setting)
{
  return hull_places(setting).size();
}

std::size_t owner_of(const Setting &setting, std::size_t hull)
{
  return hull < setting.bodies.size() ? hull : hull_places(setting).at(hull).first;
}

void outline_steep_bilges(Setting &setting)
{
  for (const auto &[owner, part] : hull_places(setting))
    if (Hull &shape = setting.bodies[owner].hulls[part];
        setting.dimension == 2 && shape.section.empty() && !shape.draft.is_constant() &&
        !MeshedHull(setting, owner, part).is_regular)
    {
      shape.section = simplify(wetted_outline(shape),
                               [&](Position) { return outline_tolerance * shape.x.length(); });
      if (!MeshedHull(setting, owner, part).is_regular)
        shape.section.clear();
    }
}
} // namespace pontoon::potential
