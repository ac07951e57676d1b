#pragma once

#include "models/potential/ale/waterlines.h"

namespace pontoon::potential
{
/// In a gap much narrower than the waves the surface is all but straight, yet the shortest modes of
/// its cells would set the time step for the whole basin. There the surface's space is cut down to
/// a straight line or a parabola. That is still a Galerkin method, and keeps mass and energy.
/// A gap whose waterlines slide keeps its whole space. A sliver of a cell is kept level likewise.
class NarrowPools
{
public:
  NarrowPools(const Discretization &space, const Waterlines &waterlines);

  /// The orthogonal projection onto the smaller space.
  void project(double *values) const;

  /// The greatest wavenumber left at @p x, if that is in a narrow pool.
  std::optional<double> greatest_wavenumber(double x) const;

private:
  static constexpr unsigned int most_modes = 3;

  struct Pool
  {
    /// Empty for a sliver.
    Interval x;

    unsigned int first_node;

    /// Orthonormal polynomials at the pool's nodes.
    std::vector<Vector> modes;
  };

  const SurfaceSpace &surface;
  std::vector<Pool> pools;
};
} // namespace pontoon::potential
