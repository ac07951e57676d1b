#pragma once

#include "models/potential/mesh/surface_space.h"

namespace pontoon::potential
{
/// Waves that are driven for many periods feed their harmonics without end. One about a cell long
/// cannot travel on the mesh, and would grow until it ended the run. A pressure against the rate of
/// each cell's highest Legendre mode takes it out. A resolved wave has about a millionth of its
/// energy in that mode, and so does not feel it.
class RippleDamping
{
public:
  RippleDamping(const Setting &setting, const SurfaceSpace &surface);

  /// Adds the pressure to the forces on the levels, and returns the power that it takes.
  double apply(const double *level_rates, double *forces) const;

private:
  struct DampedLine
  {
    SurfaceSpace::Line line;
    double resistance;
    bool is_own;
  };

  const SurfaceSpace &surface;
  std::vector<DampedLine> lines;
};
} // namespace pontoon::potential
