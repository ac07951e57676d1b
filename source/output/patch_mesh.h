#pragma once

#include <pontoon/models/flow.h>
#include <pontoon/waves/wave.h>

#include <cstdint>
#include <string>

namespace pontoon
{
/// What ParaView gets to see, from files or from memory. Two-dimensional cases lie in its x-y
/// plane.
struct PatchMesh
{
  struct Array
  {
    std::string name;
    unsigned int n_components;

    /// By point, and then by component.
    std::vector<double> values;
  };

  /// 1 for lines, 2 for quadrilaterals and 3 for hexahedra.
  unsigned int cell_dimension = 1;

  /// Each patch has (subdivisions + 1)^cell_dimension points of its own, in lexicographic order.
  unsigned int subdivisions = 1;

  /// Three coordinates for each point.
  std::vector<double> points;

  std::vector<Array> arrays;

  std::size_t n_points() const { return points.size() / 3; }
  std::size_t points_per_patch() const;

  /// The 2^cell_dimension corners of each cell, in VTK's order.
  std::vector<std::int64_t> connectivity() const;
};

/// Points of the horizontal plane that resolve the wave, and include every face and side of a body.
struct SurfaceGrid
{
  SurfaceGrid(const Setting &setting, const Wave &wave, double most_points = 20000);

  std::vector<double> x;

  /// A single 0 in two dimensions.
  std::vector<double> y;

  const std::vector<Body> *bodies;
};

/// The water of this rank, with `potential`, `velocity` and `pressure`.
PatchMesh fluid_mesh(const Flow &flow, const Setting &setting);

/// The whole free surface, with `level`. Every rank can make it alone.
PatchMesh surface_mesh(const Flow &flow, const SurfaceGrid &grid);
} // namespace pontoon
