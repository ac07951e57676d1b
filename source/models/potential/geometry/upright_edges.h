#pragma once

#include "shapes/polygon.h"

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// A sharp corner of a body's or the basin's outline that juts into the water.
struct UprightEdge
{
  Position place;

  /// The radius within which EdgeCores acts, and the size of cells that resolve it.
  double core;
  double cell_size;
};

/// Whether an outline with its solid on the left has an upright edge between two of its faces.
bool has_edge_between(const Path &before, const Path &after);

/// There are none in two dimensions.
std::vector<UprightEdge> upright_edges(const Setting &setting, const MeshSizes &sizes);
} // namespace pontoon::potential
