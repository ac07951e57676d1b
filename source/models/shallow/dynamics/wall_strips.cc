#include "models/shallow/dynamics/wall_strips.h"

#include "base/constants.h"

namespace pontoon::shallow
{
namespace
{
/// A narrower strip would be taken for a bore.
constexpr double least_cells = 4;
} // namespace

WallStrips::WallStrips(const Problem &problem, const Wave &wave) : problem(problem)
{
  const Basin &basin = problem.setting.basin;
  const Grid &grid = problem.grid;
  if (!has_absorbing_walls(problem.setting))
    return;
  AbsorbingWalls walls(problem.setting, wave,
                       problem.options.dispersive ? AbsorbingWalls::Dispersion::sgn
                                                  : AbsorbingWalls::Dispersion::none);
  for (const bool is_left : {true, false})
  {
    const Span cells = (is_left ? grid.pools.front() : grid.pools.back()).cells;
    const double x = is_left ? basin.x().begin : basin.x().end;
    const auto [peak, width] =
        walls.strip_at({x, 0}, least_cells * grid.width[is_left ? cells.begin : cells.end - 1]);
    if ((is_left ? basin.left_end : basin.right_end) == End::open || peak == 0)
      continue;
    for (Index i = cells.begin; i < cells.end; ++i)
      if (const double share = std::abs(std::erf((grid.edge[i + 1] - x) / width) -
                                        std::erf((grid.edge[i] - x) / width));
          share > 1e-5 && grid.depth[i] > 0)
      {
        sinks.emplace_back(i, std::sqrt(pi) / 2 * peak * width * share);
        greatest_rate = larger(greatest_rate, sinks.back().second * grid.inverse_width[i]);
      }
  }
}

void WallStrips::absorb(const State &state, const Transport &transport, State &rate) const
{
  for (const auto &[i, conductance] : sinks)
  {
    const double outflow = conductance * state.level[i];
    const double kinetic = (square(transport.velocity[i]) + square(transport.velocity[i + 1])) / 4;
    rate.level[i] -= outflow * problem.grid.inverse_width[i];
    rate.totals[State::mass_supplied] -= outflow;
    rate.totals[State::energy_removed] += (problem.gravity * transport.head[i] - kinetic) * outflow;
  }
}
} // namespace pontoon::shallow
