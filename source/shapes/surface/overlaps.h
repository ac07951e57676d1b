#pragma once

#include "shapes/surface/facet_tree.h"

namespace pontoon
{
/// A closed surface that may cover part of another.
struct Cover
{
  const FacetTree *solid;

  /// Whether it also takes what is flush with its own faces, and not only what lies inside it or
  /// against it.
  bool takes_flush;
};

/// Adds what is left of a facet outside the solids, and returns whether that is all of it. Faces
/// that are nearer than @p margin touch. The rest is added to @p covered.
bool add_uncovered(const Facet &facet, const std::vector<Cover> &covers, double margin,
                   Facets &facets, Facets *covered = nullptr);

/// A point that is this @p distance outside a facet, and on none of its lines of symmetry.
Vector3 beside(const Facet &facet, double distance);
} // namespace pontoon
