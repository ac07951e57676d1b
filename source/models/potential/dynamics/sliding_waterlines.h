#pragma once

#include "mechanics/arc.h"
#include "models/potential/dynamics/waterlines.h"

namespace pontoon::potential
{
/// Waterlines whose nodes shift along x alone: all of a section, and those of sloped hulls in a
/// basin.
///
/// With A the matrix of the integrals of a derivative along x, a node has the area a = A x, and its
/// normal has n = -A level along x. The Lagrangian's term for the surface, the integral of the
/// potential times the normal velocity, then gives at each node
///
///     a level_t + n x_t = flux,
///     a phi_t = force along z + s x_t,      with s = -A^T phi,
///
/// and the force -s level_t - n phi_t along x, which acts on the waterline and the body. These
/// terms do no work. Of the levels, only a waterline's own moves it along x, so both systems are
/// triangular.
class SlidingWaterlines : public Waterlines
{
public:
  explicit SlidingWaterlines(const Discretization &space);

  bool update(const double *shape) override;
  double volume(const double *shape) const override;
  double added_energy(const double *shape) const override;
  void correct(Loads &loads, const double *shape) const override;
  void correct_rates(double *shape_rates) override;
  void correct_forces(const double *shape, const double *potentials, const double *shape_rates,
                      double *forces) override;

private:
  /// a + n dx/dz at a waterline.
  double pivot(const Slides::Guide &guide) const
  {
    return areas[guide.level] + normals[guide.level] * guide.slope;
  }

  /// The piece of a side between its still waterline and the present one.
  static Arc strip(const Slides::Guide &guide);

  Slides slides;
  Links derivative;

  /// A^T 1: at a waterline, what the surface gains in area as it moves along x.
  Vector widths;

  Vector normals, speeds, carried, pushes, work;
};
} // namespace pontoon::potential
