#pragma once

#include <pontoon/setting/body.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
struct QuadMesh;

namespace survey
{
class Placement;
}

enum class End
{
  wall,
  open
};

/// The water at rest, from x = 0 to its length and, in three dimensions, from y = 0 to its width.
/// One with an outline lies anywhere, inside the rectangle of x() and y().
struct Basin
{
  double length = 0;
  double width = 0;

  /// A function of x and y, negative on land.
  Profile depth;

  End left_end = End::wall;
  End right_end = End::wall;

  /// Empty for a rectangle. Otherwise its outer border, counterclockwise, and then any islands.
  std::vector<std::vector<Position>> outlines{};

  /// The least x and y.
  Position origin{};

  /// The user's own plan of quadrilaterals, if any. Its type is not part of the public interface.
  std::shared_ptr<const QuadMesh> mesh{};

  /// In three dimensions, the two edges at the least and the greatest y.
  End sides = End::wall;

  /// The share of a wave's amplitude that walls send back head-on, a function of x and y.
  Profile wall_reflection = 1;

  /// Where it lies in the survey that gave its bed, if any. Nor is this type public.
  std::shared_ptr<const survey::Placement> placement{};

  /// Whether the user gave nothing but a depth. All edges are then open, and the rectangle lies
  /// well clear of the bodies and their anchors.
  bool is_open_sea = false;

  /// Whether the depth is infinite. `depth` is then one that no body feels.
  bool is_bottomless = false;

  Interval x() const { return {origin.x, origin.x + length}; }
  Interval y() const { return {origin.y, origin.y + width}; }
};

/// A steady current or wind, the same everywhere.
struct Stream
{
  /// Level, and along x in two dimensions.
  Vector3 velocity{};
  double density = 0;

  bool flows() const { return velocity != Vector3{}; }
};

enum class Accuracy
{
  draft,
  standard,
  fine
};

/// The physical case that all models share, validated, in the user's own units.
struct Setting
{
  int dimension = 2;
  double gravity = 9.81;
  double density = 1000;
  double end_time = 0;

  Accuracy accuracy = Accuracy::standard;

  /// A model divides its cell sizes and time step by this factor. `converge` raises it.
  double refinement = 1;

  /// Replaces the model's own choice.
  std::optional<double> time_step;

  Basin basin;

  /// In the order of their subsections, which need not be that of x.
  std::vector<Body> bodies;

  /// The greatest still depth: the length that tolerances and mesh sizes are relative to.
  double depth_scale = 0;

  /// The plugin that meshes the water, as `Geometry` names it.
  std::string geometry = "auto";

  std::vector<Line> lines{};
  std::vector<Joint> joints{};
  std::vector<Fender> fenders{};

  Stream current{};
  Stream wind{};

  /// Whether it is a wall from side to side of the basin at the surface, as all that pierce that
  /// are in two dimensions. A body is if one of its hulls is.
  bool spans_basin(const Hull &hull) const;
  bool spans_basin(const Body &body) const;

  /// The stretches of surface between the ends and the hulls that span the basin, left to right.
  std::vector<Interval> pools() const;

  /// The still depth, continued level beyond the ends.
  double depth(Position position) const;

  /// The least and the greatest still depth.
  Interval depths() const;
};
} // namespace pontoon
