#pragma once

#include "models/potential/dynamics/waterlines.h"
#include "models/potential/geometry/patch.h"

namespace pontoon::potential
{
/// The waterlines of bodies that roam in a basin. All hulls there have upright sides.
///
/// With X a node's place and N its area as a vector, the Lagrangian's term for the surface is the
/// sum of phi N . X_t. It gives N . X_t = flux at each node, and there the force
///
///     d/dX (the sum of phi N . X_t) - phi N_t - phi_t N,
///
/// which does no work. A level moves its own node alone, so both are solved node by node.
class SwingingWaterlines : public Waterlines
{
public:
  explicit SwingingWaterlines(const Discretization &space);

  bool update(const double *shape) override;
  double volume(const double *shape) const override;
  double added_energy(const double *shape) const override;
  void correct_rates(double *shape_rates) override;
  void correct_forces(const double *shape, const double *potentials, const double *shape_rates,
                      double *forces) override;

private:
  /// By node. Swings takes them as one array.
  using Vectors = std::vector<Vector3>;

  Patch::Vectors gather(std::size_t cell, const Vectors &values) const;
  Vectors velocities(const double *level_rates, const double *mover_rates) const;

  /// A node on a hull, and the normal into that times its share of the waterline's length.
  struct Rim
  {
    unsigned int node;
    std::size_t body;
    Position normal;
  };

  /// The area in plan that the side has there for each unit of height.
  double overhang(const Rim &rim) const { return dot(rim.normal, swings.slope(rim.body)); }

  Swings swings;
  std::vector<Rim> rims;

  /// The cells that shift, their patches with the signs that turn those upward, and the areas that
  /// the other cells give to the nodes.
  std::vector<std::size_t> cells;
  std::vector<Patch> patches;
  Vector signs, other_areas;

  /// N, and the derivative of X by the node's own level.
  Vectors normals, risings;
};
} // namespace pontoon::potential
