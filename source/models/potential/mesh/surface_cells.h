#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// The mesh's cell under one of the surface.
struct TopLayer
{
  double thickness;
  double thickness_per_level;

  /// How far its sides lean from upright, as a slope.
  double lean;
};

/// Faces of the mesh on the surface, in an order that does not depend on the number of ranks. In
/// two dimensions the nodes ascend.
struct SurfaceCells
{
  /// Those of all ranks.
  static SurfaceCells gather(const Mesh &mesh);

  /// The cells that are @p kept, and their nodes, in the same order. This also gives each of those
  /// nodes' earlier number.
  SurfaceCells select(const std::vector<bool> &kept, std::vector<unsigned int> &origins) const;

  struct Cell
  {
    TopLayer top_layer;

    /// Whether it is this rank's, and whether the cell under it moves with a body.
    bool is_own;
    bool follows_a_body;
  };
  std::vector<Cell> cells;
  std::vector<unsigned int> cell_nodes;

  /// By node. The second is its Mesh::global_index().
  std::vector<Position> positions;
  std::vector<std::size_t> indices;
};
} // namespace pontoon::potential
