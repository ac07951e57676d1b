#pragma once

#include <pontoon/base/geometry.h>
#include <pontoon/base/profile.h>
#include <pontoon/base/six_dof.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace pontoon
{
class HullSurface;

/// One closed piece of a body at rest, such as a hull of a catamaran, a plate or a pile.
struct Hull
{
  enum class Immersion
  {
    piercing,
    submerged,

    /// Above the still surface, as a jetty's deck or the bridge of a catamaran is.
    clear
  };
  Immersion immersion = Immersion::piercing;

  /// Then no water passes under it, and its outline ends where it meets the bed.
  bool stands_on_bed = false;

  /// From the front to the back, and in three dimensions from the near to the far side: on the
  /// still waterline if it has one, and otherwise overall.
  Interval x;
  Interval y;

  /// How far its underside lies below the still surface, a function of the basin's x. With a
  /// section, this is the keel of the nearest hull with upright faces.
  Profile draft;

  /// Empty for upright faces over `draft`. Otherwise counterclockwise, with the height z in place
  /// of y. That of a piercing hull runs from the top of its front to the top of its back, and the
  /// hull is upright above those two points. Any other ends at its first point.
  std::vector<Position> section{};

  /// Empty for a rectangle. Otherwise its plan, counterclockwise, which x and y just enclose.
  std::vector<Position> outline{};

  /// The facets of a hull file, where the body rests. If there are any, they are the hull's shape,
  /// and `draft` and `outline` only enclose it. Its type is not part of the public interface.
  std::shared_ptr<const HullSurface> surface{};

  bool pierces() const { return immersion == Immersion::piercing; }

  /// Whether a position lies strictly inside its still waterline.
  bool covers(Position position) const;
};

enum class Motion
{
  fixed,

  /// In at least one degree of freedom. The others may be held or forced.
  free,
  forced
};

/// One of a body's six degrees of freedom.
struct Freedom
{
  /// Whether the case's `Motion` has a say in it. The results leave the others out.
  bool is_admitted = false;

  bool is_free = false;

  /// From the body's rest: a function of time unless it is free, and then its starting value.
  Profile displacement;

  /// The force on a free one is -spring * (settlement + displacement) - damper * velocity.
  double spring = 0;
  double damper = 0;

  /// How far the body's rest lies from where the user drew it.
  double settlement = 0;
};

/// Hulls that move as one. In two dimensions its mass, springs and dampers are per unit width.
struct Body
{
  /// The subsection that describes it: "Body", "Body 2", ...
  std::string name;

  /// Those that pierce the surface from left to right, then those under it, and then those above.
  std::vector<Hull> hulls;

  /// Round the hulls that pierce the surface, or round all if none does.
  Interval x;
  Interval y;

  /// The deck's height above the still surface at rest. Without one the sides have no top.
  std::optional<double> freeboard{};

  /// Whether the run goes on when a keel leaves the water.
  bool may_run_dry = true;

  Motion motion = Motion::fixed;

  /// By rigid::motions.
  std::array<Freedom, 6> freedoms{};

  /// The displaced water's, unless the user gave another.
  double mass = 0;
  double displaced_mass = 0;

  /// The centre of gravity at rest, and the radii of gyration about x, y and z through it. In three
  /// dimensions those axes are turned by the settlement in yaw.
  Position centre{};
  double centre_height = 0;
  Vector3 gyration_radii{};

  /// The user's whole matrices, about that centre and along those axes. The first replaces what the
  /// mass and the radii give, and the others add to the springs and dampers of the freedoms.
  std::optional<SixDofMatrix> mass_matrix{};
  std::optional<SixDofMatrix> stiffness_matrix{};
  std::optional<SixDofMatrix> damping_matrix{};

  /// Of the loss to vortices at its edges.
  double drag_coefficient = 0;

  /// Whether that is only what its shape suggests.
  bool has_guessed_drag = false;

  /// The drag coefficients of a steady current and wind, on the areas that they meet, and the mean
  /// height above still water of what the wind meets.
  double current_coefficient = 0;
  double wind_coefficient = 0;
  double wind_height = 0;

  /// Whether a position lies strictly inside the still waterline of a hull.
  bool covers(Position position) const;
};

/// A mooring line.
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

  /// The bed in the upright plane of the line at rest, as far as the line can reach: the distance
  /// from the anchor toward the fairlead, ascending, and the height z.
  std::vector<Position> bed;

  /// Without tension; the weight in water of a unit length; and the tension per unit of strain.
  /// For several segments: their sum, their mean, and that of all in a row.
  double length = 0;
  double weight = 0;
  double stiffness = 0;

  /// In two dimensions, the width of body that it holds.
  double spacing = 1;

  /// A stretch of one make. Its mass is that of a unit length in air. Drag acts on its diameter,
  /// and added mass on the water that it displaces.
  struct Segment
  {
    double length = 0;
    double weight = 0;
    double stiffness = 0;
    double mass = 0;
    double diameter = 0;
    double drag_coefficient = 0;
    double axial_drag_coefficient = 0;
    double added_mass_coefficient = 0;
  };

  /// From the anchor to the fairlead. A line without mass has none, and follows its ends at once.
  std::vector<Segment> segments{};

  /// A clump weight, or a buoy, whose weight in water is negative.
  struct Attachment
  {
    /// From the anchor, without tension.
    double distance = 0;
    double weight = 0;
    double mass = 0;
  };
  std::vector<Attachment> attachments{};

  /// The coefficient of friction on the bed.
  double friction = 0;

  /// The body that carries the anchor, if the ground does not.
  std::optional<std::size_t> anchor_body{};

  /// The height of the fairlead over the bed as it is drawn, which the line's elements are sized
  /// by.
  double drop = 0;
};

/// Holds a body to another one or to the ground.
struct Joint
{
  enum class Type
  {
    rigid,
    hinge,
    ball,
    slider
  };

  /// The subsection that describes it: "Joint", "Joint 2", ...
  std::string name;
  Type type = Type::rigid;

  /// Indices of Setting::bodies. Its motion is that of `body` against `base`, and its loads are
  /// those on `body`. No base is the ground.
  std::size_t body = 0;
  std::optional<std::size_t> base{};

  /// At rest. A hinge turns about that unit vector, and a slider goes along it.
  Vector3 position{};
  Vector3 axis{};

  /// Against the motion that it allows.
  double spring = 0;
  double damper = 0;

  /// How far it has turned, as a rotation vector, or slid from where it is drawn to its rest.
  Vector3 settlement{};

  /// In two dimensions, the width of body that it holds.
  double spacing = 1;
};

/// A buffer on a quay or a hull, which pushes a body that presses it.
struct Fender
{
  /// The subsection that describes it: "Fender", "Fender 2", ...
  std::string name;

  /// Indices of Setting::bodies: the one that it pushes, and the one that carries it, if any.
  std::size_t body = 0;
  std::optional<std::size_t> base{};

  /// At rest: its face without a load, and the unit vector along which it pushes.
  Vector3 position{};
  Vector3 direction{};

  /// Its force, in place of y, by its compression, in place of x. It starts at the origin, and goes
  /// on beyond its last point.
  std::vector<Position> curve{};

  /// Whether that last point is the end of a maker's curve.
  bool is_rated = false;

  double friction = 0;

  /// In two dimensions, the width of body that it holds.
  double spacing = 1;
};
} // namespace pontoon
