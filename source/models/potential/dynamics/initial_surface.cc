#include "models/potential/dynamics/initial_surface.h"

#include <cmath>

namespace pontoon::potential
{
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
}
} // namespace pontoon::potential
