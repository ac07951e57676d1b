#pragma once

#include "models/potential/geometry/blocks.h"
#include "models/potential/geometry/plan_mesh.h"

namespace pontoon::potential
{
/// A mesh of columns: a plan, cut into layers by planes that count down from the surface.
///
/// One of them, the keel plane, holds all keels, and under a body the layers above it are left out.
/// Away from the bodies it floats at a fixed share of the water column, so that a trough may be
/// deeper than any draft. The layers above and below it stretch evenly. Beside a sloped hull those
/// above it are sheared in plan, each plane by what the hull is at its height.
///
/// A pile has no water under it, and no say in that plane.
///
/// A section needs all these layers only near corners. Its other columns have as few as the waves
/// allow, which for long ones is one whole cell.
class Layout : public Blocks
{
public:
  /// Throws IrregularShape, or another InputError.
  Layout(const Setting &setting, const MeshSizes &sizes);

  Vector3 chart(std::size_t block, const Vector3 &unit) const override;
  unsigned int levels(std::size_t block, const Vector3 &unit) const override;
  Following follow(std::size_t block, const Vector3 &unit) const;
  Geometry::Estimate estimate() const;

private:
  /// A block's column, and the planes of its ceiling and its floor.
  struct Cell
  {
    unsigned int column, tread;
    std::array<unsigned int, 2> planes;
  };

  /// A number at each vertex of the plan, and bilinear between them.
  using Field = std::vector<double>;

  struct Influence
  {
    /// How closely the keel plane follows the body: 1 under it, falling to 0 within about a depth
    /// and at any other body.
    Field attachment;

    /// The cover over that at the nearest point of the keel.
    Field deepening;

    /// The share of each side's shear. It is empty for an upright side. The first serves all ribs
    /// of a loft.
    std::array<Field, 2> shears;
  };

  /// The water on one upright line of a column.
  struct Vertical
  {
    Position position;
    BedSteps::Weights weights;
    double depth;

    /// The keel plane's depth, the same over the cover, and its rise over that of the surface.
    double keel;
    double keel_share;
    double keel_per_level;

    /// What the bodies' attachments lack of 1.
    double looseness;
  };

  /// A point at rest. It rises by per_level times the surface's rise, and per_keel times the
  /// keel's.
  struct Node
  {
    Vertical vertical;
    double z, shift;
    double per_level, per_keel;

    /// The share of the way from the surface down to the keel plane, up to 1.
    double down;
  };

  /// A line along which the flow is singular.
  struct Crease
  {
    Path line;
    unsigned int plane;
    unsigned int levels;
  };

  /// Those of water without bodies, in multiples of @p group.
  Axis bare_layers(unsigned int group) const;

  /// Whether the waves are long, and nothing in the water asks for more.
  bool is_one_layer() const;

  bool has_keels() const;
  void choose_layers();
  void attach_bodies();

  /// How far from a hull the keel plane still follows it.
  double plane_reach(const MeshedHull &hull) const;

  Field shear_of(std::size_t body, unsigned int side) const;
  Field shear_round(const MeshedHull &hull) const;

  /// Calls visit(hull, side, share) for the sides that shear a column's upright line.
  template <typename Visit>
  void for_each_shear(unsigned int column, Position unit, const Visit &visit) const;

  void add_keel_creases(std::size_t body);
  void add_bed_creases();

  /// A section's columns that are far from all corners keep only the planes that the waves need.
  std::vector<bool> find_open_columns() const;
  std::vector<unsigned int> open_planes(unsigned int tread) const;

  void list_blocks(const std::vector<bool> &is_open);
  void check_blocks() const;

  double at(const Field &field, unsigned int column, Position unit) const;
  Vertical vertical(unsigned int column, unsigned int tread, Position unit) const;
  Node node(const Cell &cell, const Vector3 &unit) const;
  unsigned int bed_plane(unsigned int tread) const { return keel_plane + treads.n_layers(tread); }
  unsigned int tread_of(unsigned int column) const
  {
    return treads.at(plan->point(column, {0.5, 0.5}).x);
  }

  /// The longest of the cells beside a corner, in plan.
  double width_at(Position corner) const;

  const Setting &setting;
  const MeshSizes &sizes;
  const std::vector<MeshedHull> hulls;
  const bool is_grid;
  BedSteps treads;
  std::optional<PlanMesh> plan;

  /// The layers above the keel plane, and how many they are.
  Axis upper;
  unsigned int keel_plane = 0;

  /// The share of the cover that lies above the keel plane in open water.
  double open_share = 0;

  std::vector<Influence> influences;
  std::vector<Crease> creases;
  std::vector<Cell> cells;
};

} // namespace pontoon::potential
