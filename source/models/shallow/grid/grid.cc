#include "models/shallow/grid/grid.h"

#include <pontoon/base/errors.h>

#include <cmath>
#include <utility>

namespace pontoon::shallow
{
void Pool::mirror(Array &cell_values) const
{
  // Both sides in turn, so that a narrow pool finds its own images.
  for (Index k = 1; k <= Grid::n_ghosts; ++k)
  {
    cell_values[cells.begin - k] = cell_values[cells.begin + k - 1];
    cell_values[cells.end + k - 1] = cell_values[cells.end - k];
  }
}

void Pool::extend(Array &edge_values) const
{
  edge_values[cells.begin - 1] = 2 * edge_values[cells.begin] - edge_values[cells.begin + 1];
  edge_values[cells.end + 1] = 2 * edge_values[cells.end] - edge_values[cells.end - 1];
}

Grid::Grid(FeltBed bed, const Resolution &resolution, const Array &earlier_edges)
    : bed(std::move(bed)), coarseness(resolution.coarseness())
{
  auto next = earlier_edges.begin();
  for (Stretch stretch : resolution.stretches())
  {
    const auto end = std::upper_bound(next, earlier_edges.end(),
                                      stretch.face_on_right ? stretch.x.end : HUGE_VAL);
    const Array edges =
        earlier_edges.empty() ? resolution.edges(stretch) : Array(std::exchange(next, end), end);
    if (edges.size() < 2)
      throw InputError(
          "The checkpoint's grid does not fit the case. Run without --resume to start again.");
    stretch.x = {edges.front(), edges.back()};
    const Index first = edge.size() + n_ghosts;
    pools.push_back({stretch, {first, first + edges.size() - 1}});
    edge.resize(first);
    edge.insert(edge.end(), edges.begin(), edges.end());
    edge.resize(edge.size() + n_ghosts);
    n_cells += edges.size() - 1;
  }
  for (Array *values : {&spacing, &inverse_spacing, &edge_depth, &slope, &width, &inverse_width,
                        &inverse_pacing_size, &finest_size, &depth, &centre_depth, &curvature})
    *values = array();
  for (Pool &pool : pools)
  {
    measure(pool, pool.cells);
    for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    {
      inverse_pacing_size[i] = 1 / resolution.pacing_size(middle(i));
      finest_size[i] = resolution.finest_size(middle(i));
    }
    lay_bed(pool);
  }
}

Array Grid::all_edges() const
{
  Array result;
  for (const Pool &pool : pools)
    result.insert(result.end(), &edge[pool.cells.begin], &edge[pool.cells.end + 1]);
  return result;
}

void Grid::measure(Pool &pool, Span cells)
{
  const auto [first, last] = pool.cells;
  pool.x = {edge[first], edge[last]};
  for (Index i = cells.begin; i < cells.end; ++i)
  {
    width[i] = edge[i + 1] - edge[i];
    inverse_width[i] = 1 / width[i];
  }
  pool.mirror(width);
  pool.mirror(inverse_width);
  for (Index k = 1; k <= n_ghosts; ++k)
  {
    edge[first - k] = edge[first - k + 1] - width[first - k];
    edge[last + k] = edge[last + k - 1] + width[last + k - 1];
  }
  for (Index i = std::max(cells.begin - 1, first); i <= std::min(cells.end + 1, last); ++i)
  {
    spacing[i] = (7 * (width[i - 1] + width[i]) - (width[i - 2] + width[i + 1])) / 12;
    inverse_spacing[i] = 1 / spacing[i];
  }
}

void Grid::lay_bed(const Pool &pool)
{
  const auto [first, last] = pool.cells;
  const auto depth_at = [&](double x) { return bed.depth(x); };
  for (Index i = first; i < last; ++i)
  {
    depth[i] = average(i, depth_at);
    centre_depth[i] = depth_at(middle(i) - (width[i + 1] - width[i - 1]) / 16);
    has_land = has_land || depth[i] <= 0;
  }
  pool.mirror(depth);

  // A feature narrower than a cell must not show at one point alone.
  const auto near = [](double value, double a, double b)
  {
    const double margin = 0.05 * std::abs(a + b);
    return std::clamp(value, std::min(a, b) - margin, std::max(a, b) + margin);
  };
  for (Index i = first; i < last; ++i)
    centre_depth[i] = near(centre_depth[i], depth[i], depth[i]);
  for (Index i = first; i <= last; ++i)
    edge_depth[i] = near(depth_at(edge[i]), depth[i - 1], depth[i]);

  // The resolution keeps the change from cell to cell well below this on any slope that it can see.
  constexpr double least_step = 0.05;
  for (Index i = first; i < last; ++i)
  {
    bool is_near = false;
    for (Index k = i - 2; k <= i + 2; ++k)
      is_near =
          is_near || std::abs(depth[k - 1] - 2 * depth[k] + depth[k + 1]) > least_step * depth[k];
    if (is_near && *std::min_element(&depth[i - 3], &depth[i + 3] + 1) > 0)
    {
      step_cells.push_back(i);
      finest_size[i] = HUGE_VAL;
    }
  }

  // The inertia between two cells' centres goes with the integral of 1 / depth.
  for (const Index i : step_cells)
    if (i > first)
      edge_depth[i] = 2 / (1 / depth[i - 1] + 1 / depth[i]);

  for (Index i = first + 1; i < last; ++i)
  {
    slope[i] = felt_slope((depth[i] - depth[i - 1]) * inverse_spacing[i]);
    level_bed = level_bed && slope[i] == 0;
  }
  if (pool.cells.size() > 1)
  {
    slope[first] = slope[first + 1];
    slope[last] = slope[last - 1];
  }
  for (Index i = first; i < last; ++i)
    curvature[i] = (slope[i + 1] - slope[i]) * inverse_width[i];
}

/// The derivative of Newton's polynomial through the values' integral at the cells' edges.
double Grid::quartic(const Array &averages, Index cell, double x) const
{
  const double *nodes = &edge[cell - 2];
  std::array<double, 5> differences{};
  std::copy_n(&averages[cell - 2], 5, differences.begin());
  // Unrolled, the differences stay in registers.
#pragma GCC unroll 4
  for (Index order = 1; order < 5; ++order)
#pragma GCC unroll 4
    for (Index k = 4; k >= order; --k)
      differences[k] = (differences[k] - differences[k - 1]) / (nodes[k + 1] - nodes[k - order]);

  double result = 0;
  double product = 1;
  double derivative = 0;
  for (Index k = 0; k < 5; ++k)
  {
    derivative = derivative * (x - nodes[k]) + product;
    product *= x - nodes[k];
    result += differences[k] * derivative;
  }
  return result;
}

const Pool *Grid::find_pool(double x) const
{
  for (const Pool &pool : pools)
    if (pool.x.contains(x))
      return &pool;
  return nullptr;
}

Index Grid::find_cell(const Pool &pool, double x) const
{
  const auto next = std::upper_bound(&edge[pool.cells.begin + 1], &edge[pool.cells.end], x);
  return next - edge.data() - 1;
}
} // namespace pontoon::shallow
