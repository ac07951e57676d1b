#pragma once

#include "models/shallow/grid/state.h"

namespace pontoon::shallow
{
// A fourth difference of the discharge measures how well the cells resolve a wave, and falls as the
// fourth power of their width. The level would also show the bed's kinks and SGN's ripples, which
// no grid resolves.

/// Whether the flow has become too fine for cells that may still shrink.
bool outgrows_grid(const Problem &problem, const State &state);

/// The cell sizes that the flow needs now.
std::vector<Resolution::Demand> demands_of(const Problem &problem, const State &state);
} // namespace pontoon::shallow
