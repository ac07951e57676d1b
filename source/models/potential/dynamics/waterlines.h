#pragma once

#include "models/potential/dynamics/discretization.h"

namespace pontoon::potential
{
/// What sloped sides and roaming bodies add to the equations. A waterline slides along its hull and
/// moves with it, and the surface's nodes near it shift in plan by a share of that.
class Waterlines
{
public:
  /// SwingingWaterlines if a body roams in a basin, and else SlidingWaterlines.
  static std::unique_ptr<Waterlines> create(const Discretization &space);
  virtual ~Waterlines() = default;

  bool empty() const { return reach.x.length() < 0; }

  /// Moves to a shape, which the functions below then refer to. Returns false if the surface has
  /// come to lie along a hull.
  virtual bool update(const double *shape) = 0;

  /// By node: the present mass matrix, its inverse, the shifts along x and y, and the dx/dz of the
  /// mesh under it, as far as a sloped side causes that.
  Vector areas;
  Vector inverse_areas;
  Vector shifts, side_shifts;
  Vector leans;

  bool slides_at(unsigned int node) const { return is_sliding[node]; }

  /// The point of the whole surface that is now at a position, if any. One on a still waterline
  /// stays on the hull.
  std::optional<SurfaceMesh::Place> locate(Position position) const;

  /// The volume of water under the surface and under the strips of the sides that RigidBodies
  /// leaves out, less that at rest.
  virtual double volume(const double *shape) const = 0;

  /// The potential energy of the water under those strips.
  virtual double added_energy(const double *shape) const = 0;

  /// Adds what LoadIntegrator lacks of the hydrostatic pressure on them.
  virtual void correct(Loads & /*loads*/, const double * /*shape*/) const {}

  /// Takes flux / area, followed by the movers' velocities, to the rate of the shape.
  virtual void correct_rates(double *shape_rates) = 0;

  /// Then takes the forces on the shape along z, at a fixed place in plan, to those that give the
  /// potential's rate and the bodies' momenta.
  virtual void correct_forces(const double *shape, const double *potentials,
                              const double *shape_rates, double *forces) = 0;

protected:
  explicit Waterlines(const Discretization &space);

  /// The cells that have a sliding node. It sets `reach`.
  std::vector<std::size_t> find_sliding_cells();

  const Discretization &space;
  std::vector<bool> is_sliding;

private:
  /// What the sliding nodes stay within.
  Rectangle reach{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};

  /// Each with its body, where the case has that at rest.
  std::vector<std::pair<std::size_t, Path>> outlines;
};
} // namespace pontoon::potential
