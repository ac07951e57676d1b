#include "panels/panel.h"

namespace pontoon::panels
{
Piece::Piece(Corners its_corners, const Vector3 &normal)
    : corners(std::move(its_corners)), normal(normal)
{
  for (std::size_t i = 2; i < corners.size(); ++i)
  {
    const Facet facet{corners[0], corners[i - 1], corners[i]};
    const double own = std::abs(dot(area_of(facet), normal));
    area += own;
    middle = middle + own * middle_of(facet);
  }
  middle = area > 0 ? 1 / area * middle : corners[0];
  for (const Vector3 &corner : corners)
    radius = std::max(radius, dot(corner - middle, corner - middle));
  radius = std::sqrt(radius);
}

Moments::Moments(const std::vector<Piece> &pieces)
{
  for (const Piece &piece : pieces)
  {
    area += piece.area;
    middle = middle + piece.area * piece.middle;
    normal = normal + piece.area * piece.normal;
  }
  middle = 1 / area * middle;
  normal = 1 / area * normal;
  for (const Piece &piece : pieces)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
      bends[axis] =
          bends[axis] + piece.area / area * (piece.middle[axis] - middle[axis]) * piece.normal;
    for (std::size_t i = 2; i < piece.corners.size(); ++i)
    {
      const Facet facet{piece.corners[0] - middle, piece.corners[i - 1] - middle,
                        piece.corners[i] - middle};
      const double weight = std::abs(dot(area_of(facet), piece.normal)) / (12 * area);
      for (const Vector3 &point : {facet[0], facet[1], facet[2], 3. * middle_of(facet)})
        for (std::size_t axis = 0; axis < 3; ++axis)
          spreads[axis] = spreads[axis] + weight * point[axis] * point;
    }
  }
}

double Moments::spread(const Vector3 &one, const Vector3 &other) const
{
  return dot(one[0] * spreads[0] + one[1] * spreads[1] + one[2] * spreads[2], other);
}

Vector3 Moments::bend(const Vector3 &direction) const
{
  return direction[0] * bends[0] + direction[1] * bends[1] + direction[2] * bends[2];
}

std::array<Vector3, 2> tangents_of(const Vector3 &normal, const Vector3 &x_axis)
{
  const Vector3 first =
      normalized(std::abs(normal[2]) < 0.99 ? cross(along_axis(2), normal)
                                            : x_axis - dot(x_axis, normal) * normal);
  return {first, cross(normal, first)};
}

Panel::Panel(std::vector<Piece> its_pieces, std::size_t body, std::size_t patch)
    : pieces(std::make_shared<std::vector<Piece>>(std::move(its_pieces))), body(body), patch(patch)
{
  const Moments moments(*pieces);
  area = moments.area;
  doublet = area * moments.normal;
  const Vector3 mean =
      norm(moments.normal) > 1e-3 ? normalized(moments.normal) : pieces->front().normal;
  const auto [first, second] = tangents_of(mean, along_axis(0));
  const double angle = std::atan2(2 * moments.spread(first, second),
                                  moments.spread(first, first) - moments.spread(second, second)) /
                       2;
  points.fill(moments.middle);
  areas.fill(0.25 * doublet);
  node = moments.middle;
  for (const std::size_t side : {0, 1})
  {
    const Vector3 axis = side == 0 ? std::cos(angle) * first + std::sin(angle) * second
                                   : std::cos(angle) * second - std::sin(angle) * first;
    const double span = std::sqrt(std::max(moments.spread(axis, axis), 1e-12 * area));
    node = node + dot(moments.bend(axis), axis) * mean;
    for (std::size_t i = 0; i < 4; ++i)
    {
      const double sign = (i >> side & 1U) != 0 ? 1 : -1;
      points[i] = points[i] + sign * span * axis;
      areas[i] = areas[i] + sign * area / (4 * span) * moments.bend(axis);
    }
  }

  double least = HUGE_VAL;
  for (const Piece &piece : *pieces)
    for (std::size_t i = 2; i < piece.corners.size(); ++i)
      if (const Vector3 own = nearest_on({piece.corners[0], piece.corners[i - 1], piece.corners[i]},
                                         moments.middle);
          norm(own - moments.middle) < least)
      {
        least = norm(own - moments.middle);
        centre = own + 1e-3 * (piece.middle - own);
        normal = piece.normal;
      }
  node[2] = std::min(node[2], centre[2] / 2);
  for (const Piece &piece : *pieces)
    for (const Vector3 &corner : piece.corners)
      radius = std::max(radius, norm(corner - centre));
}

Panel::Panel(const Vector3 &point, double area) : centre(point), node(point), area(area)
{
  points.fill(point);
}

Panel Panel::mirrored(const Plane &plane) const
{
  const Plane parallel{plane.normal};
  Panel image = *this;
  image.centre = plane.mirrored(centre);
  image.node = plane.mirrored(node);
  image.normal = parallel.mirrored(normal);
  image.doublet = parallel.mirrored(doublet);
  for (std::size_t i = 0; i < 4; ++i)
  {
    image.points[i] = plane.mirrored(points[i]);
    image.areas[i] = parallel.mirrored(areas[i]);
  }
  if (!pieces)
    return image;

  std::vector<Piece> own = *pieces;
  for (Piece &piece : own)
  {
    std::reverse(piece.corners.begin(), piece.corners.end());
    for (Vector3 &corner : piece.corners)
      corner = plane.mirrored(corner);
    piece.middle = plane.mirrored(piece.middle);
    piece.normal = parallel.mirrored(piece.normal);
  }
  image.pieces = std::make_shared<std::vector<Piece>>(std::move(own));
  return image;
}
} // namespace pontoon::panels
