#pragma once

#include "shapes/polygon.h"
#include "shapes/surface/facet_tree.h"

#include <pontoon/setting/body.h>

#include <functional>

// Hulls of any kind as surfaces in space.
namespace pontoon
{
/// The shape of a hull file, where its body rests.
class HullSurface
{
public:
  /// The facets face outward and are closed as far as water may reach. The file's origin lies over
  /// @p origin, and its x axis has this @p heading, in radians.
  HullSurface(Facets facets, Position origin, double heading);

  /// With what lies above the water.
  const Facets &facets() const { return whole.facets(); }

  /// Those under the still surface.
  const Facets &wetted() const { return wet; }
  const Box &wetted_box() const { return wet_box; }

  /// The edges of the still waterline, with the hull on their left, in no order.
  const std::vector<std::array<Position, 2>> &waterline() const { return edges; }

  Position origin() const { return place; }
  double heading() const { return angle; }
  double waterplane_area() const;

  /// Whether a position lies inside the still waterline.
  bool covers(Position position) const;

  /// Where the vertical through a position enters and leaves the hull, from below.
  std::vector<FacetTree::Crossing> crossings(Position position) const;

  /// After a rigid motion, which turns it by @p yaw.
  HullSurface moved(const std::function<Vector3(const Vector3 &)> &motion, double yaw) const;

private:
  FacetTree whole;
  Facets wet;
  Box wet_box;
  std::vector<std::array<Position, 2>> edges;
  Position place;
  double angle;
};

/// Gives a hull that surface, with the box and the draft that enclose its wetted part. A
/// simple waterline becomes its outline.
void set_surface(Hull &hull, HullSurface surface);

/// That of a body's hull file, or 0; and the length and the width of its wetted part along and
/// across that.
double heading_of(const Body &body);
Position plan_size(const Body &body);

/// The height z of the lowest point of a hull over a position at rest, if it has any there.
std::optional<double> underside(const Hull &hull, Position position);

/// In three dimensions, the part of a hull that lies under the still surface. A curved one is
/// followed to a few ten thousandths of its size.
Facets wetted_facets(const Hull &hull);
} // namespace pontoon
