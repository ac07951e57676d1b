#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// A weight that is 1 on a hull and 0 on the others, and depends on x and y alone unless hulls lie
/// over each other. It has no slope at the hull, where the velocity is least accurate.
struct Support
{
  /// By node.
  Vector weights;

  /// The boundary's faces on which it is not 0.
  std::vector<std::size_t> faces;

  /// The cells in which it varies, and at each of their nodes its slopes in the unit cell.
  std::vector<std::size_t> cells;
  std::vector<Vector3> slopes;

  /// Calls visit(cell, local, gradient, volume) for each of those nodes, in the present shape.
  template <typename Visit>
  void for_each_gradient(const FluidCells &water, const Visit &visit) const
  {
    auto slope = slopes.begin();
    for (const std::size_t cell : cells)
      for (unsigned int local = 0; local < water.mesh.nodes_per_cell; ++local, ++slope)
      {
        const auto [axes, volume] = water.metric_at(cell, local);
        visit(cell, local, (*slope)[0] * axes[0] + (*slope)[1] * axes[1] + (*slope)[2] * axes[2],
              volume);
      }
  }
};

/// By hull. Each weight also ends at the @p borders.
std::vector<Support> supports_of(const Discretization &space,
                                 const std::vector<Path> &borders = {});
} // namespace pontoon::potential
