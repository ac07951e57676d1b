#include "models/potential/geometry/plan_grid.h"

#include "base/constants.h"
#include "models/potential/geometry/alignment.h"
#include "models/potential/geometry/basis.h"
#include "setting/outlines.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The case's own limit on unknowns comes too late for the tables of a layout.
constexpr double most_columns = 2e7;

/// A kink gets no edge if that would leave a cell of less than this share of its size.
constexpr double thinnest_cell = 0.3;

/// Sides of bodies share a line of the grid if they are within this share of a cell of each other.
constexpr double thinnest_row = 0.7;

/// A column is halved if its polynomial misses the bed or keel by this share of the water's height.
constexpr double detail_tolerance = 2e-3;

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

/// Adds those kinks that would not make a sliver of a cell.
void add_kinks(const std::vector<double> &kinks, const std::function<double(double)> &size,
               std::vector<double> &breaks)
{
  std::sort(breaks.begin(), breaks.end());
  for (const double kink : kinks)
  {
    const auto next = std::upper_bound(breaks.begin() + 1, breaks.end() - 1, kink);
    if (std::min(*next - kink, kink - *(next - 1)) > thinnest_cell * size(kink))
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

/// Chooses the grid's two axes, in the basin's frame.
class Planner
{
public:
  Planner(const Site &site, unsigned int merged)
      : site(site), setting(site.setting), sizes(site.sizes), merged(merged),
        frame(setting.basin.outlines.empty() ? Frame{} : frame_of(setting.basin)),
        is_turned(frame.x_axis.y != 0)
  {
    frame.origin = is_turned ? frame.origin : Position{};
    basin = bounds(outline_of(setting.basin), frame);
    for (const MeshedHull &hull : site.hulls)
    {
      // In a turned frame a body at a wall is there only to the digits of its table.
      Rectangle &own = footprints.emplace_back(bounds(hull.footprint(), frame));
      for (const auto &[side, wall] : {std::pair(&own.x.begin, basin.x.begin),
                                       {&own.x.end, basin.x.end},
                                       {&own.y.begin, basin.y.begin},
                                       {&own.y.end, basin.y.end}})
        if (!setting.basin.outlines.empty() && std::abs(*side - wall) < 1e-3 * setting.depth_scale)
          *side = wall;
    }
    if (setting.dimension == 3)
      alignment = {footprints, basin, thinnest_row * sizes.size_at_face(setting.depths().begin)};
  }

  QuadMesh operator()() const
  {
    const Axis x = lengthwise(), y = setting.dimension == 3 ? crosswise() : Axis();
    if (1. * x.n_cells() * y.n_cells() > most_columns)
      throw InputError(
          "Basin/Width",
          fmt::format("The mesh would be {} by {} cells in plan, and the limit is {:.0f} "
                      "in all. Make the basin smaller, or lower Accuracy or Refinement.",
                      x.n_cells(), y.n_cells(), most_columns));

    QuadMesh plan;
    const unsigned int n = x.n_cells() / merged;
    const unsigned int rows = setting.dimension == 3 ? y.n_cells() / merged : 0;
    for (unsigned int j = 0; j <= rows; ++j)
      for (unsigned int i = 0; i <= n; ++i)
        plan.add_vertex(frame.to_global(alignment({x.edge(i * merged), y.edge(j * merged)})));
    const unsigned int across = rows > 0 ? n + 1 : 0;
    for (unsigned int j = 0; j < std::max(rows, 1U); ++j)
      for (unsigned int i = j * (n + 1); i < j * (n + 1) + n; ++i)
        plan.cells.push_back({i, i + 1, i + across, i + across + 1});
    return plan;
  }

private:
  double depth(Position local) const { return site.treads.depth(frame.to_global(local)); }

  double size_within(const Rectangle &local) const
  {
    const Position low = frame.to_global({local.x.begin, local.y.begin}),
                   high = frame.to_global({local.x.end, local.y.end});
    return sizes.size_within({std::min(low.x, high.x), std::max(low.x, high.x)},
                             {std::min(low.y, high.y), std::max(low.y, high.y)});
  }

  /// The least depth across the basin at @p x.
  double least_depth(double x) const
  {
    const int samples = setting.dimension == 3 && !setting.basin.depth.is_constant() ? 16 : 0;
    double least = depth({x, basin.y.begin});
    for (int i = 1; i <= samples; ++i)
      least = std::min(least, depth({x, basin.y.begin + basin.y.length() * i / samples}));
    return least;
  }

  /// The hull that leaves no surface at @p x, if any.
  const MeshedHull *hull_across(double x) const
  {
    for (const MeshedHull &hull : site.hulls)
      if (hull.keel_x().begin < x && x < hull.keel_x().end && setting.spans_basin(hull.shape))
        return &hull;
    return nullptr;
  }

  bool misses_detail(Interval cell, const Basis &basis) const
  {
    const MeshedHull *hull = hull_across(cell.middle());
    if (setting.basin.depth.is_constant() && hull == nullptr)
      return false;
    const BedSteps &treads = site.treads;
    const unsigned int tread = treads.at(cell.middle());
    const auto water = [&](double x)
    {
      return treads.depth(tread, {x, 0}, treads.weights(tread, x)) -
             (hull != nullptr ? hull->draft({x}) : 0);
    };
    return interpolation_error(water, cell, basis) >
           detail_tolerance / setting.refinement * std::min(water(cell.begin), water(cell.end));
  }

  Axis lengthwise() const
  {
    const Interval extent = is_turned ? basin.x : sizes.extent();
    std::vector<double> breaks{extent.begin, basin.x.begin, basin.x.end, extent.end};
    std::vector<Focus> foci, foci_under_bodies;
    const auto add_corner = [&](double x, double size, double growth_along_surface)
    {
      foci.push_back({x, size, growth_along_surface});
      foci_under_bodies.push_back({x, size, sizes.growth()});
    };
    for (const Rectangle &footprint : footprints)
      for (const double x : {footprint.x.begin, footprint.x.end})
      {
        breaks.push_back(x);
        add_corner(x, sizes.size_at_face(least_depth(x)), sizes.growth_from_face(least_depth(x)));
      }
    for (const BedSteps::Step &step : site.treads.steps)
    {
      breaks.push_back(step.x);
      add_corner(step.x, step.size, sizes.growth());
    }
    std::vector<double> bends;
    for (const auto &[place, angle] : site.treads.bends)
    {
      bends.push_back(place.x);
      add_corner(place.x, sizes.size_at_face(-place.y) * pi / 2 / std::abs(angle), sizes.growth());
    }
    for (const auto &[end, x] :
         {std::pair(setting.basin.left_end, basin.x.begin), {setting.basin.right_end, basin.x.end}})
      if (end == End::wall)
        foci.push_back({x, sizes.size_at_wall(least_depth(x)), sizes.growth()});

    const double level_size = sizes.cell_size(setting.depth_scale);
    const auto size = [&](double x)
    {
      // No waves travel under a body, so cells there grow faster and without limit.
      if (hull_across(x) != nullptr)
        return size_near(foci_under_bodies, x);
      const double open_water =
          setting.basin.depth.is_constant() ? level_size : sizes.cell_size(least_depth(x));
      return std::min({open_water, size_near(foci, x), size_within({{x, x}, basin.y})});
    };

    // The corners of keels and of the bed matter enough for thinner cells.
    const auto an_eighth = [&](double x) { return size(x) / 8; };
    if (!is_turned)
    {
      for (const MeshedHull &hull : site.hulls)
        add_kinks(hull.kinks(), an_eighth, breaks);
      add_kinks(bends, an_eighth, breaks);
      add_kinks(setting.basin.depth.kinks(basin.x), size, breaks);
    }

    Axis axis(breaks, size, merged);
    if (setting.dimension == 2)
    {
      const Basis basis(sizes.degree());
      for (int pass = 0; pass < 3; ++pass)
        axis = axis.halve([&](unsigned int cell) { return misses_detail(axis.cell(cell), basis); });
    }
    return axis;
  }

  Axis crosswise() const
  {
    const Interval breadth = is_turned ? basin.y : sizes.breadth();
    std::vector<double> breaks{breadth.begin, basin.y.begin, basin.y.end, breadth.end};
    std::vector<Focus> foci;
    for (const auto &[x, y] : footprints)
      for (const double side : {y.begin, y.end})
        if (side > basin.y.begin && side < basin.y.end)
        {
          breaks.push_back(side);
          const double there = depth({x.middle(), side});
          foci.push_back({side, sizes.size_at_face(there), sizes.growth_from_face(there)});
        }

    const double open_water = sizes.cell_size(setting.depths().begin);
    const auto size = [&](double y) {
      return std::min({open_water, size_near(foci, y), size_within({basin.x, {y, y}})});
    };
    return {breaks, size, merged};
  }

  const Site &site;
  const Setting &setting;
  const MeshSizes &sizes;
  unsigned int merged;
  Frame frame;
  bool is_turned;
  Rectangle basin;
  std::vector<Rectangle> footprints;
  Alignment alignment;
};
} // namespace

Frame frame_of(const Basin &basin)
{
  const Polyline border = closed(outline_of(basin));
  Position longest;
  for (std::size_t i = 1; i < border.size(); ++i)
    if (const Position edge = border[i] - border[i - 1]; norm(edge) > 1.001 * norm(longest))
      longest = edge;

  // An open end and its zone lie along the basin's own axes.
  const bool is_open =
      basin.left_end == End::open || basin.right_end == End::open || basin.sides == End::open;
  const double angle = std::atan2(longest.y, longest.x);
  Frame frame{{},
              unit_vector(is_open || std::abs(std::remainder(angle, pi / 2)) < 1e-9 ? 0 : angle)};
  const Rectangle box = bounds(border, frame);
  frame.origin = frame.to_global({box.x.begin, box.y.begin});
  return frame;
}

bool fits_grid(const Setting &setting, const std::vector<MeshedHull> &hulls)
{
  const Frame frame = frame_of(setting.basin);
  const auto is_rectangle = [&](const Polygon &outline)
  {
    // The points of a table that has been turned are rounded.
    const auto [x, y] = bounds(outline, frame);
    return x.length() * y.length() - signed_area(outline) <=
           1e-4 * std::min(x.length(), y.length()) * (x.length() + y.length());
  };
  return setting.dimension == 2 ||
         (!setting.basin.mesh && setting.basin.outlines.size() <= 1 &&
          is_rectangle(outline_of(setting.basin)) &&
          std::all_of(hulls.begin(), hulls.end(),
                      [&](const MeshedHull &hull) { return is_rectangle(hull.footprint()); }));
}

QuadMesh plan_grid(const Site &site, unsigned int merged)
{
  return Planner(site, merged)();
}
} // namespace pontoon::potential
