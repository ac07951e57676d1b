#include "models/shallow/open_end.h"

#include "models/shallow/small_waves.h"

namespace pontoon::shallow
{
OpenEnd::OpenEnd(const Problem &problem, const Pool &pool, const Zone &zone, const Wave *entering)
    : greatest_rate(zone.greatest_rate), problem(problem), depth(zone.depth)
{
  const Grid &grid = problem.grid;
  cells = {grid.find_cell(pool, std::min(zone.inner, zone.outer)),
           grid.find_cell(pool, std::max(zone.inner, zone.outer)) + 1};
  Array points{grid.edge[cells.begin]};
  edge_rate.resize(cells.size() + 1);
  for (Index i = cells.begin; i < cells.end; ++i)
  {
    points.insert(points.end(), {grid.middle(i), grid.edge[i + 1]});
    cell_rate.push_back(zone.rate(grid.middle(i)));
    if (i > cells.begin)
      edge_rate[i - cells.begin] = zone.rate(grid.edge[i]);
  }
  level_source.resize(cells.size());
  discharge_source.resize(cells.size() + 1);
  target_level.resize(points.size());
  target_velocity.resize(points.size());

  const auto mode = [&](double frequency) -> std::optional<EnteringWave::Mode>
  {
    const auto k = small_wavenumber(frequency, depth, problem.gravity, problem.options.dispersive);
    if (!k)
      return {};
    const double speed = *k > 0 ? frequency / *k : std::sqrt(problem.gravity * depth);
    return EnteringWave::Mode{*k, speed / depth};
  };
  if (entering != nullptr)
    wave.emplace(*entering, points, mode);
}

void OpenEnd::aim(double time)
{
  if (wave && target_time != time)
    wave->evaluate(time, target_level.data(), target_velocity.data());
  target_time = time;
}

PONTOON_VECTORIZED void OpenEnd::add_sources(const State &state, const Transport &transport,
                                             State &rate)
{
  const Grid &grid = problem.grid;
  const Index first = cells.begin;
  const Span zone{0, cells.size()};
  const double still_depth = depth;
  for_each(zone,
           [&](Index k)
           {
             const double average =
                 (target_level[2 * k] + 4 * target_level[2 * k + 1] + target_level[2 * k + 2]) *
                 (1. / 6);
             level_source[k] = cell_rate[k] * (average - state.level[first + k]);
             discharge_source[k] =
                 edge_rate[k] * (still_depth * target_velocity[2 * k] - state.discharge[first + k]);
             rate.level[first + k] += level_source[k];
             rate.discharge[first + k] += discharge_source[k];
           });
  rate.totals[State::mass_supplied] +=
      sum_over(zone, [&](Index k) { return level_source[k] * grid.width[first + k]; });

  // The change of the energy with the two sources: that of SV, and of the vertical motion.
  const Array &velocity = transport.velocity;
  const double gravity = problem.gravity;
  const double vertical = problem.options.dispersive ? 1 : 0;
  const auto power = [&](Index k)
  {
    const Index i = first + k;
    const double height = grid.depth[i] + state.level[i];
    const double stretching = (velocity[i + 1] - velocity[i]) * grid.inverse_width[i];
    const double kinetic = (square(velocity[i]) + square(velocity[i + 1])) / 4;
    const double by_level =
        gravity * transport.head[i] - kinetic + vertical * square(height * stretching) / 2;
    return by_level * level_source[k] * grid.width[i] +
           velocity[i] * discharge_source[k] * grid.spacing[i];
  };
  const auto vertical_power = [&](Index k)
  {
    // The energy H^3 u_x^2 / 6 changes with H, and through u = q / H.
    const Index i = first + k;
    const auto moment = [&](Index cell)
    {
      const double height = grid.depth[cell] + state.level[cell];
      return height * square(height) * (velocity[cell + 1] - velocity[cell]) *
             grid.inverse_width[cell] / 3;
    };
    const double source =
        discharge_source[k] - velocity[i] * (level_source[k - 1] + level_source[k]) / 2;
    return (moment(i - 1) - moment(i)) * source / transport.depth[i];
  };
  rate.totals[State::energy_supplied] += sum_over(zone, power);
  if (problem.options.dispersive)
    rate.totals[State::energy_supplied] += sum_over({1, zone.end}, vertical_power);
}

void OpenEnd::relax(const State &state, double time, const Transport &transport, State &rate)
{
  aim(time);
  add_sources(state, transport, rate);
}
} // namespace pontoon::shallow
