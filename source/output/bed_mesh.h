#pragma once

#include "output/patch_mesh.h"

namespace pontoon
{
/// The bed and the land within the basin's outline, with their `height`.
PatchMesh bed_mesh(const Setting &setting, const SurfaceGrid &grid);
} // namespace pontoon
