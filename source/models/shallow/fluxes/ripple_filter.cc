#include "models/shallow/fluxes/ripple_filter.h"

namespace pontoon::shallow
{
namespace
{
/// Between the entries i - 1 and i.
double fifth_difference(const Array &values, Index i)
{
  return values[i + 2] - values[i - 3] - 5 * (values[i + 1] - values[i - 2]) +
         10 * (values[i] - values[i - 1]);
}
} // namespace

PONTOON_VECTORIZED void RippleFilter::apply(const Pool &pool, const Transport &transport,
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

void RippleFilter::apply(const Transport &transport, double step, State &state)
{
  for (const Pool &pool : problem.grid.pools)
    apply(pool, transport, step, state);
}
} // namespace pontoon::shallow
