#include "bodies/forces/catenary.h"

#include "base/root.h"

#include <algorithm>
#include <utility>

namespace pontoon
{
namespace
{
/// A line has at least the first of these shares of its length in plan, and the second of its
/// weight as its level pull. So one that hangs straight down is no special case.
constexpr double least_span = 1e-7;
constexpr double least_pull = 1e-9;

/// A line feels no detail of the bed that is lower than this share of the depth at its anchor.
constexpr double bed_tolerance = 1e-3;
constexpr int bed_samples = 2000;
} // namespace

Position direction_in_plan(Position anchor, Position fairlead)
{
  const double span = norm(fairlead - anchor);
  return span > 0 ? 1 / span * (fairlead - anchor) : Position{1, 0};
}

Catenary::Catenary(const Line &line, const Vector3 &end)
    : line(line), end(end), direction(direction_in_plan(line.anchor, {end[0], end[1]}))
{
  const Position chord{norm(Position{end[0], end[1]} - line.anchor), line.anchor_height - end[2]};
  if (line.weight == 0)
  {
    pull = line.stiffness * std::max(1 / line.length - 1 / norm(chord), 0.) * chord;
    return;
  }
  trace_bed(std::max(chord.x, least_span * line.length));
  find_pull();
}

void Catenary::trace_bed(double span)
{
  const double side =
      std::copysign(1., dot(direction, direction_in_plan(line.anchor, line.fairlead)));
  const auto height_at = [&](double distance)
  {
    const auto next = std::partition_point(line.bed.begin() + 1, line.bed.end() - 1,
                                           [&](Position point) { return point.x < distance; });
    return between(next[-1], next[0], (distance - next[-1].x) / (next[0].x - next[-1].x)).y;
  };

  bed.push_back({0, std::min(height_at(side * span), end[2])});
  for (const Position &point : line.bed)
    if (const double x = span - side * point.x; 0 < x && x < span)
      bed.push_back({x, point.y});
  if (side > 0)
    std::reverse(bed.begin() + 1, bed.end());
  if (const double floor = height_at(0); line.anchor_height > floor + least_span * line.length)
    bed.push_back({span, floor});
  bed.push_back({span, line.anchor_height});
}

void Catenary::find_pull()
{
  // The pull is the least at which the line is long enough, and nowhere pushes.
  Drape &shape = drape.emplace(line, bed, end[2]);
  const auto lack = [&](double level_pull)
  {
    shape.lay(level_pull);
    return std::max(shape.length - line.length, -shape.least_tension / line.weight);
  };
  const double weight = line.weight * line.length;
  shape.lay(find_falling_root(lack, weight / 4, least_pull * weight));
  pull = shape.pull();
  if (pull.x <= least_pull * weight)
    pull = {0, pull.y + pull.x};
}

Vector3 Catenary::anchor_force() const
{
  const Position own = drape ? drape->anchor_pull() : pull;
  return {direction.x * own.x, direction.y * own.x, -own.y};
}

double Catenary::lying_length() const
{
  return drape && drape->lying_length > 0
             ? drape->lying_length + std::max(line.length - drape->length, 0.)
             : 0;
}

double Catenary::energy() const
{
  return drape ? drape->energy() : tension() * tension() * line.length / (2 * line.stiffness);
}

std::vector<Vector3> Catenary::points(unsigned int n) const
{
  if (!drape)
    return {{line.anchor.x, line.anchor.y, line.anchor_height}, end};
  std::vector<Vector3> result;
  const Path path(drape->points(4 * n));
  for (unsigned int i = 0; i <= 2 * n + 1; ++i)
  {
    const Position point = path.at(path.length() * i / (2 * n + 1));
    const auto [x, y] = line.anchor + (bed.back().x - point.x) * direction;
    result.push_back({x, y, point.y});
  }
  std::reverse(result.begin(), result.end());
  return result;
}

Polyline bed_under(const Setting &setting, const Line &line, const Vector3 &fairlead)
{
  const Position way = direction_in_plan(line.anchor, {fairlead[0], fairlead[1]});
  const Position direction =
      std::copysign(1., dot(way, direction_in_plan(line.anchor, line.fairlead))) * way;
  const double reach = 2 * line.length + norm(Position{fairlead[0], fairlead[1]} - line.anchor);
  const auto at = [&](double distance) {
    return Position{distance, -setting.depth(line.anchor + distance * direction)};
  };
  const int n = setting.basin.depth.is_constant() ? 1 : bed_samples;

  // The anchor's own point is kept.
  const double tolerance = bed_tolerance * std::max(-at(0).y, bed_tolerance * setting.depth_scale);
  Polyline bed{at(-reach)};
  for (const double start : {-reach, 0.})
  {
    Polyline half;
    for (int i = 0; i <= n; ++i)
      half.push_back(at(start + reach * i / n));
    half = simplify(half, [&](Position) { return tolerance; });
    bed.insert(bed.end(), half.begin() + 1, half.end());
  }
  return bed;
}

double magnification(const Line &line, double tension)
{
  const Vector3 anchor{line.anchor.x, line.anchor.y, line.anchor_height};
  const Vector3 chord = Vector3{line.fairlead.x, line.fairlead.y, line.fairlead_height} - anchor;
  const auto excess = [&](double way)
  { return Catenary(line, anchor + (1 + way / norm(chord)) * chord).tension() / tension - 1; };
  if (!(norm(chord) > 0 && tension > 0 && excess(0) < 0))
    return 0;

  constexpr double step = 1e-4;
  const double way = find_root(excess, 0, 2 * line.length * (1 + tension / line.stiffness));
  return excess((1 + step) * way) / step;
}
} // namespace pontoon
