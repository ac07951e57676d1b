#include "shapes/relief.h"

#include <algorithm>

namespace pontoon
{
namespace
{
/// The share of the local depth below which a feature is left out. A step of this height reflects
/// a quarter as much of a long wave.
constexpr double negligible = 0.003;

/// A face is a step only if the lines that lead to its two corners are no steeper than this.
constexpr double steepest_tread = 1;
} // namespace

Polyline trace(const Profile &profile, Interval x, double y)
{
  const int n_pieces = profile.is_constant() ? 1 : 4000;
  const double margin = 1e-10 * x.length();
  std::vector<double> places;
  for (int i = 0; i <= n_pieces; ++i)
    places.push_back(std::clamp(x.begin + x.length() * i / n_pieces, x.begin, x.end));
  for (const double kink : profile.kinks(x))
  {
    const double left = profile(kink - margin, y), right = profile(kink + margin, y);
    if (std::abs(right - left) > 1e-4 * std::max(std::abs(left), std::abs(right)))
      places.insert(places.end(), {kink - margin, kink + margin});
    else
      places.push_back(kink);
  }
  std::sort(places.begin(), places.end());

  Polyline points;
  for (const double place : places)
    if (const Position point{place, -profile(place, y)};
        points.empty() || norm(point - points.back()) > 100 * margin)
      points.push_back(point);
  return points;
}

Relief::Relief(const Polyline &line)
{
  const double least = 0.01 * std::abs(bounds(line).y.begin);
  points = simplify(line, [&](Position point) { return negligible * std::max(-point.y, least); });
}

std::vector<Relief::Cliff> Relief::cliffs(double slope) const
{
  // Of the segment that ends at a point: 1 or -1 if it is that steep, and 0 if not or beyond the
  // ends.
  const auto sense = [&](std::size_t i, double steeper_than)
  {
    if (i == 0 || i == points.size())
      return 0;
    const Position run = points[i] - points[i - 1];
    return std::abs(run.y) <= steeper_than * run.x ? 0 : run.y > 0 ? 1 : -1;
  };

  std::vector<Cliff> found;
  for (std::size_t i = 1; i < points.size(); ++i)
    if (sense(i, slope) != 0)
    {
      const std::size_t first = i;
      while (sense(i + 1, slope) == sense(first, slope))
        ++i;
      found.push_back(
          {points[first - 1], points[i],
           i == first && sense(i - 1, steepest_tread) == 0 && sense(i + 1, steepest_tread) == 0});
    }
  return found;
}

std::vector<Relief::Bend> Relief::bends(double angle) const
{
  std::vector<Bend> found;
  for (std::size_t i = 1; i + 1 < points.size(); ++i)
    if (const double own = turn(points[i - 1], points[i], points[i + 1]); std::abs(own) > angle)
      found.push_back({points[i], own});
  return found;
}
} // namespace pontoon
