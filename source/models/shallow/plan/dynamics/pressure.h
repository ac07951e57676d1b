#pragma once

#include "models/shallow/plan/grid/block.h"
#include "models/shallow/plan/grid/problem.h"

// The pressure p beyond the level's weight, on one block. With W the rise of the surface, as the
// water sees it, H the depth, c the share of the cell that hulls cover, and s that of dispersion,
//
//     p = s H / 3 DW/Dt + nu W / H + c g dt W,
//     (1 - c) W = -div(H u) + u . grad(level + bed / 2) + the hulls' displacement.
//
// The first term is SGN's and the second a breaker's. By the third the level is implicit under a
// hull, where it is the multiplier of the keel's bound. The pressure acts on u by the transpose of
// the second equation, so the system for it is symmetric and the energy is kept.
namespace pontoon::shallow::plan
{
/// What makes the system's entries about 1, in single precision: a pressure, and the flow that it
/// drives across a face in a kick.
struct Units
{
  Units(const Problem &problem, const Step &step)
      : pressure(problem.gravity() * problem.scales.amplitude),
        conductance(step.kick * problem.setting.depth_scale)
  {
  }

  double pressure, conductance;
};

/// Carries the rise along with the water, and finds the breakers' viscosity.
void advect_rise(Block &block, const Problem &problem, const Step &step, bool breaks);

/// Makes the matrix, the right-hand side in `residual`, and a guess in `solution`.
void assemble(Block &block, const Problem &problem, const Step &step);

/// Applies the solution, whose sides have been filled, to the velocities and the rise.
void apply_pressure(Block &block, const Problem &problem, const Step &step);
} // namespace pontoon::shallow::plan
