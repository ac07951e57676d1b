#pragma once

#include "models/shallow/plan/grid/tile.h"
#include "shapes/polygon.h"

#include <memory>

namespace pontoon::shallow::plan
{
inline constexpr Field zeros{};
inline constexpr Field ones = []
{
  Field field{};
  for (float &value : field)
    value = 1;
  return field;
}();

/// The shares of the cells and the faces that lie inside the basin's outline.
struct Openings
{
  Field porosity;

  /// Its inverse, and 0 in a closed cell.
  Field per_porosity;
  std::array<Field, 2> aperture;
};

/// The pressure beyond that of the level's weight, over the density: SGN's, and that of a step's
/// rise under a hull. See PressureSolver.
struct Pressure
{
  /// Its dispersive part in the last step, and by how much all of it differed from that of the step
  /// before.
  Field dispersive, change;

  /// The speed at which the surface rose in the last step, and that carried on to the present time.
  Field rise, present_rise;

  /// Of the dispersion, from 0 in the swash to 1.
  Field share;

  /// For how long the cell's front has broken, or 0.
  Field age;

  // The rest lasts for a step. The pressure is resistance * rise - impulse.
  Field resistance, impulse, viscosity;
  std::array<Field, 2> skew, face_depth;

  // The linear system, and the vectors of the conjugate gradients.
  Field diagonal, inverse_diagonal;
  std::array<Field, 2> coupling;
  Field solution, residual, smoothed, image, direction, direction_image;
};

/// What hulls take of the cells, for each unit of open area.
struct Cover
{
  /// The area on which a keel presses, and the volume that it displaces.
  Field share;
  Exact displaced;

  /// 1 where no air can reach the keel, which may then pull. It displaces less than nothing then.
  Field sealed;

  /// How much that volume grows in this step by the bodies' motion.
  Field swept;

  /// What vortices at the bilges do to the water's velocity, in a unit of time.
  std::array<Field, 2> drag;

  /// By how much the level lies below that of open water, as the flow gathers speed into the gap.
  Field dip;
};

/// Of a block that reaches an open edge, or a wall that absorbs. See layers.h.
struct Layer
{
  /// 1 in the cells of the basin itself, which alone the budgets count.
  Field inside;

  /// The rate of damping along each axis, in the cells and on the faces across that axis.
  std::array<Field, 2> cell_rate, face_rate;

  /// That of AbsorbingWalls, in the cells.
  Field sink;

  /// The part of the level that flow along y has brought, and the last step's source of level.
  Field across, source;

  /// The entering wave: the two parts of its level, and its velocity.
  std::array<Field, 2> target_level, target_velocity;

  /// By column, what keeps that wave from steepening before it enters. See ZoneFlow.
  std::array<float, pitch> level_source, velocity_source;
};

/// The cells of another block, or of a part of it, as a block sees them.
struct Link
{
  struct Block *source = nullptr;

  /// 1 if the source is finer, and -1 if it is coarser.
  int finer = 0;

  /// The cells that it fills, along x and y, from the first up to the end.
  std::array<int, 2> first{}, end{};

  /// Added to a cell's number, after doubling if the source is finer, and before halving if it is
  /// coarser, this gives the source's.
  std::array<int, 2> shift{};

  /// The axis across the side at which it lies, or -1.
  int axis = -1;
};

/// What a block adds to the run's totals in a step, over the density, and its present extremes.
struct Tally
{
  double mass_supplied = 0, energy_supplied = 0, energy_removed = 0;

  /// The inverse of the longest stable step.
  double rate = 0;
  double shoreline = -HUGE_VAL;

  /// Whether a front has sloped by more than 45 degrees in this step.
  bool overturns = false;

  /// Its terms in the sums that are under way.
  std::array<double, 4> terms{};
};

/// A square of cells on a staggered grid, with the level in the cells and the velocity across each
/// face. Levels belong to the ends of the steps, and velocities and fluxes to their middles.
struct Block
{
  Key key;
  Position corner;
  std::array<double, 2> width{};
  std::shared_ptr<const Openings> openings;

  /// Heights. The floor is the bed, raised by what hulls displace, so the water's depth is always
  /// the level less the floor. Under a hull the level is the head: the keel's plus its pressure's.
  Exact bed, floor, level;

  /// From those: the still depth, the level, and the depth, which is never negative.
  Field still, surface, depth;

  /// The flux is that through the open part of a face, over all its width. The current is the
  /// velocity carried on to the present time.
  std::array<Field, 2> velocity, flux, current;

  /// Since time zero: the highest level, the square of the greatest speed, and the wave's arrival.
  Field highest, fastest, arrival;

  std::unique_ptr<Field> manning;
  std::unique_ptr<Pressure> pressure;
  std::unique_ptr<Cover> cover;
  std::unique_ptr<Layer> layer;

  std::vector<Link> links;

  /// Whether there is water in or near it.
  bool is_awake = true;
  Tally tally;

  double cell_area() const { return width[0] * width[1]; }
  const Field &inside() const { return layer ? layer->inside : ones; }
  const Field &covered() const { return cover ? cover->share : zeros; }

  /// The level, without its dip at a hull's side.
  double open_level(Index k) const { return level[k] + (cover ? cover->dip[k] : 0); }

  /// For cells that are counted from the block's corner.
  Position at(double i, double j) const { return corner + Position{i * width[0], j * width[1]}; }
};

/// Stand for a level and a time in a cell that has had none.
constexpr float never_wet = -1e30, not_yet = 1e30;
} // namespace pontoon::shallow::plan
