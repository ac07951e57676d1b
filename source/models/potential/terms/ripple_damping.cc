#include "models/potential/terms/ripple_damping.h"

#include "waves/dispersion.h"

namespace pontoon::potential
{
RippleDamping::RippleDamping(const Setting &setting, const SurfaceSpace &surface) : surface(surface)
{
  // A pressure of g / frequency times the level's rate would damp a wave within a radian or two.
  constexpr double strength = 0.3;
  const unsigned int degree = surface.basis.degree;
  for (const SurfaceSpace::Line &line : surface.lines)
  {
    const double frequency = linear_frequency(
        2 * degree / line.length, setting.depth(surface.positions[line.node(0)]), setting.gravity);
    const double mode_area = line.length * line.width / degree;
    lines.push_back({line, strength * setting.gravity / frequency * mode_area,
                     surface.cells[lines.size() / surface.lines_per_cell()].is_own});
  }
}

double RippleDamping::apply(const double *level_rates, double *forces) const
{
  const Basis &basis = surface.basis;
  double power = 0;
  for (const auto &[line, resistance, is_own] : lines)
  {
    const double rate = basis.highest_mode(surface.gather(line, level_rates).data());
    power += is_own ? resistance * rate * rate : 0;
    for (unsigned int i = 0; i < basis.size; ++i)
      forces[line.node(i)] -= resistance * rate * basis.highest_mode_weights[i];
  }
  return surface.part.communicator.sum(power);
}
} // namespace pontoon::potential
