#pragma once

#include "models/potential/mesh/movers.h"
#include "models/potential/mesh/roamer.h"

namespace pontoon::potential
{
/// How points shift round bodies that roam in a basin, as a function of the movers. It is to a
/// basin what Slides is to a section.
///
/// A point first rises as the body's tilt raises its lever, by its share in the heave. Then it goes
/// to where, at that height, the line lies that stood upright through it and has moved with the
/// body. So the nodes of an upright side stay on it wherever the waterline takes them.
class Swings
{
public:
  explicit Swings(const Movers &movers) : movers(movers) {}

  /// Lets the point swing whose coordinates are at these places of an array.
  void add(std::size_t body, const Roamer::Swing &shares, std::optional<std::size_t> x,
           std::optional<std::size_t> y, std::size_t z);

  /// Takes the points, with their other rises, to their places for these values of the movers. The
  /// functions below then refer to those. Returns false if a body lies on its side.
  bool place(const double *displacements, double *values);

  /// Likewise from their other upward velocities.
  void add_velocities(const double *rates, double *values) const;

  /// The transpose: adds to the movers' forces, and to the points' upward ones.
  void add_forces(double *forces, double *mover_forces) const;

  /// How far a body's waterplane slopes along x and y, and the forces on the movers that follow
  /// from one on that slope.
  Position slope(std::size_t body) const { return bodies[body].amounts[slope_of_plane]; }
  void add_slope_force(std::size_t body, Position force, double *mover_forces) const;

private:
  /// The vectors that a point's shares and arms multiply. Of `rise`, only x counts.
  enum Amount : std::size_t
  {
    tilt,
    rise,
    drift,
    per_x,
    per_y,
    per_z,
    slope_of_plane,
    n_amounts
  };
  using Amounts = std::array<Position, n_amounts>;
  Amounts amounts_of(std::size_t body, const Sextet &displacement) const;
  void add_forces(std::size_t body, const Amounts &forces, double *mover_forces) const;

  struct Riser
  {
    unsigned int z;
    Vector3 lever;
  };
  struct Drifter
  {
    unsigned int x, y, z;
    double drift, lean;
    Position arm;
    double height = 0;
  };
  struct Swinging
  {
    std::vector<Riser> risers;
    std::vector<Drifter> drifters;
    Amounts amounts{};
    std::array<Amounts, 6> per_motion{};
  };

  static void raise(const Swinging &body, const Amounts &amounts, double *values);
  static Position shift(const Drifter &point, const Amounts &amounts);

  const Movers &movers;
  std::vector<Swinging> bodies;
};
} // namespace pontoon::potential
