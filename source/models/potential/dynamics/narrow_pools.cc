#include "models/potential/dynamics/narrow_pools.h"

#include <cmath>

namespace pontoon::potential
{
NarrowPools::NarrowPools(const Setting &setting, Interval extent, const Resolution &resolution,
                         const SurfaceSpace &surface)
    : surface(surface)
{
  if (setting.dimension == 3)
    return;
  std::vector<Interval> stretches = setting.pools();
  stretches.front().begin = extent.begin;
  stretches.back().end = extent.end;

  const Axis nodes(surface.x);
  for (const Interval x : stretches)
  {
    const double narrowness = x.length() / resolution.size_at_face(setting.depth({x.middle()}));
    if (narrowness > 0.7)
      continue;

    Pool pool{x, nodes.nearest_edge(x.begin), {}};
    const unsigned int n_modes = narrowness < 0.15 || surface.basis.degree == 2 ? 2 : most_modes;
    for (unsigned int degree = 0; degree < n_modes; ++degree)
    {
      Vector &mode = pool.modes.emplace_back();
      for (unsigned int node = pool.first_node; node <= nodes.nearest_edge(x.end); ++node)
      {
        const double place = std::clamp(2 * (surface.x[node] - x.middle()) / x.length(), -1., 1.);
        mode.push_back(std::legendre(degree, place) * std::sqrt((2 * degree + 1) / x.length()));
      }
    }
    pools.push_back(std::move(pool));
  }
}

void NarrowPools::project(double *values) const
{
  for (const Pool &pool : pools)
  {
    double *inside = values + pool.first_node;
    const std::size_t size = pool.modes[0].size();
    std::array<double, most_modes> coefficients{};
    for (std::size_t m = 0; m < pool.modes.size(); ++m)
      for (std::size_t i = 0; i < size; ++i)
        coefficients[m] += surface.areas[pool.first_node + i] * pool.modes[m][i] * inside[i];

    std::fill_n(inside, size, 0.);
    for (std::size_t m = 0; m < pool.modes.size(); ++m)
      for (std::size_t i = 0; i < size; ++i)
        inside[i] += coefficients[m] * pool.modes[m][i];
  }
}

std::optional<double> NarrowPools::greatest_wavenumber(double x) const
{
  for (const Pool &pool : pools)
    if (pool.x.contains(x))
      return std::sqrt(pool.modes.size() == 2 ? 12. : 60.) / pool.x.length();
  return {};
}
} // namespace pontoon::potential
