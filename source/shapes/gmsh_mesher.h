#pragma once

#include "shapes/quad_mesh.h"

namespace pontoon
{
/// A part of the plane that is to be filled with quadrilaterals.
struct MeshDomain
{
  /// The outer border, and then those of holes.
  std::vector<Polygon> borders;

  /// Outlines inside it, which edges of the mesh have to follow. They may touch the outer border.
  std::vector<Polygon> patches;

  /// The length that edges should have.
  std::function<double(Position)> size;

  /// Gmsh works in these axes, so that a domain that is turned with them keeps its mesh.
  Frame frame;
};

/// Throws an InputError that says where, if Gmsh finds no valid mesh.
QuadMesh mesh_with_gmsh(const MeshDomain &domain);
} // namespace pontoon
