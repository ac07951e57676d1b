#pragma once

#include "shapes/surface/facets.h"

#include <memory>
#include <optional>

namespace pontoon
{
/// Finds boxes by their place. Copies share their data, and any thread may ask.
class BoxTree
{
public:
  explicit BoxTree(const std::vector<Box> &boxes);

  /// The indices of those that meet it, ascending.
  std::vector<std::size_t> meeting(const Box &box) const;

private:
  struct Implementation;
  std::shared_ptr<const Implementation> implementation;
};

/// Facets that can be asked for by their place.
class FacetTree
{
public:
  explicit FacetTree(Facets facets);

  const Facets &facets() const { return all; }
  const Box &box() const { return extent; }
  std::vector<std::size_t> meeting(const Box &box) const { return tree.meeting(box); }

  struct Crossing
  {
    std::size_t facet;

    /// The coordinate along the line, and whether the line leaves the body there as that grows.
    double place;
    bool leaves;
  };

  /// Of the whole line through a point along an axis, ascending. A line through an edge crosses
  /// both of its facets.
  std::vector<Crossing> crossings(const Vector3 &point, std::size_t axis) const;

  /// Whether most of four level rays from a point leave the body more often than they enter it. So
  /// the surface may be open at its top and its bottom, and have gaps.
  bool encloses(const Vector3 &point) const;

  /// The facet that is nearest to a point, if one is within @p reach.
  std::optional<std::size_t> nearest(const Vector3 &point, double reach) const;

private:
  Facets all;
  Box extent;
  BoxTree tree;
};
} // namespace pontoon
