#include "models/shallow/grid/felt_bed.h"

#include "models/shallow/grid/keel.h"
#include "shapes/relief.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon::shallow
{
namespace
{
/// A little over the ramps' own slope of 1.
constexpr double steepest = 1.05;

/// A low step's ramp is at least this many times as long as the water over it is deep, and has
/// this many cells. Both were fitted so that a solitary wave of 0.1 depths keeps its energy within
/// 1% on steps of any height.
constexpr double shortest_ramp = 1.5;
constexpr double cells_per_ramp = 32;

/// Two cliffs that face each other take turns, and each turn lowers both.
constexpr int most_passes = 20;

/// The first point at which a ramp through a cliff's middle meets the bed again, toward
/// @p direction, or the place where it reaches the bed's end.
Position foot_of_ramp(const Polyline &bed, const Relief::Cliff &cliff, int direction)
{
  const Position middle = between(cliff.left, cliff.right, 0.5);
  const double sign = cliff.falls() ? -1 : 1;
  const double slope = std::min(cliff.height() / (shortest_ramp * -cliff.ledge().y), 1.);
  const auto on_ramp = [&](double x) {
    return Position{x, middle.y + sign * slope * (x - middle.x)};
  };
  const auto lead = [&](Position point)
  { return sign * direction * (point.y - on_ramp(point.x).y); };

  Position last = direction > 0 ? cliff.right : cliff.left;
  for (std::size_t k = 0; k < bed.size(); ++k)
    if (const Position next = bed[direction > 0 ? k : bed.size() - 1 - k];
        direction * (next.x - last.x) > 0)
    {
      if (lead(next) <= 0)
        return between(last, next, lead(last) / (lead(last) - lead(next)));
      last = next;
    }
  return on_ramp(last.x);
}

/// What stands at the end of a pool, unless that is a wall.
std::optional<std::string> obstacle_at(const Setting &setting, double x)
{
  const double slack = 2e-6 * setting.basin.length;
  for (const Body &body : setting.bodies)
    if (const Interval own = Keel(setting, body).x; own.begin - slack < x && x < own.end + slack)
      return body.name;
  if ((x < slack ? setting.basin.left_end : setting.basin.right_end) == End::open)
    return "the open end";
  return {};
}
} // namespace

FeltBed::FeltBed(const Setting &setting, bool dispersive) : setting(&setting)
{
  if (dispersive && !setting.basin.depth.is_constant())
    for (const Interval &pool : pools_between_keels(setting))
      smooth({pool.begin + 1e-6 * pool.length(), pool.end - 1e-6 * pool.length()});
}

void FeltBed::smooth(Interval pool)
{
  Polyline bed = trace(setting->basin.depth, pool);
  pool = bounds(bed).x;
  for (int pass = 0, n_changed = 1; pass < most_passes && n_changed > 0; ++pass)
  {
    n_changed = 0;
    double done = pool.begin;
    for (const Relief::Cliff &cliff : Relief(bed).cliffs(steepest))
    {
      if (cliff.left.x < done || cliff.ledge().y >= 0)
        continue;
      const Position left = foot_of_ramp(bed, cliff, -1), right = foot_of_ramp(bed, cliff, 1);
      const bool at_begin = left.x <= pool.begin;
      if (const std::optional<std::string> obstacle =
              at_begin || right.x >= pool.end ? obstacle_at(*setting, at_begin ? left.x : right.x)
                                              : std::nullopt)
        throw InputError(
            "Basin/Depth",
            fmt::format("SGN has to take the step near x = {:.6g} as a slope of at most 45 "
                        "degrees, and that would reach {}. Use pot or sv, which take "
                        "the step as it is.",
                        cliff.ledge().x, *obstacle));

      const auto from =
          std::partition_point(bed.begin(), bed.end(), [&](Position p) { return p.x < left.x; });
      const auto to =
          std::partition_point(from, bed.end(), [&](Position p) { return p.x <= right.x; });
      bed.insert(bed.erase(from, to), {left, right});
      ramps.emplace_back(left, right);
      done = right.x;
      ++n_changed;
    }
  }
}

double FeltBed::depth(double x) const
{
  for (auto ramp = ramps.rbegin(); ramp != ramps.rend(); ++ramp)
    if (const auto &[left, right] = *ramp; Interval{left.x, right.x}.contains(x))
      return -between(left, right, (x - left.x) / (right.x - left.x)).y;
  return setting->depth({x});
}

double FeltBed::cell_size(Interval x) const
{
  double size = HUGE_VAL;
  for (const auto &[left, right] : ramps)
    if (left.x <= x.end && x.begin <= right.x)
      size =
          std::min(size, std::max(right.x - left.x, -std::max(left.y, right.y)) / cells_per_ramp);
  return size;
}

std::optional<std::string> FeltBed::note() const
{
  if (ramps.empty())
    return {};
  return fmt::format("SGN cannot represent a step or a bed steeper than 45 degrees, so it has "
                     "smoothed the bed from x = {:.5g} to {:.5g}{}. What the step "
                     "reflects of short waves is then a rough figure. Pot takes the bed as it is.",
                     ramps[0].first.x, ramps[0].second.x,
                     ramps.size() > 1 ? ", and elsewhere" : "");
}
} // namespace pontoon::shallow
