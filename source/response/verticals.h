#pragma once

#include "response/water.h"

namespace pontoon::response
{
/// A basin's mesh has the layers that its bodies need everywhere. Away from them a few nodes of
/// each vertical carry the waves, and the others follow those as one polynomial. That leaves the
/// factors a fraction of their work.
///
/// Returns, for each node of the mesh, the nodes that it follows, or none.
potential::SparseRows thin_out_verticals(const Water &water);
} // namespace pontoon::response
