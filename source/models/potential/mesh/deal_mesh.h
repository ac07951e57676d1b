#pragma once

#include "models/potential/mesh/mesh.h"

#include <deal.II/base/partitioner.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/tria.h>
#include <deal.II/lac/affine_constraints.h>

namespace pontoon::potential
{
/// The mesh as deal.II has it: on several ranks, distributed by p4est.
template <int dim>
class DealMesh : public Mesh
{
public:
  DealMesh(const Setting &setting, const MeshSizes &sizes, const Geometry &geometry,
           const Communicator &ranks);

  std::size_t global_index(std::size_t node) const override;

  std::unique_ptr<dealii::Triangulation<dim>> triangulation;
  dealii::FE_Q<dim> element;
  dealii::DoFHandler<dim> dof_handler;
  std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner;

private:
  using CellIterator = typename dealii::DoFHandler<dim>::active_cell_iterator;

  void triangulate(const Setting &setting, const MeshSizes &sizes, const Geometry &geometry);
  void number_nodes();
  void list_cells(const Setting &setting, const Geometry &geometry);
  void add_cell(const CellIterator &cell,
                const std::vector<dealii::types::global_dof_index> &nodes);
  void find_roles();
  void close_seams(dealii::AffineConstraints<double> &constraints) const;

  std::vector<Face> seams;
};
} // namespace pontoon::potential
