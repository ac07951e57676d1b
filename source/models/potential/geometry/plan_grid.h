#pragma once

#include "models/potential/geometry/bed_steps.h"
#include "shapes/quad_mesh.h"

namespace pontoon::potential
{
/// What the columns of a mesh are laid out from.
struct Site
{
  const Setting &setting;
  const MeshSizes &sizes;
  const std::vector<MeshedHull> &hulls;
  const BedSteps &treads;
};

/// Axes along the basin's longest edge or across it, whichever is nearer to x, from its corner.
Frame frame_of(const Basin &basin);

/// Whether the basin and all bodies are rectangles along the basin's axes, with no islands.
bool fits_grid(const Setting &setting, const std::vector<MeshedHull> &hulls);

/// A grid of rectangles over such a basin and its zones, of which each stands for @p merged cells
/// along each axis. Their edges fall on anchors, ledges and the kinks of bed and keels, and they
/// shrink toward those, walls and shallows. A section has one row of no width.
QuadMesh plan_grid(const Site &site, unsigned int merged);
} // namespace pontoon::potential
