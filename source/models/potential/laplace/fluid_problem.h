#pragma once

#include "models/potential/laplace/fluid_cells.h"

#include <pontoon/models/potential/laplace_solver.h>

namespace pontoon::potential
{
/// The Laplace problem on the water's cells. The built-in solvers look through it at the cells.
class FluidProblem : public LaplaceProblem
{
public:
  explicit FluidProblem(const FluidCells &cells);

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

  void for_each_corner_entry(const Entry &entry) const;

  /// Sets a field to the function that has these values at the unknown nodes, or subtracts that.
  void set_cells(const Vector &values, CellField &field) const;
  void subtract_from_cells(const Vector &values, CellField &field) const;

  /// The transpose: the integrals of the unknown nodes that this rank owns, from the cells' shares.
  void assemble(const CellField &shares, Vector &sums) const;

  /// For each node, one of the places of a CellField that it has.
  std::vector<std::size_t> places_of_nodes() const;

  const FluidCells &cells;
  const Mesh &mesh;

private:
  void complete(const Vector &values) const;
  void gather(std::size_t batch, double *values) const;
  void scatter(std::size_t batch, const double *shares, Vector &sums) const;
  void finish_sums(Vector &sums) const;

  /// The node at each place of a CellField. In vacant slots it is a spare one, after the last.
  std::vector<unsigned int> nodes;

  /// This rank's own that lie on the surface or hang.
  std::vector<unsigned int> known_nodes;

  mutable Vector complete_values;
  mutable PackedArray batch_values;
  mutable PackedArray batch_shares;
};
} // namespace pontoon::potential
