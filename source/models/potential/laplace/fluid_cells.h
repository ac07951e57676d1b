#pragma once

#include "models/potential/laplace/packed_array.h"
#include "models/potential/mesh/mesh.h"

#include <pontoon/models/flow.h>

namespace pontoon::potential
{
/// A few numbers at every node of every cell, with the cells in batches of one pack.
class CellField
{
public:
  CellField(const Mesh &mesh, unsigned int components)
      : components(components), per_batch(components * mesh.nodes_per_cell),
        data((mesh.cells.size() + lanes - 1) / lanes * per_batch)
  {
  }

  /// By node, and then by component.
  Pack *batch(std::size_t index) { return data.packs() + index * per_batch; }
  const Pack *batch(std::size_t index) const { return data.packs() + index * per_batch; }

  double operator()(std::size_t cell, unsigned int node, unsigned int component) const
  {
    return batch(cell / lanes)[node * components + component][cell % lanes];
  }

  /// Reads a gradient, whose last component is along z.
  Vector3 vector(std::size_t cell, unsigned int node) const
  {
    const CellField &field = *this;
    return {field(cell, node, 0), components == 3 ? field(cell, node, 1) : 0,
            field(cell, node, components - 1)};
  }

private:
  unsigned int components;
  std::size_t per_batch;
  PackedArray data;
};

/// The cells in their present shape, and the integrals over them. Nothing here leaves the rank or
/// knows of hanging nodes: values come with those set, and sums are added to for each cell's nodes.
///
/// A cell is a box in x and y, whose nodes have any heights z. With J = dz/dzeta and s = dz/dxi
/// along the unit cell's axes, d/dz = (d/dzeta) / J and d/dx = (d/dxi - s d/dz) / size.
class FluidCells
{
public:
  FluidCells(const Mesh &mesh, const Basis &basis, const Vector &still_heights);

  /// Gives the cells that move a new shape. Returns false if one of them is turned inside out.
  bool reshape(const Vector &heights);

  /// sums += K values.
  void add_stiffness(const Vector &values, Vector &sums) const;

  /// The same, and also forces += the derivative of (values^T K values / 2) by each node's height.
  void add_stiffness_and_forces(const Vector &values, Vector &sums, Vector &forces) const;

  /// sums += (dK/dt) values, when the nodes rise at @p velocities.
  void add_stiffness_rate(const Vector &values, const Vector &velocities, Vector &sums) const;

  void gradient(const Vector &values, CellField &result) const;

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
  std::size_t n_batches;
  std::size_t n_moving_batches = 0;

  /// The components of the metric at a node. The slopes s along x and y follow them.
  enum Metric : unsigned int
  {
    jacobian,
    inverse_jacobian,
    slopes
  };
  CellField metric;

  /// For each batch the cells' plan area, and their inverse sizes along x and y. The lanes past the
  /// last cell repeat it with no area.
  PackedArray plan;
  static constexpr unsigned int plan_size = 3;

  /// By batch, node and lane.
  std::vector<unsigned int> batch_nodes;

  /// The quadrature weights of the unit cell.
  Vector unit_weights;

private:
  bool reshape(const Vector &heights, std::size_t batches);

  std::array<std::array<std::vector<unsigned int>, 2>, 3> face_nodes;
};
} // namespace pontoon::potential
