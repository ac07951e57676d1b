#pragma once

#include "models/shallow/grid/felt_bed.h"
#include "models/shallow/grid/loops.h"
#include "models/shallow/grid/options.h"
#include "waves/zones.h"

#include <pontoon/base/archive.h>

namespace pontoon::shallow
{
/// A stretch of free surface between walls and faces, with the zone of an open end.
struct Stretch
{
  Interval x;
  bool face_on_left = false;
  bool face_on_right = false;
};

/// The size that cells should have along the basin. It follows the wave's length as the depth
/// changes, and shrinks toward a shoreline and the faces. It does not depend on the
/// end time, so that a run can be extended. Later it shrinks further where the flow demands it.
class Resolution
{
public:
  struct Demand
  {
    double x;
    double size;
  };

  /// @p main_length is that of the waves which form bores, at the depth where they start.
  Resolution(const Setting &setting, const FeltBed &bed, const WaveScales &scales,
             double main_length, const Zones &zones, const Options &options);

  /// Replaces earlier demands by these. Each holds for some way around, for waves to travel in.
  void follow(const std::vector<Demand> &demands);

  /// Puts the faces of each body, in the order of the pools, this far from where the case has them.
  void shift_faces(const Array &shifts);

  /// Stores the sizes, or restores them if the checkpoint has any.
  void serialize(Archive &archive);

  /// From left to right.
  const std::vector<Stretch> &stretches() const { return pools; }
  const std::vector<Interval> &pools_at_rest() const { return rest_pools; }

  /// The size at the depth where the wave starts.
  double cell_size() const { return size; }

  /// The size at x, were there no body.
  double open_water_size(double x) const { return interpolate(samples, x); }

  /// The size that a time step has to follow. Cells that are small for a ramp's sake do not count.
  double pacing_size(double x) const { return larger(open_water_size(x), interpolate(pacing, x)); }

  /// The size that no demand can pass.
  double finest_size(double x) const { return interpolate(finest, x); }

  /// Cell sizes relative to those of standard accuracy.
  double coarseness() const { return relative_size; }

  /// The edges of a stretch's cells, whose widths vary smoothly.
  Array edges(const Stretch &stretch) const;

  /// Estimates, which take little time however fine the grid is.
  double count_cells() const;
  double typical_step() const;

private:
  void sample_bed(const Setting &setting, const FeltBed &bed, const WaveScales &scales,
                  double bore_size);
  double finest_for_bores(double x, double by_depth, double by_length) const;
  void grade(Array &sizes) const;
  double interpolate(const Array &sizes, double x) const;
  double size_at(const Stretch &stretch, double x) const;
  double count_cells(const Stretch &stretch, double shortest_stride) const;

  bool dispersive;
  Interval extent;
  std::vector<Stretch> pools;
  std::vector<Interval> rest_pools;
  double size = 0;
  double relative_size = 1;

  /// By how much of its width a cell may be wider than its neighbour.
  double growth = 0;

  /// How many times smaller the cells are at a face.
  double face_refinement = 1;

  /// Open-water sizes at equal distances over the extent: now, at first, and at the least.
  Array samples;
  Array planned;
  Array finest;

  /// The least of pacing_size().
  Array pacing;
  double shortest_crossing = 0;
};
} // namespace pontoon::shallow
