#pragma once

#include "models/potential/ale/waterlines.h"

#include <pontoon/base/archive.h>

namespace pontoon::potential
{
/// Stores a state by the names of its parts, together with the surface's mesh, or restores it. If
/// that mesh is not the present one, the level and the potential are interpolated, and this returns
/// true. Throws an InputError if the parts do not fit together.
bool serialize_state(Archive &archive, const Discretization &space, Waterlines &waterlines,
                     Vector &state);
} // namespace pontoon::potential
