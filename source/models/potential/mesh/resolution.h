#pragma once

#include <pontoon/waves/wave.h>

#include <optional>

namespace pontoon::potential
{
/// The user's overrides of what `Accuracy` chooses.
struct ResolutionOverrides
{
  std::optional<int> degree;
  std::optional<double> cell_size;
  std::optional<int> corner_levels;

  void declare(Parameters &parameters);
};

/// How finely a case is resolved in space and time. Everything follows from one number, the highest
/// frequency that matters: a wave keeps its frequency as it crosses depths, and so do the harmonics
/// that it sheds on the way.
class Resolution
{
public:
  Resolution(const Setting &setting, const Wave &wave, const ResolutionOverrides &overrides);

  unsigned int degree = 0;

  /// The wave's amplitude or, if larger, that of the bodies' motion.
  double amplitude = 0;

  double time_step = 0;

  /// The share of the energy that one step may lose or gain before it is taken in halves.
  double energy_tolerance = 0;

  /// The Laplace solver's error, relative to the energy.
  double solver_tolerance = 0;

  /// The depth to which the waves reach, as far as the mesh is concerned.
  double active_depth(double depth) const;

  double cell_size(double depth) const;
  double size_at_face(double depth) const;
  double size_at_wall(double depth) const;

  /// From some 0.42 depths on, a wave climbs a face or wall in a tongue that quickly gets narrow
  /// and tall. The cells at a face are smaller by this factor.
  double narrowing(double depth) const;

  /// What a cell's size gains with each unit of distance from a wall, a keel or the surface.
  double growth() const;

  /// The same along the surface beside a face.
  double growth_from_face(double depth) const;

  /// How often cells of @p size are halved at a keel's corner, beside a gap, draft or clearance of
  /// which the smallest is @p feature.
  unsigned int corner_levels(double size, double feature, double depth) const;

  /// How often the coarse mesh, which every rank holds, is refined to give the cells above.
  unsigned int global_refinements = 0;

private:
  struct Level
  {
    unsigned int degree;
    double cells_per_wave;
    double face_cell;
    double least_growth;
    double corner_cell;
    double radians_per_step;
    double energy_tolerance;
    double solver_tolerance;
  };

  static Level level_of(const Setting &setting);

  Level level;
  ResolutionOverrides overrides;
  double gravity;
  double refinement;
  bool is_section;
  double frequency = 0;

  /// The share of the amplitude that is expected at a wall.
  double sheltering = 1;
};
} // namespace pontoon::potential
