#pragma once

#include "models/potential/ale/hull_patches.h"

namespace pontoon::potential
{
/// The vector b of each mover, for which b . Phi is the integral over the wetted hull of Phi times
/// the normal velocity that a unit rate gives it: for a body with the corners' terms, and for a
/// plate times its hat. It changes
/// only on HullPatches.
class GeneralizedNormals
{
public:
  /// To be made while the cells have the shape of still water.
  GeneralizedNormals(const Discretization &space, const CellField &any_field);

  /// Takes b to the present placement, which is that of this shape.
  void update(const double *shape);

  /// The entries of b in a CellField.
  using Row = std::vector<SparseRows::Term>;
  const Row &row(std::size_t mover) const { return rows[mover]; }

  /// This rank's share of b . values, and sums += factor b.
  double integral(std::size_t mover, const CellField &values) const;
  void add(std::size_t mover, double factor, CellField &sums) const;

  /// b . 1: the volume that a unit of the mover gives to the water.
  double breadth(std::size_t mover) const { return breadths[mover]; }

  /// As the nodes and the movers move at these velocities W: takes the sum of W db/dt from
  /// @p sources, and returns this rank's share of db/dt . values, by mover.
  Vector add_rates(const Placement &node_velocities, const Vector &velocities,
                   const CellField &values, CellField &sources) const;

  /// Takes the derivatives of the sum of W b . values, by the nodes' places and by the movers, from
  /// the forces on those.
  void add_forces(const Vector &velocities, const CellField &values, Placement &forces,
                  double *mover_forces) const;

  /// By body, what the corners' terms add to its inertia between each two motions.
  std::vector<SixDofMatrix> corner_masses;

  /// By mover, the integral of its hat over the plan at rest, which is b . 1 of a heave.
  Vector plan_areas;

private:
  void add_face(const Mesh::Face &face, const CellField &field);
  void add_corner(const CornerTerm &term, const CellField &field);

  const Discretization &space;

  /// By mover. A row has the terms that never change first, and then those of its faces.
  std::vector<Row> rows;
  std::vector<std::size_t> n_fixed;

  Vector fixed_breadths;
  Vector breadths;

  /// By hull.
  std::vector<HullPatches> patches;
};

/// What each motion of a body adds to the stretch of a corner's term in a flow that moves with it.
SixDof corner_spans(const Discretization &space, const CornerTerm &term);
} // namespace pontoon::potential
