#pragma once

#include "models/shallow/plan/grid/block.h"
#include "models/shallow/plan/grid/problem.h"

// Berenger's perfectly matched layers. The level is split into the parts that flow along x and
// along y has brought, and each part and its velocity are drawn toward the entering wave's at the
// rate of their own axis. So a layer takes waves from any direction and of any length, and leaves
// alone those that run along it.
namespace pontoon::shallow::plan
{
/// After accelerate().
void damp_velocities(Block &block, const Problem &problem, const Step &step);

/// Between find_fluxes() and move_water().
void damp_levels(Block &block, const Problem &problem, const Step &step);
} // namespace pontoon::shallow::plan
