#pragma once

#include <pontoon/base/plugin.h>
#include <pontoon/models/flow.h>
#include <pontoon/setting/setting.h>

#include <cmath>
#include <string>

namespace dealii
{
template <int dim, int spacedim>
class Triangulation;
}

/// The names of the water's boundaries, as deal.II's boundary ids.
namespace pontoon::boundary
{
/// Such a face is named by where it lies: at z = 0 it is the surface, at an end of the extent that
/// end, and elsewhere the bed. So only bodies and seams have to be named.
constexpr unsigned int unnamed = 0;

/// In two dimensions, upright faces inside the water, where one tall cell meets several. A coarse
/// mesh cannot have hanging nodes, so Pot ties these faces together.
constexpr unsigned int seam = 1;

constexpr unsigned int surface = 2;
constexpr unsigned int left_end = 3;
constexpr unsigned int right_end = 4;

/// With the basin's other walls, and whatever else stands still and is no body.
constexpr unsigned int bed = 5;

/// The first hull of Setting::bodies[index]. The numbers go on with each body's further hulls that
/// are in the water.
constexpr unsigned int body(std::size_t index)
{
  return 10 + index;
}
} // namespace pontoon::boundary

namespace pontoon
{
/// The mesh that a case's wave, Accuracy and Refinement ask for. A depth is that of still water.
class MeshSizes
{
public:
  virtual ~MeshSizes() = default;

  /// The x that the mesh has to cover: the basin, and a level zone beyond each open end. In three
  /// dimensions the surface's cells in a zone are rectangles along x and y.
  virtual Interval extent() const = 0;

  /// Likewise the y, with a zone beyond each open side.
  virtual Interval breadth() const = 0;

  /// Of the elements, and of the mapping that follows the manifolds.
  virtual unsigned int degree() const = 0;

  /// Setting::refinement has divided all sizes already.
  virtual double cell_size(double depth) const = 0;
  virtual double size_at_face(double depth) const = 0;
  virtual double size_at_wall(double depth) const = 0;

  /// The least of any further limits on the cells' size within a part of the plan. `response` has
  /// them round hulls that the mesh does not hold.
  virtual double size_within(Interval /*x*/, Interval /*y*/) const { return HUGE_VAL; }

  /// What a cell's size may gain with each unit of distance from a wall, a keel or the surface, and
  /// along the surface from a face.
  virtual double growth() const = 0;
  virtual double growth_from_face(double depth) const = 0;

  /// The depth to which the waves reach, as far as the mesh is concerned.
  virtual double active_depth(double depth) const = 0;

  /// Whether the wave climbs a wall in a tongue that one cell over the depth cannot follow.
  virtual bool is_high(double depth) const = 0;

  /// How often square cells of @p size are to be halved at a right-angled corner that juts into the
  /// water, beside a gap, draft or clearance of which the smallest is @p feature.
  virtual unsigned int corner_levels(double size, double feature, double depth) const = 0;
};

/// How a point of the mesh moves with the surface and the bodies. Points on a solid have to stay on
/// it, and those on the surface have per_level = 1.
struct Following
{
  /// It rises by per_level times the level of the surface's point that rests at `foot`,
  Position foot;
  double per_level = 0;

  /// and by a share of each hull's heave. Hulls are numbered as for boundary::body().
  struct Heave
  {
    std::size_t body;
    double share;
  };
  std::vector<Heave> heaves;

  /// Beside a sloped hull it also moves along x, by a share of what a guide does. The guide rests
  /// at `height` on the front (0) or back (1) of Hull::section, and slides up it by `per_level`
  /// times the waterline's rise on the hull.
  struct Slide
  {
    std::size_t body;
    unsigned int side;
    double share;
    double height;
    double per_level;
  };
  std::vector<Slide> slides;
};

/// Meshes the still water for Pot. `Geometry` picks one.
class Geometry : public Plugin
{
public:
  static constexpr const char *kind = "geometry";

  struct Estimate
  {
    double cells = 0;
    double surface_cells = 0;

    /// The mesh in a few words, for `check`.
    std::string description;

    /// What the user should know about it, for the summary.
    std::vector<std::string> notes{};
  };

  /// Refuses the case with an InputError, or estimates its mesh. `check` stops after this. Both
  /// arguments outlive the mesh.
  virtual Estimate prepare(const Setting &setting, const MeshSizes &sizes);

  /// Fills and refines a triangulation of quadrilaterals or hexahedra, in the case's own units and
  /// with z as the last coordinate. On several ranks it is distributed. The surface's cells may
  /// have no hanging nodes. By default a dimension is refused.
  virtual void create(const Setting &setting, const MeshSizes &sizes,
                      dealii::Triangulation<2, 2> &triangulation) const;
  virtual void create(const Setting &setting, const MeshSizes &sizes,
                      dealii::Triangulation<3, 3> &triangulation) const;

  /// How the point of a coarse cell with these coordinates in the unit cell moves. By default the
  /// water above the nearest solid stretches evenly, and the rest stays.
  virtual std::optional<Following> follow(std::size_t /*coarse_cell*/,
                                          const Vector3 & /*unit*/) const
  {
    return {};
  }
};
} // namespace pontoon
