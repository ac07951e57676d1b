#pragma once

#include "models/potential/geometry/plan_grid.h"

namespace pontoon::potential
{
/// The columns of a mesh, seen from above.
struct PlanMesh : QuadMesh
{
  /// A grid if @p is_grid, and else the user's own mesh, or one from Gmsh. In three dimensions its
  /// cells get smaller toward upright edges that jut into the water. Throws InputError.
  PlanMesh(const Site &site, bool is_grid, unsigned int merged);

  /// For each cell, the body above it or -1.
  std::vector<int> bodies;

private:
  void take_users(const Site &site);
  void add_zone(const Site &site, double Position::*axis, double inner, double outer);
  void find_bodies(const Site &site);
  void fit_bodies(const Site &site);
  void grade_corners(const Site &site, unsigned int merged);
};
} // namespace pontoon::potential
