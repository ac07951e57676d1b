#pragma once

#include "models/potential/dynamics/hull_patches.h"

namespace pontoon::potential
{
/// The vector b of each mover, for which b . Phi is the integral over the wetted hull of Phi times
/// the normal velocity that a unit rate gives it: for a body with the corners' terms, and for a
/// plate times its hat. Where the nodes of a section slide or roam, that
/// velocity is the derivative along the hull of the motion's stream function at the nodes. A basin
/// has HullPatches for that.
class Keels
{
public:
  /// To be made while the cells have the shape of still water.
  Keels(const Discretization &space, const CellField &any_field);

  /// Takes b to the present placement, which is that of this shape.
  void update(const double *shape);

  /// This rank's share of b . values, and sums += factor b.
  double integral(std::size_t mover, const CellField &values) const;
  void add(std::size_t mover, double factor, CellField &sums) const;

  /// b . 1: the volume that a unit of the mover gives to the water.
  double breadth(std::size_t mover) const { return breadths[mover]; }

  /// How the nodes move, and by mover the solids.
  struct Velocities
  {
    const Placement &nodes;
    const double *movers;
  };

  /// As integral() and add(), for the rate of b.
  double integral_rate(std::size_t mover, const Velocities &velocities,
                       const CellField &values) const;
  void add_rate(std::size_t mover, double weight, const Velocities &velocities,
                CellField &sums) const;

  /// Adds @p weight times the derivatives of b . values by the nodes' places and by the movers.
  void add_forces(std::size_t mover, double weight, const CellField &values, Placement &forces,
                  double *mover_forces) const;

  /// By body, what the corners' terms add to its inertia between each two motions.
  std::vector<SextetMatrix> corner_masses;

  /// By mover, the integrals of its hat over x, which is b . 1 of a heave, and over z, at rest.
  Vector plan_areas;
  Vector rises;

private:
  /// A face of a hull with a node that moves along x.
  struct Face
  {
    /// By node: the places in a field and in a placement, and the quadrature weight times the hat.
    std::vector<unsigned int> entries, x, z;
    Basis::Values weights;
  };

  using Row = std::vector<SparseRows::Term>;

  void add_face(const Mesh::Face &face, const CellField &field);
  void add_corner(const CornerTerm &term, const CellField &field);

  /// The gradient of a mover's stream function at a face's node.
  Position stream_gradient(std::size_t mover, const Face &face, unsigned int node) const;

  /// Calls visit(entry, rate of b there).
  template <typename Visit>
  void visit_rates(std::size_t mover, const Velocities &velocities, const Visit &visit) const;

  const Discretization &space;
  const Basis &basis;

  /// By mover. A row has the terms that never change first, and then those of its faces.
  std::vector<Row> rows;
  std::vector<std::size_t> n_fixed;
  std::vector<std::vector<Face>> faces;
  Vector fixed_breadths;
  Vector breadths;

  /// By body.
  std::vector<Position> centres;
  std::vector<HullPatches> patches;
};

/// What each motion of a body adds to the stretch of a corner's term in a flow that moves with it.
Sextet corner_spans(const Discretization &space, const CornerTerm &term);
} // namespace pontoon::potential
