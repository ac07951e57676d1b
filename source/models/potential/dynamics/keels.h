#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// The vector b of each body that moves, for which b . Phi is the integral of Phi over the wetted
/// hull's plan, with the corners' terms. On a sloped side it is linear in the nodes' x.
class Keels
{
public:
  /// To be made while the cells have the shape of still water.
  Keels(const Discretization &space, const CellField &any_field);

  /// b . values, and sums += factor b.
  double integral(std::size_t body, const CellField &values) const;
  void add(std::size_t body, double factor, CellField &sums) const;

  /// The same for the rate of b, when the nodes move at @p velocities.
  double integral_rate(std::size_t body, const Placement &velocities,
                       const CellField &values) const;
  void add_rate(std::size_t body, double weight, const Placement &velocities,
                CellField &sums) const;

  /// Adds @p weight times the derivative of b . values by the nodes' x.
  void add_forces(std::size_t body, double weight, const CellField &values,
                  Placement &forces) const;

  /// By body, what the corners' terms add to its mass.
  Vector corner_masses;

private:
  /// An entry of b gains this factor times a node's shift along x.
  struct Widening
  {
    std::size_t entry, x;
    double factor;
  };

  void add_face(const Mesh::Face &face, const CellField &field, std::vector<Widening> &widening);

  const Discretization &space;

  /// By body, and by places in a field.
  SparseRows at_rest;
  std::vector<std::vector<Widening>> widenings;
};
} // namespace pontoon::potential
