// Times deal.II's own means for the work of one stage, on the mesh that Pot has at the end of a
// run. doc/architecture.md sets these beside the parts that Pontoon has written by hand.
#include <pontoon/models/potential/potential_flow.h>
#include <pontoon/observers/observer.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>
#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/matrix_free/matrix_free.h>

#include <chrono>

namespace
{
using namespace dealii;

/// The best of five.
template <typename Work>
double seconds(const Work &work)
{
  double least = HUGE_VAL;
  for (int repeat = 0; repeat < 5; ++repeat)
  {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(
        least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

template <int dim>
void time_moving_mesh(const pontoon::FiniteElementSolution<dim> &solution,
                      pontoon::Summary &summary)
{
  typename MatrixFree<dim>::AdditionalData data;
  data.tasks_parallel_scheme = data.none;
  MatrixFree<dim> cells;
  cells.reinit(*solution.mapping, solution.dof_handler, AffineConstraints<double>(),
               QGaussLobatto<1>(solution.dof_handler.get_fe().degree + 1), data);
  summary.set("library.update_mapping", seconds([&] { cells.update_mapping(*solution.mapping); }),
              "s");
}

void time_direct_solve(const pontoon::FiniteElementSolution<2> &solution, pontoon::Summary &summary)
{
  const DoFHandler<2> &dofs = solution.dof_handler;
  const unsigned int n = dofs.get_fe().n_dofs_per_cell();
  DynamicSparsityPattern entries(dofs.n_dofs());
  DoFTools::make_sparsity_pattern(dofs, entries);
  SparsityPattern pattern;
  pattern.copy_from(entries);
  SparseMatrix<double> matrix(pattern);

  FEValues<2> values(*solution.mapping, dofs.get_fe(), QGaussLobatto<2>(dofs.get_fe().degree + 1),
                     update_gradients | update_JxW_values);
  FullMatrix<double> local(n);
  std::vector<types::global_dof_index> indices(n);
  const auto assemble = [&]
  {
    matrix = 0;
    for (const auto &cell : dofs.active_cell_iterators())
    {
      values.reinit(cell);
      local = IdentityMatrix(n); // In place of the surface's rows, which fix the potential.
      for (const unsigned int q : values.quadrature_point_indices())
        for (const unsigned int i : values.dof_indices())
          for (const unsigned int j : values.dof_indices())
            local(i, j) += values.shape_grad(i, q) * values.shape_grad(j, q) * values.JxW(q);
      cell->get_dof_indices(indices);
      matrix.add(indices, local);
    }
  };
  summary.set("library.assemble", seconds(assemble), "s");

  Vector<double> sides(dofs.n_dofs());
  summary.set("library.umfpack", seconds([&] { SparseDirectUMFPACK().solve(matrix, sides = 1); }),
              "s");
}

class LibraryStage : public pontoon::Observer
{
  void prepare(const pontoon::Context &run) override { context = &run; }
  void observe(const pontoon::Flow & /*flow*/) override {}
  void finish(pontoon::Summary &summary) override
  {
    if (const auto solution = pontoon::finite_element_solution<2>(context->model))
    {
      time_moving_mesh(*solution, summary);
      time_direct_solve(*solution, summary);
    }
    else if (const auto solution = pontoon::finite_element_solution<3>(context->model))
      time_moving_mesh(*solution, summary);
  }

  const pontoon::Context *context = nullptr;
};
} // namespace

PONTOON_REGISTER(LibraryStage, "library stage", "Times deal.II's means for a stage of Pot.");
