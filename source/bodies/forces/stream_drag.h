#pragma once

#include "bodies/multibody/element.h"

namespace pontoon
{
/// The load of a steady current on a body's hulls, or of a wind on what it has above the water.
///
/// Each upright strip of the side and of the front has the drag rho C A |U| U_n / 2, where U is the
/// stream's velocity past it. A body at a slant also has Munk's moment, which turns it beam-on.
class StreamDrag : public Element
{
public:
  enum class Medium
  {
    water,
    air
  };
  StreamDrag(const Setting &setting, std::size_t body, Medium medium);

  /// The force, and the moment about the centre of gravity.
  SixDof load(const Kinematics::OfBody &at) const;

  void add_forces(const Kinematics &at, const double *state, ForceSum &forces) const override;

private:
  /// In the body at rest.
  struct Strip
  {
    Vector3 middle, normal;
    double area;
  };

  /// For a slab over a hull's plan, between two heights.
  void add_slab(const Setting &setting, const Hull &hull, Interval z);

  const Stream &stream;
  double coefficient;
  std::vector<Strip> strips;

  /// By slab: the direction of its length, and its added mass across that less the one along.
  std::vector<std::pair<Vector3, double>> slants;

  SixDof at_rest;
};

/// Body::current_coefficient, from the body's shape and the room under its keel.
double current_coefficient_of(const Setting &setting, const Body &body);
} // namespace pontoon
