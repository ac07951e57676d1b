#include "models/potential/mesh/deal_mesh.h"

#include "base/threads.h"
#include "models/potential/geometry/deal_cells.h"
#include "models/potential/mesh/boundary_names.h"
#include "models/potential/mesh/default_motion.h"

#include <pontoon/base/errors.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_nothing.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/lac/affine_constraints.h>

#include <fmt/core.h>
#include <p4est_base.h>

#include <sstream>

namespace pontoon::potential
{
using namespace dealii;

namespace
{
template <int dim>
std::unique_ptr<Triangulation<dim>> empty_triangulation(const Communicator &ranks)
{
  // p4est limits the levels at a vertex, so one rank does that too.
  if (ranks.size() == 1)
    return std::make_unique<Triangulation<dim>>(
        dim == 3 ? Triangulation<dim>::limit_level_difference_at_vertices
                 : Triangulation<dim>::none);
  if (p4est_package_id < 0)
    p4est_init(nullptr, SC_LP_SILENT);
  return std::make_unique<parallel::distributed::Triangulation<dim>>(ranks.native());
}

/// The places of a cell's nodes in still water, in deal.II's lexicographic order.
template <int dim>
class NodePlacer
{
public:
  explicit NodePlacer(unsigned int degree) : units(QGaussLobatto<dim>(degree + 1)), degree(degree)
  {
  }

  void reinit(const typename Triangulation<dim>::cell_iterator &cell)
  {
    is_straight = !is_curved(cell);
    for (const unsigned int v : cell->vertex_indices())
      for (unsigned int axis = 0; axis < dim; ++axis)
        vertices[axis][v] = cell->vertex(v)[axis];
    if (is_straight)
      return;
    if (!values)
      values.emplace(mapping.emplace(degree), nothing.emplace(), units, update_quadrature_points);
    values->reinit(cell);
  }

  Point<dim> operator()(unsigned int node) const
  {
    if (!is_straight)
      return values->quadrature_point(node);

    // deal.II's mapping would give the same, at several times the cost.
    Point<dim> point;
    for (unsigned int axis = 0; axis < dim; ++axis)
      point[axis] = interpolate<dim>(vertices[axis].data(), units.point(node));
    return point;
  }

  const Quadrature<dim> units;

private:
  /// Along the first so many axes. A value that all vertices share stays exact.
  template <int n_axes>
  static double interpolate(const double *at_vertices, const Point<dim> &unit)
  {
    if constexpr (n_axes == 0)
      return *at_vertices;
    else
    {
      const double low = interpolate<n_axes - 1>(at_vertices, unit),
                   high = interpolate<n_axes - 1>(at_vertices + (1 << (n_axes - 1)), unit);
      return low + unit[n_axes - 1] * (high - low);
    }
  }

  static bool is_curved(const typename Triangulation<dim>::cell_iterator &cell)
  {
    bool curved = cell->manifold_id() != numbers::flat_manifold_id;
    for (const unsigned int f : cell->face_indices())
    {
      const auto face = cell->face(f);
      curved = curved || face->manifold_id() != numbers::flat_manifold_id;

      // A face knows its lines, whereas the cell has to work them out.
      if constexpr (dim == 3)
        for (const unsigned int l : face->line_indices())
          curved = curved || face->line(l)->manifold_id() != numbers::flat_manifold_id;
    }
    return curved;
  }

  unsigned int degree;
  bool is_straight = true;
  std::array<std::array<double, GeometryInfo<dim>::vertices_per_cell>, dim> vertices{};
  std::optional<MappingQ<dim>> mapping;
  std::optional<FE_Nothing<dim>> nothing;
  std::optional<FEValues<dim>> values;
};

/// For each axis of space, the axis of a cell that is to run along it, and whether backward.
template <int dim>
struct Turn
{
  std::array<unsigned int, dim> axes;
  unsigned int reversals = 0;

