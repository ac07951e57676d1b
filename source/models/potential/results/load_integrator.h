#pragma once

#include "models/potential/results/flow_sampler.h"
#include "models/potential/results/support.h"

namespace pontoon::potential
{
/// The pressure's integrals over bodies, walls and bed.
///
/// At a keel's corner |u|^2 grows as r^(-2/3), and its integral over the body would converge only
/// as the cube root of the cell size. But T = |u|^2 I / 2 - u u has no divergence, so for a rigid
/// motion psi of the body, and the weight w of its Support,
///
///     integral over the boundary of w psi . T n = integral over the water of psi . T grad w,
///
/// which trades that integral for others that converge as fast as the energy.
class LoadIntegrator
{
public:
  /// To be made while the cells have the shape of still water.
  explicit LoadIntegrator(const Discretization &space);

  /// With an entry of Loads::bodies for each hull. Without the pressure of still water on what the
  /// sides have gained or lost: Waterlines has that.
  Loads operator()(FlowSampler &flow, const double *shape) const;

private:
  /// The forces and the moments about the centre of each body, and then the walls' and the bed's
  /// force.
  static constexpr unsigned int per_body = 6;

  struct Sums
  {
    Sums(const Discretization &space, const double *shape);

    /// Adds a force at a point to a body's.
    void add(std::size_t body, const Vector3 &point, const Vector3 &force, double factor);

    std::vector<Attitude> attitudes;
    Vector values;
  };

  /// Whether a face is on a hull along which nodes slide.
  bool slides(const Mesh::Face &face) const;

  /// Adds the forces of pressure(cell, node, is a body's) on all solid faces, but for the
  /// hydrostatic pressure on those that slide.
  template <typename Pressure>
  void add_pressure(const Pressure &pressure, Sums &sums) const;

  void add_kinetic_part(std::size_t body, const FlowSampler &flow, Sums &sums) const;

  /// Gives the integral of Phi_t the correction that the corners' terms give the energy.
  void add_corners(const FlowSampler &flow, Sums &sums) const;

  /// Adds the hydrostatic pressure on `pieces`.
  void add_sides(const double *shape, Sums &sums) const;

  const Discretization &space;
  const Mesh &mesh;
  std::vector<Support> supports;

  /// The faces of bodies, and those of other solids that a force along x can act on.
  struct Solid
  {
    Mesh::Face face;
    bool slides;
  };
  std::vector<Solid> solids;
  /// The loads of still water.
  Vector still;

  /// What a unit pressure does to sloped hulls as they are wetted at rest. A face that has slid
  /// cuts the side's knuckles, which would show in the buoyancy, so that is found from these.
  struct Piece
  {
    std::size_t hull;
    Vector3 point, area;
  };
  std::vector<Piece> pieces;

  /// To those from the shape.
  Links lifts;
};

/// Takes loads that have an entry for each hull to those of the bodies.
Loads gather_by_body(const Discretization &space, const Loads &by_hull);
} // namespace pontoon::potential
