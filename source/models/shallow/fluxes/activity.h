#pragma once

#include "models/shallow/grid/state.h"

namespace pontoon::shallow
{
// In SV the water ahead of a wave is at rest, and needs no work until the wave arrives. (In SGN the
// dispersive pressure reaches everywhere at once.)

/// Narrows the active cells of a state to those that move or are about to, with a margin.
void narrow_activity(const Problem &problem, const Zones &zones, const State &rate, State &state);

/// Keeps the margin ahead of the waves. Cells never become inactive again.
void widen_activity(const Problem &problem, State &state);
} // namespace pontoon::shallow
