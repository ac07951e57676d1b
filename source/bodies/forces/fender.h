#pragma once

#include "bodies/multibody/element.h"
#include "shapes/polygon.h"

namespace pontoon
{
/// The side of a body that faces a fender, at rest. It goes on above and below the hull, as a
/// fender has some height, but it ends where the hull's plan does.
class HullSide
{
public:
  /// Of the hull that is nearest to a point, and against a push in this direction.
  HullSide(const Setting &setting, const Body &body, const Vector3 &point,
           const Vector3 &direction);

  /// How far a point lies inside the hull, and the unit vector in which that grows.
  struct Depth
  {
    double depth = HUGE_VAL;
    Vector3 inward{};
  };
  Depth operator()(const Vector3 &point) const;

private:
  /// Counterclockwise.
  using Edges = std::vector<std::array<Position, 2>>;
  Edges section, plan;
};

/// The greatest force of a fender's curve up to this compression.
double greatest_reaction(const Fender &fender, double compression);

/// Pushes square to the hull with the force of its curve. Its face sticks to the hull, and shears
/// as stiffly as it is ever pressed, until that takes more than its friction. Its state is the
/// hull's point that it sticks to.
class FenderElement : public Element
{
public:
  FenderElement(const Setting &setting, std::size_t index);

  void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const override;
  void add_bounds(const Kinematics &at, Bounds &bounds) const override;
  double longest_step(const Kinematics &at, double radians) const override;
  void report(const Kinematics &at, const double *state, Connections &connections) const override;
  std::vector<double> first_state(const Kinematics &at) const override;
  void end_step(const Kinematics &at, double *state) const override;

private:
  struct Contact
  {
    /// The face without a load, now and in the body at rest.
    Vector3 point, on_hull;

    double compression, reaction, energy;

    /// In the body at rest.
    Vector3 inward, friction;
  };
  Contact contact(const Kinematics &at, const double *state) const;

  const Setting &setting;
  const Fender &fender;
  std::size_t index;
  HullSide side;
  double steepest;

  /// No bounce on it is faster.
  double frequency = 0;
};
} // namespace pontoon
