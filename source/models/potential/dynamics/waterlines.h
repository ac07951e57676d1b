#pragma once

#include "mechanics/arc.h"
#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// What sloped sides and roaming bodies add to the equations. A waterline slides along its hull and
/// moves with it, and the surface's nodes near it shift along x by a share of that.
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
class Waterlines
{
public:
  explicit Waterlines(const Discretization &space);

  bool empty() const { return slides.empty(); }

  /// Moves to a shape, which the functions below then refer to. Returns false if the surface has
  /// come to lie along a hull.
  bool update(const double *shape);

  /// By node: the present mass matrix, its inverse, the shift along x, and the dx/dz of the
  /// mesh under it, as far as a hull's side causes that.
  Vector areas;
  Vector inverse_areas;
  Vector shifts;
  Vector leans;

  bool slides_at(unsigned int node) const { return is_sliding[node]; }

  /// The point of the surface that is now at a position, if any. One on a still waterline stays on
  /// the hull.
  std::optional<SurfaceMesh::Place> locate(Position position) const;

  /// The volume of water under the surface and under the strips of the sides that have been wetted
  /// or laid dry, less that at rest.
  double volume(const double *shape) const;

  /// The potential energy of the water under those strips.
  double added_energy(const double *shape) const;

  /// Adds the hydrostatic pressure on them.
  void correct(Loads &loads, const double *shape) const;

  /// Takes flux / a, followed by the movers' velocities, to the rate of the shape.
  void correct_rates(double *shape_rates);

  /// Then takes the forces on the shape along z, at fixed x, to those that give the potential's
  /// rate and the bodies' momenta.
  void correct_forces(const double *shape, const double *potentials, const double *shape_rates,
                      double *forces);

private:
  /// a + n dx/dz at a waterline.
  double pivot(const Slides::Guide &guide) const
  {
    return areas[guide.level] + normals[guide.level] * guide.slope;
  }

  /// The piece of a side between its still waterline and the present one.
  static Arc strip(const Slides::Guide &guide);

  const Discretization &space;
  Slides slides;
  std::vector<bool> is_sliding;
  Links derivative;

  /// The x that the sliding nodes stay within.
  Interval reach{HUGE_VAL, -HUGE_VAL};

  /// A^T 1: at a waterline, what the surface gains in area as it moves along x.
  Vector widths;

  Vector normals, speeds, carried, pushes, work;
};
} // namespace pontoon::potential
