#include "models/shallow/grid/grid.h"

#include <cmath>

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

Grid::Grid(const Setting &setting, const Resolution &resolution)
{
  for (const Stretch &stretch : resolution.stretches())
  {
    const Array edges = resolution.edges(stretch);
    const Index first = edge.size() + n_ghosts;
    pools.push_back({stretch, {first, first + edges.size() - 1}});
    edge.resize(first);
    edge.insert(edge.end(), edges.begin(), edges.end());
    edge.resize(edge.size() + n_ghosts);
    n_cells += edges.size() - 1;
  }
  for (Array *values : {&spacing, &inverse_spacing, &edge_depth, &slope, &width, &inverse_width,
                        &inverse_open_water_size, &depth, &centre_depth, &curvature})
    *values = array();
  for (const Pool &pool : pools)
  {
    measure(pool, resolution);
    lay_bed(pool, setting);
  }
}

void Grid::measure(const Pool &pool, const Resolution &resolution)
{
  const auto [first, last] = pool.cells;
  for (Index i = first; i < last; ++i)
  {
    width[i] = edge[i + 1] - edge[i];
    inverse_width[i] = 1 / width[i];
    inverse_open_water_size[i] = 1 / resolution.open_water_size(middle(i));
  }
  pool.mirror(width);
  pool.mirror(inverse_width);
  for (Index k = 1; k <= n_ghosts; ++k)
  {
    edge[first - k] = edge[first - k + 1] - width[first - k];
    edge[last + k] = edge[last + k - 1] + width[last + k - 1];
  }
  for (Index i = first; i <= last; ++i)
  {
    spacing[i] = (7 * (width[i - 1] + width[i]) - (width[i - 2] + width[i + 1])) / 12;
    inverse_spacing[i] = 1 / spacing[i];
  }
}

void Grid::lay_bed(const Pool &pool, const Setting &setting)
{
  const auto [first, last] = pool.cells;
  const auto depth_at = [&](double x) { return setting.depth({x}); };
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
