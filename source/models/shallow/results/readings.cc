#include "models/shallow/results/readings.h"

namespace pontoon::shallow
{
double Readings::limited_level(const Pool &pool, Index cell, double x) const
{
  const Array &head = equations.transport.head;
  const double offset = (x - grid.middle(cell)) * grid.inverse_width[cell];
  const bool at_right_face = pool.face_on_right && cell + 1 == pool.cells.end;
  if (at_right_face || (pool.face_on_left && cell == pool.cells.begin))
  {
    const Index p = &pool - grid.pools.data();
    const double at_face =
        equations.passages[at_right_face ? p : p - 1].faces[at_right_face ? 0 : 1].outer.top;
    return head[cell] + (at_right_face ? 2 : -2) * offset * (at_face - head[cell]);
  }
  return head[cell] +
         offset * limited_slope(head[cell] - head[cell - 1], head[cell + 1] - head[cell]);
}

std::optional<double> Readings::level(double x) const
{
  for (const Passage &passage : equations.passages)
    if (const std::optional<double> own = passage.level(x))
      return own;

  const Pool *pool = grid.find_pool(x);
  if (pool == nullptr)
    return {};
  const Index cell = grid.find_cell(*pool, x);
  if (depth(cell) <= (grid.depth[cell] > 0 ? problem.dry_depth() : problem.film_depth()))
    return {};
  const Array &roughness = equations.regime.roughness;
  const bool near_face = (pool->face_on_left && cell < pool->cells.begin + 3) ||
                         (pool->face_on_right && cell + 3 >= pool->cells.end);
  const double weight = near_face ? 1 : (roughness[cell] + roughness[cell + 1]) / 2;
  return (1 - weight) * grid.quartic(state.level, cell, x) + weight * limited_level(*pool, cell, x);
}

std::optional<Position> Readings::current(double x) const
{
  const std::optional<double> top = level(x);
  const Pool *pool = grid.find_pool(x);
  if (!top || pool == nullptr)
    return {};
  const Index cell = grid.find_cell(*pool, x);
  const double share = (x - grid.edge[cell]) * grid.inverse_width[cell];
  const Array &u = equations.transport.velocity;
  return Position{u[cell] + share * (u[cell + 1] - u[cell]), 0};
}

std::optional<double> Readings::shoreline() const
{
  if (!grid.has_land)
    return {};
  // The ends of each sheet of water that covers some sea bed. Puddles left on the land do not
  // count.
  std::optional<double> highest;
  const auto is_wet = [&](Index i) { return depth(i) > problem.film_depth(); };
  const auto reach = [&](Index i)
  { highest = std::max(highest.value_or(state.level[i]), state.level[i]); };
  for (const Pool &pool : grid.pools)
    for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    {
      const Index first = i;
      bool sea = false;
      for (; i < pool.cells.end && is_wet(i); ++i)
        sea = sea || grid.depth[i] > 0;
      if (sea && (first > pool.cells.begin || grid.depth[first] <= 0))
        reach(first);
      if (sea && (i < pool.cells.end || grid.depth[i - 1] <= 0))
        reach(i - 1);
    }
  return highest;
}

Column Readings::column(Index cell) const
{
  const Transport &transport = equations.transport;
  Column result;
  result.x = grid.middle(cell);
  result.bed = -grid.depth[cell];
  result.top = larger(state.level[cell], result.bed);
  result.top_head = problem.gravity * result.top;
  if (depth(cell) <= problem.film_depth())
    return result;

  const double slope = (grid.slope[cell] + grid.slope[cell + 1]) / 2;
  const double change = transport.velocity[cell + 1] - transport.velocity[cell];
  result.velocity = transport.velocity[cell] + change / 2;
  result.bed_velocity = -result.velocity * slope;
  result.top_velocity = result.bed_velocity - depth(cell) * change * grid.inverse_width[cell];
  if (equations.regime.hydrostatic[cell] < 1)
  {
    const double particle = (transport.acceleration[cell] + transport.acceleration[cell + 1]) / 2;
    result.accelerate(-slope * particle - grid.curvature[cell] * square(result.velocity),
                      at_centre(equations.dispersion->pressure, cell));
  }
  return result;
}

WaterSample Readings::water_at(const Vector3 &point) const
{
  const auto [x, y, z] = point;
  const Pool *pool = grid.find_pool(x);
  if (pool == nullptr)
    return {};
  const Index cell = grid.find_cell(*pool, x);
  const Column own = column(cell);
  if (own.height() <= problem.film_depth())
    return {};
  const Array &velocity = equations.transport.velocity;
  const double share = std::clamp((z - own.bed) / own.height(), 0., 1.);
  return {{own.velocity +
               (x - own.x) * grid.inverse_width[cell] * (velocity[cell + 1] - velocity[cell]),
           0, own.bed_velocity + share * (own.top_velocity - own.bed_velocity)},
          own.top};
}

PONTOON_VECTORIZED double Readings::vertical_energy(const Pool &pool) const
{
  const Array &velocity = equations.transport.velocity;
  const Array &head = equations.transport.head;
  const auto stretching = [&](Index i)
  { return (velocity[i + 1] - velocity[i]) * grid.inverse_width[i]; };
  return sum_over(pool.cells,
                  [&](Index i)
                  {
                    const double height = grid.centre_depth[i] + at_centre(head, i);
                    const double bending =
                        stretching(i - 1) - 2 * stretching(i) + stretching(i + 1);
                    Column column;
                    column.bed_velocity =
                        -(velocity[i] * grid.slope[i] + velocity[i + 1] * grid.slope[i + 1]) / 2;
                    column.top_velocity =
                        column.bed_velocity - height * (stretching(i) - bending / 24);
                    return equations.regime.dispersion(i) * column.kinetic_energy(true) * height *
                           grid.width[i];
                  });
}

PONTOON_VECTORIZED void Readings::add_budgets(const Pool &pool, Budgets &budgets) const
{
  const Array &level = state.level;
  const Array &discharge = state.discharge;
  const Transport &transport = equations.transport;
  const auto at_edge = [&](Index i) -> std::array<double, 2>
  {
    const double momentum = discharge[i] * grid.spacing[i];
    return {momentum, momentum * transport.velocity[i] / 2};
  };
  const auto [mass, wave_mass, momentum, energy] = sums_over<4>(
      pool.cells,
      [&](Index i) -> std::array<double, 4>
      {
        const double land = larger(-grid.depth[i], 0), volume = (level[i] - land) * grid.width[i];
        const double potential =
            problem.gravity / 2 * (level[i] * transport.head[i] - square(land)) * grid.width[i];
        return {volume, std::abs(volume), at_edge(i)[0], at_edge(i)[1] + potential};
      });

  // The edges at the two ends count by half.
  const std::array<double, 2> first = at_edge(pool.cells.begin), last = at_edge(pool.cells.end);
  budgets.mass += mass;
  budgets.wave_mass += wave_mass;
  budgets.momentum += momentum + (last[0] - first[0]) / 2;
  budgets.energy += energy + (last[1] - first[1]) / 2;
}

Budgets Readings::budgets() const
{
  Budgets result;
  for (const Pool &pool : grid.pools)
  {
    add_budgets(pool, result);
    if (problem.options.dispersive)
      result.energy += vertical_energy(pool);
  }
  for (const Passage &passage : equations.passages)
  {
    result.mass += passage.volume();
    result.wave_mass += std::abs(passage.volume());
    result.momentum += passage.momentum();
    result.energy += passage.energy();
  }
  result.mass_supplied = state.totals[State::mass_supplied];
  result.energy_supplied = state.totals[State::energy_supplied];
  result.energy_removed = state.totals[State::energy_removed];
  for (double *entry : {&result.mass, &result.wave_mass, &result.energy, &result.momentum,
                        &result.mass_supplied, &result.energy_supplied, &result.energy_removed})
    *entry *= problem.setting.density;
  const Linkage &linkage = equations.linkage;
  const double in_lines = linkage.system.stored_energy(linkage.at);
  result.energy += linkage.energy + in_lines;
  result.energy_removed -= in_lines;
  return result;
}
} // namespace pontoon::shallow
