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

  /// Whether a position lies strictly inside the still waterline of a hull.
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

  /// The bed in the upright plane of the line at rest, as far as the line can reach: the distance
  /// from the anchor toward the fairlead, ascending, and the height z.
  std::vector<Position> bed;

  /// Without tension; the weight in water of a unit length; and the tension per unit of strain.
  double length = 0;
  double weight = 0;
  double stiffness = 0;

  /// In two dimensions, the width of body that it holds.
  double spacing = 1;
};
} // namespace pontoon
