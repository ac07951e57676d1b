#include "models/potential/mesh/plan_grid.h"

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{
/// A place that wants small cells around it.
struct Focus
{
  double place;
  double size;
  double growth;
};

double size_near(const std::vector<Focus> &foci, double place)
{
  double size = std::numeric_limits<double>::infinity();
  for (const Focus &focus : foci)
    size = std::min(size, focus.size + focus.growth * std::abs(place - focus.place));
  return size;
}

/// The least depth across the basin at @p x.
double least_depth(const Setting &setting, double x)
{
  const int samples = setting.dimension == 3 && !setting.basin.depth.is_constant() ? 16 : 0;
  double depth = setting.depth({x, 0});
  for (int i = 1; i <= samples; ++i)
    depth = std::min(depth, setting.depth({x, setting.basin.width * i / samples}));
  return depth;
}

/// The body that leaves no surface at @p x, if any.
const Body *body_across(const Setting &setting, double x)
{
  for (const Body &body : setting.bodies)
    if (body.x.begin < x && x < body.x.end && setting.spans_basin(body))
      return &body;
  return nullptr;
}

/// Adds those kinks that would not make a sliver of a cell.
void add_kinks(const std::vector<double> &kinks, const std::function<double(double)> &size,
               std::vector<double> &breaks)
{
  std::sort(breaks.begin(), breaks.end());
  for (const double kink : kinks)
  {
    const auto next = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, kink);
    const double room = std::min(*next - kink, kink - *(next - 1));
    if (room > 0.3 * size(kink))
      breaks.insert(next, kink);
  }
}

/// How far the polynomial through a cell's nodes strays from @p function between them.
double interpolation_error(const std::function<double(double)> &function, Interval cell,
                           const Basis &basis)
{
  Basis::Values nodal{};
  for (unsigned int i = 0; i < basis.size; ++i)
    nodal[i] = function(cell.begin + basis.points[i] * cell.length());

  constexpr int samples = 16;
  double error = 0;
  for (int sample = 0; sample < samples; ++sample)
  {
    const double point = (sample + 0.5) / samples;
    const Basis::Values values = basis.values(point);
    double interpolated = 0;
    for (unsigned int i = 0; i < basis.size; ++i)
      interpolated += values[i] * nodal[i];
    error = std::max(error, std::abs(interpolated - function(cell.begin + point * cell.length())));
  }
  return error;
}

/// Whether a cell misses a feature of the bed or the keel.
bool misses_detail(const Setting &setting, Interval cell, const Basis &basis)
{
  const Body *body = body_across(setting, cell.middle());
  if (setting.basin.depth.is_constant() && (body == nullptr || body->draft.is_constant()))
    return false;
  const auto water = [&](double x) {
    return setting.depth({x, 0}) - (body != nullptr ? body->draft(x) : 0);
  };
  return interpolation_error(water, cell, basis) >
         2e-3 / setting.refinement * std::min(water(cell.begin), water(cell.end));
}

unsigned int group_of(const Resolution &resolution)
{
  return 1U << resolution.global_refinements;
}
} // namespace

Axis lengthwise_axis(const Setting &setting, Interval extent, const Resolution &resolution,
                     const Basis &basis)
{
  const Basin &basin = setting.basin;
  std::vector<double> breaks{extent.begin, 0, basin.length, extent.end};
  std::vector<Focus> foci, foci_under_bodies;
  for (const Body &body : setting.bodies)
    for (const double face : {body.x.begin, body.x.end})
    {
      breaks.push_back(face);
      const double depth = least_depth(setting, face);
      foci.push_back({face, resolution.size_at_face(depth), resolution.growth_from_face(depth)});
      foci_under_bodies.push_back({face, resolution.size_at_face(depth), resolution.growth()});
    }
  for (const auto &[end, place] : {std::pair(basin.left_end, 0.), {basin.right_end, basin.length}})
    if (end == End::wall)
      foci.push_back(
          {place, resolution.size_at_wall(least_depth(setting, place)), resolution.growth()});

  const double level_size = resolution.cell_size(setting.depth_scale);
  const auto size = [&](double x)
  {
    // No waves travel under a body, so cells there grow faster and without limit.
    if (body_across(setting, x) != nullptr)
      return size_near(foci_under_bodies, x);
    const double open_water =
        basin.depth.is_constant() ? level_size : resolution.cell_size(least_depth(setting, x));
    return std::min(open_water, size_near(foci, x));
  };

  for (const Body &body : setting.bodies)
    add_kinks(
        body.draft.kinks(body.x), [&](double x) { return size(x) / 8; }, breaks);
  add_kinks(basin.depth.kinks({0, basin.length}), size, breaks);

  Axis axis(breaks, size, group_of(resolution));
  if (setting.dimension == 2)
    for (int pass = 0; pass < 3; ++pass)
      axis = axis.halve([&](unsigned int cell)
                        { return misses_detail(setting, axis.cell(cell), basis); });
  return axis;
}

Axis crosswise_axis(const Setting &setting, const Resolution &resolution)
{
  const Basin &basin = setting.basin;
  std::vector<double> breaks{0, basin.width};
  std::vector<Focus> foci;
  for (const Body &body : setting.bodies)
    for (const double side : {body.y.begin, body.y.end})
      if (side > 0 && side < basin.width)
      {
        breaks.push_back(side);
        const double depth = setting.depth({body.x.middle(), side});
        foci.push_back({side, resolution.size_at_face(depth), resolution.growth_from_face(depth)});
      }

  const double open_water =
      resolution.cell_size(basin.depth.bounds({0, basin.length}, {0, basin.width}).begin);
  return {breaks, [&](double y) { return std::min(open_water, size_near(foci, y)); },
          group_of(resolution)};
}
} // namespace pontoon::potential
