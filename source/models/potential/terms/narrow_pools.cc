#include "models/potential/terms/narrow_pools.h"

#include <cmath>
#include <numeric>

namespace pontoon::potential
{
namespace
{
/// A gap's width over that of the cells at a face, below which its surface is a parabola, and a
/// line. Fitted to keep the run-up behind gaps of 0.2 and 0.05 depths within 0.01%.
constexpr double parabola_below = 0.7;
constexpr double line_below = 0.15;
} // namespace

NarrowPools::NarrowPools(const Discretization &space, const Waterlines &waterlines)
    : surface(space.surface)
{
  const Setting &setting = space.setting;
  const unsigned int last_node = surface.size() - 1;
  for (unsigned int cell = 0, first = 0; cell < surface.n_cells() && setting.dimension == 2; ++cell)
  {
    // A pool ends where the next cell begins with a node of its own.
    const unsigned int last = surface.nodes_of(cell)[surface.basis.degree];
    if (last < last_node && surface.nodes_of(cell + 1)[0] == last)
      continue;
    const Interval x{surface.positions[first].x, surface.positions[last].x};
    Pool pool{x, std::exchange(first, last + 1), {}};
    const double narrowness = x.length() / space.sizes.size_at_face(setting.depth({x.middle()}));
    if (narrowness > parabola_below || waterlines.slides_at(pool.first_node) ||
        waterlines.slides_at(last))
      continue;

    const unsigned int n_modes =
        narrowness < line_below || surface.basis.degree == 2 ? 2 : most_modes;
    for (unsigned int degree = 0; degree < n_modes; ++degree)
    {
      Vector &mode = pool.modes.emplace_back();
      for (unsigned int node = pool.first_node; node <= last; ++node)
      {
        const double place =
            std::clamp(2 * (surface.positions[node].x - x.middle()) / x.length(), -1., 1.);
        mode.push_back(std::legendre(degree, place) * std::sqrt((2 * degree + 1) / x.length()));
      }
    }
    pools.push_back(std::move(pool));
  }

  for (const auto [node, n_nodes] : surface.slivers)
  {
    const double *areas = &surface.areas[node];
    const double area = std::accumulate(areas, areas + n_nodes, 0.);
    if (!greatest_wavenumber(surface.positions[node].x))
      pools.push_back({{1, 0}, node, {Vector(n_nodes, 1 / std::sqrt(area))}});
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
