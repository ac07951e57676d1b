#pragma once

#include "models/potential/mesh/mesh.h"

#include <deal.II/base/partitioner.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/tria.h>
#include <deal.II/lac/affine_constraints.h>

namespace pontoon::potential
{
/// The mesh as deal.II has it: serial in two dimensions, and distributed by p4est in three.
template <int dim>
class DealMesh : public Mesh
{
public:
  DealMesh(const Layout &layout, const Communicator &ranks);

  std::size_t global_index(std::size_t node) const override;
  void update_ghosts(Vector &values) const override;
  void collect_ghosts(Vector &sums) const override;

  /// A coarse mesh cannot have hanging nodes. So the faces between a whole column and the layers
  /// beside it count as boundary, with this id, and are tied together by constraints.
  static constexpr dealii::types::boundary_id seam = 1;

  const Layout &layout;
  std::unique_ptr<dealii::Triangulation<dim>> triangulation;
  dealii::FE_Q<dim> element;
  dealii::DoFHandler<dim> dof_handler;
  std::shared_ptr<const dealii::Utilities::MPI::Partitioner> partitioner;

  static Index3 index_of(const dealii::Point<dim> &point)
  {
    return {point[0], dim == 3 ? point[1] : 0, point[dim - 1]};
  }

private:
  using CellIterator = typename dealii::DoFHandler<dim>::active_cell_iterator;

  void make_coarse_grid();
  void refine_corners();
  void number_nodes();
  bool is_whole(const CellIterator &cell) const;
  void close_seams(dealii::AffineConstraints<double> &constraints);
  void list_cells();
  void list_faces(const CellIterator &cell, unsigned int index);
  Cell describe(const CellIterator &cell) const;

  mutable Vector import_buffer;
};
} // namespace pontoon::potential
