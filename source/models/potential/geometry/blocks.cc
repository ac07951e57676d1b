#include "models/potential/geometry/blocks.h"

#include "base/constants.h"
#include "models/potential/geometry/deal_cells.h"

#include <deal.II/base/mpi.h>
#include <deal.II/distributed/tria.h>
#include <deal.II/grid/manifold.h>
#include <deal.II/grid/tria_description.h>

#include <p8est_extended.h>

namespace pontoon::potential
{
using namespace dealii;

namespace
{
/// The manifold of one curved block.
template <int dim>
class BlockChart : public ChartManifold<dim>
{
public:
  BlockChart(const Blocks &blocks, std::size_t block) : blocks(blocks), block(block) {}

  std::unique_ptr<Manifold<dim>> clone() const override
  {
    return std::make_unique<BlockChart>(blocks, block);
  }

  Point<dim> push_forward(const Point<dim> &unit) const override
  {
    return to_point<dim>(blocks.chart(block, to_vector(unit)));
  }

  /// Newton's method, from the nearest vertex.
  Point<dim> pull_back(const Point<dim> &point) const override
  {
    const auto distance = [&](unsigned int v) {
      return point.distance_square(
          to_point<dim>(blocks.vertices[blocks.blocks[block].vertices[v]]));
    };
    unsigned int nearest = 0;
    for (const unsigned int v : GeometryInfo<dim>::vertex_indices())
      nearest = distance(v) < distance(nearest) ? v : nearest;

    Point<dim> unit = GeometryInfo<dim>::unit_cell_vertex(nearest);
    for (int iteration = 0; iteration < 40 && distance(nearest) > 0; ++iteration)
    {
      const Point<dim> here = push_forward(unit);
      Tensor<2, dim> slopes;
      for (int axis = 0; axis < dim; ++axis)
      {
        const double step = unit[axis] < 0.5 ? 1e-5 : -1e-5;
        slopes[axis] = (push_forward(unit + step * Point<dim>::unit_vector(axis)) - here) / step;
      }
      const Point<dim> next =
          GeometryInfo<dim>::project_to_unit_cell(unit + (point - here) * invert(slopes));
      if (std::exchange(unit, next).distance(next) < 1e-8)
        break;
    }
    return unit;
  }

private:
  const Blocks &blocks;
  std::size_t block;
};

template <int dim>
bool is_curved(const Blocks &blocks, const typename Triangulation<dim>::cell_iterator &cell)
{
  for (const Vector3 &unit : {Vector3{0.21, 0.33, 0.27}, {0.83, 0.71, 0.62}, {0.52, 0.06, 0.94}})
  {
    const Point<dim> place = to_point<dim>(unit);
    Tensor<1, dim> gap = to_point<dim>(blocks.chart(cell->index(), to_vector(place)));
    for (const unsigned int v : cell->vertex_indices())
      gap -= GeometryInfo<dim>::d_linear_shape_function(place, v) * cell->vertex(v);
    if (gap.norm() > 1e-10 * cell->diameter())
      return true;
  }
  return false;
}

/// A distributed refine_global() balances the forest anew on each level, which takes a third of its
/// time. A uniform forest is balanced as it is.
template <int dim>
void refine_all(Triangulation<dim> &triangulation, unsigned int levels)
{
  if constexpr (dim == 3)
    if (auto *shared = dynamic_cast<parallel::distributed::Triangulation<3> *>(&triangulation);
        shared != nullptr && levels > 0)
    {
      const std::unique_ptr<p8est_t, decltype(&p8est_destroy)> forest(
          p8est_new_ext(shared->get_communicator(), shared->get_p4est()->connectivity, 0, levels, 1,
                        0, nullptr, nullptr),
          p8est_destroy);

      // As deal.II does, it leaves the children of a cell on one rank.
      p8est_partition(forest.get(), 1, nullptr);
      return shared->load(forest.get());
    }
  triangulation.refine_global(levels);
}

template <int dim>
void refine_corners(const Blocks &blocks, Triangulation<dim> &triangulation)
{
  for (unsigned int level = 0;; ++level)
  {
    unsigned int n_flagged = 0;
    for (const auto &cell : triangulation.active_cell_iterators())
      if (cell->is_locally_owned())
      {
        const Ancestry<dim> ancestry(cell);
        for (const unsigned int v : cell->vertex_indices())
          if (blocks.levels(ancestry.coarse_cell,
                            ancestry.in_coarse_cell(GeometryInfo<dim>::unit_cell_vertex(v))) >
              level)
          {
            cell->set_refine_flag();
            ++n_flagged;
          }
      }
    if (const auto *shared = dynamic_cast<parallel::TriangulationBase<dim> *>(&triangulation))
      n_flagged = Utilities::MPI::sum(n_flagged, shared->get_communicator());
    if (n_flagged == 0)
      return;
    triangulation.execute_coarsening_and_refinement();
  }
}
} // namespace

template <int dim>
void Blocks::fill(Triangulation<dim> &triangulation) const
{
  std::vector<Point<dim>> points(vertices.size());
  std::transform(vertices.begin(), vertices.end(), points.begin(), to_point<dim>);
  std::vector<CellData<dim>> cells(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i)
    std::copy_n(blocks[i].vertices.begin(), cells[i].vertices.size(), cells[i].vertices.begin());
  triangulation.create_triangulation(points, cells, SubCellData());

  for (const auto &cell : triangulation.cell_iterators_on_level(0))
  {
    for (const unsigned int f : cell->face_indices())
      if (cell->at_boundary(f))
        cell->face(f)->set_boundary_id(blocks[cell->index()].names[f]);
    if (is_curved<dim>(*this, cell))
    {
      cell->set_all_manifold_ids(cell->index());
      triangulation.set_manifold(cell->index(), BlockChart<dim>(*this, cell->index()));
    }
  }
  refine_all(triangulation, global_refinements);
  refine_corners(*this, triangulation);
}

template void Blocks::fill(Triangulation<2> &) const;
template void Blocks::fill(Triangulation<3> &) const;

double corner_weight(double angle, double shear)
{
  // The corners' terms are made for rectangles. From this shear on, cells have to be half the size.
  constexpr double full_shear = 0.2;
  if (std::abs(angle - pi / 2) < 12 * pi / 180)
    return 1 + std::min(shear / full_shear, 1.);

  // Other angles have no terms, which are worth two levels. The singular part of the flow grows
  // about as the angle, and its energy as the square of that.
  return 8 * std::pow(angle / (pi / 2), 2);
}
} // namespace pontoon::potential
