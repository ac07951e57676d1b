#pragma once

#include "models/potential/mesh/plates.h"
#include "models/potential/mesh/surface_space.h"

#include <map>

namespace pontoon::potential
{
/// The shifts along x of points beside sloped hulls, as a function of the shape: the levels of the
/// surface's nodes, followed by the movers' heaves and lifts. See Following::Slide.
class Slides
{
public:
  Slides(const std::vector<Hull> &hulls, const Plates &plates, const SurfaceSpace &surface)
      : hulls(hulls), plates(plates), surface(surface)
  {
  }

  /// Lets the number at @p place of an array slide. Its guide goes with the waterline's node that
  /// is nearest to @p y.
  void add(std::size_t place, const Following::Slide &slide, double y);

  bool empty() const { return guides.empty(); }

  /// Sets the guides' heights, shifts and slopes, which the functions below use.
  void update(const double *shape);

  void add_shifts(double *values) const { shares.apply(shifts.data(), values); }
  void add_velocities(const double *shape_rates, double *values) const;

  /// The transpose of that: adds the forces on the shape that follow from forces along x.
  void add_shape_forces(const double *forces, double *result) const;

  /// Adds the greatest dx/dz of the side under each guide. Cells there collapse when the surface's
  /// slope is one over that.
  void add_leans(double *values) const;

  struct Guide
  {
    const Side *side;

    /// The places in the shape of its waterline's level, its body's heave, and its plate's lift.
    unsigned int level, heave, lift;
    double per_level;
    Position rest;

    /// Its present height on the hull, and the side's dx/dz there.
    double height = 0, slope = 0;

    /// How far its side has risen in a shape, and the transpose.
    double rise(const double *shape) const { return shape[heave] + shape[lift]; }
    void push(double force, double *forces) const
    {
      forces[heave] += force;
      forces[lift] += force;
    }
  };
  std::vector<Guide> guides;

private:
  unsigned int waterline_node(std::size_t body, unsigned int side, double y);

  const std::vector<Hull> &hulls;
  const Plates &plates;
  const SurfaceSpace &surface;

  /// By body and side, the waterline's nodes by their y.
  std::map<std::pair<std::size_t, unsigned int>, std::map<double, unsigned int>> waterlines;

  /// By waterline's node, height and per_level.
  std::map<std::tuple<unsigned int, double, double>, std::size_t> numbers;

  Links shares;
  Vector shifts;
  mutable Vector work;
};
} // namespace pontoon::potential
