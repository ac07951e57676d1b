#include "models/potential/mesh/deformation_zone.h"

#include "base/smooth_step.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

namespace pontoon::potential
{
namespace
{
/// A band is this many times as wide as the waves or the keel are deep, if there is room. In a
/// basin it is narrower, since its cells cost twice as much as others.
constexpr std::array<double, 2> band_width{2.5, 1.5};

/// The remeshing_threshold over the narrower band, which then changes a cell's width by up to a
/// third, and over the clearance where the cells shear.
constexpr double threshold_per_band = 0.22;
constexpr double threshold_per_clearance = 0.3;

double distance_between(const Path &one, const Path &other)
{
  double least = HUGE_VAL;
  for (const auto &[from, to] : {std::pair(&one, &other), {&other, &one}})
    for (const Position &point : from->points())
      least = std::min(least, to->distance_to(point));
  return least;
}

double distance_from_bed(const Setting &setting, const Polyline &wetted, Interval x)
{
  const Path hull(wetted);
  double least = HUGE_VAL;
  for (const Position &point : wetted)
    least = std::min(least, setting.depth({point.x}) + point.y);
  for (const Position &point : trace(setting.basin.depth, x))
    least = std::min(least, hull.distance_to(point));
  return least;
}

/// The least water between a hull and the bed, the ends, other bodies and any surface over it.
double room_round(const Setting &setting, const std::vector<MeshedHull> &hulls,
                  const MeshedHull &hull)
{
  const Interval basin = setting.basin.x();
  const Polyline wetted = hull.wetted();
  double least = std::min({distance_from_bed(setting, wetted, basin), hull.ends.begin - basin.begin,
                           basin.end - hull.ends.end});
  if (!hull.shape.pierces())
    least = std::min(least, -bounds(wetted).y.end);
  for (const MeshedHull &other : hulls)
    if (other.owner != hull.owner)
      least = std::min(least, distance_between(Path(wetted), Path(other.wetted())));
  return least;
}

Polygon plan_of(const MeshedHull &hull)
{
  return hull.shape.section.empty() ? outline_of(hull.shape)
                                    : polygon_of({hull.ends, hull.shape.y});
}

double faded(double share)
{
  share = std::clamp(share, 0., 1.);
  return share < 1e-9 ? 0 : smooth_step(share);
}
} // namespace

DeformationZone::DeformationZone(const Setting &setting, const MeshSizes &sizes,
                                 const std::vector<MeshedHull> &hulls, std::size_t hull_index)
    : hull_index(hull_index),
      ends(hulls[hull_index].ends), basin{setting.basin.x(), setting.basin.y()}
{
  const MeshedHull &hull = hulls[hull_index];
  const bool is_section = setting.dimension == 2;
  const double wanted =
      band_width[is_section ? 0 : 1] *
      std::max(sizes.active_depth(setting.depth({ends.middle(), hull.shape.y.middle()})),
               hull.greatest_draft());
  if (!hull.shape.pierces())
  {
    is_submerged = true;
    remeshing_threshold = threshold_per_clearance * room_round(setting, hulls, hull);
    return;
  }
  remeshing_threshold = threshold_per_band * (is_section ? lay_section(setting, hulls, wanted)
                                                         : lay_basin(setting, hulls, wanted));

  // A plugin's geometry may have put anything on the bed.
  const Interval reach{ends.begin - bands[0], ends.end + bands[1]}, y = hull.shape.y;
  const Interval depths =
      is_section
          ? setting.basin.depth.bounds(reach)
          : setting.basin.depth.bounds(
                {std::max(reach.begin, basin.x.begin), std::min(reach.end, basin.x.end)},
                {std::max(y.begin - wanted, basin.y.begin), std::min(y.end + wanted, basin.y.end)});
  const auto is_in_the_way = [&](const MeshedHull &other) {
    return !other.shape.pierces() && other.ends.begin < reach.end && reach.begin < other.ends.end;
  };
  const bool is_crowded = std::any_of(hulls.begin(), hulls.end(), is_in_the_way);
  if (is_crowded)
    remeshing_threshold =
        std::min(remeshing_threshold, threshold_per_clearance * room_round(setting, hulls, hull));
  slips = depths.length() == 0 && !is_crowded &&
          (setting.geometry == "auto" || setting.geometry == "columns" ||
           setting.geometry == "unstructured");
  if (!slips)
    remeshing_threshold = std::min(
        remeshing_threshold,
        threshold_per_clearance *
            (is_section ? distance_from_bed(setting, hull.wetted(), reach)
                        : setting.basin.depth.bounds(ends, y).begin - hull.greatest_draft()));
}

double DeformationZone::lay_section(const Setting &setting, const std::vector<MeshedHull> &hulls,
                                    double wanted)
{
  bands = {std::min(wanted, ends.begin - setting.basin.x().begin),
           std::min(wanted, setting.basin.x().end - ends.end)};
  // The water between two hulls of one body goes with both, and takes no strain.
  std::array<bool, 2> is_shared{};
  for (const MeshedHull &other : hulls)
  {
    const unsigned int side = other.ends.end < ends.begin ? 0 : 1;
    const double gap = side == 0 ? ends.begin - other.ends.end : other.ends.begin - ends.end;
    if (other.shape.pierces() && gap > 0 && gap < bands[side])
    {
      bands[side] = gap;
      is_shared[side] = other.owner == hulls[hull_index].owner;
    }
  }
  return std::min(is_shared[0] ? wanted : bands[0], is_shared[1] ? wanted : bands[1]);
}

double DeformationZone::lay_basin(const Setting &setting, const std::vector<MeshedHull> &hulls,
                                  double wanted)
{
  const Body &own = hulls[hull_index].body;
  const Polygon outline = plan_of(hulls[hull_index]);
  const Region &region = plan.emplace(outline);
  bands = {wanted, wanted};

  std::vector<Polygon> solids = setting.basin.outlines;
  if (solids.empty())
    solids.push_back(outline_of(setting.basin));
  for (const MeshedHull &other : hulls)
    if (&other != &hulls[hull_index])
      solids.push_back(plan_of(other));

  double narrowest = wanted;
  for (const Polygon &solid : solids)
    for (const Path &piece : split_at_corners(solid))
    {
      double gap = HUGE_VAL;
      for (const Position &point : outline)
        gap = std::min(gap, piece.distance_to(point));
      for (const Position &point : piece.points())
        gap = std::min(gap, region.distance(point, wanted));

      // The water slides along a wall in the plane of the motion.
      if (gap >= wanted ||
          (!swerves(own) && &solid == solids.data() && bounds(piece.points()).y.length() == 0))
        continue;
      if (gap < 1e-6 * wanted)
        throw InputError(own.name + "/Freedom",
                         "The body lies against a wall or another body. Leave a gap, or let it "
                         "move in surge, heave and pitch alone.");
      obstacles.push_back(piece);
      narrowest = std::min(narrowest, gap);
    }
  return narrowest;
}

double DeformationZone::carry(Position foot) const
{
  if (is_submerged)
    return 0;
  if (!plan)
    return faded(1 - std::max((ends.begin - foot.x) / bands[0], (foot.x - ends.end) / bands[1]));
  if (plan->box().distance(foot) >= bands[0] || basin.distance(foot) > 1e-9 * bands[0])
    return 0;
  const auto [entry, is_new] = carries.try_emplace({foot.x, foot.y});
  if (is_new)
  {
    const double distance = plan->distance(foot);
    double band = bands[0];
    for (const Path &obstacle : obstacles)
      band = std::min(band, distance + obstacle.distance_to(foot));
    entry->second = faded(1 - distance / band);
  }
  return entry->second;
}

double DeformationZone::share(const Following &following) const
{
  const double heave = heave_share(following, hull_index);
  return is_submerged
             ? heave
             : carry(following.foot) * (slips ? 1 : std::min(following.per_level + heave, 1.));
}

double DeformationZone::strain(const SixDof &drift) const
{
  const double radius = plan ? std::hypot(plan->box().x.length(), plan->box().y.length()) / 2 : 0;
  return norm(drift.along()) + radius * norm(drift.about());
}

std::vector<DeformationZone> deformation_zones(const Setting &setting, const MeshSizes &sizes)
{
  std::vector<DeformationZone> zones;
  if (std::none_of(setting.bodies.begin(), setting.bodies.end(), roams))
    return zones;
  const std::vector<MeshedHull> hulls = hulls_of(setting);
  for (std::size_t hull = 0; hull < hulls.size(); ++hull)
    if (roams(hulls[hull].body))
      zones.emplace_back(setting, sizes, hulls, hull);
  return zones;
}
} // namespace pontoon::potential
