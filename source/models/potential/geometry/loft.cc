#include "models/potential/geometry/loft.h"

#include "base/constants.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::potential
{
namespace
{
/// At even stations. Each corner of the waterline has one more.
constexpr int n_ribs = 192;

/// The keel of a V reaches this share of the way from the spine to the waterline.
constexpr double least_keel_share = 0.3;

/// A hull that turns by less than this at an anchor is round there, and has only coarse facets.
constexpr double least_bilge_angle = 45 * pi / 180;

/// Those make the anchors jump from rib to rib. Their depths are evened out over about this many
/// ribs to either side, and their places in plan over the root of it.
constexpr int smoothing_ribs = 8;

/// A side that leans by less than this share of its depth is upright.
constexpr double least_lean = 2e-3;

/// The stations of the waterline's corners.
std::vector<double> corners_of(const Spine &spine)
{
  std::vector<double> corners;
  if (const std::vector<Path> faces = split_at_corners(spine.waterline()); faces.size() > 1)
    for (const Path &face : faces)
      corners.push_back(std::fmod(spine.place_of(face.at(0)).station, 1));
  return corners;
}

std::vector<double> stations_of(const std::vector<double> &corners)
{
  std::vector<double> stations;
  for (int i = 0; i < n_ribs; ++i)
    if (const double station = 1. * i / n_ribs;
        std::none_of(corners.begin(), corners.end(),
                     [&](double corner)
                     { return std::abs(std::remainder(corner - station, 1)) < 0.4 / n_ribs; }))
      stations.push_back(station);
  stations.insert(stations.end(), corners.begin(), corners.end());
  std::sort(stations.begin(), stations.end());
  return stations;
}

/// On a rib: the distance out and the height z.
struct Anchor
{
  Position place;

  /// At a sharp bilge or an upright edge.
  bool stays = false;
};

/// Of a profile that runs down from its top.
Anchor anchor_of(const Polyline &profile)
{
  const auto under =
      std::find_if(profile.begin(), profile.end(), [](Position point) { return point.y < 0; });
  Polyline down{between(under[0], under[-1], under[0].y / (under[0].y - under[-1].y))};
  down.insert(down.end(), under, profile.end());
  down.push_back({-down[0].x, down.back().y});

  const std::size_t index = find_anchor(down);
  const double least = least_keel_share * down[0].x;
  for (std::size_t i = 1; i <= index; ++i)
    if (down[i].x < least)
      return {between(down[i], down[i - 1], (least - down[i].x) / (down[i - 1].x - down[i].x))};
  return {down[index], index > 0 && std::abs(turn(down[index - 1], down[index], down[index + 1])) >
                                        least_bilge_angle};
}

/// Moves each anchor that does not stay to smooth(anchors, before, own, after), by their indices.
template <typename Smooth>
void relax(std::vector<Anchor> &anchors, int passes, const Smooth &smooth)
{
  const std::size_t n = anchors.size();
  for (int pass = 0; pass < passes; ++pass)
  {
    const std::vector<Anchor> last = anchors;
    for (std::size_t i = 0; i < n; ++i)
      if (!last[i].stays)
        anchors[i].place = smooth(last, (i + n - 1) % n, i, (i + 1) % n);
  }
}

/// They rise first, so that each ends on a steep part of its side.
void even_out_depths(std::vector<Anchor> &anchors)
{
  const std::vector<Anchor> lowest = anchors;
  relax(anchors, smoothing_ribs,
        [](const auto &last, auto before, auto own, auto after) -> Position {
          return {0, std::max({last[before].place.y, last[own].place.y, last[after].place.y})};
        });
  relax(anchors, smoothing_ribs * smoothing_ribs / 2,
        [](const auto &last, auto before, auto own, auto after) {
          return between(last[own].place, between(last[before].place, last[after].place, 0.5), 0.5);
        });
  for (std::size_t i = 0; i < anchors.size(); ++i)
    anchors[i].place.y = std::max(anchors[i].place.y, lowest[i].place.y);
}

/// Each goes half way along its ray to the line between its neighbours.
void even_out_plan(std::vector<Anchor> &anchors, const std::vector<Frame> &rays)
{
  relax(anchors, smoothing_ribs,
        [&](const auto &last, auto before, auto own, auto after) -> Position
        {
          const auto seen = [&](std::size_t rib) {
            return rays[own].to_local(rays[rib].to_global({last[rib].place.x, 0}));
          };
          const Position a = seen(before), b = seen(after);
          return {(last[own].place.x + between(a, b, a.y / (a.y - b.y)).x) / 2, last[own].place.y};
        });
}

/// The hull is drawn to an anchor that is slightly off it, less and less up to the waterline.
Loft::Rib rib_of(double station, const Frame &ray, Polyline profile, const Anchor &given)
{
  const double z = given.place.y, top = profile.front().y;
  const Position on_hull = side_above(profile, z).anchor();
  const double stretch = given.place.x / on_hull.x - 1;
  const Path outline(profile);
  Bilge bilge = bilge_at(outline, outline.nearest(on_hull));
  bilge.angle = bilge.angle > least_bilge_angle ? bilge.angle : 0;
  for (Position &point : profile)
    point.x *= 1 + stretch * std::clamp(point.y / z, 0., 1.);

  Side side = side_above(profile, z);
  const Position anchor = side.anchor();
  if (side.flare(top) < -least_lean * z)
    side = Side({anchor, {anchor.x, 0}});

  std::vector<double> shares, depths;
  for (auto point = profile.rbegin(); point != profile.rend() && point->x < anchor.x; ++point)
    if (const double share = point->x / anchor.x;
        share < 1 - 1e-9 && (shares.empty() || share > shares.back()))
    {
      shares.push_back(share);
      depths.push_back(-point->y);
    }
  shares.push_back(1);
  depths.push_back(-z);

  return {station, ray, side, bilge, Profile::table(std::move(shares), std::move(depths))};
}

const HullSurface &surface_with_one_waterline(const Hull &hull, const std::string &key)
{
  if (!hull.pierces() || Spine(*hull.surface).waterline().empty())
    throw InputError(key, "Pot takes a hull with one waterline, all of which can be seen from its "
                          "middle line. This one lies under water, or has several columns, a "
                          "moonpool or a recess. Use `pontoon response`.");
  return *hull.surface;
}
} // namespace

Loft::Loft(const Hull &hull, const std::string &key) : spine(surface_with_one_waterline(hull, key))
{
  const std::vector<double> corners = corners_of(spine), stations = stations_of(corners);
  std::vector<Polyline> profiles;
  std::vector<Anchor> anchors;
  for (const double station : stations)
  {
    Polyline &profile = profiles.emplace_back(spine.profile(station));
    std::reverse(profile.begin(), profile.end());
    const Position place = spine.ray(station).to_global({profile.empty() ? 0 : profile[0].x, 0});
    if (profile.empty())
      throw InputError(key, fmt::format("Pot takes a hull whose underside is a height over its "
                                        "plan. Near ({:.5g}, {:.5g}) this one has an overhang or "
                                        "a hole. Use `pontoon response`.",
                                        place.x, place.y));
    if (anchors.emplace_back(anchor_of(profile)).place.y > -1e-6 * hull.draft(0))
      throw InputError(key, fmt::format("Near ({:.5g}, {:.5g}) the hull meets the surface at less "
                                        "than {:.0f} degrees, where a waterline would run far in "
                                        "the smallest wave. Steepen it there, or use sgn or sv.",
                                        place.x, place.y, flattest_side * 180 / pi));
  }
  even_out_depths(anchors);

  std::vector<Frame> rays;
  for (std::size_t i = 0; i < stations.size(); ++i)
  {
    rays.push_back(spine.ray(stations[i]));
    anchors[i].place = side_above(profiles[i], anchors[i].place.y).anchor();
    anchors[i].stays =
        anchors[i].stays || std::count(corners.begin(), corners.end(), stations[i]) > 0;
  }
  even_out_plan(anchors, rays);
  for (std::size_t i = 0; i < stations.size(); ++i)
    ribs.push_back(rib_of(stations[i], rays[i], profiles[i], anchors[i]));
}

std::array<std::pair<unsigned int, double>, 2> Loft::beside(Position position) const
{
  const double station = spine.place_of(position).station;
  const std::size_t n = ribs.size();
  const std::size_t above =
      std::partition_point(ribs.begin(), ribs.end(),
                           [&](const Rib &rib) { return rib.station <= station; }) -
      ribs.begin();
  const unsigned int before = (above + n - 1) % n, after = above % n;

  // By the distances from the two rays, which is exact along the straight rim between them.
  const double gone = std::abs(ribs[before].ray.to_local(position).y),
               left = std::abs(ribs[after].ray.to_local(position).y);
  const double weighted = gone * ribs[before].side.anchor().x;
  const double sum = weighted + left * ribs[after].side.anchor().x;
  const bool is_fan =
      norm(ribs[before].ray.origin - ribs[after].ray.origin) < 1e-9 * ribs[before].side.anchor().x;
  const double share = gone + left == 0 ? 0 : is_fan ? weighted / sum : gone / (gone + left);
  return {{{before, 1 - share}, {after, share}}};
}

Polygon Loft::footprint() const
{
  Polygon points;
  for (const Rib &rib : ribs)
    points.push_back(rib.anchor());
  return points;
}

Vector3 Loft::keel_point(Position position) const
{
  const auto pair = beside(position);
  Position rim;
  for (const auto &[rib, weight] : pair)
    rim = rim + weight * ribs[rib].anchor();
  const double share = spine.place_of(position).distance / spine.place_of(rim).distance;
  const Position place = share < 1 ? position : rim;
  double depth = 0;
  for (const auto &[rib, weight] : pair)
    depth += weight * ribs[rib].keel(std::min(share, 1.));
  return {place.x, place.y, -depth};
}
} // namespace pontoon::potential
