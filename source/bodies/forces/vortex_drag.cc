#include "bodies/forces/vortex_drag.h"

#include "base/constants.h"
#include "bodies/hull/spine.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// Of a sharp right angle. A box's measured pitch in steep waves lies between the results for 0.2
/// and 1, and with this a barge in a steady current has a drag coefficient of about 1.
constexpr double right_angle_drag = 0.5;

/// An edge counts by how far the outline turns within this share of the hull's size. It is fitted
/// so that the bilge of NTNU's section, with a radius of a quarter of its draft, gets the 0.2 that
/// one measured roll gave.
constexpr double sharp_length = 0.161;

/// Water separates from the roundest hull. With this a pile in a current has a drag coefficient of
/// about 0.7.
constexpr double least_drag = 0.15;

double drag_of(const Polyline &outline, double size, bool is_closed)
{
  Polyline points = outline;
  if (is_closed)
    points.insert(points.end(), outline.begin() + 1, outline.end());
  points.erase(std::unique(points.begin(), points.end(),
                           [&](Position a, Position b) { return norm(a - b) < 1e-9 * size; }),
               points.end());

  // The turns and the lengths between the two ends of a stretch, whose first is `from`.
  double sharpest = 0, turned = 0, length = 0;
  const auto turn_at = [&](std::size_t i) { return turn(points[i - 1], points[i], points[i + 1]); };
  for (std::size_t from = 1, to = 1; to + 1 < points.size(); ++to)
  {
    turned += turn_at(to);
    length += to > from ? norm(points[to] - points[to - 1]) : 0;
    for (; length > sharp_length * size && from < to; ++from)
    {
      turned -= turn_at(from);
      length -= norm(points[from + 1] - points[from]);
    }
    sharpest = std::max(sharpest, turned);
  }
  return std::max(right_angle_drag * std::min(sharpest, pi) / (pi / 2), least_drag);
}
} // namespace

double bilge_drag(const Hull &hull)
{
  if (hull.immersion == Hull::Immersion::clear || (hull.stands_on_bed && hull.pierces()))
    return 0;
  if (hull.surface && !hull.outline.empty())
    if (const Polyline amidships = Spine(*hull.surface).profile(0.25); !amidships.empty())
      return drag_of(amidships, std::min(-amidships.front().y, bounds(amidships).x.end), false);
  const Polyline wetted = wetted_outline(hull);
  const double size = std::min(-bounds(wetted).y.begin, hull.x.length() / 2);
  if (!hull.stands_on_bed)
    return drag_of(wetted, size, !hull.pierces());
  return drag_of({wetted.begin() + 1, wetted.end()}, size, false);
}

double upright_edge_drag(const Hull &hull)
{
  if (!hull.pierces() || hull.y.length() == 0)
    return 0;
  return drag_of(closed(outline_of(hull)), std::min(hull.x.length(), hull.y.length()) / 2, true);
}

double drag_from_shape(const Body &body)
{
  double drag = 0;
  for (const Hull &hull : body.hulls)
    drag = std::max({drag, bilge_drag(hull), upright_edge_drag(hull)});
  return drag;
}
} // namespace pontoon
