#include "models/shallow/grid/bands.h"

#include "base/smooth_step.h"
#include "bodies/multibody/freedoms.h"
#include "models/shallow/grid/keel.h"

namespace pontoon::shallow
{
namespace
{
/// A band has this many cells, if there is room.
constexpr Index band_cells = 64;

/// The remeshing_threshold over a band's width, which then changes a cell's by up to a quarter, and
/// the share by which the depth at a point of the grid may change within it.
constexpr double threshold_per_band = 0.15;
constexpr double depth_leash = 0.03;
} // namespace

Bands::Bands(const Setting &setting, const std::vector<const Body *> &bodies, Grid &grid)
    : grid(grid), leashes(bodies.size(), HUGE_VAL)
{
  for (Index body = 0; body < bodies.size(); ++body)
  {
    const Interval x{grid.pools[body].x.end, grid.pools[body + 1].x.begin};
    rest_shifts.push_back(x.begin - Keel(setting, *bodies[body]).x.begin);
    if (!roams(*bodies[body]))
      continue;
    add_band(setting, body, grid.pools[body], -1);
    add_band(setting, body, grid.pools[body + 1], 1);
    if (const Interval depths = setting.basin.depth.bounds(x); depths.length() > 0)
      leashes[body] =
          smaller(leashes[body], depth_leash * depths.begin * x.length() / depths.length());
  }
  if (bands.empty())
    return;
  rest.emplace(grid);
  offsets = grid.array();
  grid.speed = grid.array();
}

void Bands::add_band(const Setting &setting, Index body, const Pool &pool, int outward)
{
  const Index first = outward > 0 ? pool.cells.begin : pool.cells.end - 1;
  Span cells{first, first + 1};
  for (Index i = first + outward;
       cells.size() < std::min(band_cells, pool.cells.size()) &&
       grid.depth[i] > grid.depth[first] / 2 && setting.basin.x().contains(grid.middle(i));
       i += outward)
    cells = {std::min(cells.begin, i), std::max(cells.end, i + 1)};

  const Interval x{grid.edge[cells.begin], grid.edge[cells.end]};
  Band &band = bands.emplace_back(Band{body, &pool, cells, {}});
  leashes[body] = smaller(leashes[body], threshold_per_band * x.length());
  for (Index i = cells.begin; i <= cells.end; ++i)
  {
    const double share = (outward > 0 ? x.end - grid.edge[i] : grid.edge[i] - x.begin) / x.length();
    band.carries.push_back(smooth_step(share));
    if (grid.slope[i] != 0)
      leashes[body] =
          smaller(leashes[body], depth_leash * grid.edge_depth[i] /
                                     larger(std::abs(grid.slope[i]) * band.carries.back(), 1e-12));
  }
}

void Bands::move(const Array &shifts, const Array &speeds)
{
  is_strained = false;
  for (const Band &band : bands)
    for (Index i = band.cells.begin; i <= band.cells.end; ++i)
      offsets[i] = grid.speed[i] = 0;
  for (const Band &band : bands)
  {
    const double offset = shifts[band.body] - rest_shifts[band.body];
    is_strained = is_strained || std::abs(offset) > leashes[band.body];
    for (Index i = band.cells.begin; i <= band.cells.end; ++i)
    {
      offsets[i] += offset * band.carries[i - band.cells.begin];
      grid.speed[i] += speeds[band.body] * band.carries[i - band.cells.begin];
    }
  }

  grid.moving_cells.clear();
  for (const Band &band : bands)
  {
    const Grid &laid = rest.value();
    for (Index i = band.cells.begin; i <= band.cells.end; ++i)
    {
      grid.edge[i] = laid.edge[i] + offsets[i];
      grid.edge_depth[i] = laid.edge_depth[i] + offsets[i] * laid.slope[i];
    }
    for (Index i = band.cells.begin; i < band.cells.end; ++i)
    {
      const double deepening =
          (offsets[i] * laid.slope[i] + offsets[i + 1] * laid.slope[i + 1]) / 2;
      grid.depth[i] = laid.depth[i] + deepening;
      grid.centre_depth[i] = laid.centre_depth[i] + deepening;
    }
    const Index pool = band.pool - grid.pools.data();
    grid.measure(grid.pools[pool], band.cells);
    band.pool->mirror(grid.depth);

    // The bands of two bodies may overlap.
    if (!grid.moving_cells.empty() && grid.moving_cells.back().cells.end >= band.cells.begin)
      grid.moving_cells.back().cells.end = band.cells.end;
    else
      grid.moving_cells.push_back({pool, band.cells});
  }
}
} // namespace pontoon::shallow
