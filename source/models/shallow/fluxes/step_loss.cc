#include "models/shallow/fluxes/step_loss.h"

namespace pontoon::shallow
{
void StepLoss::list_entries(const State &start)
{
  const Grid &grid = problem.grid;
  entries.clear();
  products = 0;
  for (const std::vector<Span> &runs : regime.rough_cells)
    for (const Span cells : runs)
      for (Index i = cells.begin + 1; i < cells.end; ++i)
        if (const double left = start.depth(grid, i - 1), right = start.depth(grid, i);
            smaller(left, right) > problem.film_depth() && regime.hydrostatic[i] == 1)
        {
          const double depth = (left + right) / 2;
          entries.push_back({i,
                             start.discharge[i] / depth,
                             {problem.gravity * grid.width[i], grid.spacing[i] / depth}});
        }
}

void StepLoss::add_stage(Index stage, double weight, const State &start, const State &rate)
{
  if (stage == 0)
    list_entries(start);
  for (Entry &entry : entries)
  {
    // The rate of the level, and the depth times that of the velocity.
    const Index i = entry.edge;
    const std::array<double, 2> now{rate.level[i],
                                    rate.discharge[i] -
                                        entry.velocity * (rate.level[i - 1] + rate.level[i]) / 2};
    for (Index k = 0; k < 2; ++k)
    {
      products += entry.weights[k] * now[k] * entry.last_rate[k];
      entry.mean_rate[k] += weight * now[k];
    }
    entry.last_rate = now;
  }
}

double StepLoss::operator()(double step) const
{
  double change = 0;
  for (const Entry &entry : entries)
    for (Index k = 0; k < 2; ++k)
      change += entry.weights[k] * square(entry.mean_rate[k]);
  return square(step) * (products / 3 - change) / 2;
}
} // namespace pontoon::shallow
