#pragma once

#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// Lets a wavelet break without ending the run. The backwash from a face can steepen into a crest
/// far smaller than the wave, long after the run-up, which potential flow cannot follow and which
/// hardly matters. Where a cell's shortest mode has grown steep, the surface feels the pressure
///
///     -(viscosity level_tx)_x,
///
/// which only takes energy, from that mode most of all. Nothing acts until one cell needs it.
class Spilling
{
public:
  Spilling(const SurfaceSpace &surface, double gravity) : surface(surface), gravity(gravity) {}

  /// Whether some cell needs it, from when on it has to be applied. Ripples that are too high for
  /// the mesh, as @p is_unresolved says, need it at a lower slope.
  bool is_needed(const double *levels, bool is_unresolved) const;

  /// Subtracts the pressure from the potential's rates, and returns the power that it takes.
  double apply(const double *levels, const double *level_rates, double *potential_rates) const;

private:
  double ripple_slope(const double *line, std::size_t stride, double length) const;

  const SurfaceSpace &surface;
  double gravity;
};
} // namespace pontoon::potential
