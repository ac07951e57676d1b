#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// The vector b of each mover, for which b . Phi is the integral of Phi over the wetted hull's
/// plan: for a body with the corners' terms, and for a plate times its hat. On a sloped side it is
/// linear in the nodes' x.
class Keels
{
public:
  /// To be made while the cells have the shape of still water.
  Keels(const Discretization &space, const CellField &any_field);

  /// This rank's share of b . values, and sums += factor b.
  double integral(std::size_t mover, const CellField &values) const;
  void add(std::size_t mover, double factor, CellField &sums) const;

  /// The same for the rate of b, when the nodes move at @p velocities.
  double integral_rate(std::size_t mover, const Placement &velocities,
                       const CellField &values) const;
  void add_rate(std::size_t mover, double weight, const Placement &velocities,
                CellField &sums) const;

  /// Adds @p weight times the derivative of b . values by the nodes' x.
  void add_forces(std::size_t mover, double weight, const CellField &values,
                  Placement &forces) const;

  /// By body, what the corners' terms add to its mass.
  Vector corner_masses;

  /// By mover, b . 1 at rest.
  Vector plan_areas;

private:
  /// An entry of b gains this factor times a node's shift along x.
  struct Widening
  {
    std::size_t entry, x;
    double factor;
  };

  using Row = std::vector<SparseRows::Term>;

  void add_face(const Mesh::Face &face, const CellField &field);

  const Discretization &space;

  /// By mover, and by places in a field.
  std::vector<Row> at_rest;
  std::vector<std::vector<Widening>> widenings;
};
} // namespace pontoon::potential
