#include "models/shallow/fluxes/ripple_filter.h"

namespace pontoon::shallow
{
namespace
{
/// With more cells than this in a depth, a ripple of four is about as short as the water is deep,
/// and means nothing in SGN.
constexpr double cells_per_depth = 3;

/// The shortest ripple decays at this multiple of its frequency.
constexpr double damping = 2;

/// Between the entries i - 1 and i.
double fifth_difference(const Array &values, Index i)
{
  return values[i + 2] - values[i - 3] - 5 * (values[i + 1] - values[i - 2]) +
         10 * (values[i] - values[i - 1]);
}
} // namespace

PONTOON_VECTORIZED void RippleFilter::upwind(const Pool &pool, const Transport &transport,
                                             double step, State &state)
{
  const Grid &grid = problem.grid;
  const double gravity = problem.gravity;
  const double least = problem.film_depth();
  const Span edges{pool.cells.begin + 3, pool.cells.end - 2};
  for_each(edges,
           [&](Index i)
           {
             const double swing = std::sqrt(3 * gravity / larger(transport.depth[i], least));
             const double excess =
                 larger(std::abs(transport.velocity[i]) - swing * grid.spacing[i], 0);
             reach[i] = (1 - regime.roughness[i]) * excess * step * (1. / 60);
           });
  if (max_over(edges, [&](Index i) { return reach[i]; }) == 0)
    return;

  for_each(pool.cells.edges(),
           [&](Index i) { flux[i] = -reach[i] * fifth_difference(state.level, i); });
  for_each(pool.cells,
           [&](Index i) { state.level[i] += (flux[i] - flux[i + 1]) * grid.inverse_width[i]; });
  for_each(pool.cells,
           [&](Index i) {
             flux[i] = -(reach[i] + reach[i + 1]) / 2 * fifth_difference(state.discharge, i + 1);
           });
  for_each(pool.cells.inner_edges(), [&](Index i)
           { state.discharge[i] += (flux[i - 1] - flux[i]) * grid.inverse_spacing[i]; });
}

PONTOON_VECTORIZED void RippleFilter::damp(const Pool &pool, const Transport &transport,
                                           double step, State &state)
{
  const Grid &grid = problem.grid;
  const double gravity = problem.gravity;
  const double least = problem.film_depth();
  Array &level = state.level;
  const auto depth = [&](Index i) { return grid.depth[i] + level[i]; };
  if (max_over(pool.cells, [&](Index i) { return depth(i) - cells_per_depth * grid.width[i]; }) ==
      0)
    return;

  pool.mirror(level);
  flux[pool.cells.begin] = flux[pool.cells.end] = 0;
  for_each(pool.cells.inner_edges(),
           [&](Index i)
           {
             const double shallowest =
                 larger(smaller(smaller(smaller(depth(i - 3), depth(i - 2)), depth(i - 1)),
                                smaller(smaller(depth(i + 2), depth(i + 1)), depth(i))),
                        least);
             const double share =
                 smaller(damping * std::sqrt(3 * gravity / shallowest) * step, 0.8) *
                 ramp(shallowest * grid.inverse_spacing[i], cells_per_depth, 2 * cells_per_depth);
             flux[i] = -share * grid.spacing[i] * fifth_difference(level, i) * (1. / 64);
           });
  const auto fall = [&](Index i)
  { return (15 * (level[i - 1] - level[i]) - (level[i - 2] - level[i + 1])) * (1. / 12); };
  state.totals[State::energy_removed] +=
      gravity * sum_over(pool.cells.inner_edges(), [&](Index i) { return flux[i] * fall(i); });
  for_each(pool.cells,
           [&](Index i) { level[i] += (flux[i] - flux[i + 1]) * grid.inverse_width[i]; });

  // The water takes its momentum along. Otherwise the velocity would gain the ripple that the level
  // loses, with far more energy in its vertical motion.
  const auto carried = [&](Index i)
  { return (flux[i] + flux[i + 1]) * (transport.velocity[i] + transport.velocity[i + 1]) / 4; };
  for_each(pool.cells.inner_edges(), [&](Index i)
           { state.discharge[i] += (carried(i - 1) - carried(i)) * grid.inverse_spacing[i]; });
}

void RippleFilter::apply(const Transport &transport, double step, State &state)
{
  for (const Pool &pool : problem.grid.pools)
  {
    upwind(pool, transport, step, state);
    damp(pool, transport, step, state);
  }
}
} // namespace pontoon::shallow
