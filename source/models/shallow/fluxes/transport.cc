#include "models/shallow/fluxes/transport.h"

#include "models/shallow/fluxes/laws.h"
#include "models/shallow/fluxes/upwinding.h"

namespace pontoon::shallow
{
Transport::Transport(const Problem &problem, const Regime &regime)
    : head(problem.grid.array()), momentum_flux(head), depth(head), velocity(head), mass_flux(head),
      acceleration(head), problem(problem), grid(problem.grid), regime(regime), drag(head),
      swept(head)
{
}

void Transport::begin_step(const State &state, double longest_step)
{
  step_start = &state;
  step = longest_step;
}

inline double Transport::head_of(const Array &level, Index cell) const
{
  const auto rise = [&](Index i)
  { return (1 - regime.roughness[i]) * grid.spacing[i] * (level[i] - level[i - 1]); };
  return level[cell] - (rise(cell + 1) - rise(cell)) * grid.inverse_width[cell] * (1. / 12);
}

/// The level at an edge to fourth order, given the sum of the heads on its two sides.
inline double Transport::edge_level(const Array &level, double heads, Index edge) const
{
  const double stretching = (grid.width[edge] - grid.width[edge - 1]) * grid.inverse_spacing[edge];
  return heads - (level[edge - 1] + level[edge]) / 2 +
         stretching * (1. / 12) * (level[edge] - level[edge - 1]);
}

PONTOON_VECTORIZED void Transport::smooth_edges(const Pool &pool, Span cells, const State &state)
{
  for_each(cells, [&](Index i) { head[i] = head_of(state.level, i); });
  pool.mirror(head);

  const double gravity = problem.gravity;
  for_each(cells.edges(),
           [&](Index i)
           {
             depth[i] = grid.edge_depth[i] + edge_level(state.level, head[i - 1] + head[i], i);
             velocity[i] = state.discharge[i] / depth[i];
             mass_flux[i] = state.discharge[i];
             acceleration[i] = gravity * (head[i - 1] - head[i]) * grid.inverse_spacing[i];
           });
}

/// From products of means over pairs of edges, as in Morinishi, Lund, Vasilyev and Moin (1998).
/// Unlike means of products they keep the kinetic energy, however steep a front is.
PONTOON_VECTORIZED void Transport::smooth_cells(Span cells)
{
  const auto pair = [&](Index i, Index k)
  { return (mass_flux[i] + mass_flux[k]) * (velocity[i] + velocity[k]); };
  for_each(cells,
           [&](Index i) {
             momentum_flux[i] =
                 (8 * pair(i, i + 1) - pair(i - 1, i + 1) - pair(i, i + 2)) * (1. / 24);
           });
}

/// Whether the higher side is dry, and water of this velocity cannot climb it.
bool Transport::is_blocked(const State &state, Index edge, double speed) const
{
  const double rise = state.level[edge] - state.level[edge - 1];
  const Index higher = rise > 0 ? edge : edge - 1;
  if (state.depth(grid, higher) > problem.dry_depth())
    return false;
  return speed * rise <= 0 || square(speed) <= 2 * problem.gravity * std::abs(rise);
}

double Transport::limited_mass_flux(const State &state, Index edge) const
{
  const auto cell_depth = [&](Index i) { return state.depth(grid, i); };
  const auto rise = [&](Index i) { return state.level[i] - state.level[i - 1]; };
  const double least = smaller(cell_depth(edge - 1), cell_depth(edge));
  const double speed = Regime::grid_speed(problem.gravity, least, grid.inverse_spacing[edge],
                                          regime.hydrostatic[edge - 1] + regime.hydrostatic[edge]);
  const double most = bore_viscosity * speed * least;
  const double of_bore =
      std::clamp(bore_flux(speed, rise(edge - 1), rise(edge), rise(edge + 1)), -most, most);

  // Only the level is carried from upwind. The bed's part of that matters at a step, and goes where
  // the water is so thin that the step must hold it back.
  const auto lag_of = [&](const auto &value)
  {
    return upwind_lag(velocity[edge], value(edge - 1) - value(edge - 2),
                      value(edge) - value(edge - 1), value(edge + 1) - value(edge));
  };
  const double still = smaller(grid.depth[edge - 1], grid.depth[edge]);
  const double submerged = still > 0 ? std::clamp(4 * least / still - 2, 0., 1.) : 0;
  const double lag =
      lag_of(cell_depth) - submerged * lag_of([&](Index i) { return grid.depth[i]; });
  return velocity[edge] * (cell_depth(edge - 1) + cell_depth(edge)) / 2 -
         std::abs(velocity[edge]) * lag - of_bore;
}

void Transport::rough_edges(const Pool &pool, Span cells, const State &state)
{
  for (Index i = cells.begin; i <= cells.end; ++i)
  {
    const double weight = regime.roughness[i];
    const double discharge = state.discharge[i];
    depth[i] =
        (1 - weight) * depth[i] + weight * (state.depth(grid, i - 1) + state.depth(grid, i)) / 2;
    if (i == pool.cells.begin || i == pool.cells.end)
      depth[i] = larger(depth[i],
                        state.face_depths[&pool - grid.pools.data()][i == pool.cells.end ? 1 : 0]);
    velocity[i] = depth[i] > problem.dry_depth() / 2 ? discharge / depth[i] : 0;
    if (weight == 0 || i == pool.cells.begin || i == pool.cells.end)
      continue;
    if (is_blocked(state, i, velocity[i]))
      mass_flux[i] = acceleration[i] = 0;
    else
      mass_flux[i] += weight * (limited_mass_flux(state, i) - discharge);
  }
}

/// Scales the fluxes out of a cell down, if they would take more than it held when the step began.
void Transport::keep_depth_positive(const Pool &pool, Span cells, const State &state)
{
  for (Index i = cells.begin; i < cells.end; ++i)
  {
    const double outflow = larger(mass_flux[i + 1], 0) - smaller(mass_flux[i], 0);
    const double most = 0.9 * step_start->depth(grid, i) * grid.width[i];
    if (outflow * step > most)
    {
      const double share = most / (outflow * step);
      mass_flux[i] *= mass_flux[i] < 0 && i > pool.cells.begin ? share : 1;
      mass_flux[i + 1] *= mass_flux[i + 1] > 0 && i + 1 < pool.cells.end ? share : 1;
    }
    dissipation += acceleration[i] * grid.spacing[i] * (mass_flux[i] - state.discharge[i]);
  }
}

void Transport::rough_cells(Span cells, const State &state)
{
  const auto change = [&](Index cell) { return velocity[cell + 1] - velocity[cell]; };
  for (Index i = cells.begin; i < cells.end; ++i)
  {
    const double weight = (regime.roughness[i] + regime.roughness[i + 1]) / 2;
    momentum_flux[i] *= 1 - weight;
    if (velocity[i] == 0 && velocity[i + 1] == 0)
      continue;

    // With the mean velocity alone the scheme would keep its energy. Upwinding adds a stress, and
    // so does the viscosity.
    const double carried = (mass_flux[i] + mass_flux[i + 1]) / 2;
    const double lower = change(i - 1), own = change(i), upper = change(i + 1);
    const double least = smaller(state.depth(grid, i), smaller(depth[i], depth[i + 1]));
    const double speed = Regime::grid_speed(problem.gravity, state.depth(grid, i),
                                            grid.inverse_width[i], regime.hydrostatic[i]);
    const double stress = std::abs(carried) * upwind_lag(carried, lower, own, upper) +
                          least * bore_flux(speed, lower, own, upper);
    momentum_flux[i] += weight * (carried * (velocity[i] + velocity[i + 1]) / 2 - stress);
    dissipation += weight * stress * own;
  }
}

/// Manning's law. Within a step it can at most stop a film, never turn it round.
PONTOON_VECTORIZED void Transport::add_friction(Span cells)
{
  const Friction friction(problem.gravity, problem.setting.depth_scale);
  const double manning = problem.options.manning;
  const double dry = problem.dry_depth();
  const double fastest = 0.5 / step;
  for_each(cells.inner_edges(),
           [&](Index i)
           {
             const double per_speed = friction(manning, larger(depth[i], dry));
             drag[i] = smaller(per_speed * std::abs(velocity[i]), fastest) * velocity[i];
             acceleration[i] -= drag[i];
           });
  const auto force = [&](Index i) { return drag[i] * depth[i] * grid.spacing[i]; };
  bed_drag += sum_over(cells.inner_edges(), force);
  dissipation += sum_over(cells.inner_edges(), [&](Index i) { return force(i) * velocity[i]; });
}

void Transport::evaluate(const State &state)
{
  dissipation = bed_drag = 0;
  for (Index p = 0; p < grid.pools.size(); ++p)
  {
    const Pool &pool = grid.pools[p];
    smooth_edges(pool, state.active[p], state);
    for (const Span cells : regime.rough_cells[p])
    {
      rough_edges(pool, cells, state);
      keep_depth_positive(pool, cells, state);
    }
    pool.extend(velocity);
    pool.extend(mass_flux);
    smooth_cells(state.active[p]);
    for (const Span cells : regime.rough_cells[p])
      rough_cells(cells, state);
    if (problem.options.manning > 0)
      add_friction(state.active[p]);
  }
}

PONTOON_VECTORIZED void Transport::add_up(const State &state, State &rate)
{
  for (const Span cells : state.active)
  {
    for_each(cells, [&](Index i)
             { rate.level[i] = (mass_flux[i] - mass_flux[i + 1]) * grid.inverse_width[i]; });
    for_each(cells.inner_edges(),
             [&](Index i)
             {
               rate.discharge[i] =
                   depth[i] * acceleration[i] +
                   (momentum_flux[i - 1] - momentum_flux[i]) * grid.inverse_spacing[i];
             });
  }

  for (const auto &[pool, moving] : grid.moving_cells)
    add_grid_motion(grid.pools[pool],
                    {std::max(moving.begin, state.active[pool].begin),
                     std::min(moving.end, state.active[pool].end)},
                    state, rate);
}

/// In SGN the discharge has to be swept just as the level is. Otherwise the velocity would gain the
/// level's ripples, with far more energy in its vertical motion.
void Transport::add_grid_motion(const Pool &pool, Span cells, const State &state, State &rate)
{
  for (Index i = cells.begin; i < cells.end; ++i)
    rate.level[i] += swept[i] = carried_level_rate(state, pool, i);
  pool.mirror(swept);
  const Array &q = state.discharge;
  for (Index i = cells.begin + 1; i < cells.end; ++i)
  {
    const double reach = grid.speed[i] / (grid.width[i - 1] + grid.width[i]);
    rate.discharge[i] +=
        regime.admits_bores(i, depth[i])
            ? reach * (q[i + 1] - q[i - 1])
            : reach * depth[i] * (velocity[i + 1] - velocity[i - 1]) +
                  velocity[i] * (edge_rate(swept, i) + grid.speed[i] * grid.slope[i]);
  }
}

double Transport::carried_level_rate(const State &state, const Pool &pool, Index cell) const
{
  const auto swept = [&](Index edge)
  {
    const bool is_end = edge == pool.cells.begin || edge == pool.cells.end;
    return is_end ? 0
                  : grid.speed_at(edge) * (depth[edge] - grid.edge_depth[edge] - state.level[cell]);
  };
  return (swept(cell + 1) - swept(cell)) * grid.inverse_width[cell];
}

double Transport::convection(Index edge) const
{
  const double relative = velocity[edge] - grid.speed_at(edge);

  // Fromm's difference, which leans upwind.
  const int ahead = relative > 0 ? 1 : -1;
  const double difference = velocity[edge + ahead] + 3 * velocity[edge] -
                            5 * velocity[edge - ahead] + velocity[edge - 2 * ahead];
  return std::abs(relative) * difference * grid.inverse_spacing[edge] / 4;
}

double Transport::edge_rate(const Array &level_rate, Index edge) const
{
  const double heads = head_of(level_rate, edge - 1) + head_of(level_rate, edge);
  const double weight = regime.roughness[edge];
  return (1 - weight) * edge_level(level_rate, heads, edge) +
         weight * (level_rate[edge - 1] + level_rate[edge]) / 2;
}

double Transport::carried_rate(const Array &level_rate, Index edge) const
{
  return depth[edge] * (acceleration[edge] - convection(edge)) +
         velocity[edge] * (edge_rate(level_rate, edge) + grid.speed_at(edge) * grid.slope[edge]);
}

double Transport::energy_deficit(const State &state) const
{
  const Array &level = state.level;
  double sum = 0;
  for (const std::vector<Span> &runs : regime.rough_cells)
    for (const Span cells : runs)
      for (Index i = cells.begin + 1; i < cells.end; ++i)
        if (const double rise = level[i] - level[i - 1];
            std::abs(rise) < smaller(state.depth(grid, i - 1), state.depth(grid, i)))
          sum += regime.roughness[i] * square(rise) * grid.spacing[i];
  return problem.gravity * sum / 24;
}

void Transport::stop_at_dry_land(State &state) const
{
  for (Index p = 0; p < grid.pools.size(); ++p)
    for (const Span cells : regime.rough_cells[p])
      for (Index i = cells.begin + 1; i < cells.end; ++i)
      {
        const double mean = (state.depth(grid, i - 1) + state.depth(grid, i)) / 2;
        if (mean <= problem.dry_depth() / 2 || is_blocked(state, i, state.discharge[i] / mean))
          state.discharge[i] = 0;
      }
}
} // namespace pontoon::shallow
