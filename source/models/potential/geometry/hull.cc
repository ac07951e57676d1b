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
/// Sides that would leave a keel shorter than this share of the waterline, as those of a V do, end
/// at the second share of their depth.
constexpr double shortest_keel = 0.05;
constexpr double raised_anchor = 0.8;

/// Of its volume: how far a pile's file may be from upright.
constexpr double pile_tolerance = 0.01;

/// A keel that is steeper anywhere is not regular.
constexpr double steepest_keel = 3;

/// Of a body's length: how far an outline may lie from the keel that it is traced from.
constexpr double outline_tolerance = 1e-6;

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

/// A pile's file gives no more than its outline does.
std::shared_ptr<const Loft> find_loft(const Body &body, const Hull &shape)
{
  const std::string key = body.name + "/Hull file";
  if (!shape.surface)
    return {};
  if (!shape.stands_on_bed)
    return std::make_shared<Loft>(shape, key);
  const double upright = signed_area(outline_of(shape)) * shape.draft(0);
  if (!shape.pierces() || std::abs(displaced_volume(body) / upright - 1) > pile_tolerance)
    throw InputError(key,
                     "On the bed Pot takes one pile with upright sides. Use `pontoon response`.");
  return {};
}

std::array<Side, 2> find_sides(const Body &body, const Hull &shape, const Loft *loft)
{
  if (loft != nullptr)
  {
    const Polygon rim = loft->footprint();
    const auto [front, back] = std::minmax_element(
        rim.begin(), rim.end(), [](Position a, Position b) { return a.x < b.x; });
    const auto end = [&](Position at) {
      return Side({{at.x, loft->keel_point(at)[2]}, {at.x, 0}});
    };
    return {end(*front), end(*back)};
  }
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
                                   anchor.x, flattest_side * 180 / pi));
  const double share = back.x - front.x < shortest_keel * shape.x.length() ? raised_anchor : 1;
  return {side_above(shape.section, share * front.y),
          side_above({shape.section.rbegin(), shape.section.rend()}, share * back.y)};
}
} // namespace

MeshedHull::MeshedHull(const Setting &setting, std::size_t owner, std::size_t part)
    : owner(owner), part(part), body(setting.bodies[owner]), shape(body.hulls[part]),
      loft(find_loft(body, shape)), sides(find_sides(body, shape, loft.get())), keel(shape.draft)
{
  const Path path(wetted());
  ends = bounds(path.points()).x;
  depth_reached = -bounds(path.points()).y.begin;
  is_regular = shape.pierces();
  if (!shape.pierces() || loft)
    return;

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

  bilges = {bilge_at(path, front), bilge_at(path, back)};
  is_pointed = bilges[0].is_straight || bilges[1].is_straight;
}

bool MeshedHull::is_pile() const
{
  return shape.stands_on_bed && shape.pierces() && sides[0].is_upright() && sides[1].is_upright() &&
         keel_x().begin == ends.begin && keel_x().end == ends.end;
}

const Side &MeshedHull::side(unsigned int index) const
{
  return loft ? loft->ribs[index].side : sides[index];
}

Frame MeshedHull::ray(unsigned int index, Position near) const
{
  return loft ? loft->ribs[index].ray : Frame{{0, std::clamp(near.y, shape.y.begin, shape.y.end)}};
}

Position MeshedHull::offset(unsigned int index, double z) const
{
  return (side(index).x(z) - side(index).anchor().x) * ray(index, {}).x_axis;
}

bool MeshedHull::is_sloped() const
{
  for (unsigned int index = 0; index < n_sides(); ++index)
    if (slides(index))
      return true;
  return false;
}

Polygon MeshedHull::footprint() const
{
  return loft                    ? loft->footprint()
         : shape.section.empty() ? outline_of(shape)
                                 : polygon_of({keel_x(), shape.y});
}

double MeshedHull::draft(Position position) const
{
  return loft ? -loft->keel_point(position)[2]
              : keel(std::clamp(position.x, keel_x().begin, keel_x().end));
}

Bilge MeshedHull::bilge_near(Position position) const
{
  if (loft)
    return loft->ribs[loft->beside(position)[0].first].bilge;
  return position.x == keel_x().begin ? bilges[0]
         : position.x == keel_x().end ? bilges[1]
                                      : Bilge{pi / 2};
}

Vector3 MeshedHull::lever(const Vector3 &point) const
{
  if (loft)
    return loft->keel_point(in_plan(point));
  const Interval along = is_regular ? keel_x() : ends;
  const double x = std::clamp(point[0], along.begin, along.end);
  return {x, std::clamp(point[1], shape.y.begin, shape.y.end), is_regular ? -draft({x}) : point[2]};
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
