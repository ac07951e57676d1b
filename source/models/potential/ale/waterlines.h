#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"
#include "models/potential/geometry/patch.h"

namespace pontoon::potential
{
/// What sloped sides and roaming bodies add to the equations. A waterline slides along its hull and
/// moves with it, and the surface's nodes near it shift in plan.
///
/// With X a node's place and N its area as a vector, the Lagrangian's term for the surface is the
/// sum of phi N . X_t. It gives N . X_t = flux at each node, and there the force
///
///     d/dX (the sum of phi N . X_t) - phi N_t - phi_t N,
///
/// which does no work. A level moves its own node alone, so both are solved node by node.
///
/// The water's volume and weight are integrals over its boundary, as in Hydrostatics. RigidBodies
/// has the hulls as they are wetted at rest, and this the surface and the strips of hull between
/// the two.
class Waterlines : public Term
{
public:
  explicit Waterlines(const Discretization &space);

  bool empty() const { return nodes.empty(); }

  /// Moves to a shape, which the functions below then refer to. Returns false if a side has been
  /// turned flat, or a gap has closed.
  bool update(const double *shape);

  /// By node: the volume that a unit of its level adds, the inverse of that, its shifts along x and
  /// y, and how far it goes in plan as it rises by 1.
  Vector areas;
  Vector inverse_areas;
  Vector shifts, side_shifts;
  Vector leans;

  bool slides_at(unsigned int node) const { return is_sliding[node]; }

  /// The point of the whole surface that is now at a position, if any. One on a still waterline
  /// stays on the hull.
  std::optional<SurfaceMesh::Place> locate(Position position) const;

  /// Of the water under the surface and the strips.
  double volume(const double *shape) const override;

  /// Returns what its potential energy has beyond the sum of g area level^2 / 2. The forces of that
  /// come with correct_forces().
  double add_forces(const double *shape, double *forces) const override;

  /// Adds the hydrostatic pressure on the strips of sloped hulls, which LoadIntegrator lacks.
  void add_loads(Loads &loads, const double *shape) const override;

  /// Takes flux / area, followed by the movers' velocities, to the rate of the shape.
  void correct_rates(double *shape_rates);

  /// Then takes the forces on the shape, as they would be if no node shifted, to those that give
  /// the potential's rate and the bodies' momenta.
  void correct_forces(const double *shape, const double *potentials, const double *shape_rates,
                      double *forces);

private:
  /// By point. The first points are `nodes`, and the others lie on the strips.
  using Vectors = std::vector<Vector3>;

  /// A cell of the surface that shifts, or else a strip of a hull.
  struct Piece
  {
    Patch patch;
    std::vector<unsigned int> points;
    std::optional<std::size_t> hull;

    Patch::Vectors gather(const Vectors &values) const;
  };

  std::vector<Following> surface_followings() const;
  void add_cell(std::size_t cell, const std::vector<Following> &followings,
                std::map<unsigned int, unsigned int> &numbers);
  void add_strips(std::size_t hull, const std::vector<Following> &followings);
  Piece strip_beyond(const Piece &cell, unsigned int stride, bool is_upper, std::size_t hull,
                     const std::vector<Following> &followings);

  /// The sum over the pieces of z^power N_z, less that over `nodes` of what `areas` stand for.
  double excess(const double *shape, int power) const;

  const Discretization &space;
  Deformation deformation;

  /// Those of the cells that shift, and the areas that the other cells give to them.
  std::vector<unsigned int> nodes;
  Vector other_areas;
  std::vector<bool> is_sliding;

  std::vector<Piece> pieces;
  Vectors rest, points;

  /// By point: N of the surface, the velocity, and the forces on it.
  Vectors normals, velocities, pushes;

  /// Like a shape.
  Vector work;

  /// What the nodes that shift stay within.
  Rectangle reach{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};

  /// Each with its body, where the case has that at rest.
  std::vector<std::pair<std::size_t, Path>> outlines;
};
} // namespace pontoon::potential
