#pragma once

#include "base/vectors.h"
#include "models/potential/laplace/fluid_cells.h"

namespace pontoon::potential
{
/// Finite differences between neighbouring nodes. Their matrix is spectrally equivalent to the
/// stiffness matrix at any degree, but has seven entries a row, and signs that suit multigrid.
///
/// Calls visit(node, axis, conductance) for the link from each node of a cell to the next along
/// each axis.
template <typename Visit>
void for_each_link(const FluidCells &cells, std::size_t cell, const Visit &visit)
{
  const Basis &basis = cells.basis;
  for (unsigned int node = 0; node < cells.mesh.nodes_per_cell; ++node)
  {
    const auto indices = cells.mesh.node_indices(node);
    const auto [gradients, volume] = cells.metric_at(cell, node);
    for (const unsigned int axis : cells.mesh.axes)
      if (const unsigned int i = indices[axis]; i < basis.degree)
        visit(node, axis,
              volume / basis.weights[i] * dot(gradients[axis], gradients[axis]) /
                  (basis.points[i + 1] - basis.points[i]));
  }
}
} // namespace pontoon::potential
