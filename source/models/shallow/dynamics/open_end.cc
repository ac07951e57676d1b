#include "models/shallow/dynamics/open_end.h"

#include "base/constants.h"
#include "models/shallow/grid/small_waves.h"

namespace pontoon::shallow
{
namespace
{
/// The entering wave fades out between the zone and the closing wall, which cannot follow it.
double fade_length(const Zone &zone)
{
  return (zone.inner - zone.outer) / 3;
}
} // namespace

Zones fitted_zones(const Setting &setting, const Wave &wave, bool dispersive)
{
  Zones zones(setting, wave,
              [dispersive](double frequency, double depth, double gravity)
              { return small_wavenumber(frequency, depth, gravity, dispersive); });
  if (zones.left && !wave.harmonics().empty())
    zones.extent.begin -= fade_length(*zones.left);
  return zones;
}

Surroundings::Surroundings(const Setting &setting, const Zones &zones, const Wave &wave,
                           bool dispersive)
    : zones(zones), wave(wave)
{
  const Theory theory = dispersive ? Theory::serre : Theory::hydrostatic;
  if (zones.left && !wave.harmonics().empty())
    entering.emplace(wave, theory, zones.left->depth, setting, zones.extent.begin);
  const auto return_flow = [&](const std::optional<Zone> &zone)
  { return zone ? return_flow_factor(wave, theory, zone->depth, setting) : 0; };
  return_flows = {return_flow(zones.left), return_flow(zones.right)};
}

OpenEnd::OpenEnd(const Problem &problem, const Pool &pool, const Zone &zone,
                 Surroundings &surroundings)
    : greatest_rate(zone.greatest_rate), problem(problem),
      return_flow(surroundings.return_flows[zone.outer < zone.inner ? 0 : 1]), depth(zone.depth),
      pool_end(pool.cells.end)
{
  const Grid &grid = problem.grid;
  const Index innermost = grid.find_cell(pool, zone.inner);
  cells = zone.outer < zone.inner ? Span{pool.cells.begin, innermost + 1}
                                  : Span{innermost, pool.cells.end};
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
  const Array zeros(points.size());
  target = {zeros, zeros, zeros, zeros, zeros};
  if (zone.outer > zone.inner || !surroundings.entering)
    return;

  entering = &*surroundings.entering;
  entering->place(points);
  greatest_rate += entering->greatest_rate();
  for (const double x : points)
    fade.push_back(square(std::sin(pi / 2 * std::min((x - pool.x.begin) / fade_length(zone), 1.))));

  // The sources end at x = 0. In SGN a sudden end would leave ripples that never travel, so there
  // they fall off smoothly, with the same integral. A middle stands for its cell, and an edge for
  // half of two.
  const double ending = problem.options.dispersive ? 3 * depth : 0;
  const auto reach = [&](double x)
  {
    const double distance = larger(zone.inner - x, 0);
    if (distance >= ending)
      return distance;
    const double share = distance / ending;
    return distance * square(share) * (6 - 8 * share + 3 * square(share));
  };
  source_share = fade;
  for (Index k = 1; k < points.size(); ++k)
  {
    const double before = points[k - 1];
    const double after = k + 1 < points.size() ? points[k + 1] : 2 * points[k] - before;
    source_share[k] *= (reach(before) - reach(after)) / (after - before);
  }
}

void OpenEnd::aim(double time)
{
  if (entering == nullptr || target_time == time)
    return;
  const bool was_still = target_time && entering->is_still(*target_time);
  target_time = time;
  if (was_still && entering->is_still(time))
    return;
  const ZoneFlow &flow = entering->at(time);
  for (Index k = 0; k < fade.size(); ++k)
  {
    target.level[k] = fade[k] * flow.level[k];
    target.velocity[k] = fade[k] * flow.velocity[k];
  }
  for (Index k = 0; k < flow.level_source.size(); ++k)
  {
    target.level_source[k] = source_share[k] * flow.level_source[k];
    target.velocity_source[k] = source_share[k] * flow.velocity_source[k];
  }
  for (Index k = 1; k < flow.rate.size(); ++k)
    target.rate[k] = flow.rate[k];
}

double OpenEnd::target_average(Index cell) const
{
  const double *level = &target.level[2 * cell];
  return (level[0] + 4 * level[1] + level[2]) * (1. / 6);
}

void OpenEnd::add_entering_wave(State &state)
{
  aim(0);
  for (Index k = 0; k < cells.size(); ++k)
  {
    state.level[cells.begin + k] += target_average(k);
    state.discharge[cells.begin + k] += depth * target.velocity[2 * k];
  }

  // In SGN a front has a precursor. A jump in its place would ring, and never travel.
  const Grid &grid = problem.grid;
  for (Index i = cells.end; entering != nullptr && problem.options.dispersive && i < pool_end; ++i)
  {
    const auto share = [&](double x)
    { return std::exp(-std::sqrt(3.) * (x - grid.edge[cells.end]) / depth); };
    if (share(grid.edge[i]) < 1e-6 || grid.depth[i] < depth / 4)
      break;
    state.level[i] += target.level.back() * share(grid.middle(i));
    state.discharge[i] += depth * target.velocity.back() * share(grid.edge[i]);
  }
  state.fill_ghosts(problem.grid);
}

PONTOON_VECTORIZED void OpenEnd::add_sources(const State &state, State &rate)
{
  const Grid &grid = problem.grid;
  const Index first = cells.begin;
  const Span zone{0, cells.size()};
  const double still_depth = depth, factor = return_flow;
  for_each(zone,
           [&](Index k)
           {
             const double excess = state.level[first + k] - target_average(k);
             const double pull =
                 (edge_rate[k] + target.rate[2 * k]) * larger(smaller(1 + factor * excess, 2), 0);
             level_source[k] =
                 target.level_source[2 * k + 1] - (cell_rate[k] + target.rate[2 * k + 1]) * excess;
             discharge_source[k] =
                 still_depth * target.velocity_source[2 * k] +
                 pull * (still_depth * target.velocity[2 * k] - state.discharge[first + k]);
             rate.level[first + k] += level_source[k];
             rate.discharge[first + k] += discharge_source[k];
           });
  rate.totals[State::mass_supplied] +=
      sum_over(zone, [&](Index k) { return level_source[k] * grid.width[first + k]; });
}

/// The rate at which the sources change the energy g level^2 / 2 + q^2 / (2 H).
PONTOON_VECTORIZED double OpenEnd::power(const Transport &transport) const
{
  const Grid &grid = problem.grid;
  const Array &velocity = transport.velocity;
  const double gravity = problem.gravity;
  return sum_over({0, cells.size()},
                  [&](Index k)
                  {
                    const Index i = cells.begin + k;
                    const double kinetic = (square(velocity[i]) + square(velocity[i + 1])) / 4;
                    return (gravity * transport.head[i] - kinetic) * level_source[k] *
                               grid.width[i] +
                           velocity[i] * discharge_source[k] * grid.spacing[i];
                  });
}

/// The same for SGN's H^3 u_x^2 / 6, which changes with H, and through u = q / H.
PONTOON_VECTORIZED double OpenEnd::vertical_power(const State &state,
                                                  const Transport &transport) const
{
  const Grid &grid = problem.grid;
  const Array &velocity = transport.velocity;
  const auto height = [&](Index i) { return grid.depth[i] + state.level[i]; };
  const auto rising = [&](Index i)
  { return height(i) * (velocity[i + 1] - velocity[i]) * grid.inverse_width[i]; };
  const auto moment = [&](Index i) { return square(height(i)) * rising(i) * (1. / 3); };
  const auto by_level = [&](Index k)
  { return square(rising(cells.begin + k)) / 2 * level_source[k] * grid.width[cells.begin + k]; };
  const auto by_velocity = [&](Index k)
  {
    const Index i = cells.begin + k;
    const double fall =
        (15 * (moment(i - 1) - moment(i)) - (moment(i - 2) - moment(i + 1))) * (1. / 12);
    const double source =
        discharge_source[k] - velocity[i] * (level_source[k - 1] + level_source[k]) / 2;
    return fall * source / transport.depth[i];
  };
  return sum_over({0, cells.size()}, by_level) + sum_over({1, cells.size()}, by_velocity);
}

void OpenEnd::relax(const State &state, double time, const Transport &transport, State &rate)
{
  aim(time);
  add_sources(state, rate);
  rate.totals[State::energy_supplied] +=
      power(transport) + (problem.options.dispersive ? vertical_power(state, transport) : 0);
}
} // namespace pontoon::shallow
