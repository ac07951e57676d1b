#pragma once

#include <pontoon/base/geometry.h>
#include <pontoon/base/profile.h>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
struct QuadMesh;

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

  Interval x() const { return {origin.x, origin.x + length}; }
  Interval y() const { return {origin.y, origin.y + width}; }
};

enum class Motion
{
  fixed,
  free_heave,
  forced_heave,

  /// Body::freedoms says how. A free body rests in equilibrium.
  free,
  forced
};

/// One of a body's six motions.
struct Freedom
{
  bool is_free = false;

  /// From the body's rest: a function of time unless it is free, and then its starting value.
  Profile displacement;

  /// The force on a free one is -spring * (settlement + displacement) - damper * velocity.
  double spring = 0;
  double damper = 0;

  /// How far the body's rest lies from where the user drew it.
  double settlement = 0;
};

/// A body that pierces the surface. In two dimensions its mass, spring and damper are per unit
/// width.
struct Body
{
  /// The subsection that describes it: "Body", "Body 2", ...
  std::string name;

  /// From the left (front) to the right (back) face, on the still waterline.
  Interval x;

  /// From the near to the far side, in three dimensions.
  Interval y;

  /// How far the keel lies below the still surface at zero heave, a function of the basin's x.
  /// With a section, this is the keel of the nearest body with upright faces.
  Profile draft;

  Motion motion = Motion::fixed;

  /// The upward displacement: a function of time if forced, its starting value if free, else 0.
  Profile heave;

  /// The displaced water's, unless the user gave another.
  double mass = 0;
  double displaced_mass = 0;

  /// The force on a free body is -spring * heave - damper * velocity.
  double spring = 0;
  double damper = 0;

  /// Empty for upright faces over `draft`. Otherwise the hull at zero heave, with the height z in
  /// place of y: from the top of its front, round the keel, to the top of its back. Above those two
  /// points it is upright.
  std::vector<Position> section{};

  /// Empty for a rectangle. Otherwise its plan, counterclockwise, which x and y just enclose.
  std::vector<Position> outline{};

  /// The deck's height above the still surface at zero heave. Without one the sides have no top.
  std::optional<double> freeboard{};

  /// Whether the run goes on when the keel leaves the water.
  bool may_run_dry = true;

  /// Surge, sway and heave along x, y and z, and then roll, pitch and yaw about them, through the
  /// centre of gravity: right-handed, in radians. `heave`, `spring` and `damper` repeat the third.
  std::array<Freedom, 6> freedoms{};

  /// The centre of gravity at rest, and the radii of gyration about x, y and z through it. In three
  /// dimensions those axes are turned by the settlement in yaw.
  Position centre{};
  double centre_height = 0;
  std::array<double, 3> gyration_radii{};

  /// Of the loss to vortices at its bilges.
  double drag_coefficient = 0;

  /// Whether a position lies strictly inside the still waterline.
  bool covers(Position position) const;
};

/// A mooring line, without mass or drag.
struct Line
{
  /// The subsection that describes it: "Line", "Line 2", ...
  std::string name;

  /// An index of Setting::bodies.
  std::size_t body = 0;

  /// Its fixed end, and the one on the body at rest.
  Position anchor;
  double anchor_height = 0;
  Position fairlead;
  double fairlead_height = 0;

  /// The height of the level bed that it may lie on.
  double floor = 0;

  /// Without tension; the weight in water of a unit length; and the tension per unit of strain.
  double length = 0;
  double weight = 0;
  double stiffness = 0;

  /// In two dimensions, the width of body that it holds.
  double spacing = 1;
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

  /// Whether the body is a wall from side to side of the basin, as all are in two dimensions.
  bool spans_basin(const Body &body) const;

  /// The stretches of surface between the ends and the bodies that span the basin, left to right.
  std::vector<Interval> pools() const;

  /// The still depth, continued level beyond the ends.
  double depth(Position position) const;

  /// The least and the greatest still depth.
  Interval depths() const;
};
} // namespace pontoon
