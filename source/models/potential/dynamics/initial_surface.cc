#include "models/potential/dynamics/initial_surface.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// A wave's tail flows into the wall or face at the end of its pool, so the potential has a kink
/// there. The kink's shortest waves, which no mesh can carry away, would ring at the wall for the
/// whole run. This rounds it off within a cell, by a term of zero mean that leaves longer waves
/// alone.
void round_off_kink(const Setting &setting, const Wave &wave, const SurfaceSpace &surface,
                    Interval pool, int inward, double *potentials)
{
  const std::size_t wall = Axis(surface.x).nearest_edge(inward > 0 ? pool.begin : pool.end);
  const double cell =
      std::abs(surface.x[wall + inward * static_cast<std::ptrdiff_t>(surface.basis.degree)] -
               surface.x[wall]);
  const double width = std::min(0.3 * cell, pool.length() / 10);
  for (std::size_t line = 0; line < surface.y.size(); ++line)
  {
    const double velocity = wave.surface_velocity(setting, {surface.x[wall], surface.y[line]});
    for (std::size_t i = wall; i < surface.x.size(); i += inward)
    {
      const double s = std::abs(surface.x[i] - surface.x[wall]) / width;
      if (s * width > pool.length() * (1 + 1e-9))
        break;
      if (const std::size_t node = line * surface.x.size() + i; surface.areas[node] > 0)
        potentials[node] += inward * velocity * width * (1 - s) * std::exp(-s) / 2;
    }
  }
}
} // namespace

void sample_initial_surface(const Setting &setting, const Wave &wave, const SurfaceSpace &surface,
                            double *levels, double *potentials)
{
  const std::vector<Interval> pools = setting.pools();
  const auto has_surface = [&](double x)
  {
    return x < 0 || x > setting.basin.length ||
           std::any_of(pools.begin(), pools.end(), [&](Interval pool) { return pool.contains(x); });
  };

  // Gauss's rule of three points, between each two nodes.
  const double offset = std::sqrt(0.15);
  const auto rise = [&](Interval x, double y)
  {
    const auto velocity = [&](double share) {
      return wave.surface_velocity(setting, {x.middle() + share * x.length(), y});
    };
    return x.length() * (5 * velocity(-offset) + 8 * velocity(0) + 5 * velocity(offset)) / 18;
  };

  const std::size_t n = surface.x.size();
  for (std::size_t line = 0; line < surface.y.size(); ++line)
  {
    double potential = 0;
    for (std::size_t i = n; i-- > 0;)
    {
      const std::size_t node = line * n + i;
      if (i + 1 < n && has_surface((surface.x[i] + surface.x[i + 1]) / 2))
        potential -= rise({surface.x[i], surface.x[i + 1]}, surface.y[line]);
      if (surface.areas[node] > 0)
      {
        levels[node] = wave.level(surface.position(node));
        potentials[node] = potential;
      }
    }
  }

  for (const Interval pool : pools)
  {
    if (pool.begin > 0 || setting.basin.left_end == End::wall)
      round_off_kink(setting, wave, surface, pool, 1, potentials);
    if (pool.end < setting.basin.length || setting.basin.right_end == End::wall)
      round_off_kink(setting, wave, surface, pool, -1, potentials);
  }
}
} // namespace pontoon::potential
