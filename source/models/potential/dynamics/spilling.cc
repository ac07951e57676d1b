#include "models/potential/dynamics/spilling.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// Slopes of a cell's shortest mode. No wave that the mesh resolves comes near the first. Once one
/// has, the viscosity rises between the other two.
constexpr double onset = 2;
constexpr Interval ramp{0.2, 0.8};
} // namespace

double Spilling::ripple_slope(const double *line, std::size_t stride, double length) const
{
  const Basis &basis = surface.basis;
  return std::abs(basis.highest_mode(line, stride)) * basis.degree * basis.size / length;
}

bool Spilling::is_needed(const double *levels, bool is_unresolved) const
{
  const double limit = is_unresolved ? ramp.end : onset;
  bool needed = false;
  for (const SurfaceSpace::Cell &cell : surface.cells)
    surface.for_each_line(cell,
                          [&](const SurfaceSpace::Line &line) {
                            needed = needed || ripple_slope(levels + line.first, line.stride,
                                                            line.length) > limit;
                          });
  return needed;
}

double Spilling::apply(const double *levels, const double *level_rates,
                       double *potential_rates) const
{
  const Basis &basis = surface.basis;
  double power = 0;
  const auto damp = [&](const SurfaceSpace::Line &line)
  {
    const double slope = ripple_slope(levels + line.first, line.stride, line.length);
    if (slope <= ramp.begin)
      return;

    // At full strength the shortest wave decays about as fast as it oscillates.
    const double share = std::min((slope - ramp.begin) / ramp.length(), 1.);
    const double k = basis.greatest_wavenumber / line.length;
    const double viscosity = share * share * (3 - 2 * share) * std::sqrt(gravity / k) / (k * k);

    for (unsigned int q = 0; q < basis.size; ++q)
    {
      const double shear = basis.slope_at(q, level_rates + line.first, line.stride);
      const double stress = viscosity * basis.weights[q] * line.width / line.length * shear;
      power += stress * shear;
      for (unsigned int i = 0; i < basis.size; ++i)
      {
        const std::size_t node = line.first + i * line.stride;
        potential_rates[node] -=
            stress * basis.derivative[q * basis.size + i] / surface.areas[node];
      }
    }
  };
  for (const SurfaceSpace::Cell &cell : surface.cells)
    surface.for_each_line(cell, damp);
  return power;
}
} // namespace pontoon::potential
