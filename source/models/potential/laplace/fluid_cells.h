#pragma once

#include "models/potential/laplace/corner_terms.h"
#include "models/potential/laplace/line_derivative.h"
#include "models/potential/mesh/cell_field.h"

namespace pontoon::potential
{
/// The cells in their present shape, and the integrals over them. Each cell stands alone here:
/// nothing adds up the shares of a node, leaves the rank or knows of hanging nodes.
///
/// A general cell has a full Jacobian at each node. An upright one has less: with J = dz/dzeta and
/// s = dz/dxi along the unit cell's axes, d/dz = (d/dzeta) / J and d/dx = (d/dxi - s d/dz) / size.
class FluidCells
{
public:
  /// Throws an InputError that says where a cell is inside out.
  FluidCells(const Setting &setting, const CellBatches &batches, const Placement &still);

  /// Gives the cells that move a new shape. Returns false if one of them is turned inside out.
  bool reshape(const Placement &placement) { return reshape(placement, n_moving); }

  /// The batches that move are the first so many. The rest join them when a keel runs dry.
  std::size_t n_moving;

  /// sums = K values, for one batch or for all.
  void stiffness(std::size_t batch, const Pack *values, Pack *sums) const;
  void stiffness(const CellField &values, CellField &sums) const;

  /// The same, and for the batches that move the derivative of (values^T K values / 2) by the
  /// nodes' coordinates.
  void stiffness_and_forces(const CellField &values, CellField &sums, Placement &forces) const;

  /// sums = (dK/dt) values, when the nodes move at @p velocities.
  void stiffness_rate(const CellField &values, const Placement &velocities, CellField &sums) const;

  void gradient(const CellField &values, GradientField &result) const;

  /// The map from the water to the unit cell at a node.
  struct NodeMetric
  {
    /// The gradient of the coordinate along each of the unit cell's axes.
    std::array<Vector3, 3> gradients{};

    /// The node's quadrature weight in the water.
    double volume = 0;
  };
  NodeMetric metric_at(std::size_t cell, unsigned int node) const;

  /// The shape functions whose gradient is not zero at a node, all on the lines through it. That of
  /// the node itself comes once for each line.
  std::vector<std::pair<unsigned int, Vector3>> shape_gradients(unsigned int node,
                                                                const NodeMetric &metric) const;

  /// The outward normal at a node of a face, times its quadrature weight.
  Vector3 area(const Mesh::Face &face, unsigned int node) const;

  const Mesh &mesh;
  const Basis &basis;
  const CellBatches &batches;

  /// The components of an upright batch's metric on one of its verticals. The slopes are, for x and
  /// then for y, s on the floor and its increase up to the ceiling.
  enum Metric : unsigned int
  {
    jacobian,
    inverse_jacobian,
    slopes
  };
  static constexpr unsigned int upright_size(int dimension) { return slopes + 2 * (dimension - 1); }

  /// A general batch has a NodeMetric at each node: the gradients by axis, and then the volume.
  static constexpr unsigned int general_size(int dimension) { return dimension * dimension + 1; }

  const Pack *metric(std::size_t batch) const { return metrics.packs() + metric_starts[batch]; }

  /// For each upright batch the cells' plan area, and their inverse sizes along x and y.
  PackedArray plan;
  static constexpr unsigned int plan_size = 3;

  /// The quadrature weights of the unit cell.
  Vector unit_weights;

  const LineDerivative<double> derivative;
  const LineDerivative<double> transposed_derivative;

  /// They are part of K.
  const std::vector<CornerTerm> corners;

private:
  bool reshape(const Placement &placement, std::size_t n_batches);
  void add_corners(std::size_t batch, const Pack *values, Pack *sums) const;

  std::vector<std::size_t> metric_starts;
  PackedArray metrics;
  std::vector<std::vector<CornerTerm>> corners_by_batch;
};
} // namespace pontoon::potential
