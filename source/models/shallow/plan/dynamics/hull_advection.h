#pragma once

#include "models/shallow/plan/grid/block.h"
#include "models/shallow/plan/grid/problem.h"

namespace pontoon::shallow::plan
{
/// Advection under a hull and beside it, as u . grad(u) = grad(K) - u x vorticity. The velocity
/// jumps at a hull's side, where upwind fluxes of momentum would take a share of its head on any
/// grid. In this form the total head is continuous there, also as a moving body sees it, and only
/// the vorticity comes from upwind.
struct HullAdvection
{
  /// The block has a Cover, and the rim of its currents is filled.
  HullAdvection(const Block &block, const Problem &problem, const Step &step);

  /// 1 in the cells that a hull covers or borders on, and 0 in the others.
  Field is_near;

  /// By axis, on the faces: 1 where this form holds, and what it takes from the velocity in the
  /// kick.
  std::array<Field, 2> holds, change;

  /// Per unit area and time.
  Field loss{};
};
} // namespace pontoon::shallow::plan
