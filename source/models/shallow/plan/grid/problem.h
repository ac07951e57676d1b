#pragma once

#include "models/shallow/grid/options.h"

#include <pontoon/waves/wave.h>

namespace pontoon::shallow::plan
{
/// What all parts of a run in plan know of its case.
struct Problem
{
  const Setting &setting;
  const Wave &wave;
  const Options &options;

  /// Those that the grid is made for. The amplitude is above 0.
  WaveScales scales;

  bool has_land = false;

  double gravity() const { return setting.gravity; }

  /// No water leaves a cell that holds less.
  double dry_depth() const { return 1e-4 * scales.amplitude; }

  /// Water thinner than this is a film on the land, which is slowed and which observers do not see.
  double film_depth() const { return 2e-3 * scales.amplitude; }

  bool has_pressure() const { return options.dispersive || !setting.bodies.empty(); }
};

/// A step of the leapfrog scheme.
struct Step
{
  /// Its start and its length.
  double time = 0, length = 0;

  /// From the middle of the step before to its own, which is how far the velocities go on.
  double kick = 0;

  /// Whether it only makes the first flow fit the walls and the bodies, and takes no time.
  bool is_start = false;
};
} // namespace pontoon::shallow::plan
