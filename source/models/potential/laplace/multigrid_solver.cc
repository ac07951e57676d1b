#include "base/vectors.h"
#include "models/potential/laplace/fluid_problem.h"

#include <pontoon/base/errors.h>

#include <deal.II/lac/solver_cg.h>
#include <deal.II/lac/trilinos_precondition.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>
#include <deal.II/lac/trilinos_sparsity_pattern.h>
#include <deal.II/lac/trilinos_vector.h>

#include <fmt/format.h>

namespace pontoon::potential
{
namespace
{
using namespace dealii;
using TrilinosVector = TrilinosWrappers::MPI::Vector;

/// Finite differences between neighbouring nodes. This matrix is spectrally equivalent to the
/// stiffness matrix at any degree, but has seven entries a row, and signs that suit multigrid.
void for_each_low_order_entry(const FluidProblem &fluid, const LaplaceProblem::Entry &entry)
{
  const FluidCells &cells = fluid.cells;
  const Basis &basis = cells.basis;
  const Mesh &mesh = fluid.mesh;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int node = 0; node < mesh.nodes_per_cell; ++node)
    {
      const auto indices = mesh.node_indices(node);
      const auto [gradients, volume] = cells.metric_at(cell, node);
      for (const unsigned int axis : mesh.axes)
        if (const unsigned int i = indices[axis]; i < basis.degree)
        {
          const double conductance = volume / basis.weights[i] *
                                     dot(gradients[axis], gradients[axis]) /
                                     (basis.points[i + 1] - basis.points[i]);
          const unsigned int ends[] = {mesh.node(cell, node),
                                       mesh.node(cell, node + mesh.stride(axis))};
          for (const unsigned int a : ends)
            for (const unsigned int b : ends)
              fluid.expand_entry(a, b, a == b ? conductance : -conductance, entry);
        }
    }
}

/// Conjugate gradients on the matrix-free stiffness, preconditioned by Trilinos' algebraic
/// multigrid for the low-order matrix of still water, which is built once.
class MultigridSolver : public LaplaceSolver
{
public:
  double prepare(int /*dimension*/, unsigned int /*degree*/) override { return 500; }

  void start(const LaplaceProblem &problem) override
  {
    fluid = &dynamic_cast<const FluidProblem &>(problem);
    IndexSet owned(fluid->mesh.n_global_nodes);
    if (fluid->n_owned() > 0)
      owned.add_range(fluid->global_index(0), fluid->global_index(0) + fluid->n_owned());

    fluid->communicator().native();
    system = std::make_unique<System>();
    assemble(owned);
    system->right_hand_side.reinit(owned, fluid->communicator().native());
    system->solution.reinit(system->right_hand_side);

    TrilinosWrappers::PreconditionAMG::AdditionalData options;
    // Chebyshev's smoother works alike on any number of ranks. With the threshold, aggregates
    // follow the strong direction of flat cells.
    options.smoother_type = "Chebyshev";
    options.smoother_sweeps = 3;
    options.aggregation_threshold = 0.02;
    system->preconditioner.initialize(system->matrix, options);
  }

  unsigned int solve(const Vector &right_hand_side, Vector &solution, double tolerance) override
  {
    std::copy_n(right_hand_side.begin(), fluid->n_owned(), system->right_hand_side.begin());
    system->solution = 0;

    ReductionControl control(most_iterations, tolerance, 1e-13, false, false);
    try
    {
      SolverCG<TrilinosVector>(control, system->memory)
          .solve(*this, system->solution, system->right_hand_side, system->preconditioner);
    }
    catch (const SolverControl::NoConvergence &)
    {
      throw RangeError(fmt::format("The mesh is so distorted that the Laplace solver did not "
                                   "converge in {} iterations",
                                   most_iterations));
    }
    std::copy_n(system->solution.begin(), fluid->n_owned(), solution.begin());
    return control.last_step();
  }

  void vmult(TrilinosVector &result, const TrilinosVector &values) const
  {
    local_values.assign(values.begin(), values.end());
    fluid->apply(local_values, local_result);
    std::copy_n(local_result.begin(), fluid->n_owned(), result.begin());
  }

private:
  static constexpr unsigned int most_iterations = 1000;

  void assemble(const IndexSet &owned)
  {
    struct Row
    {
      std::vector<types::global_dof_index> columns;
      Vector values;
    };
    std::vector<Row> rows(fluid->size());
    const auto add = [&](std::size_t row, std::size_t column, double value)
    {
      auto &[columns, values] = rows[row];
      const types::global_dof_index global = fluid->global_index(column);
      const auto place = std::lower_bound(columns.begin(), columns.end(), global) - columns.begin();
      if (place == static_cast<std::ptrdiff_t>(columns.size()) || columns[place] != global)
      {
        columns.insert(columns.begin() + place, global);
        values.insert(values.begin() + place, 0.);
      }
      values[place] += value;
    };
    for_each_low_order_entry(*fluid, add);
    for (std::size_t node = 0; node < fluid->n_owned(); ++node)
      if (!fluid->is_unknown(node))
        add(node, node, 1);

    TrilinosWrappers::SparsityPattern pattern(owned, fluid->communicator().native(), 7);
    for (std::size_t node = 0; node < rows.size(); ++node)
      pattern.add_entries(fluid->global_index(node), rows[node].columns.begin(),
                          rows[node].columns.end(), true);
    pattern.compress();
    system->matrix.reinit(pattern);
    for (std::size_t node = 0; node < rows.size(); ++node)
      if (!rows[node].columns.empty())
        system->matrix.add(fluid->global_index(node), rows[node].columns, rows[node].values);
    system->matrix.compress(VectorOperation::add);
  }

  /// Trilinos' objects need MPI, so a case that does not use them must not make them.
  struct System
  {
    TrilinosWrappers::SparseMatrix matrix;
    TrilinosWrappers::PreconditionAMG preconditioner;
    TrilinosVector right_hand_side;
    TrilinosVector solution;
    PrimitiveVectorMemory<TrilinosVector> memory;
  };

  const FluidProblem *fluid = nullptr;
  std::unique_ptr<System> system;
  mutable Vector local_values;
  mutable Vector local_result;
};
} // namespace

PONTOON_REGISTER(MultigridSolver, "multigrid",
                 "Conjugate gradients with Trilinos' algebraic multigrid; any dimension and any "
                 "number of ranks.");
} // namespace pontoon::potential
