#pragma once

#include "models/shallow/bodies/passage.h"

namespace pontoon::shallow
{
/// The wave on the grid, with the water under fixed and free bodies at rest.
State initial_state(const Problem &problem, const Wave &wave, std::deque<Passage> &passages);
} // namespace pontoon::shallow
