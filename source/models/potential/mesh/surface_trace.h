#pragma once

#include "models/potential/mesh/cell_batches.h"
#include "models/potential/mesh/links.h"
#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// Carries a function from the surface's nodes to the cells' nodes that lie there or hang on them.
/// The transpose collects the cells' shares of the surface's integrals.
Links surface_trace(const Layout &layout, const SurfaceSpace &surface, const CellBatches &batches);
} // namespace pontoon::potential
