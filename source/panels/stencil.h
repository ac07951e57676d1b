#pragma once

#include "panels/panel.h"

namespace pontoon::panels
{
/// On a panel the potential is a quadratic in the two distances a and b from its centre, over the
/// half sides of the rectangle of its points. These are a, b, a^2, a b and b^2, or their factors.
using Quadratic = std::array<double, 5>;

/// From the integrals of a weight, and of that times those terms, the latter with a and b larger by
/// these.
inline Quadratic shifted(double whole, const Quadratic &moments, double a, double b)
{
  return {moments[0] + a * whole, moments[1] + b * whole,
          moments[2] + 2 * a * moments[0] + a * a * whole,
          moments[3] + a * moments[1] + b * moments[0] + a * b * whole,
          moments[4] + 2 * b * moments[1] + b * b * whole};
}

/// That quadratic, fitted by least squares to the potentials of the panels round one. A linear one
/// would leave an error of first order on a thin plate.
struct Stencil
{
  /// What its potential, less the panel's own, adds to the factors, and so to the values at the
  /// four points.
  struct Neighbour
  {
    unsigned int panel;
    std::array<float, 4> at_points;
    std::array<float, 5> factors;
  };
  std::vector<Neighbour> neighbours;

  /// Their products with an offset from the centre are a and b.
  std::array<Vector3, 2> duals{};
};

std::vector<Stencil> stencils_of(const std::vector<Panel> &panels);
} // namespace pontoon::panels
