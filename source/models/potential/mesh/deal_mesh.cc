#include "models/potential/mesh/deal_mesh.h"

#include <pontoon/base/errors.h>

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/thread_management.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/grid/tria_description.h>
#include <deal.II/lac/affine_constraints.h>

#include <p4est_base.h>

#include <map>
#include <mutex>

namespace pontoon::potential
{
using namespace dealii;

namespace
{
template <int dim>
std::unique_ptr<Triangulation<dim>> empty_triangulation(const Communicator &ranks)
{
  if constexpr (dim == 3)
  {
    static std::once_flag once;
    std::call_once(once,
                   [&]
                   {
                     ranks.native();
                     if (p4est_package_id < 0)
                       p4est_init(nullptr, SC_LP_SILENT);
                   });
    return std::make_unique<parallel::distributed::Triangulation<dim>>(ranks.native());
  }
  else
    return std::make_unique<Triangulation<dim>>();
}
} // namespace

void Mesh::load_libraries()
{
  // Pontoon gives its cores to cases and to ranks. deal.II's threads would compete with those. It
  // still runs its tasks through TBB, which loads further libraries for the first one.
  static std::once_flag once;
  std::call_once(once,
                 []
                 {
                   MultithreadInfo::set_thread_limit(1);
                   Threads::new_task([] {}).join();
                 });
}

std::unique_ptr<Mesh> Mesh::create(const Layout &layout, const Communicator &communicator)
{
  if (layout.setting.dimension == 3)
    return std::make_unique<DealMesh<3>>(layout, communicator);
  return std::make_unique<DealMesh<2>>(layout, communicator);
}

template <int dim>
DealMesh<dim>::DealMesh(const Layout &layout, const Communicator &ranks)
    : layout(layout), triangulation(empty_triangulation<dim>(ranks)), element(layout.basis.degree),
      dof_handler(*triangulation)
{
  dimension = dim;
  nodes_per_cell = element.n_dofs_per_cell();
  verticals_per_cell = element.n_dofs_per_face();
  communicator = ranks;

  make_coarse_grid();
  triangulation->refine_global(layout.global_refinements);
  refine_corners();

  bool is_idle = true;
  for (const auto &cell : triangulation->active_cell_iterators())
    is_idle = is_idle && !cell->is_locally_owned();
  if (communicator.max(is_idle ? 1 : 0) > 0)
    throw InputError("The mesh has too few cells for so many ranks. Run it on fewer, or raise "
                     "Refinement.");
  number_nodes();
  list_cells();
}

template <int dim>
void DealMesh<dim>::make_coarse_grid()
{
  const unsigned int edge = 1U << layout.global_refinements;
  std::vector<Point<dim>> vertices;
  std::map<std::array<unsigned int, 3>, unsigned int> numbers;
  const auto vertex = [&](unsigned int i, unsigned int j, unsigned int k)
  {
    const auto [entry, is_new] = numbers.try_emplace({i, j, k}, vertices.size());
    if (is_new)
    {
      Point<dim> &point = vertices.emplace_back();
      point[0] = i;
      point[1] = j;
      point[dim - 1] = k;
    }
    return entry->second;
  };

  std::vector<CellData<dim>> coarse;
  for (unsigned int i = 0; i < layout.x.n_cells(); i += edge)
    for (unsigned int j = 0; j < layout.y.n_cells(); j += edge)
      for (unsigned int k = 0, height = layout.is_whole(i) ? layout.n_layers() : edge;
           k < layout.n_layers(); k += height)
        if (!layout.body_at({i + 0.5, j + 0.5, k + 0.5}))
        {
          CellData<dim> &cell = coarse.emplace_back();
          for (const unsigned int v : GeometryInfo<dim>::vertex_indices())
            cell.vertices[v] = vertex(i + edge * (v & 1), dim == 3 ? j + edge * (v >> 1 & 1) : 0,
                                      k + height * (v >> (dim - 1)));
        }
  triangulation->create_triangulation(vertices, coarse, SubCellData());
}

template <int dim>
void DealMesh<dim>::refine_corners()
{
  unsigned int most_levels = 0;
  for (const Layout::Notch &notch : layout.notches)
    most_levels = std::max({most_levels, notch.front_levels, notch.back_levels});

  for (unsigned int level = 0; level < most_levels; ++level)
  {
    for (const auto &cell : triangulation->active_cell_iterators())
      if (cell->is_locally_owned() &&
          layout.corner_levels(index_of(cell->vertex(0)),
                               index_of(cell->vertex(cell->n_vertices() - 1))) > level)
        cell->set_refine_flag();
    triangulation->execute_coarsening_and_refinement();
  }
}

template <int dim>
void DealMesh<dim>::number_nodes()
{
  dof_handler.distribute_dofs(element);
  IndexSet relevant = dof_handler.locally_owned_dofs();
  if constexpr (dim == 3)
  {
    DoFTools::extract_locally_relevant_dofs(dof_handler, relevant);
    partitioner = std::make_shared<Utilities::MPI::Partitioner>(dof_handler.locally_owned_dofs(),
                                                                relevant, communicator.native());
  }
  else
    partitioner = std::make_shared<Utilities::MPI::Partitioner>(dof_handler.n_dofs());
  import_buffer.resize(partitioner->n_import_indices());

  n_global_nodes = dof_handler.n_dofs();
  n_owned = partitioner->locally_owned_size();
  points.resize(relevant.n_elements());
  roles.resize(points.size(), Role::unknown);

  AffineConstraints<double> constraints(relevant);
  if (triangulation->n_levels() > 1)
    DoFTools::make_hanging_node_constraints(dof_handler, constraints);
  std::vector<bool> in_owned_cell(n_nodes());
  std::vector<types::global_dof_index> indices(nodes_per_cell);
  for (const auto &cell : dof_handler.active_cell_iterators())
    if (!cell->is_artificial())
    {
      cell->get_dof_indices(indices);
      const double edge = cell->vertex(1)[0] - cell->vertex(0)[0];
      for (unsigned int i = 0; i < nodes_per_cell; ++i)
      {
        const unsigned int local = partitioner->global_to_local(indices[i]);
        const Point<dim> &unit = element.unit_support_point(i);
        points[local] = index_of(cell->vertex(0) + edge * unit);
        if (is_whole(cell))
          points[local][2] = layout.index_above(unit[dim - 1]);
        if (points[local][2] == layout.n_layers())
          roles[local] = Role::surface;
        in_owned_cell[local] = in_owned_cell[local] || cell->is_locally_owned();
      }
    }

  close_seams(constraints);
  constraints.close();
  for (unsigned int local = 0; local < n_nodes(); ++local)
    if (const auto *entries = constraints.get_constraint_entries(global_index(local));
        entries != nullptr && in_owned_cell[local])
    {
      roles[local] = Role::hanging;
      hanging.push_back(local);
      for (const auto &[master, weight] : *entries)
        masters.terms.push_back({partitioner->global_to_local(master), weight});
      masters.close_row();
    }
}

template <int dim>
bool DealMesh<dim>::is_whole(const CellIterator &cell) const
{
  return layout.is_whole(static_cast<unsigned int>(cell->vertex(0)[0]));
}

template <int dim>
void DealMesh<dim>::close_seams(AffineConstraints<double> &constraints)
{
  // The nodes on each seam, upward: those of the whole column, and those of the layers beside it.
  std::map<double, std::map<double, unsigned int>> followed, following;
  std::vector<types::global_dof_index> indices(element.n_dofs_per_face());
  for (const auto &cell : dof_handler.active_cell_iterators())
    for (const unsigned int f : {0, 1})
      if (const double x = cell->face(f)->vertex(0)[0];
          dim == 2 && cell->at_boundary(f) && x > 0 && x < layout.x.n_cells() &&
          layout.is_whole(x - 1) != layout.is_whole(x))
      {
        cell->face(f)->set_boundary_id(seam);
        cell->face(f)->get_dof_indices(indices);
        for (const auto node : indices)
          (is_whole(cell) ? followed : following)[x][points[node][2]] = node;
      }

  for (const auto &[x, nodes] : following)
    for (const auto &[index, node] : nodes)
      if (index > 0 && index < layout.n_layers())
      {
        const Basis::Values weights = layout.basis.values(layout.share_below(index));
        constraints.add_line(node);
        auto weight = weights.begin();
        for (const auto &master : followed[x])
          constraints.add_entry(node, master.second, *weight++);
      }
}

template <int dim>
Mesh::Cell DealMesh<dim>::describe(const CellIterator &cell) const
{
  const Index3 corner = index_of(cell->vertex(0)), center = index_of(cell->center());
  const double edge = cell->vertex(1)[0] - cell->vertex(0)[0];
  const auto above = layout.body_at({center[0], center[1], 1. * layout.n_layers()});
  return {corner,
          edge,
          {edge * layout.x.cell(static_cast<unsigned int>(center[0])).length(),
           dim == 3 ? edge * layout.y.cell(static_cast<unsigned int>(center[1])).length() : 1},
          !above || layout.setting.bodies[*above].motion != Motion::fixed,
          is_whole(cell)};
}

template <int dim>
void DealMesh<dim>::list_cells()
{
  const auto hierarchic = FETools::lexicographic_to_hierarchic_numbering<dim>(element.degree);
  std::vector<types::global_dof_index> indices(nodes_per_cell);

  for (const auto &cell : dof_handler.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      list_faces(cell, cells.size());
      cells.push_back(describe(cell));
      cell->get_dof_indices(indices);
      for (const unsigned int i : hierarchic)
        cell_nodes.push_back(partitioner->global_to_local(indices[i]));
    }
}

template <int dim>
void DealMesh<dim>::list_faces(const CellIterator &cell, unsigned int index)
{
  for (const unsigned int f : cell->face_indices())
    if (cell->at_boundary(f) && cell->face(f)->boundary_id() != seam)
    {
      Face face{index, f / 2 == dim - 1 ? 2 : f / 2, f % 2 == 1, Boundary::side, 0};
      Index3 outside = index_of(cell->face(f)->center());
      outside[face.axis] += face.upper ? 0.5 : -0.5;

      if (const auto body = layout.body_at(outside))
      {
        face.boundary = Boundary::body;
        face.body = *body;
      }
      else if (face.axis == 2)
        face.boundary = face.upper ? Boundary::surface : Boundary::bed;
      else if (face.axis == 0)
        face.boundary = face.upper ? Boundary::right_end : Boundary::left_end;
      boundary_faces.push_back(face);
    }
}

template <int dim>
std::size_t DealMesh<dim>::global_index(std::size_t node) const
{
  return partitioner->local_to_global(node);
}

template <int dim>
void DealMesh<dim>::update_ghosts(Vector &values) const
{
  if (communicator.size() == 1)
    return;
  const ArrayView<double> ghosts(values.data() + n_owned, n_nodes() - n_owned);
  std::vector<MPI_Request> requests;
  partitioner->export_to_ghosted_array_start<double>(
      0, {values.data(), n_owned}, make_array_view(import_buffer), ghosts, requests);
  partitioner->export_to_ghosted_array_finish(ghosts, requests);
}

template <int dim>
void DealMesh<dim>::collect_ghosts(Vector &sums) const
{
  if (communicator.size() == 1)
    return;
  const ArrayView<double> ghosts(sums.data() + n_owned, n_nodes() - n_owned);
  std::vector<MPI_Request> requests;
  partitioner->import_from_ghosted_array_start(VectorOperation::add, 0, ghosts,
                                               make_array_view(import_buffer), requests);
  partitioner->import_from_ghosted_array_finish(
      VectorOperation::add, make_array_view(std::as_const(import_buffer)),
      ArrayView<double>(sums.data(), n_owned), ghosts, requests);
}

template class DealMesh<2>;
template class DealMesh<3>;
} // namespace pontoon::potential
