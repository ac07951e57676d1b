#pragma once

#include <pontoon/observers/observer.h>

#include "output/patch_mesh.h"

namespace pontoon
{
/// The bodies where they are now, drawn up to a height that the water is unlikely to reach.
PatchMesh bodies_mesh(const Flow &flow, const Context &context);
} // namespace pontoon
