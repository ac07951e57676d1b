#pragma once

#include "bodies/forces/cable.h"
#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// The water's velocity at points that move slowly through the mesh, as those of lines do.
class WaterProbe
{
public:
  explicit WaterProbe(const Discretization &space) : space(space) {}

  /// All ranks call it together. A point outside the water gets none.
  void sample(const CellField &potential, const double *shape, const std::vector<Vector3> &points,
              WaterSample *samples);

  /// Makes the samples to come independent of those before.
  void forget() { hints.clear(); }

private:
  /// A point as one cell sees it.
  struct Place
  {
    std::size_t cell = 0;

    /// In the unit cell, and how far that lies outside it.
    Vector3 unit{};
    double misfit = HUGE_VAL;

    /// Of the unit cell's coordinates, at the nearest node.
    std::array<Vector3, 3> gradients{};
  };

  /// What the last search for a point found, and where that was then.
  struct Hint
  {
    Place place;
    Vector3 point{HUGE_VAL, 0, 0};
  };

  Place locate(std::size_t cell, const Vector3 &point) const;
  Place search(const Vector3 &point, const double *shape);
  Vector3 velocity(const CellField &potential, const Place &place) const;

  const Discretization &space;
  std::vector<Hint> hints;

  /// By cell, in plan and at rest.
  std::vector<Rectangle> boxes;
};
} // namespace pontoon::potential
