#pragma once

#include "models/potential/geometry/axis.h"
#include "models/potential/geometry/hull.h"
#include "models/potential/mesh/generalized_coordinates.h"

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// The shapes that the water's ceiling can take when it comes away from a keel. It sinks by the sum
/// of each plate's lift, which is negative, times a hat function over the keel's plan. A sloped
/// side goes down as a whole with the plate at its anchor.
class Plates : public GeneralizedCoordinates
{
public:
  /// Their sizes are those for the depth at which a body lies in @p at_start.
  Plates(const Setting &setting, const Setting &at_start, const std::vector<MeshedHull> &hulls,
         const MeshSizes &sizes);

  /// Whether the water may leave a body's keel. If not, the run stops there.
  bool may_part(std::size_t body) const { return grids[body].may_part; }

  /// A body's plates are the movers from first() to just before last().
  std::size_t first(std::size_t body) const { return grids[body].first; }
  std::size_t last(std::size_t body) const
  {
    return first(body) + (grids[body].x.n_cells() + 1) * grids[body].n_rows;
  }

  /// The point of the keel at rest where a plate's hat is highest.
  Vector3 peak(std::size_t plate) const;

  /// Where a point would be if the hull's sides stood upright on their anchors.
  Position upright(std::size_t body, Position place, const Following &following) const;

  /// Calls visit(plate, weight) for a body's plates over a point of the mesh.
  template <typename Visit>
  void visit(std::size_t body, const Vector3 &point, const Following &following,
             const Visit &visit) const
  {
    const Grid &grid = grids[body];
    const Position place = upright(body, in_plan(point), following);
    const auto [column, along] = locate(grid.x, place.x);
    const auto [row, across] = grid.n_rows > 1 ? locate(grid.y, place.y) : Place{};
    for (const unsigned int i : {0, 1})
      for (const unsigned int j : {0, 1})
        if (const double weight = (i == 1 ? along : 1 - along) * (j == 1 ? across : 1 - across);
            weight > 1e-9)
          visit(grid.first + (column + i) * grid.n_rows + row + j, weight);
  }

private:
  struct Grid
  {
    bool may_part;
    std::size_t first;
    Axis x, y;
    unsigned int n_rows;
  };

  using Place = std::pair<unsigned int, double>;
  static Place locate(const Axis &axis, double coordinate);

  const std::vector<MeshedHull> &hulls;
  std::vector<Grid> grids;
};
} // namespace pontoon::potential
