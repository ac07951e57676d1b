#pragma once

#include "models/potential/mesh/mesh.h"
#include "shapes/surface/facet_tree.h"

namespace pontoon::response
{
/// The shape functions of a cell in three dimensions at one point of the unit cell, and the map
/// into the water there.
struct CellPoint
{
  CellPoint(const potential::Mesh &mesh, std::size_t cell, const Vector3 &unit);

  /// Calls visit(local, weight) for the nodes that give the value there.
  template <typename Visit>
  void interpolate(const Visit &visit) const
  {
    for (unsigned int local = 0, k = 0; k < size; ++k)
      for (unsigned int j = 0; j < size; ++j)
        for (unsigned int i = 0; i < size; ++i, ++local)
          if (const double weight = values[0][i] * values[1][j] * values[2][k]; weight != 0)
            visit(local, weight);
  }

  std::size_t cell;
  Vector3 unit, place{};

  /// The place's derivatives along the unit cell's axes.
  std::array<Vector3, 3> tangents{};

private:
  unsigned int size;
  std::array<potential::Basis::Values, 3> values{};
};

/// Finds points in some cells.
class CellFinder
{
public:
  CellFinder(const potential::Mesh &mesh, std::vector<std::size_t> cells);

  /// A point just outside them belongs to the nearest, and lies outside its unit cell. The search
  /// is quicker from the @p last one that was found.
  CellPoint operator()(const Vector3 &place, const std::optional<CellPoint> &last) const;

private:
  const potential::Mesh &mesh;
  const std::vector<std::size_t> cells;
  const BoxTree tree;
};

Box box_of(const potential::Mesh &mesh, std::size_t cell);
} // namespace pontoon::response
