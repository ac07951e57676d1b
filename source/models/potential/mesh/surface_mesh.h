#pragma once

#include "models/potential/geometry/basis.h"
#include "shapes/polygon.h"

namespace pontoon::potential
{
/// The cells of the still surface: intervals that ascend in two dimensions, and quadrilaterals in
/// three. It finds the cell at a position, and is all that a checkpoint keeps of a mesh.
class SurfaceMesh
{
public:
  SurfaceMesh(int dimension, unsigned int degree, std::vector<Position> its_positions,
              std::vector<unsigned int> its_nodes);

  const int dimension;
  const Basis basis;
  const unsigned int nodes_per_cell;
  const std::vector<Position> positions;

  /// By cell, with its first axis running fastest.
  const std::vector<unsigned int> cell_nodes;

  std::size_t size() const { return positions.size(); }
  std::size_t n_cells() const { return cell_nodes.size() / nodes_per_cell; }
  const unsigned int *nodes_of(std::size_t cell) const
  {
    return &cell_nodes[cell * nodes_per_cell];
  }

  /// A point of a cell, and whether it is the one that was asked for or only the nearest.
  struct Place
  {
    std::size_t cell = 0;
    Position unit;
    bool is_exact = false;
  };

  /// A point on a face or wall belongs to the surface.
  std::optional<Place> find(Position position) const;
  Place nearest(Position position) const;

  /// The same in a section whose nodes have shifted along x.
  Place nearest(double x, const std::vector<double> &shifts) const;

  /// Calls visit(node, weight) for the nodes that give the value at a place.
  template <typename Visit>
  void interpolate(const Place &place, const Visit &visit) const
  {
    const Basis::Values along = basis.values(place.unit.x), across = basis.values(place.unit.y);
    const unsigned int *nodes = nodes_of(place.cell);
    for (unsigned int j = 0; j * basis.size < nodes_per_cell; ++j)
      for (unsigned int i = 0; i < basis.size; ++i)
        if (const double weight = along[i] * across[j]; weight != 0)
          visit(nodes[j * basis.size + i], weight);
  }

  double value(const double *values, const Place &place) const;
  Position position_of(const Place &place) const;

private:
  struct Candidate
  {
    Place place;
    double distance = HUGE_VAL;
  };

  Position corner(std::size_t cell, unsigned int index) const;
  Position bilinear(std::size_t cell, Position unit) const;
  void consider(std::size_t cell, Position position, Candidate &best) const;
  Candidate search(Position position) const;
  std::size_t bucket_of(Position position) const;
  void fill_buckets();

  /// In three dimensions, whether each cell is curved, the box round it, and the cells that may
  /// reach into each square of a grid.
  std::vector<bool> is_curved;
  std::vector<Rectangle> boxes;
  Rectangle box;
  double bucket_size = 0;
  std::size_t n_columns = 0;
  std::vector<std::vector<unsigned int>> buckets;
};
} // namespace pontoon::potential
