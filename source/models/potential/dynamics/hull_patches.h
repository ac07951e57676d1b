#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/geometry/patch.h"

namespace pontoon::potential
{
/// This rank's faces of a hull in three dimensions whose nodes slide or roam. They give Keels its
/// b: a node's area times the velocity that a motion gives to the hull's point there.
class HullPatches
{
public:
  HullPatches(const Discretization &space, std::size_t body) : space(space), body(body) {}

  /// While the cells have the shape of still water.
  void add(const Mesh::Face &face, const CellField &any_field);

  /// Moves to the present placement, which is that of these movers.
  void update(const double *movers);

  /// Where the nodes are in a field, and b there for a motion.
  std::vector<unsigned int> entries;
  double weight(std::size_t node, std::size_t motion) const { return works[node][motion]; }

  /// The rates of those weights.
  Vector rates(std::size_t motion, const Placement &node_velocities,
               const double *mover_rates) const;

  /// As in Keels.
  void add_forces(std::size_t motion, double factor, const CellField &values, Placement &forces,
                  double *mover_forces) const;

private:
  Patch::Vectors gather(std::size_t face, const Placement &field) const;

  const Discretization &space;
  std::size_t body;
  Attitude attitude;

  /// By face.
  Vector signs;
  std::vector<Patch> patches;

  /// By node: its places in a placement, where it is, its area, and b.
  std::vector<std::array<unsigned int, 3>> places;
  std::vector<Vector3> points, areas;
  std::vector<Sextet> works;
};
} // namespace pontoon::potential
