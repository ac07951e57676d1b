#include "models/shallow/plan/grid/layout.h"

#include "base/constants.h"
#include "base/limits.h"
#include "setting/outlines.h"
#include "waves/entering/oblique_waves.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow::plan
{
namespace
{
// At `standard` accuracy. A wave that is longer than the basin leaves the size to the basin's own.
constexpr double cells_per_wave = 28;
constexpr double cells_per_basin = 64;
constexpr double most_along_basin = 256;
constexpr double cells_along_hull = 40;
constexpr double cells_across_hull = 8;

constexpr int usual_levels = 2;
constexpr int most_levels = 10;

/// Waves shorten with the root of the depth. The coarsest cells are halved where that has fallen to
/// this share of the wave's own, and again at each quarter of that.
constexpr double first_shallows = 1. / 3;

/// Of the height up to which land is fine: the depth down to which the sea bed may fall dry.
constexpr double drawdown = 2. / 3;

/// In SGN the pressure carries the outer wall's disturbance about a depth.
constexpr double layer_cells = 16;
constexpr double layer_depths = 3;

/// One passage through a layer leaves exp(-this) of a wave.
constexpr double attenuation = 7;

/// Beyond this many coarsest blocks a formula's shores are looked for with fewer samples.
constexpr double many_roots = 4000;

/// The short waves that a floating body would make of itself set only the size of its own cells,
/// unless there are no others.
double size_for_wave(const Problem &problem)
{
  const std::vector<Body> &bodies = problem.setting.bodies;
  const double own = problem.wave.scales().shortest_length;
  const bool bodies_lead =
      !std::isfinite(own) || std::any_of(bodies.begin(), bodies.end(), is_forced);
  const double length = larger(problem.scales.shortest_length, bodies_lead ? 0 : own);
  const Basin &basin = problem.setting.basin;
  const double for_basin = larger(std::sqrt(basin.length * basin.width) / cells_per_basin,
                                  larger(basin.length, basin.width) / most_along_basin);
  return smaller(length / cells_per_wave, for_basin);
}

/// In SV a sine wave breaks after it has gone length * depth / (3 pi amplitude).
bool has_bores(const Problem &problem)
{
  const WaveScales &scales = problem.scales;
  const Basin &basin = problem.setting.basin;
  return !problem.options.dispersive &&
         3 * pi * scales.amplitude * larger(basin.length, basin.width) >
             scales.shortest_length * scales.depth;
}

double depth_at_edge(const Basin &basin, int axis, int end)
{
  const Interval range = axis == 0 ? basin.x() : basin.y();
  const double place = end == 0 ? range.begin : range.end;
  const Interval depths = axis == 0 ? basin.depth.bounds({place, place}, end_of(basin, place))
                                    : basin.depth.bounds(side_of(basin, place), {place, place});
  return larger(depths.end, 0);
}

double size_for_hull(const Setting &setting, const Hull &hull)
{
  if (setting.spans_basin(hull))
    return hull.x.length() / cells_along_hull;
  const Polygon plan = outline_of(hull);
  const Rectangle narrowest = bounds(plan, lengthwise(plan));
  return smaller(narrowest.x.length() / cells_along_hull, narrowest.y.length() / cells_across_hull);
}
} // namespace

double coarseness(const Setting &setting)
{
  return (setting.accuracy == Accuracy::draft  ? 1.75
          : setting.accuracy == Accuracy::fine ? 0.5
                                               : 1) /
         setting.refinement;
}

Rectangle widened(const Rectangle &area, double margin)
{
  return {{area.x.begin - margin, area.x.end + margin},
          {area.y.begin - margin, area.y.end + margin}};
}

Frame lengthwise(const Polyline &points)
{
  Frame best;
  double least = bounds(points).y.length();
  const std::size_t stride = points.size() / 100 + 1;
  for (std::size_t k = 0; k < points.size(); k += stride)
    if (const Position way = points[(k + 1) % points.size()] - points[k]; norm(way) > 0)
      if (const Frame frame{{}, 1 / norm(way) * way};
          bounds(points, frame).y.length() < 0.99 * least)
      {
        best = frame;
        least = bounds(points, frame).y.length();
      }
  return best;
}

Layout::Layout(const Problem &problem)
    : problem(problem), layer_growth(is_oblique(problem.wave) ? 2 : 1)
{
  const Setting &setting = problem.setting;
  const Options &options = problem.options;
  const double factor = coarseness(setting);
  const double size =
      options.cell_size ? *options.cell_size / setting.refinement : factor * size_for_wave(problem);
  lay_lattice(size);
  outline.emplace(setting.basin, extent);

  shore_level = options.levels.value_or(usual_levels);
  front_level = options.levels.value_or(options.cell_size || setting.time_step ? 0 : usual_levels);
  if (setting.bodies.empty())
    return;

  // No other cells are smaller than those at a body, so that none lies on a change of size.
  body_level = options.levels.value_or(problem.has_land     ? shore_level
                                       : has_bores(problem) ? front_level
                                                            : std::min(front_level, 1));
  for (const Body &body : setting.bodies)
    for (const Hull &hull : body.hulls)
    {
      const double wanted = factor * smaller(size_for_hull(setting, hull),
                                             problem.scales.shortest_length / cells_per_wave);
      const double halvings = std::ceil(std::log2(size / wanted) - 0.25);
      if (halvings > most_levels)
        throw InputError(
            body.name + "/Length",
            fmt::format(
                "This body needs cells of {:.3g}, and the basin has {:.3g}: the limit is {} "
                "halvings. Make the basin smaller, or set Shallow water/Cell size below "
                "{:.3g}.",
                wanted, size, most_levels, std::ldexp(wanted, most_levels)));
      body_level = std::max(body_level, static_cast<int>(halvings));
    }
  shore_level = std::min(shore_level, body_level);
  front_level = std::min(front_level, body_level);
}

void Layout::lay_lattice(double size)
{
  const Basin &basin = problem.setting.basin;
  const std::array<std::array<bool, 2>, 2> is_open{
      {{basin.left_end == End::open, basin.right_end == End::open},
       {is_open_side(basin, 0), is_open_side(basin, 1)}}};
  const double thickness = problem.options.dispersive ? layer_depths * problem.scales.depth : 0;
  extent = {basin.x(), basin.y()};
  std::array<double, 2> counts{};
  for (const int axis : {0, 1})
  {
    Interval &range = axis == 0 ? extent.x : extent.y;
    counts[axis] = larger(std::round(range.length() / size), 1);
    cell[axis] = range.length() / counts[axis];
    per_cell[axis] = 1 / cell[axis];
    const double layer = layer_growth * larger(layer_cells, std::ceil(thickness / cell[axis]));
    range.begin -= is_open[axis][0] ? layer * cell[axis] : 0;
    range.end += is_open[axis][1] ? layer * cell[axis] : 0;
    for (const int end : {0, 1})
      if (is_open[axis][end])
        edge_speeds[axis][end] = std::sqrt(problem.gravity() * depth_at_edge(basin, axis, end));
    counts[axis] = std::ceil(std::round(range.length() / cell[axis]) / side);
  }
  if (const double unknowns = 3 * side * side * counts[0] * counts[1];
      !(unknowns < limits::unknowns_3d))
    throw InputError(
        problem.options.cell_size ? "Shallow water/Cell size" : "Basin/Length",
        fmt::format("Cells of {:.3g} would make {:.3g} unknowns in this basin, and the "
                    "limit is {:.3g}. Make it smaller, or the cells larger.",
                    size, unknowns, limits::unknowns_3d));
  roots = {static_cast<int>(counts[0]), static_cast<int>(counts[1])};
}

Rectangle Layout::area(Key key) const
{
  const auto [dx, dy] = width(key.level);
  return {{extent.x.begin + side * dx * key.i, extent.x.begin + side * dx * (key.i + 1)},
          {extent.y.begin + side * dy * key.j, extent.y.begin + side * dy * (key.j + 1)}};
}

std::vector<Key> Layout::keys_in(const Rectangle &area, int level) const
{
  const Position low = in_cells({area.x.begin, area.y.begin}, level),
                 high = in_cells({area.x.end, area.y.end}, level);
  const auto block_of = [&](double place, int axis)
  { return static_cast<int>(std::clamp(place / side, 0., (roots[axis] << level) - 1.)); };
  std::vector<Key> keys;
  for (int j = block_of(low.y, 1); j <= block_of(high.y, 1); ++j)
    for (int i = block_of(low.x, 0); i <= block_of(high.x, 0); ++i)
      keys.push_back({level, i, j});
  return keys;
}

Interval Layout::heights(Key key)
{
  const Setting &setting = problem.setting;
  if (setting.basin.depth.is_constant())
    return {-setting.depth_scale, -setting.depth_scale};
  const auto [place, is_new] = known_heights.try_emplace(key, Interval{HUGE_VAL, -HUGE_VAL});
  if (!is_new)
    return place->second;
  const Rectangle box = widened(area(key), cell_size(key.level));
  const int n = 1. * roots[0] * roots[1] > many_roots ? side / 4 : 2 * (side + 2);
  for (int j = 0; j <= n; ++j)
    for (int i = 0; i <= n; ++i)
    {
      const double z = -setting.depth(
          {box.x.begin + box.x.length() * i / n, box.y.begin + box.y.length() * j / n});
      place->second = {smaller(place->second.begin, z), larger(place->second.end, z)};
    }
  return place->second;
}

void Layout::split_shallows(Key key, double reach, std::set<Key> &split)
{
  if (key.level >= shore_level || !outline->meets(area(key)))
    return;
  const Interval z = heights(key);
  const bool is_shallow =
      -z.end < larger(std::ldexp(first_shallows * problem.scales.depth, -2 * key.level),
                      problem.has_land ? drawdown * reach : 0);
  if (z.begin > reach || !(is_shallow || (key.level == 0 && outline->has_shore_in(area(key)))))
    return;
  split.insert(key);
  for (int which = 0; which < 4; ++which)
    split_shallows(key.child(which), reach, split);
}

std::set<Key> Layout::splits(double reach, const std::vector<Demand> &demands)
{
  if (known_reach != reach)
  {
    known_reach = reach;
    shallows.clear();
    for (const Key root : keys_in(extent, 0))
      split_shallows(root, reach, shallows);
  }
  std::set<Key> split = shallows;
  for (const Demand &demand : demands)
    for (int level = 0; level < demand.level; ++level)
      for (const Key key : keys_in(demand.area, level))
        if (split.count(key) == 0 && outline->meets(area(key)))
          split.insert(key);
  return split;
}

double Layout::damping(int axis, double place) const
{
  const Basin &basin = problem.setting.basin;
  const Interval inner = axis == 0 ? basin.x() : basin.y(), outer = axis == 0 ? extent.x : extent.y;
  const int end = place < inner.middle() ? 0 : 1;
  const double distance = end == 0 ? inner.begin - place : place - inner.end;
  const double thickness = end == 0 ? inner.begin - outer.begin : outer.end - inner.end;
  if (distance < 1e-6 * thickness || thickness <= 0)
    return 0;
  return 3 * attenuation * layer_growth * edge_speeds[axis][end] / thickness *
         square(smaller(distance / thickness, 1));
}

double Layout::coarse_step() const
{
  return 1 / (std::sqrt(problem.gravity() * problem.setting.depth_scale) *
              std::hypot(1 / cell[0], 1 / cell[1]));
}

std::pair<double, double> Layout::cost(const std::set<Key> &split)
{
  const bool has_body = !problem.setting.bodies.empty();
  double blocks = 0, step = coarse_step();
  const auto count = [&](Key key)
  {
    if (split.count(key) != 0 || !outline->meets(area(key)))
      return;
    ++blocks;
    const auto [dx, dy] = width(key.level);
    const double wavenumber = std::hypot(1 / dx, 1 / dy);
    const Interval z = heights(key);
    const double depth = larger(-z.begin, problem.scales.amplitude);
    const double dispersion =
        problem.options.dispersive && z.end < 0 && !(has_body && key.level == body_level) ? 4. / 3
                                                                                          : 0;
    const double slowing = smaller(std::sqrt(1 + dispersion * square(wavenumber * depth)), 4);
    step = smaller(step, slowing / (std::sqrt(problem.gravity() * depth) * wavenumber));
  };
  for (const Key root : keys_in(extent, 0))
    count(root);
  for (const Key key : split)
    for (int which = 0; which < 4; ++which)
      count(key.child(which));
  return {blocks * side * side, step};
}
} // namespace pontoon::shallow::plan
