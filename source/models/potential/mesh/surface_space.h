#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// The trace of the finite element space on the free surface, where the level and the surface
/// potential live. Its nodes form a full grid, with x running fastest; those inside a body have no
/// area and stay 0. Every rank holds all of it.
class SurfaceSpace
{
public:
  explicit SurfaceSpace(const Layout &layout);

  struct Cell
  {
    std::size_t first_node;
    Interval x;
    Interval y;
  };

  const Basis &basis;

  /// The nodes' coordinates along each axis. In two dimensions the only y is 0.
  Vector x;
  Vector y;

  /// The diagonal mass matrix, and its inverse. Both are 0 inside a body.
  Vector areas;
  Vector inverse_areas;

  /// Those that hold water.
  std::vector<Cell> cells;

  std::size_t size() const { return areas.size(); }
  Position position(std::size_t node) const { return {x[node % x.size()], y[node / x.size()]}; }

  /// How many lines of nodes along x a cell has.
  unsigned int lines_per_cell() const { return y.size() == 1 ? 1 : basis.size; }

  /// The nodes across a cell along x or y. Its width is its quadrature weight along the other axis.
  struct Line
  {
    std::size_t first;
    std::size_t stride;
    double length;
    double width;
  };

  template <typename Visit>
  void for_each_line(const Cell &cell, const Visit &visit) const
  {
    if (y.size() == 1)
      return visit(Line{cell.first_node, 1, cell.x.length(), 1});
    for (unsigned int i = 0; i < basis.size; ++i)
    {
      visit(Line{cell.first_node + i * x.size(), 1, cell.x.length(),
                 basis.weights[i] * cell.y.length()});
      visit(
          Line{cell.first_node + i, x.size(), cell.y.length(), basis.weights[i] * cell.x.length()});
    }
  }

  /// Calls visit(node, weight) for the nodes that give the value at @p position, and tells whether
  /// there is a surface there.
  template <typename Visit>
  bool interpolate(Position position, const Visit &visit) const
  {
    const Cell *cell = cell_at(position);
    if (cell == nullptr)
      return false;
    const auto along = basis.values((position.x - cell->x.begin) / cell->x.length());
    const auto across = basis.values((position.y - cell->y.begin) / cell->y.length());
    for (unsigned int j = 0; j < lines_per_cell(); ++j)
      for (unsigned int i = 0; i < basis.size; ++i)
        if (const double weight = along[i] * across[j]; weight != 0)
          visit(cell->first_node + j * x.size() + i, weight);
    return true;
  }

  std::optional<double> value(const double *values, Position position) const;

  /// The integral of the product of two functions.
  double integral(const double *first, const double *second) const;

private:
  const Cell *cell_at(Position position) const;

  Axis x_axis;
  Axis y_axis;

  /// For each cell of the full grid its place among the wet ones, or -1.
  std::vector<int> wet_index;
};
} // namespace pontoon::potential
