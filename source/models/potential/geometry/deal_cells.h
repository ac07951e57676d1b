#pragma once

#include <pontoon/models/flow.h>

#include <deal.II/base/geometry_info.h>
#include <deal.II/grid/tria.h>

namespace pontoon::potential
{
/// deal.II has z as the last coordinate, where Pontoon has it as the third.
template <int dim>
Vector3 to_vector(const dealii::Point<dim> &point)
{
  return {point[0], dim == 3 ? point[1] : 0, point[dim - 1]};
}

template <int dim>
dealii::Point<dim> to_point(const Vector3 &vector)
{
  dealii::Point<dim> point;
  point[0] = vector[0];
  point[1] = vector[1];
  point[dim - 1] = vector[2];
  return point;
}

/// A cell as a box in the unit cell of its coarse ancestor.
template <int dim>
class Ancestry
{
public:
  explicit Ancestry(typename dealii::Triangulation<dim>::cell_iterator cell)
      : high(dealii::GeometryInfo<dim>::unit_cell_vertex(cell->n_vertices() - 1))
  {
    for (; cell->level() > 0; cell = cell->parent())
    {
      unsigned int child = 0;
      while (cell->parent()->child(child) != cell)
        ++child;
      for (dealii::Point<dim> *corner : {&low, &high})
        *corner = dealii::GeometryInfo<dim>::child_to_cell_coordinates(
            *corner, child, cell->parent()->refinement_case());
    }
    coarse_cell = cell->index();
  }

  Vector3 in_coarse_cell(dealii::Point<dim> unit) const
  {
    for (int axis = 0; axis < dim; ++axis)
      unit[axis] = low[axis] + unit[axis] * (high[axis] - low[axis]);
    return to_vector(unit);
  }

  std::size_t coarse_cell = 0;

private:
  dealii::Point<dim> low, high;
};
} // namespace pontoon::potential
