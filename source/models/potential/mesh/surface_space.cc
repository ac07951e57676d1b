#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
namespace
{
Vector nodes_of(const Axis &axis, const Basis &basis)
{
  Vector nodes;
  for (unsigned int cell = 0; cell < axis.n_cells(); ++cell)
    for (unsigned int i = 0; i < basis.degree; ++i)
      nodes.push_back(axis.coordinate(cell + basis.points[i]));
  nodes.push_back(axis.edge(axis.n_cells()));
  return nodes;
}
} // namespace

SurfaceSpace::SurfaceSpace(const Layout &layout)
    : basis(layout.basis), x_axis(layout.surface_x()), y_axis(layout.y)
{
  const bool has_width = layout.setting.dimension == 3;
  x = nodes_of(x_axis, basis);
  y = has_width ? nodes_of(y_axis, basis) : Vector{0};
  areas.resize(x.size() * y.size());

  for (unsigned int row = 0; row < y_axis.n_cells(); ++row)
    for (unsigned int column = 0; column < x_axis.n_cells(); ++column)
    {
      const Cell cell{(row * x.size() + column) * basis.degree, x_axis.cell(column),
                      y_axis.cell(row)};
      const bool covered =
          layout
              .body_at({layout.x.cell_at(cell.x.middle()) + 0.5, row + 0.5, 1. * layout.n_layers()})
              .has_value();
      wet_index.push_back(covered ? -1 : static_cast<int>(cells.size()));
      if (covered)
        continue;
      cells.push_back(cell);
      for (unsigned int j = 0; j < lines_per_cell(); ++j)
        for (unsigned int i = 0; i < basis.size; ++i)
          areas[cell.first_node + j * x.size() + i] +=
              basis.weights[i] * cell.x.length() *
              (has_width ? basis.weights[j] * cell.y.length() : 1);
    }
  for (const double area : areas)
    inverse_areas.push_back(area > 0 ? 1 / area : 0);
}

const SurfaceSpace::Cell *SurfaceSpace::cell_at(Position position) const
{
  // A point on a face belongs to the wet one of the cells that meet there.
  const double x_slack = 1e-9 * x_axis.cell(x_axis.cell_at(position.x)).length();
  const double y_slack = 1e-9 * y_axis.cell(y_axis.cell_at(position.y)).length();
  for (const double across : {position.y + y_slack, position.y - y_slack})
    for (const double along : {position.x + x_slack, position.x - x_slack})
    {
      const unsigned int column = x_axis.cell_at(along), row = y_axis.cell_at(across);
      const int index = wet_index[std::size_t{row} * x_axis.n_cells() + column];
      if (index >= 0 && cells[index].x.contains(along) && cells[index].y.contains(across))
        return &cells[index];
    }
  return nullptr;
}

std::optional<double> SurfaceSpace::value(const double *values, Position position) const
{
  double sum = 0;
  if (!interpolate(position,
                   [&](std::size_t node, double weight) { sum += weight * values[node]; }))
    return {};
  return sum;
}

double SurfaceSpace::integral(const double *first, const double *second) const
{
  double sum = 0;
  for (std::size_t node = 0; node < size(); ++node)
    sum += areas[node] * first[node] * second[node];
  return sum;
}
} // namespace pontoon::potential
