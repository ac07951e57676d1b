#pragma once

#include "models/potential/geometry/hull.h"

#include <pontoon/models/potential/geometry.h>

namespace pontoon::potential
{
/// How the mesh goes with a body of a section that surges or pitches, whatever its geometry.
///
/// The water over and under the hull surges with it, and a band on each side takes up the
/// difference. On a level bed the bed's nodes slip along; on any other they stay, and the cells
/// shear. Points turn with the body by the share that they have in its heave, as if they were no
/// further out than its ends.
class Roamer
{
public:
  Roamer(const Setting &setting, const MeshSizes &sizes, const std::vector<Hull> &hulls,
         std::size_t body);

  /// A point gains surge * (the body's surge) along x, and turn * (what the pitch does to `lever`).
  struct Shares
  {
    double surge;
    Position turn;
    Position lever;
  };
  Shares shares(const Vector3 &point, const Following &following) const;

  /// Of the surface's point that rests at @p x.
  double carry(double x) const;

  /// The surge up to which the cells keep a fair shape.
  double leash = 0;

  std::size_t body;

private:
  Interval ends;

  /// The width of the band on each side.
  std::array<double, 2> bands{};

  bool slips = false;
};

std::vector<Roamer> roamers_of(const Setting &setting, const MeshSizes &sizes);
} // namespace pontoon::potential
