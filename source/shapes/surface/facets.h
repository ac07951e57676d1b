#pragma once

#include "base/vectors.h"

#include <pontoon/base/six_dof.h>

#include <algorithm>
#include <vector>

// Surfaces in space, as flat triangles that need not share their corners.
namespace pontoon
{
/// Counterclockwise from outside.
using Facet = std::array<Vector3, 3>;
using Facets = std::vector<Facet>;

/// Its outward normal times its area.
inline Vector3 area_of(const Facet &facet)
{
  return 0.5 * cross(facet[1] - facet[0], facet[2] - facet[0]);
}

inline Vector3 middle_of(const Facet &facet)
{
  return 1. / 3 * (facet[0] + facet[1] + facet[2]);
}

inline Vector3 normalized(const Vector3 &vector)
{
  return 1 / norm(vector) * vector;
}

inline Vector3 along_axis(std::size_t axis)
{
  Vector3 direction{};
  direction[axis] = 1;
  return direction;
}

/// Along the axes. It is empty at first.
struct Box
{
  Vector3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void include(const Vector3 &point)
  {
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }

  template <typename Points>
  static Box round(const Points &points)
  {
    Box box;
    for (const Vector3 &point : points)
      box.include(point);
    return box;
  }

  Box widened(double margin) const
  {
    return {low - Vector3{margin, margin, margin}, high + Vector3{margin, margin, margin}};
  }

  Vector3 middle() const { return 0.5 * (low + high); }

  /// The length of its diagonal.
  double size() const { return norm(high - low); }

  /// 0 if they meet.
  double distance_to(const Box &other) const;
};

Box box_round(const Facets &facets);
double area_in(const Facets &facets);

/// The points x with normal . x = offset.
struct Plane
{
  Vector3 normal;
  double offset = 0;

  double height_of(const Vector3 &point) const { return dot(normal, point) - offset; }
  Plane turned_over() const { return {-1. * normal, -offset}; }
  Vector3 mirrored(const Vector3 &point) const { return point - 2 * height_of(point) * normal; }
};

/// A flat and convex polygon, counterclockwise from outside.
using Corners = std::vector<Vector3>;

/// It is empty if nothing lies strictly below the plane.
Corners part_below(const Corners &corners, const Plane &plane);
Facets part_below(const Facets &facets, const Plane &plane);

/// Adds the triangles of a flat polygon, which may be concave.
void add_polygon(const Corners &corners, Facets &facets);

/// With their mirror images.
Facets doubled(Facets facets, const Plane &plane);

/// The point of a straight edge, and of a facet, that is nearest to @p point.
Vector3 nearest_on(const Vector3 &from, const Vector3 &to, const Vector3 &point);
Vector3 nearest_on(const Facet &facet, const Vector3 &point);

/// Inside a surface that may be open at z = 0, and at any other level if @p axis is a level one:
/// the flux of that coordinate.
double volume_in(const Facets &facets, std::size_t axis = 2);
} // namespace pontoon
