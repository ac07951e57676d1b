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

// Beside a sloped hull the strength goes on rising, as the square of the roughness. These were
// fitted so that a solitary wave of 0.3 depths passes three trapezoids and three ellipses, fixed
// and heaving, at standard and at fine. It then loses under 1% of its energy.
constexpr double leaning_weight = 2;
constexpr double leaning_strength = 3;
constexpr double most_ramps = 3;
} // namespace

double Spilling::ripple_slope(const SurfaceSpace::Line &line, const Basis::Values &levels) const
{
  const Basis &basis = surface.basis;
  return std::abs(basis.highest_mode(levels.data())) * basis.degree * basis.size / line.length;
}

std::optional<double> Spilling::leaning_slope(const SurfaceSpace::Line &line,
                                              const Basis::Values &levels) const
{
  std::optional<double> greatest;
  for (unsigned int i = 0; i < surface.basis.size; ++i)
    if (const double lean = leans[line.node(i)]; lean != 0)
      greatest = std::max(greatest.value_or(0),
                          std::abs(surface.basis.slope_at(i, levels.data()) * lean) / line.length);
  return greatest;
}

bool Spilling::is_needed(const double *levels, bool is_unresolved) const
{
  const double limit = is_unresolved ? ramp.end : onset;
  return std::any_of(surface.lines.begin(), surface.lines.end(),
                     [&](const SurfaceSpace::Line &line)
                     { return ripple_slope(line, surface.gather(line, levels)) > limit; });
}

double Spilling::apply(const double *levels, const double *potentials, const double *level_rates,
                       bool everywhere, double *forces)
{
  const Basis &basis = surface.basis;
  double power = 0;
  greatest_rate = 0;
  for (const SurfaceSpace::Line &line : surface.lines)
  {
    const Basis::Values level = surface.gather(line, levels);
    const std::optional<double> leaning = leaning_slope(line, level);
    if (!leaning && !everywhere)
      continue;
    const double roughness =
        std::max(ripple_slope(line, level), leaning_weight * leaning.value_or(0));
    const double share =
        std::min((roughness - ramp.begin) / ramp.length(), leaning ? most_ramps : 1);
    if (share <= 0)
      continue;

    // At a strength of 1 the shortest wave decays about as fast as it oscillates.
    const double k = basis.greatest_wavenumber / line.length;
    double strength = share * share * (3 - 2 * share), frequency = std::sqrt(gravity * k);
    if (leaning)
    {
      strength = leaning_strength * share * share;
      frequency += k * std::abs(potentials[line.node(basis.degree)] - potentials[line.node(0)]) /
                   line.length;
      greatest_rate = std::max(greatest_rate, (strength + std::sqrt(strength)) * frequency);
    }
    const double viscosity = strength * frequency / (k * k * k);
    const double tension = leaning ? viscosity * frequency : 0;

    const Basis::Values rates = surface.gather(line, level_rates);
    for (unsigned int q = 0; q < basis.size; ++q)
    {
      const double shear = basis.slope_at(q, rates.data());
      const double stress = basis.weights[q] * line.width / line.length *
                            (viscosity * shear + tension * basis.slope_at(q, level.data()));
      power += stress * shear;
      for (unsigned int i = 0; i < basis.size; ++i)
        forces[line.node(i)] -= stress * basis.derivative[q * basis.size + i];
    }
  }
  return power;
}
} // namespace pontoon::potential
