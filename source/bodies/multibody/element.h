#pragma once

#include "bodies/multibody/attitude.h"
#include "shapes/surface/facets.h"

namespace pontoon
{
/// An index of Setting::bodies, or none for the ground.
using Carrier = std::optional<std::size_t>;

/// A value for each motion of each body, in the order of Setting::bodies.
using BodyVector = std::vector<SixDof>;

/// Where the bodies are, from their rest, and how fast they go.
class Kinematics
{
public:
  struct OfBody : Attitude
  {
    SixDof displacement, rates;

    Vector3 velocity_at(const Vector3 &point) const { return velocity(rates, point); }
  };

  /// All at rest.
  explicit Kinematics(const Setting &setting) : setting(&setting), bodies(setting.bodies.size())
  {
    for (std::size_t body = 0; body < bodies.size(); ++body)
      set(body, {});
  }

  void set(std::size_t body, const SixDof &displacement, const SixDof &rates = {})
  {
    bodies[body] = {Attitude(setting->bodies[body], displacement), displacement, rates};
  }

  const OfBody &operator[](Carrier body) const { return body ? bodies[*body] : ground; }
  std::size_t size() const { return bodies.size(); }

private:
  const Setting *setting;
  std::vector<OfBody> bodies;
  OfBody ground{};
};

/// What elements do to the bodies. In a section all is per unit width.
struct ForceSum
{
  explicit ForceSum(std::size_t n_bodies) : on(n_bodies) {}

  /// Those that the energy accounts for.
  void add(Carrier body, double factor, const SixDof &forces)
  {
    if (body)
      on[*body].add(factor, forces);
  }

  /// Those that it does not.
  void add_loss(const Kinematics &at, Carrier body, double factor, const SixDof &forces)
  {
    add(body, factor, forces);
    dissipation -= factor * dot(forces, at[body].rates);
  }

  /// The generalized forces, which work on the rates of the displacements.
  BodyVector on;

  /// The potential energy, and the power that leaves the bodies beside that.
  double energy = 0;
  double dissipation = 0;
};

/// Bounds on the stiffness and the damping of each motion, for a time step.
struct Bounds
{
  explicit Bounds(std::size_t n_bodies) : stiffness(n_bodies), damping(n_bodies) {}

  /// For a spring at a point, in any direction, from a body to its base.
  void add_spring(const Kinematics &at, std::size_t body, Carrier base, const Vector3 &point,
                  double rate)
  {
    for (const Carrier own : {Carrier(body), base})
      for (std::size_t motion = 0; own && motion < 6; ++motion)
      {
        const Vector3 mode = at[own].velocity(SixDof::only(motion, 1), point);
        stiffness[*own][motion] += (base ? 2 : 1) * rate * dot(mode, mode);
      }
  }

  BodyVector stiffness, damping;
};

/// A force between a body and its base, which is another body or the ground. Its state, if it has
/// one, is a few numbers that the Multibody keeps, and that change only between time steps.
class Element
{
public:
  Element(std::size_t body, Carrier base) : body(body), base(base) {}
  Element(const Element &) = delete;
  Element &operator=(const Element &) = delete;
  virtual ~Element() = default;

  /// Without a @p state it is in statics: it has no friction.
  virtual void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const = 0;

  virtual void add_bounds(const Kinematics & /*at*/, Bounds & /*bounds*/) const {}

  /// See Multibody::longest_step().
  virtual double longest_step(const Kinematics & /*at*/, double /*radians*/) const
  {
    return HUGE_VAL;
  }

  virtual void report(const Kinematics & /*at*/, const double * /*state*/,
                      Connections & /*connections*/) const
  {
  }

  virtual std::vector<double> first_state(const Kinematics & /*at*/) const { return {}; }
  virtual void end_step(const Kinematics & /*at*/, double * /*state*/) const {}

  const std::size_t body;
  const Carrier base;
};
} // namespace pontoon
