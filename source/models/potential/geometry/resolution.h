#pragma once

#include "shapes/polygon.h"

#include <pontoon/models/potential/geometry.h>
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
class Resolution final : public MeshSizes
{
public:
  Resolution(const Setting &setting, const Wave &wave, const Rectangle &covered,
             const ResolutionOverrides &overrides);

  Interval extent() const override { return covered.x; }
  Interval breadth() const override { return covered.y; }
  unsigned int degree() const override { return level.degree; }
  double cell_size(double depth) const override;
  double size_at_face(double depth) const override;
  double size_at_wall(double depth) const override;
  double size_within(Interval x, Interval y) const override
  {
    return limit ? limit({x, y}) : HUGE_VAL;
  }
  double growth() const override { return 1 / refinement; }
  double growth_from_face(double depth) const override;
  double active_depth(double depth) const override;
  bool is_high(double depth) const override { return narrowing(depth) > 1; }
  unsigned int corner_levels(double size, double feature, double depth) const override;

  /// The basin with its zones.
  Rectangle covered;

  /// Gives size_within(), if there is one.
  std::function<double(const Rectangle &)> limit;

  /// The wave's amplitude or, if larger, that of the bodies' motion.
  double amplitude = 0;

  /// What one `Accuracy` stands for.
  struct Level
  {
    unsigned int degree = 0;
    double cells_per_wave = 0;

    /// The cells at a face, and those at a keel's corner, over the active depth.
    double face_cell = 0;
    double corner_cell = 0;

    /// The least of growth_from_face().
    double least_growth = 0;

    /// The thickness of the mat of DryKeels, over the usual.
    double mat = 1;

    /// Of the highest frequency.
    double radians_per_step = 0;

    /// The share of the energy that one step may lose or gain before it is taken in halves.
    double energy_tolerance = 0;

    /// The Laplace solver's error, relative to the energy.
    double solver_tolerance = 0;
  };
  Level level;

  /// The same for waves that are shorter by this factor, where the water is shallowest.
  Resolution shortened(double factor) const;

  double time_step() const { return level.radians_per_step / frequency / refinement; }

private:
  /// By how much the cells at a face are smaller for a high wave's tongue.
  double narrowing(double depth) const;

  ResolutionOverrides overrides;

  double gravity;
  double least_depth;
  double refinement;
  bool is_section;
  double frequency = 0;
};
} // namespace pontoon::potential
