#pragma once

#include <pontoon/base/geometry.h>
#include <pontoon/base/six_dof.h>

#include <optional>
#include <vector>

namespace pontoon
{
/// The water's loads, less those of still water on bodies at zero heave. In two dimensions they
/// are per unit width.
struct Loads
{
  struct OnHull
  {
    Vector3 force{};

    /// About the middle of the body's still waterline, moving with it. Positive lifts the right
    /// end.
    double moment = 0;

    /// In three dimensions: about x, y and z through the centre of gravity, right-handed.
    Vector3 moments{};
  };

  struct OnBody : OnHull
  {
    /// The shares of Body::hulls. It may be empty for a body of one.
    std::vector<OnHull> hulls{};
  };

  std::vector<OnBody> bodies;

  /// Forces along x. An open end has none. Other walls than the two ends count with the bed.
  double left_wall = 0;
  double right_wall = 0;
  double bed = 0;
};

/// What the model conserves, relative to still water, with the absorbing zones included. In two
/// dimensions it is per unit width.
struct Budgets
{
  /// Density times (the integral of the level + waterplane area * heave).
  double mass = 0;

  /// The same with magnitudes: what an error of mass is measured against.
  double wave_mass = 0;

  /// Of the water, and of free bodies and their springs.
  double energy = 0;

  /// Of the water, along x.
  double momentum = 0;

  /// Net totals since time zero, through open ends and from forced bodies.
  double mass_supplied = 0;
  double energy_supplied = 0;

  /// The total since time zero that dampers, friction and breaking have taken.
  double energy_removed = 0;
};

struct BodyState
{
  /// From the body's rest, and the rates of that.
  SixDof displacement;
  SixDof velocity;

  /// The volume of air between the keel and the water, which is 0 while all the keel is wet.
  double air = 0;

  /// The volume that has come onto the deck since time zero, less what has run back where it came.
  double overtopped = 0;
};

/// What lines, joints and fenders bear, each in the order of the Setting. In two dimensions the
/// loads are those of one of them, and not per unit width.
struct Connections
{
  struct OfLine
  {
    /// On the fairlead.
    Vector3 force{};
    double tension = 0;
    double anchor_tension = 0;

    /// The least and the greatest since time zero. A snap may come and go within a step.
    Interval tensions{};
    Interval anchor_tensions{};
  };

  struct OfJoint
  {
    /// On Joint::body, about the joint, with its spring's and damper's.
    Vector3 force{};
    Vector3 moment{};

    /// From rest: a hinge's angle, the size of a ball's, or a slider's way.
    double travel = 0;

    /// What its damper takes.
    double power = 0;

    /// From rest, as a rotation vector. It is 0 for a slider.
    Vector3 turn{};
  };

  struct OfFender
  {
    /// On Fender::body, with its friction.
    Vector3 force{};

    /// Square to the hull. The compression is negative while there is a gap.
    double reaction = 0;
    double compression = 0;
  };

  std::vector<OfLine> lines;
  std::vector<OfJoint> joints;
  std::vector<OfFender> fenders;
};

/// The flow inside the water, on patches of (subdivisions + 1)^dimension points each, with x
/// running fastest and z slowest. Under MPI each rank has its own part.
struct Fields
{
  unsigned int subdivisions = 1;
  std::vector<Vector3> points;
  std::vector<double> potential;
  std::vector<Vector3> velocity;

  /// Above the atmosphere's, with its hydrostatic part.
  std::vector<double> pressure;
};

/// The most that the water has done since time zero, over the basin's plan.
struct Flood
{
  /// Each is NaN at a place that has never been wet, and the arrival also until the wave has come.
  struct AtPlace
  {
    double max_level = 0;
    double max_speed = 0;
    double max_depth = 0;
    double arrival = 0;
  };
  std::vector<AtPlace> places;

  /// Of the land that has been wet.
  double inundated_area = 0;

  /// The size of the smallest detail that it holds.
  double cell_size = 0;
};

/// All that an observer sees of a model, at the present time. Looking never changes the run. Under
/// MPI all ranks have to ask together, except for time(), level() and body(), and all get the same
/// answer, except from fields().
class Flow
{
public:
  virtual ~Flow() = default;

  virtual double time() const = 0;

  /// The surface's height above still water, on a face or wall too. It is empty inside a body and
  /// on dry land. A position on a body's still waterline follows that side of the body.
  virtual std::optional<double> level(Position position) const = 0;

  virtual BodyState body(std::size_t /*index*/) const { return {}; }

  /// The height of the highest point that the water reaches on a beach, if there is one.
  virtual std::optional<double> shoreline() const { return {}; }

  /// The velocity along x and y, averaged over the depth. It is empty where there is no water, and
  /// in a model that does not tell.
  virtual std::vector<std::optional<Position>> currents(const std::vector<Position> &places) const
  {
    return std::vector<std::optional<Position>>(places.size());
  }

  /// Empty in a model that keeps no such record.
  virtual std::optional<Flood> flood(const std::vector<Position> & /*places*/) const { return {}; }

  /// A model that leaves these out has its lines taken as they would hang at rest.
  virtual Connections connections() const { return {}; }

  /// Points of a line, from its anchor to its fairlead. Any rank may ask alone.
  virtual std::vector<Vector3> line_shape(std::size_t /*index*/) const { return {}; }

  virtual Loads loads() const = 0;
  virtual Budgets budgets() const = 0;
  virtual Fields fields() const = 0;
};
} // namespace pontoon
