#pragma once

#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// Lets a wavelet break without ending the run. The backwash from a face, or a current against a
/// flared side, can steepen into a crest far smaller than the wave, which potential flow cannot
/// follow and which hardly matters. Where a cell has grown rough, the surface gains the pressure
///
///     -(viscosity level_tx + tension level_x)_x.
///
/// The viscosity damps ripples that travel. The tension is for cells beside a sloped hull, where a
/// crest stands still in the current, and where cells collapse if the surface lies along the hull.
class Spilling
{
public:
  /// @p leans are those of Waterlines.
  Spilling(const SurfaceSpace &surface, const Vector &leans, double gravity)
      : surface(surface), leans(leans), gravity(gravity)
  {
  }

  /// Whether some cell needs it, from when on it has to be applied. Ripples that are too high for
  /// the mesh, as @p is_unresolved says, need it at a lower slope.
  bool is_needed(const double *levels, bool is_unresolved) const;

  /// Adds the pressure's part to the forces on the levels, and returns the power that it takes.
  /// Unless @p everywhere, it acts only on cells that lean.
  double apply(const double *levels, const double *potentials, const double *level_rates,
               bool everywhere, double *forces);

  /// The fastest change that it caused.
  double greatest_rate = 0;

private:
  /// The slope of a line's shortest mode.
  double ripple_slope(const SurfaceSpace::Line &line, const Basis::Values &levels) const;

  /// The greatest product of a line's slope and the lean under it, if there is any lean.
  std::optional<double> leaning_slope(const SurfaceSpace::Line &line,
                                      const Basis::Values &levels) const;

  const SurfaceSpace &surface;
  const Vector &leans;
  double gravity;
};
} // namespace pontoon::potential
