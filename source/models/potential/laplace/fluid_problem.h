#pragma once

#include "models/potential/laplace/fluid_cells.h"

#include <pontoon/models/potential/laplace_solver.h>

namespace pontoon::potential
{
/// The Laplace problem on the water's cells. The built-in solvers look through it at the cells.
class FluidProblem : public LaplaceProblem
{
public:
  explicit FluidProblem(const FluidCells &cells) : cells(cells), mesh(cells.mesh) {}

  std::size_t size() const override { return mesh.n_nodes(); }
  std::size_t n_owned() const override { return mesh.n_owned; }
  bool is_unknown(std::size_t node) const override
  {
    return mesh.roles[node] == Mesh::Role::unknown;
  }
  std::size_t global_index(std::size_t node) const override { return mesh.global_index(node); }
  const Communicator &communicator() const override { return mesh.communicator; }

  void apply(const Vector &values, Vector &result) const override;
  void for_each_entry(const Entry &entry) const override;

  /// Passes on an entry between any two nodes as entries between unknown ones.
  void expand_entry(unsigned int row, unsigned int column, double value, const Entry &entry) const;

  /// Turns the sums over this rank's cells into those of the unknown nodes that it owns.
  void finish_sums(Vector &sums) const;

  const FluidCells &cells;
  const Mesh &mesh;

private:
  mutable Vector complete_values;
};
} // namespace pontoon::potential
