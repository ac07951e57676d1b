#pragma once

#include "models/potential/geometry/hull.h"

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// How any mesh follows the surface and the bodies, if its geometry does not say.
///
/// Points can slide up and down on upright walls, and on the sides of hulls. Every other solid
/// holds them. The water stretches evenly above a depth that is never below a holding point, and
/// falls away from each at a fixed slope. A body takes along the water that is nearer to it than to
/// other solids. All of this is worked out at the coarse mesh's vertices, and is multilinear
/// between them.
class DefaultMotion
{
public:
  /// The triangulation's faces have their names.
  template <int dim>
  DefaultMotion(const Setting &setting, const dealii::Triangulation<dim, dim> &triangulation);

  Following operator()(std::size_t coarse_cell, const Vector3 &unit, const Vector3 &point) const;

private:
  using Field = std::vector<double>;

  struct Vertex
  {
    Vector3 point{};
    bool is_held = false;

    /// The name of a solid that it lies on, a body's by preference, and the side if it slides on
    /// one.
    unsigned int solid = boundary::unnamed;
    std::optional<unsigned int> side;
  };

  std::optional<unsigned int> side_under(unsigned int name,
                                         const std::vector<unsigned int> &face) const;
  void add_face(unsigned int name, const std::vector<unsigned int> &face, bool is_upright);
  Field find_shear(std::size_t body, unsigned int side) const;
  void find_stretching();
  Field find_heave(std::size_t body) const;

  const Setting &setting;
  std::vector<MeshedHull> hulls;
  std::vector<Vertex> vertices;
  std::vector<std::array<unsigned int, 8>> cells;

  Field per_level;

  /// By body. A shear is empty for an upright side.
  std::vector<std::array<Field, 2>> shears;
  std::vector<Field> heaves;
};
} // namespace pontoon::potential