  bool is_reversed(unsigned int axis) const { return (reversals >> axis & 1U) != 0; }
};

template <int dim>
Turn<dim> best_turn(const typename Triangulation<dim>::cell_iterator &cell)
{
  Tensor<2, dim> directions;
  for (unsigned int axis = 0; axis < dim; ++axis)
  {
    for (const unsigned int v : cell->vertex_indices())
      directions[axis] += ((v >> axis & 1U) != 0 ? 1. : -1.) * cell->vertex(v);
    directions[axis] /= directions[axis].norm();
  }

  Turn<dim> turn, best;
  std::iota(turn.axes.begin(), turn.axes.end(), 0);
  best = turn;
  double best_fit = trace(directions);
  do
    for (turn.reversals = 0; turn.reversals < 1U << dim && best_fit < dim - 0.1; ++turn.reversals)
    {
      Tensor<2, dim> rotation;
      for (unsigned int axis = 0; axis < dim; ++axis)
        rotation[turn.axes[axis]][axis] = turn.is_reversed(axis) ? -1 : 1;
      if (const double fit = scalar_product(rotation, directions);
          determinant(rotation) > 0 && fit > best_fit + 1e-6)
      {
        best_fit = fit;
        best = turn;
      }
    }
  while (std::next_permutation(turn.axes.begin(), turn.axes.end()));
  return best;
}
} // namespace

void Mesh::load_libraries()
{
  keep_deal_ii_to_one_thread();
}

std::unique_ptr<Mesh> Mesh::create(const Setting &setting, const MeshSizes &sizes,
                                   const Geometry &geometry, const Communicator &communicator)
{
  if (setting.dimension == 3)
    return std::make_unique<DealMesh<3>>(setting, sizes, geometry, communicator);
  return std::make_unique<DealMesh<2>>(setting, sizes, geometry, communicator);
}

template <int dim>
DealMesh<dim>::DealMesh(const Setting &setting, const MeshSizes &sizes, const Geometry &geometry,
                        const Communicator &ranks)
    : Mesh(dim, sizes.degree(), ranks), triangulation(empty_triangulation<dim>(ranks)),
      element(sizes.degree())
{
  triangulate(setting, sizes, geometry);
  name_boundaries(setting, sizes.extent(), *triangulation);
  number_nodes();
  list_cells(setting, geometry);
  find_roles();
  zones = deformation_zones(setting, sizes);
  classify_cells(setting);
}

template <int dim>
void DealMesh<dim>::triangulate(const Setting &setting, const MeshSizes &sizes,
                                const Geometry &geometry)
{
  try
  {
    geometry.create(setting, sizes, *triangulation);
  }
  catch (const ExceptionBase &error)
  {
    std::ostringstream info;
    error.print_info(info);
    throw InputError("Geometry", fmt::format("deal.II refuses the mesh of '{}': {}",
                                             setting.geometry, Utilities::trim(info.str())));
  }
  if (triangulation->n_cells() == 0 || !triangulation->all_reference_cells_are_hyper_cube())
    throw InputError("Geometry",
                     fmt::format("'{}' has to make a mesh of {} alone.", setting.geometry,
                                 dim == 2 ? "quadrilaterals" : "hexahedra"));

  bool is_idle = true;
  for (const auto &cell : triangulation->active_cell_iterators())
    is_idle = is_idle && !cell->is_locally_owned();
  if (communicator.max(is_idle ? 1 : 0) > 0)
    throw InputError("The mesh has too few cells for so many ranks. Run it on fewer, or raise "
                     "Refinement.");
}

template <int dim>
void DealMesh<dim>::number_nodes()
{
  // Not sooner: loading a forest does not tell a DoFHandler, and the next refinement would crash.
  dof_handler.reinit(*triangulation);
  dof_handler.distribute_dofs(element);
  IndexSet relevant = dof_handler.locally_owned_dofs();
  if (communicator.size() > 1)
  {
    relevant = DoFTools::extract_locally_relevant_dofs(dof_handler);
    partitioner = std::make_shared<Utilities::MPI::Partitioner>(dof_handler.locally_owned_dofs(),
                                                                relevant, communicator.native());
  }
  else
    partitioner = std::make_shared<Utilities::MPI::Partitioner>(dof_handler.n_dofs());
  ghosts = Ghosts(partitioner);

  n_global_nodes = dof_handler.n_dofs();
  n_owned = partitioner->locally_owned_size();
  points.resize(relevant.n_elements());
  followings.resize(points.size());
}

template <int dim>
void DealMesh<dim>::list_cells(const Setting &setting, const Geometry &geometry)
{
  const auto hierarchic = FETools::lexicographic_to_hierarchic_numbering<dim>(element.degree);
  std::vector<types::global_dof_index> indices(nodes_per_cell), nodes(nodes_per_cell);
  std::vector<bool> is_placed(n_nodes());
  NodePlacer<dim> placer(element.degree);
  std::optional<DefaultMotion> default_motion;
  cell_nodes.reserve(std::size_t{triangulation->n_active_cells()} * nodes_per_cell);

  for (const auto &cell : dof_handler.active_cell_iterators())
    if (cell->is_locally_owned())
    {
      cell->get_dof_indices(indices);
      const Ancestry<dim> ancestry(cell);
      placer.reinit(cell);
      for (unsigned int i = 0; i < nodes_per_cell; ++i)
      {
        const auto node = nodes[i] = partitioner->global_to_local(indices[hierarchic[i]]);
        if (is_placed[node])
          continue;
        is_placed[node] = true;
        points[node] = to_vector(placer(i));

        const Vector3 unit = ancestry.in_coarse_cell(placer.units.point(i));
        std::optional<Following> own = geometry.follow(ancestry.coarse_cell, unit);
        if (!own && !default_motion)
          default_motion.emplace(setting, *triangulation);
        followings[node] =
            own ? std::move(*own) : (*default_motion)(ancestry.coarse_cell, unit, points[node]);
      }
      add_cell(cell, nodes);
    }
}

template <int dim>
void DealMesh<dim>::add_cell(const CellIterator &cell,
                             const std::vector<types::global_dof_index> &nodes)
{
  const Turn<dim> turn = best_turn<dim>(cell);
  for (unsigned int local = 0; local < nodes_per_cell; ++local)
  {
    const auto indices = node_indices(local);
    unsigned int source = 0;
    for (unsigned int a = 0; a < dim; ++a)
      source += stride(axes[turn.axes[a]]) *
                (turn.is_reversed(a) ? basis.degree - indices[axes[a]] : indices[axes[a]]);
    cell_nodes.push_back(nodes[source]);
  }

  for (unsigned int a = 0; a < dim; ++a)
    for (const bool upper : {false, true})
      if (const auto face = cell->face(2 * turn.axes[a] + (upper != turn.is_reversed(a) ? 1 : 0));
          face->at_boundary())
        (face->user_index() == boundary::seam ? seams : boundary_faces)
            .push_back(
                {static_cast<unsigned int>(cells.size()), axes[a], upper, face->user_index()});
  cells.emplace_back();
}

template <int dim>
void DealMesh<dim>::find_roles()
{
  Vector on_surface(n_nodes());
  for (const Face &face : boundary_faces)
    for (const unsigned int local : nodes_on(face))
      on_surface[node(face.cell, local)] += face.name == boundary::surface ? 1 : 0;
  share(on_surface);
  for (const double count : on_surface)
    roles.push_back(count > 0 ? Role::surface : Role::unknown);

  IndexSet relevant = dof_handler.locally_owned_dofs();
  relevant.add_indices(partitioner->ghost_indices());
#if DEAL_II_VERSION_GTE(9, 6, 0)
  AffineConstraints<double> constraints(dof_handler.locally_owned_dofs(), relevant);
#else
  AffineConstraints<double> constraints(relevant);
#endif
  if (triangulation->n_levels() > 1)
    DoFTools::make_hanging_node_constraints(dof_handler, constraints);
  close_seams(constraints);
  constraints.close();

  std::vector<bool> in_own_cell(n_nodes());
  for (const unsigned int node : cell_nodes)
    in_own_cell[node] = true;
  std::optional<Vector3> hanging_on_surface;
  for (unsigned int local = 0; local < n_nodes(); ++local)
    if (const auto *entries = constraints.get_constraint_entries(global_index(local));
        entries != nullptr && in_own_cell[local])
    {
      if (std::exchange(roles[local], Role::hanging) == Role::surface)
        hanging_on_surface = points[local];
      hanging.push_back(local);
      for (const auto &[master, weight] : *entries)
        masters.terms.push_back({partitioner->global_to_local(master), weight});
      masters.close_row();
    }
  refuse(hanging_on_surface, "A node hangs on the surface",
         "Refine all cells that touch the surface alike, or grade the coarse mesh.");
}

template <int dim>
void DealMesh<dim>::close_seams(AffineConstraints<double> &constraints) const
{
  struct Stretch
  {
    double x;
    Interval z;
    const Face *face;
  };
  std::vector<Stretch> stretches;
  for (const Face &face : seams)
  {
    const Vector3 &low = points[node(face.cell, nodes_on(face).front())];
    stretches.push_back(
        {low[0], {low[2], points[node(face.cell, nodes_on(face).back())][2]}, &face});
  }

  std::optional<Vector3> loose;
  for (const auto &[x, z, face] : stretches)
  {
    const auto is_opposite = [&, x = x, z = z, face = face](const Stretch &other)
    {
      return other.face->upper != face->upper && std::abs(other.x - x) < 1e-6 * z.length() &&
             other.z.contains(z.middle());
    };
    const auto other = std::find_if(stretches.begin(), stretches.end(), is_opposite);
    if (dim == 3 || other == stretches.end())
      loose = points[node(face->cell, nodes_on(*face).front())];
    else if (other->z.length() > z.length())
      for (const unsigned int local : nodes_on(*face))
      {
        const unsigned int own = node(face->cell, local);
        const double share = (points[own][2] - other->z.begin) / other->z.length();
        const Basis::Values weights = basis.values(share);
        const auto master = [&](unsigned int i)
        { return node(other->face->cell, nodes_on(*other->face)[i]); };
        if (constraints.is_constrained(own) || own == master(0) || own == master(basis.degree))
          continue;
        constraints.add_line(own);
        for (unsigned int i = 0; i < basis.size; ++i)
          constraints.add_entry(own, master(i), weights[i]);
      }
  }
  refuse(loose, "A seam meets no other",
         "Seams are upright faces of a section, with water on both sides.");
}

template <int dim>
std::size_t DealMesh<dim>::global_index(std::size_t node) const
{
  return partitioner->local_to_global(node);
}

template class DealMesh<2>;
template class DealMesh<3>;
} // namespace pontoon::potential
