#include "panels/flat_integrals.h"

namespace pontoon::panels
{
namespace
{
/// From this many radii on a piece is a point, to under a per cent of its small share.
constexpr double point_like = 8;

/// A triangle is halved at most this many times.
constexpr int most_halvings = 12;

void add_logarithm(const Vector3 &point, const Facet &facet, const Vector3 &normal, int halvings,
                   std::array<double, 2> &sums)
{
  std::size_t longest = 0;
  const auto side = [&](std::size_t i) { return facet[(i + 1) % 3] - facet[i]; };
  for (const std::size_t i : {1, 2})
    longest = dot(side(i), side(i)) > dot(side(longest), side(longest)) ? i : longest;
  const Vector3 middle = middle_of(facet), offset = middle - Vector3{point[0], point[1], -point[2]};
  const double share = dot(side(longest), side(longest)) / dot(offset, offset);
  if (share > 1 && halvings < most_halvings)
  {
    const Vector3 half = facet[longest] + 0.5 * side(longest), &tip = facet[(longest + 2) % 3];
    add_logarithm(point, {facet[longest], half, tip}, normal, halvings + 1, sums);
    add_logarithm(point, {half, facet[(longest + 1) % 3], tip}, normal, halvings + 1, sums);
    return;
  }
  const double area = norm(area_of(facet));
  const auto add = [&](const Vector3 &source, double weight)
  {
    const auto [value, slope] = surface_logarithm(point, source, normal);
    sums = {sums[0] + weight * value, sums[1] + weight * slope};
  };
  if (share < 0.03)
    add(middle, area);
  else
    for (const Vector3 &corner : facet)
      add(0.5 * (middle + corner), area / 3);
}
} // namespace

FlatIntegrals::FlatIntegrals(const Piece &piece, const Vector3 &point,
                             const std::array<Vector3, 2> &axes)
{
  const auto along_axes = [&](const Vector3 &vector) {
    return std::array{dot(vector, axes[0]), dot(vector, axes[1])};
  };
  const Vector3 offset = piece.middle - point;
  const double height = -dot(offset, piece.normal), distance = norm(offset);
  if (distance > point_like * piece.radius)
  {
    source = piece.area / distance;
    doublet = source * height / (distance * distance);
    source_moment = source * offset;
    const auto [a, b] = along_axes(offset);
    doublet_moments = {doublet * a, doublet * b, doublet * a * a, doublet * a * b, doublet * b * b};
    return;
  }

  // The solid angle is Van Oosterom and Strackee's, and the rest are integrals along the edges.
  const std::size_t n = piece.corners.size();
  const Vector3 first = piece.corners[0] - point;
  const double to_first = norm(first);
  Vector3 from = first;
  double to_from = to_first;
  for (std::size_t i = 1; i <= n; ++i)
  {
    const Vector3 to = piece.corners[i % n] - point;
    const double to_to = norm(to), length = norm(to - from);
    if (i > 1 && i < n)
      doublet -= 2 * std::atan2(dot(first, cross(from, to)),
                                to_first * to_from * to_to + dot(first, from) * to_to +
                                    dot(first, to) * to_from + dot(from, to) * to_first);
    if (length > 1e-9 * piece.radius)
    {
      const Vector3 along = 1 / length * (to - from), outward = cross(along, piece.normal);
      const double aside = dot(from, outward);
      const double logarithm =
          std::log((to_from + to_to + length) / std::max(to_from + to_to - length, 1e-15 * length));
      source += aside * logarithm;
      source_moment = source_moment + 0.5 *
                                          (dot(to, along) * to_to - dot(from, along) * to_from +
                                           (aside * aside + height * height) * logarithm) *
                                          outward;
      const auto [ma, mb] = along_axes(-height * outward);
      const auto [a, b] = along_axes(aside * logarithm * outward + (to_to - to_from) * along);
      doublet_moments = {doublet_moments[0] + ma * logarithm, doublet_moments[1] + mb * logarithm,
                         doublet_moments[2] + a * ma, doublet_moments[3] + a * mb,
                         doublet_moments[4] + b * mb};
    }
    from = to;
    to_from = to_to;
  }
  source -= height * doublet;
  source_moment = source_moment - height * source * piece.normal;

  // So far they are about the point's foot on the piece's plane.
  const auto [na, nb] = along_axes(piece.normal);
  doublet_moments[2] += height * source * (dot(axes[0], axes[0]) - na * na);
  doublet_moments[3] += height * source * (dot(axes[0], axes[1]) - na * nb);
  doublet_moments[4] += height * source * (dot(axes[1], axes[1]) - nb * nb);
  doublet_moments = shifted(doublet, doublet_moments, -height * na, -height * nb);
}

std::array<double, 2> surface_logarithm(const Vector3 &point, const Vector3 &source,
                                        const Vector3 &doublet)
{
  const Vector3 offset{source[0] - point[0], source[1] - point[1], source[2] + point[2]};
  const double distance = norm(offset), sum = distance - offset[2];
  return {-2 * std::log(sum),
          2 / distance * (doublet[2] - (offset[0] * doublet[0] + offset[1] * doublet[1]) / sum)};
}

std::array<double, 2> surface_logarithm(const Vector3 &point, const Panel &panel)
{
  std::array<double, 2> sums{};
  const Vector3 image{point[0], point[1], -point[2]};
  if (norm(image - panel.centre) > 2 * panel.radius)
    for (std::size_t i = 0; i < 4; ++i)
    {
      const auto [value, slope] = surface_logarithm(point, panel.points[i], panel.areas[i]);
      sums = {sums[0] + panel.area / 4 * value, sums[1] + slope};
    }
  else
    for (const Piece &piece : *panel.pieces)
      for (std::size_t i = 2; i < piece.corners.size(); ++i)
        add_logarithm(point, {piece.corners[0], piece.corners[i - 1], piece.corners[i]},
                      piece.normal, 0, sums);
  return {sums[0] / panel.area, sums[1]};
}
} // namespace pontoon::panels
