#include "models/shallow/grid/demands.h"

#include <cmath>

namespace pontoon::shallow
{
namespace
{
/// At standard accuracy, the fourth difference over the amplitude that a new grid aims at: that of
/// a sine wave of 28 cells, as on the first grid.
constexpr double aim = 2.5e-3;

/// Cells are too wide once they exceed what is needed, and what is allowed, by this factor.
constexpr double slack = 1.4;

/// In amplitudes. Thinner water is left to the cells that a shoreline has from the start.
constexpr double thin = 0.1;

/// The eighth power of the factor by which the cells at an edge are too wide.
inline double excess_at(const Problem &problem, const State &state, Index i)
{
  const Grid &grid = problem.grid;
  const Array &q = state.discharge;
  const auto depth = [&](Index k) { return grid.depth[k] + state.level[k]; };
  const double least =
      smaller(smaller(depth(i - 2), depth(i - 1)), smaller(depth(i), depth(i + 1)));
  const double difference = q[i - 2] + q[i + 2] - 4 * (q[i - 1] + q[i + 1]) + 6 * q[i];
  const double wanted = aim * problem.amplitude * square(square(grid.coarseness));
  return (least > thin * problem.amplitude ? square(difference) : 0) /
         (square(wanted) * problem.gravity * larger(least, thin * problem.amplitude));
}

/// The edges whose stencils stay among the cells.
Span inside(Span cells)
{
  return cells.size() > 3 ? Span{cells.begin + 2, cells.end - 1} : Span{};
}
} // namespace

PONTOON_VECTORIZED bool outgrows_grid(const Problem &problem, const State &state)
{
  const Grid &grid = problem.grid;
  const auto where_coarse = [&](Index i)
  {
    const double excess = excess_at(problem, state, i);
    return grid.width[i] > slack * grid.finest_size[i] ? excess : 0;
  };
  double greatest = 0;
  for (const Span cells : state.active)
    greatest = larger(greatest, max_over(inside(cells), where_coarse));
  return greatest > square(square(square(slack)));
}

std::vector<Resolution::Demand> demands_of(const Problem &problem, const State &state)
{
  const Grid &grid = problem.grid;
  std::vector<Resolution::Demand> demands;
  for (const Span cells : state.active)
    for (Index i = inside(cells).begin; i < inside(cells).end; ++i)
      if (const double excess = excess_at(problem, state, i); excess > 0)
        demands.push_back(
            {grid.edge[i],
             larger(grid.width[i] / std::sqrt(std::sqrt(std::sqrt(excess))), grid.finest_size[i])});
  return demands;
}
} // namespace pontoon::shallow
