#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/geometry/patch.h"

namespace pontoon::potential
{
/// This rank's faces of a hull whose nodes shift in plan. They give GeneralizedNormals its b: a
/// node's area times the velocity that a mover gives to the hull's point there.
class HullPatches
{
public:
  HullPatches(const Discretization &space, std::size_t hull);

  /// While the cells have the shape of still water.
  void add(const Mesh::Face &face, const CellField &any_field);

  /// Moves to the present placement, which is that of these movers, and adds to the rows of b.
  void update(const double *movers, std::vector<std::vector<SparseRows::Term>> &rows);

  /// As in GeneralizedNormals.
  void add_rates(const Placement &node_velocities, const Vector &velocities,
                 const CellField &values, CellField &sources, Vector &integral_rates) const;
  void add_forces(const Vector &velocities, const CellField &values, Placement &forces,
                  double *mover_forces) const;

private:
  struct Node
  {
    /// In a field, and in a placement. In a section the place of y is that of x.
    unsigned int entry;
    std::array<unsigned int, 3> places;

    /// The plates over it.
    std::vector<SparseRows::Term> hats;

    /// From the centre of gravity.
    Vector3 arm{};
    Vector3 area{};
  };

  Patch::Vectors gather(std::size_t face, const Placement &field) const;

  const Discretization &space;
  const std::size_t hull;

  /// The motions that its body has movers for.
  std::vector<std::size_t> motions;

  Attitude attitude;
  std::vector<Patch> patches;
  std::vector<Node> nodes;
};
} // namespace pontoon::potential
