#include "models/potential/mesh/roamer.h"

#include "mechanics/pose.h"

namespace pontoon::potential
{
namespace
{
/// A band is this many times as wide as the waves or the keel are deep, if there is room.
constexpr double band_width = 2.5;

/// The leash over the narrower band, which then changes a cell's width by up to a third, and over
/// the clearance where the cells shear.
constexpr double band_leash = 0.22;
constexpr double shear_leash = 0.3;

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
} // namespace

Roamer::Roamer(const Setting &setting, const MeshSizes &sizes, const std::vector<Hull> &hulls,
               std::size_t body)
    : body(body), ends(hulls[body].ends)
{
  const Hull &hull = hulls[body];
  const double wanted = band_width * std::max(sizes.active_depth(setting.depth({ends.middle()})),
                                              hull.greatest_draft());
  bands = {std::min(wanted, ends.begin - setting.basin.x().begin),
           std::min(wanted, setting.basin.x().end - ends.end)};
  for (const Hull &other : hulls)
    if (other.ends.end < ends.begin)
      bands[0] = std::min(bands[0], ends.begin - other.ends.end);
    else if (other.ends.begin > ends.end)
      bands[1] = std::min(bands[1], other.ends.begin - ends.end);

  // A plugin's geometry may have put anything on the bed.
  const Interval reach{ends.begin - bands[0], ends.end + bands[1]};
  slips = setting.basin.depth.bounds(reach).length() == 0 &&
          (setting.geometry == "auto" || setting.geometry == "columns" ||
           setting.geometry == "unstructured");
  leash = band_leash * std::min(bands[0], bands[1]);
  if (!slips)
    leash = std::min(leash, shear_leash * distance_from_bed(setting, hull.wetted(), reach));
}

double Roamer::carry(double x) const
{
  const double share =
      std::clamp(1 - std::max((ends.begin - x) / bands[0], (x - ends.end) / bands[1]), 0., 1.);
  return share < 1e-9 ? 0 : share * share * (3 - 2 * share);
}

Roamer::Shares Roamer::shares(const Vector3 &point, const Following &following) const
{
  double heave = 0;
  for (const Following::Heave &entry : following.heaves)
    heave += entry.body == body ? entry.share : 0;
  const double along = carry(following.foot.x);
  return {along * (slips ? 1 : std::min(following.per_level + heave, 1.)),
          {along * heave, heave},
          {std::clamp(point[0], ends.begin, ends.end), point[2]}};
}

std::vector<Roamer> roamers_of(const Setting &setting, const MeshSizes &sizes)
{
  std::vector<Roamer> roamers;
  if (std::none_of(setting.bodies.begin(), setting.bodies.end(), roams))
    return roamers;
  const std::vector<Hull> hulls = hulls_of(setting);
  for (std::size_t body = 0; body < hulls.size(); ++body)
    if (roams(hulls[body].body))
      roamers.emplace_back(setting, sizes, hulls, body);
  return roamers;
}
} // namespace pontoon::potential
