#pragma once

#include "models/potential/laplace/corner_springs.h"
#include "models/potential/laplace/line_derivative.h"
#include "models/potential/mesh/cell_field.h"

namespace pontoon::potential
{
/// The cells in their present shape, and the integrals over them. Each cell stands alone here:
/// nothing adds up the shares of a node, leaves the rank or knows of hanging nodes.
///
/// A cell is a box in x and y, between a floor and a ceiling of any heights z. With J = dz/dzeta
/// and s = dz/dxi along the unit cell's axes, d/dz = (d/dzeta) / J and d/dx = (d/dxi - s d/dz) /
/// size.
class FluidCells
{
public:
  FluidCells(const Layout &layout, const CellBatches &batches, const EndField &still_heights);

  /// Gives the cells that move a new shape. Returns false if one of them is turned inside out.
  bool reshape(const EndField &heights);

  /// sums = K values, for one batch or for all.
  void stiffness(std::size_t batch, const Pack *values, Pack *sums) const;
  void stiffness(const CellField &values, CellField &sums) const;

  /// The same, and the derivative of (values^T K values / 2) by the heights.
  void stiffness_and_forces(const CellField &values, CellField &sums, EndField &forces) const;

  /// sums = (dK/dt) values, when the nodes rise at @p velocities.
  void stiffness_rate(const CellField &values, const EndField &velocities, CellField &sums) const;

  void gradient(const CellField &values, GradientField &result) const;

  /// J and s at a node.
  double height(std::size_t cell, unsigned int node) const;
  double slope(std::size_t cell, unsigned int node, int axis) const;

  /// A node's quadrature weight in the water.
  double volume(std::size_t cell, unsigned int node) const;

  /// The outward normal at a node of a face, times its quadrature weight.
  Vector3 area(const Mesh::Face &face, unsigned int node) const;

  /// A node's place among the cell's along x, y and z.
  std::array<unsigned int, 3> node_indices(unsigned int node) const;

  /// The cell's nodes that lie on a face.
  const std::vector<unsigned int> &nodes_on(const Mesh::Face &face) const
  {
    return face_nodes[face.axis][face.upper ? 1 : 0];
  }

  const Mesh &mesh;
  const Basis &basis;
  const CellBatches &batches;

  /// The components of the metric on one of a cell's verticals. The slopes are, for x and then for
  /// y, s on the floor and its increase up to the ceiling.
  enum Metric : unsigned int
  {
    jacobian,
    inverse_jacobian,
    slopes
  };
  static constexpr unsigned int metric_size(int dimension) { return slopes + 2 * (dimension - 1); }
  CellArray metric;

  /// For each batch the cells' plan area, and their inverse sizes along x and y.
  PackedArray plan;
  static constexpr unsigned int plan_size = 3;

  /// The quadrature weights of the unit cell.
  Vector unit_weights;

  const LineDerivative derivative;
  const LineDerivative transposed_derivative;

  /// They are part of K.
  const std::vector<Spring> springs;

private:
  bool reshape(const EndField &heights, std::size_t n_batches);
  void add_springs(std::size_t batch, const Pack *values, Pack *sums) const;

  std::array<std::array<std::vector<unsigned int>, 2>, 3> face_nodes;
  std::vector<std::vector<Spring>> springs_by_batch;
};
} // namespace pontoon::potential
