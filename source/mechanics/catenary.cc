#include "mechanics/catenary.h"

#include "mechanics/root.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace pontoon
{
Catenary::Catenary(const Line &line, const Vector3 &end)
    : line(line), anchor{0, line.anchor_height}, fairlead{norm(Position{end[0], end[1]} -
                                                               line.anchor),
                                                          end[2]},
      floor(std::min({line.floor, anchor.y, fairlead.y}))
{
  const double span = fairlead.x;
  if (span > 0)
    direction = 1 / span * (Position{end[0], end[1]} - line.anchor);
  if (line.weight == 0)
  {
    const double distance = norm(fairlead - anchor);
    const double per_length = line.stiffness * std::max(1 / line.length - 1 / distance, 0.);
    horizontal = per_length * span;
    lower = upper = per_length * (fairlead.y - anchor.y);
    return;
  }

  // A line that is slack enough hangs straight down.
  const auto excess = [&](double force) { return hang(force) - span; };
  double low = 0, high = line.weight * line.length;
  if (excess(low) >= 0)
    return;
  while (excess(high) < 0)
    low = std::exchange(high, 8 * high);
  hang(find_root(excess, low, high));
}

double Catenary::hang(double its_horizontal)
{
  horizontal = its_horizontal;
  const double whole = line.weight * line.length, stretch = 1 + horizontal / line.stiffness;

  // The vertical force at a height above the point where a line leaves the floor.
  const auto lift = [&](double height)
  {
    const double load = 2 * line.weight * (height - floor);
    const double gain = load / (stretch + std::sqrt(stretch * stretch + load / line.stiffness));
    return std::sqrt(gain * (gain + 2 * horizontal));
  };
  lower = -lift(anchor.y);
  upper = lift(fairlead.y);
  if (upper - lower > whole)
  {
    const double rise = fairlead.y - anchor.y;
    const auto excess = [&](double mean)
    { return reach(mean - whole / 2, mean + whole / 2).y - std::abs(rise); };
    double low = 0, high = whole + horizontal;
    while (excess(high) < 0)
      low = std::exchange(high, 8 * high);
    lower = std::copysign(find_root(excess, low, high), rise) - whole / 2;
    upper = lower + whole;
  }
  return reach(lower, upper).x + lying_length() * stretch;
}

Position Catenary::reach(double from, double to) const
{
  if (from == to)
    return {};
  const double length = (to - from) / line.weight;
  const double tensions = std::hypot(horizontal, from) + std::hypot(horizontal, to);
  return {horizontal == 0
              ? 0
              : horizontal *
                    (length / line.stiffness +
                     (std::asinh(to / horizontal) - std::asinh(from / horizontal)) / line.weight),
          length * (from + to) * (1 / tensions + 0.5 / line.stiffness)};
}

double Catenary::lying_length() const
{
  return line.weight == 0 ? 0 : std::max(line.length - (upper - lower) / line.weight, 0.);
}

double Catenary::energy() const
{
  if (line.weight == 0)
    return tension() * tension() * line.length / (2 * line.stiffness);

  // The work of the forces at the ends, less the integral of T + T^2 / 2 EA along the line. This
  // form is stationary in the forces, so their errors do not count.
  const auto complement = [&](double vertical)
  {
    const double square = horizontal * horizontal;
    const double curve = horizontal == 0 ? 0 : square * std::asinh(vertical / horizontal);
    return (vertical * std::hypot(horizontal, vertical) + curve +
            vertical * (square + vertical * vertical / 3) / line.stiffness) /
           (2 * line.weight);
  };
  return horizontal * fairlead.x + upper * (fairlead.y - floor) - lower * (anchor.y - floor) -
         complement(upper) + complement(lower) -
         lying_length() * horizontal * (1 + horizontal / (2 * line.stiffness));
}

std::vector<Vector3> Catenary::points(unsigned int per_hanging_part) const
{
  const auto in_space = [&](Position point)
  {
    const auto [x, y] = line.anchor + point.x * direction;
    return Vector3{x, y, point.y};
  };
  if (line.weight == 0)
    return {in_space(anchor), in_space(fairlead)};

  // One part is measured from each end, and the floor lies between them.
  const double lowest = std::clamp(0., lower, upper);
  std::vector<Vector3> result;
  for (const auto &[origin, base, from, to] :
       {std::tuple(anchor, lower, lower, lowest), {fairlead, upper, lowest, upper}})
    for (unsigned int i = 0; i <= per_hanging_part; ++i)
      result.push_back(in_space(origin + reach(base, from + (to - from) * i / per_hanging_part)));
  return result;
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
