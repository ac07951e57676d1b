#pragma once

#include "models/shallow/grid/resolution.h"

namespace pontoon::shallow
{
/// The average of a function, by Gauss's rule of three points.
template <typename Function>
double gauss_average(Interval over, const Function &function)
{
  const double x = over.middle();
  const double offset = 0.3872983346207417 * over.length();
  const double central = function(x);
  return central + (function(x - offset) + function(x + offset) - 2 * central) * 5 / 18;
}

/// The cells of one stretch of free surface.
struct Pool : Stretch
{
  Span cells;

  /// Fills the ghost cells with the mirror image of the pool.
  void mirror(Array &cell_values) const;

  /// Continues values at the edges along a straight line, by one ghost edge on each side.
  void extend(Array &edge_values) const;
};

/// The staggered grid and the bed on it. One array holds all pools, with ghost cells between them.
///
/// The edges are the image of the integers under a smooth map x(i). A difference between
/// neighbours, divided by that map's derivative, is then as accurate as on a uniform grid.
struct Grid
{
  static constexpr Index n_ghosts = 3;

  /// On the resolution's own edges, or on those that all_edges() gave for an earlier grid of the
  /// case.
  Grid(FeltBed bed, const Resolution &resolution, const Array &earlier_edges = {});

  /// Those of each pool in turn, without ghosts.
  Array all_edges() const;

  /// An array of zeros for all cells or edges.
  Array array() const { return Array(edge.size()); }

  double middle(Index cell) const { return (edge[cell] + edge[cell + 1]) / 2; }

  /// The pool around x, or null inside a body.
  const Pool *find_pool(double x) const;
  Index find_cell(const Pool &pool, double x) const;

  template <typename Function>
  double average(Index cell, const Function &function) const
  {
    return gauss_average({edge[cell], edge[cell + 1]}, function);
  }

  /// At @p x, the quartic with these averages in the five cells around one.
  double quartic(const Array &averages, Index cell, double x) const;

  /// Finds what follows from the edges of these cells.
  void measure(Pool &pool, Span cells);

  FeltBed bed;
  std::vector<Pool> pools;
  Index n_cells = 0;

  /// Cell sizes relative to those of standard accuracy.
  double coarseness;

  bool level_bed = true;
  bool has_land = false;

  /// The cells under water whose stencils reach over a step of the bed, in ascending order.
  std::vector<Index> step_cells;

  /// The cells that Bands moves, and by edge their speed, which is empty if there are none.
  struct Moving
  {
    Index pool;
    Span cells;
  };
  std::vector<Moving> moving_cells;
  Array speed;
  double speed_at(Index place) const { return speed.empty() ? 0 : speed[place]; }

  // At the edges.
  Array edge;
  Array spacing;
  Array inverse_spacing;
  Array edge_depth;

  /// The depth's derivative, as SGN's vertical motion feels it.
  Array slope;

  // In the cells.
  Array width;
  Array inverse_width;
  Array inverse_pacing_size;
  Array depth;
  Array centre_depth;
  Array curvature;

  /// The least size that a cell may demand. At a step of the bed it may demand none.
  Array finest_size;

private:
  void lay_bed(const Pool &pool);
};

/// The value at a cell's centre of a function whose differences are given by those of @p values.
inline double at_centre(const Array &values, Index cell)
{
  return (values[cell - 1] + 22 * values[cell] + values[cell + 1]) * (1. / 24);
}

/// SGN's vertical velocity on a bed or keel is u times its slope, which on a step would block the
/// flow. Under a body and at a shore, where FeltBed leaves them, steeper slopes count as 45
/// degrees.
inline double felt_slope(double slope)
{
  return std::clamp(slope, -1., 1.);
}
} // namespace pontoon::shallow
