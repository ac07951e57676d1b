#pragma once

#include "models/shallow/plan/grid/mesh.h"

#include <pontoon/base/archive.h>

namespace pontoon::shallow::plan
{
/// The volume of water in the basin, less that which still water has on this grid without bodies.
double volume_of(const Mesh &mesh);

/// Carries the flow over to a new forest. Water at rest stays so, and the volume is kept.
void regrid(Mesh &mesh, const std::set<Key> &split);

/// Stores the grid and the flow on it, or restores them on any number of ranks.
void serialize(Mesh &mesh, Archive &archive);
} // namespace pontoon::shallow::plan
