#pragma once

#include "models/shallow/plan/grid/block.h"
#include "models/shallow/plan/grid/problem.h"

namespace pontoon::shallow::plan
{
/// Gives a block the wave of time zero, and the entering one that its layer aims at.
void lay_wave(Block &block, const Problem &problem);
} // namespace pontoon::shallow::plan
