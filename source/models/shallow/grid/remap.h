#pragma once

#include "models/shallow/grid/state.h"

namespace pontoon::shallow
{
/// The state on another grid of the same case, with the same mass in each pool and the same
/// discharges at the faces. Smooth flow is carried over to fourth order, and where the
/// @p roughness of its edges is 1 by limited lines. The cavities are left as they are.
State remap(const Problem &from, const State &state, const Array &roughness, const Grid &to);
} // namespace pontoon::shallow
