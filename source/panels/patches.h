#pragma once

#include "shapes/surface/facets.h"

namespace pontoon::panels
{
/// A stretch of a patch's border. The hull lies on its left, as seen from the water.
struct Edge
{
  enum class Kind
  {
    convex,
    concave,
    waterline,

    /// A seam within a patch where that bends tightly, as round a bilge. Its scale is the radius.
    rounded
  };

  Vector3 from, to;
  Kind kind;

  /// By which the surface turns there, in radians.
  double angle;

  /// The length within which the flow round it has the hull's scale.
  double scale;

  /// The patch beyond it.
  std::size_t neighbour;
};

/// A part of a wetted hull that has no sharp edge within it.
struct Patch
{
  Facets facets;

  /// Its further facets, which have those of other patches close behind or before them; and the
  /// first of those patches.
  Facets opposed;
  std::size_t plate = 0;

  /// They are as long as they can be while straight to a few degrees.
  std::vector<Edge> edges;

  /// Its breadth, which for a disc is the radius.
  double width = 0;

  /// Half of its least extent, with its image in the surface; but no less than the scale of a thin
  /// plate.
  double thickness = 0;
};

/// The facets face outward, and may have gaps between them.
std::vector<Patch> patches_of(const Facets &wetted);
} // namespace pontoon::panels
