#include "models/potential/dynamics/ripple_damping.h"

#include "waves/dispersion.h"

namespace pontoon::potential
{
RippleDamping::RippleDamping(const Setting &setting, const SurfaceSpace &surface) : surface(surface)
{
  // A pressure of g / frequency times the level's rate would damp a wave within a radian or two.
  constexpr double strength = 0.3;
  const unsigned int degree = surface.basis.degree;
  for (const SurfaceSpace::Cell &cell : surface.cells)
    surface.for_each_line(
        cell,
        [&](const SurfaceSpace::Line &line)
        {
          const double frequency =
              linear_frequency(2 * degree / line.length,
                               setting.depth(surface.position(line.first)), setting.gravity);
          const double mode_area = line.length * line.width / degree;
          lines.push_back({line, strength * setting.gravity / frequency * mode_area});
        });
}

double RippleDamping::apply(const double *level_rates, double *potential_rates) const
{
  const Basis &basis = surface.basis;
  double power = 0;
  for (const auto &[line, resistance] : lines)
  {
    const double rate = basis.highest_mode(level_rates + line.first, line.stride);
    power += resistance * rate * rate;
    for (unsigned int i = 0; i < basis.size; ++i)
    {
      const std::size_t node = line.first + i * line.stride;
      potential_rates[node] -=
          resistance * rate * basis.highest_mode_weights[i] / surface.areas[node];
    }
  }
  return power;
}
} // namespace pontoon::potential
