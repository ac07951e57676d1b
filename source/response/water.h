#pragma once

#include "base/dense.h"
#include "models/potential/dynamics/discretization.h"
#include "models/potential/geometry/choice.h"
#include "response/berths.h"
#include "response/solver.h"

namespace pontoon::response
{
/// Pot's mesh of still water for a range of frequencies, with a perfectly matched layer beyond each
/// open edge.
///
/// In a layer the distance d from the basin becomes the complex d + (1 + i) l E(d / l), where E is
/// the exponential less the first three terms of its series. So waves of any heading decay there,
/// and the incident one is hardly bent where it is let in. Its first cells take the shortest and
/// its last the longest, and no frequency enters the matrix.
class Water
{
public:
  /// The mesh is for the angular frequencies @p asked. With @p berths it does not hold the bodies.
  /// Throws InputError.
  Water(const Setting &given, Interval asked, const Meshing &meshing,
        std::vector<Berth> berths = {});
  Water(const Water &) = delete;
  Water &operator=(const Water &) = delete;

  /// Builds the mesh, which the constructor has only planned.
  void mesh();

  /// What a layer adds to a node's x or y, and the derivative of the sum.
  struct Stretch
  {
    Complex shift, factor;
  };
  std::array<Stretch, 2> stretch(const Vector3 &point) const;

  /// The wavenumber times the depth, but at most 1. In a long wave the flow round a body, and so
  /// its added mass, is only this share of the potential, and all errors have to be as much
  /// smaller.
  double smallness(double frequency) const;

  /// By point, from @p solutions whose first rows are the surface's nodes; NaN off the surface.
  ComplexMatrix levels_at(const std::vector<Position> &points, double frequency,
                          const ComplexMatrix &solutions) const;

  /// The size of the cells round a berth, and the distance from its hulls at which the mesh
  /// resolves their field.
  double cell_at(const Berth &berth) const;
  double standoff(const Berth &berth) const;

  /// With all bodies held.
  Setting setting;
  const std::vector<Berth> berths;

  /// Where the layers begin: at the basin's edges, or beyond those that a berth is near.
  Rectangle inner;

  /// Those that the mesh resolves, which include those asked for.
  Interval frequencies;

  double estimated_unknowns = 0;
  std::vector<std::string> notes;
  std::optional<potential::Discretization> space;

private:
  void make_room_for_berths();

  /// The size of the cells that the berths ask for.
  double limit(const Rectangle &part) const;

  std::optional<potential::Resolution> sizes;
  Geometry *geometry = nullptr;

  /// The l of the layers before and after the basin, by axis.
  std::array<std::array<double, 2>, 2> lengths{};
};
} // namespace pontoon::response
