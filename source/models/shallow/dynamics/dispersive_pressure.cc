#include "models/shallow/dynamics/dispersive_pressure.h"

#include <utility>

namespace pontoon::shallow
{
DispersivePressure::DispersivePressure(const Problem &problem, const Regime &regime)
    : pressure(problem.grid.array()), grid(problem.grid), regime(regime),
      thinnest(problem.film_depth()), compliance(pressure), source(pressure), mobility(pressure),
      lean(pressure), system(grid.n_cells)
{
}

PONTOON_VECTORIZED void DispersivePressure::describe(const Pool &pool, const State &state,
                                                     const Transport &transport)
{
  const Array &head = transport.head;
  const Array &velocity = transport.velocity;
  const double least = thinnest;
  const auto stretching = [&](Index i)
  { return (velocity[i + 1] - velocity[i]) * grid.inverse_width[i]; };
  for_each(pool.cells,
           [&](Index i)
           {
             const double smooth = grid.centre_depth[i] + at_centre(head, i);
             const double depth =
                 larger(smooth, larger((grid.depth[i] + state.level[i]) / 2, least));
             compliance[i] =
                 3 * (2 * grid.width[i] - at_centre(grid.width, i)) / (depth * depth * depth);
             const double variance = square(stretching(i + 1) - stretching(i - 1)) * (1. / 48);
             source[i] = -2 * grid.width[i] * (square(stretching(i)) + variance);
           });
  pool.mirror(compliance);
  for_each(pool.cells.inner_edges(), [&](Index i)
           { mobility[i] = grid.inverse_spacing[i] / larger(transport.depth[i], least); });
}

PONTOON_VECTORIZED void DispersivePressure::add_slopes(const Pool &pool, Transport &transport)
{
  const Array &velocity = transport.velocity;
  const double least = thinnest;
  for_each(pool.cells.inner_edges(),
           [&](Index i)
           {
             const double slope = grid.slope[i];
             const double felt = slope * (regime.dispersion(i - 1) + regime.dispersion(i)) / 2;
             const double turning =
                 square(velocity[i]) * (grid.curvature[i - 1] + grid.curvature[i]) / 2;
             const double share = 1 / (1 + felt * slope / 4);
             lean[i] = 0.75 * slope * square(grid.spacing[i]) * mobility[i];
             mobility[i] *= share;
             transport.acceleration[i] = share * (transport.acceleration[i] - felt * turning / 4);
           });
  for_each(pool.cells,
           [&](Index i)
           {
             const double turning = square(velocity[i] + velocity[i + 1]) / 4 * grid.curvature[i];
             const double depth = larger((transport.depth[i] + transport.depth[i + 1]) / 2, least);
             source[i] += 1.5 * turning * grid.width[i] / depth;
           });
}

PONTOON_VECTORIZED void DispersivePressure::assemble(const Pool &pool, Index first_row,
                                                     const Transport &transport)
{
  const Array &acceleration = transport.acceleration;
  const Index shift = pool.cells.begin - first_row;
  for_each(pool.cells,
           [&](Index i)
           {
             // As a cell turns hydrostatic, its row turns into P = 0.
             const double on = regime.dispersion(i);
             const double left = 1 - lean[i];
             const double right = 1 + lean[i + 1];
             system.lower[i - shift] = on * ((compliance[i - 1] + compliance[i]) * (1. / 24) -
                                             mobility[i] * left * (2 - left));
             system.upper[i - shift] = on * ((compliance[i + 1] + compliance[i]) * (1. / 24) -
                                             mobility[i + 1] * right * (2 - right));
             system.diagonal[i - shift] =
                 compliance[i] * (1 - on * (2. / 12)) +
                 on * (mobility[i] * square(left) + mobility[i + 1] * square(right));
             system.values[i - shift] =
                 on * (right * acceleration[i + 1] - left * acceleration[i] + source[i]);
           });

  // The cell beyond each end is the mirror image of the last one.
  const Index last_row = first_row + pool.cells.size() - 1;
  system.diagonal[first_row] += std::exchange(system.lower[first_row], 0);
  system.diagonal[last_row] += std::exchange(system.upper[last_row], 0);
}

/// Adds the acceleration at each face to the row of its cell.
void DispersivePressure::couple(const Passage &passage, Index left_row)
{
  for (Index k = 0; k < 2; ++k)
  {
    const Face &face = passage.faces[k];
    const Index row = left_row + k;
    const double weight = regime.dispersion(face.cell) * face.side * face.weight;
    const double per_rate = weight / face.cell_depth;
    system.values[row] += weight * face.acceleration(passage.free_rates[k]);
    system.diagonal[row] -= per_rate * passage.response[k][k];
    (k == 0 ? system.upper : system.lower)[row] = -per_rate * passage.response[k][1 - k];
  }
}

PONTOON_VECTORIZED void DispersivePressure::accelerate(const Pool &pool, Transport &transport) const
{
  for_each(pool.cells.inner_edges(),
           [&](Index i)
           {
             transport.acceleration[i] +=
                 mobility[i] * ((1 - lean[i]) * pressure[i] - (1 + lean[i]) * pressure[i - 1]);
           });
}

/// u_x + 3 b u / (2 H), integrated over a cell.
inline double DispersivePressure::spreading(Index cell, const Transport &transport) const
{
  return (1 + lean[cell + 1]) * transport.velocity[cell + 1] -
         (1 - lean[cell]) * transport.velocity[cell];
}

void DispersivePressure::add_stress(Span cells, const Breaking &breaking, Transport &transport)
{
  for (Index i = cells.begin; i < cells.end; ++i)
    if (breaking.viscosity[i] > 0)
    {
      const double change = spreading(i, transport);
      const double stress = (transport.depth[i] + transport.depth[i + 1]) / 2 *
                            breaking.viscosity[i] * change * grid.inverse_width[i];
      source[i] += compliance[i] * stress;
      transport.dissipation += regime.dispersion(i) * stress * change;
    }
}

/// H (H u_x + 3 b u / 2)^2 / 6 + H (b u)^2 / 8 over a cell, were it fully dispersive.
inline double DispersivePressure::vertical_energy(Index cell, const Transport &transport) const
{
  const auto climbing = [&](Index i)
  { return square(grid.slope[i] * transport.velocity[i]) * transport.depth[i] * grid.spacing[i]; };
  return square(spreading(cell, transport)) / (2 * compliance[cell]) +
         (climbing(cell) + climbing(cell + 1)) * (1. / 16);
}

/// Water whose share s of the dispersion rises would get the energy of its vertical motion for
/// nothing, and in a bore that is as much as the grid allows. The stress (Ds/Dt) H^2 (H u_x +
/// 3 b u / 2) / 3 and the drag (Ds/Dt) b^2 u / 4 set that motion going, and take twice as much.
/// Water whose share falls just loses it.
PONTOON_VECTORIZED void DispersivePressure::resist_onset(Span cells, Transport &transport)
{
  const Array &velocity = transport.velocity;
  const double per_step = 1 / transport.step;
  const auto carried = [&](Index i)
  {
    return (velocity[i] + velocity[i + 1]) * (regime.dispersion(i + 1) - regime.dispersion(i - 1)) *
           grid.inverse_width[i] / 4;
  };
  const auto rate = [&](Index i)
  {
    return smaller(larger(regime.dispersion_gained[i] * per_step + carried(i), 0),
                   regime.dispersion(i) * per_step);
  };
  for_each(cells,
           [&](Index i) {
             source[i] += spreading(i, transport) * rate(i) / larger(regime.dispersion(i), 1e-12);
           });
  for_each(cells.inner_edges(),
           [&](Index i)
           {
             const double share = mobility[i] * grid.spacing[i] * transport.depth[i];
             transport.acceleration[i] -=
                 share * (rate(i - 1) + rate(i)) * square(grid.slope[i]) * velocity[i] / 8;
           });
  transport.dissipation += sum_over(
      cells, [&](Index i) { return (2 * rate(i) - carried(i)) * vertical_energy(i, transport); });
}

double DispersivePressure::energy_gained(const Transport &transport) const
{
  double sum = 0;
  for (const Span cells : regime.swash_edges)
    for (Index i = cells.begin; i < cells.end; ++i)
      sum += regime.dispersion_gained[i] * vertical_energy(i, transport);
  return sum;
}

void DispersivePressure::describe(const State &state, const Breaking &breaking,
                                  Transport &transport)
{
  for (const Pool &pool : grid.pools)
  {
    describe(pool, state, transport);
    if (!grid.level_bed)
      add_slopes(pool, transport);
    if (!breaking.breakers.empty())
      add_stress(pool.cells, breaking, transport);
  }
  for (const Span cells : regime.swash_edges)
    if (cells.size() > 0)
      resist_onset(cells, transport);
}

void DispersivePressure::accelerate(Transport &transport) const
{
  for (const Pool &pool : grid.pools)
    accelerate(pool, transport);
}

void DispersivePressure::solve(const std::deque<Passage> &passages, const Transport &transport)
{
  Index row = 0;
  for (Index p = 0; p < grid.pools.size(); ++p)
  {
    const Pool &pool = grid.pools[p];
    assemble(pool, row, transport);
    if (p > 0)
      couple(passages[p - 1], row - 1);
    row += pool.cells.size();
  }

  system.solve();

  row = 0;
  for (const Pool &pool : grid.pools)
  {
    std::copy_n(&system.values[row], pool.cells.size(), &pressure[pool.cells.begin]);
    pool.mirror(pressure);
    row += pool.cells.size();
  }
}
} // namespace pontoon::shallow
