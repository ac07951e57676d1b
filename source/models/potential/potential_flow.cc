#include <pontoon/models/potential/potential_flow.h>

#include "models/potential/geometry/deal_cells.h"
#include "models/potential/mesh/deal_mesh.h"
#include "models/potential/potential_model.h"

#include <deal.II/fe/mapping_q_cache.h>

namespace pontoon
{
template <int dim>
std::optional<FiniteElementSolution<dim>> finite_element_solution(const Flow &flow)
{
  const auto *model = dynamic_cast<const potential::PotentialModel *>(&flow);
  if (model == nullptr || model->equations().space.mesh->dimension != dim)
    return {};
  const potential::Discretization &space = model->equations().space;
  const auto &mesh = dynamic_cast<const potential::DealMesh<dim> &>(*space.mesh);

  // The caller may hand the communicator of a mesh in space to MPI, even on one rank.
  if (dim == 3)
    mesh.communicator.native();

  std::vector<Vector3> places(mesh.n_nodes());
  potential::Vector values(mesh.n_nodes());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    {
      places[mesh.node(cell, local)] = space.point(cell, local);
      values[mesh.node(cell, local)] = model->equations().potential(cell, local);
    }

  // The mapping has the element's own nodes, in the element's order.
  const auto nodes_of = [&](const typename dealii::Triangulation<dim>::cell_iterator &cell)
  {
    std::vector<dealii::Point<dim>> points(mesh.nodes_per_cell);
    if (!cell->is_active() || !cell->is_locally_owned())
      return points;
    std::vector<dealii::types::global_dof_index> indices(mesh.nodes_per_cell);
    typename dealii::DoFHandler<dim>::active_cell_iterator(mesh.triangulation.get(), cell->level(),
                                                           cell->index(), &mesh.dof_handler)
        ->get_dof_indices(indices);
    for (unsigned int i = 0; i < points.size(); ++i)
      points[i] = potential::to_point<dim>(places[mesh.partitioner->global_to_local(indices[i])]);
    return points;
  };
  auto mapping = std::make_unique<dealii::MappingQCache<dim>>(mesh.element.degree);
  mapping->initialize(*mesh.triangulation, nodes_of);

  FiniteElementSolution<dim> solution{mesh.dof_handler, std::move(mapping), {}};
  solution.potential.reinit(mesh.partitioner);
  std::copy_n(values.begin(), mesh.n_owned, solution.potential.begin());
  solution.potential.update_ghost_values();
  return solution;
}

template std::optional<FiniteElementSolution<2>> finite_element_solution<2>(const Flow &);
template std::optional<FiniteElementSolution<3>> finite_element_solution<3>(const Flow &);
} // namespace pontoon
