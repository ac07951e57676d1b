#include "models/potential/mesh/layout.h"

#include "models/potential/mesh/plan_grid.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace pontoon::potential
{
namespace
{
/// Layers that fill @p thickness, as shares from below. They grow from one of about @p top at the
/// top, and from one of about @p bottom at the bottom.
Axis layers(double thickness, double top, double bottom, const Resolution &resolution)
{
  const double growth = resolution.growth();
  const auto size = [&](double above_bottom)
  { return std::min(top + growth * (thickness - above_bottom), bottom + growth * above_bottom); };
  const Axis upward({0, thickness}, size, 1U << resolution.global_refinements);
  std::vector<double> shares;
  for (unsigned int edge = 0; edge <= upward.n_cells(); ++edge)
    shares.push_back(upward.edge(edge) / thickness);
  return Axis(shares);
}

constexpr double any_size = std::numeric_limits<double>::infinity();

/// The thickest layer under the surface that the waves allow.
double top_layer(double depth, const Resolution &resolution)
{
  return 0.7 * resolution.cell_size(depth);
}

Axis open_water_layers(double depth, const Resolution &resolution)
{
  return layers(depth, top_layer(depth, resolution), any_size, resolution);
}

Position nearest_on(const Body &body, Position position, int dimension)
{
  return {std::clamp(position.x, body.x.begin, body.x.end),
          dimension == 3 ? std::clamp(position.y, body.y.begin, body.y.end) : position.y};
}

bool overlap(Interval a, double begin, double end)
{
  return begin <= a.end && a.begin <= end;
}
} // namespace

Layout::Layout(const Setting &setting, Interval extent, const Resolution &resolution)
    : setting(setting), basis(resolution.degree), global_refinements(resolution.global_refinements),
      x(lengthwise_axis(setting, extent, resolution, basis)),
      y(setting.dimension == 3 ? crosswise_axis(setting, resolution) : Axis())
{
  // The case's own limit on unknowns comes too late for the tables below.
  constexpr double most_columns = 2e7;
  if (1. * x.n_cells() * y.n_cells() > most_columns)
    throw InputError(
        "Basin/Width",
        fmt::format("The mesh would be {} by {} cells in plan, and the limit is {:.0f} in all. "
                    "Make the basin smaller, or lower Accuracy or Refinement.",
                    x.n_cells(), y.n_cells(), most_columns));

  choose_layers(resolution);
  for (const Body &body : setting.bodies)
  {
    Notch &notch = notches.emplace_back();
    notch.x = {1. * x.nearest_edge(body.x.begin), 1. * x.nearest_edge(body.x.end)};
    notch.y = {0, 1};
    if (setting.dimension == 3)
      notch.y = {1. * y.nearest_edge(body.y.begin), 1. * y.nearest_edge(body.y.end)};
  }
  attach_bodies(resolution);
  for (std::size_t b = 0; b < notches.size(); ++b)
  {
    notches[b].front_levels = levels_at(b, notches[b].x.begin, resolution);
    notches[b].back_levels = levels_at(b, notches[b].x.end, resolution);
  }
  find_whole_columns(resolution);
}

void Layout::choose_layers(const Resolution &resolution)
{
  const double depth = setting.depth_scale;
  if (setting.bodies.empty())
  {
    upper = open_water_layers(depth, resolution);
    return;
  }

  // The corners' cells are most accurate as rectangles, so the plane rises no higher than the
  // keels.
  double least_share = 1, greatest_draft = 0;
  for (const Body &body : setting.bodies)
  {
    greatest_draft = std::max(greatest_draft, body.draft.bounds(body.x).end);
    for (const double face : {body.x.begin, body.x.end})
      least_share =
          std::min(least_share, body.draft(face) / setting.depth({face, body.y.middle()}));
  }
  open_share = std::max(0.4 * resolution.active_depth(depth) / depth, least_share);

  // They also have to be about square: halving them does not help a flat one's neighbours.
  const double size = std::min(top_layer(depth, resolution), resolution.size_at_face(depth));
  upper = layers(std::max(open_share * depth, greatest_draft), size, size, resolution);
  lower = layers((1 - open_share) * depth, size, any_size, resolution);
  n_lower = lower.n_cells();
}

unsigned int Layout::levels_at(std::size_t body_index, unsigned int edge,
                               const Resolution &resolution) const
{
  const Body &body = setting.bodies[body_index];
  const double face = std::clamp(x.edge(edge), body.x.begin, body.x.end);
  const double depth = setting.depth({face, body.y.middle()});
  const double draft = body.draft(face);

  double feature = std::min({draft, depth - draft, body.x.length() / 2});
  for (const Interval pool : setting.pools())
    if (pool.contains(face))
      feature = std::min(feature, pool.length());

  const double size =
      std::max({x.cell(edge - 1).length(), x.cell(edge).length(), upper.cell(0).length() * draft,
                lower.cell(n_lower - 1).length() * (depth - draft)});

  // The springs that correct a corner are made for rectangles. Cells that are sheared, by a sloping
  // plane or by the body's motion, have to be smaller, by up to a half.
  constexpr double full_shear = 0.2;
  double shear = body.motion == Motion::fixed ? 0 : full_shear;
  const double across = notches[body_index].y.middle();
  for (const double beside : {edge - 0.1, edge + 0.1})
    shear = std::max(shear, std::abs((vertical({beside, across, 0}).plane + draft) /
                                     (x.coordinate(beside) - face)));
  return resolution.corner_levels(size * (1 + std::min(shear / full_shear, 1.)), feature, depth);
}

void Layout::attach_bodies(const Resolution &resolution)
{
  const std::size_t n_bodies = setting.bodies.size();
  std::vector<double> reach, distance(n_bodies);
  for (const Body &body : setting.bodies)
  {
    const double depth = setting.depth({body.x.middle(), body.y.middle()});
    reach.push_back(std::max(resolution.active_depth(depth), body.draft.bounds(body.x).end));
  }

  attachments.resize(n_bodies);
  for (unsigned int j = 0; j <= y.n_cells() && n_bodies > 0; ++j)
    for (unsigned int i = 0; i <= x.n_cells(); ++i)
    {
      // Bodies within reach share the plane by the inverse of their distances.
      const Position vertex{x.edge(i), y.edge(j)};
      double total = 0;
      for (std::size_t b = 0; b < n_bodies; ++b)
      {
        const Position nearest = nearest_on(setting.bodies[b], vertex, setting.dimension);
        const bool under = notches[b].x.contains(i) && notches[b].y.contains(j);
        distance[b] =
            under ? 1e-100 : std::hypot(vertex.x - nearest.x, vertex.y - nearest.y) / reach[b];
        total += distance[b] < 1 ? 1 / distance[b] : 0;
      }
      for (std::size_t b = 0; b < n_bodies; ++b)
        attachments[b].push_back(distance[b] < 1 ? (1 - distance[b]) / distance[b] / total : 0);
    }
}

void Layout::find_whole_columns(const Resolution &resolution)
{
  const bool is_shallow =
      setting.dimension == 2 && open_water_layers(setting.depth_scale, resolution).n_cells() == 1;
  whole_columns.assign(x.n_cells(), is_shallow);
  for (std::size_t b = 0; b < notches.size(); ++b)
    for (unsigned int column = 0; column < x.n_cells(); ++column)
      if (attachment(b, {column + 0.5, 0, 0}) > 0)
        whole_columns[column] = false;

  // A bare section's higher degree follows a high wave up a wall. With bodies that takes layers.
  const Basin &basin = setting.basin;
  for (const auto &[end, place] : {std::pair(basin.left_end, 0.), {basin.right_end, basin.length}})
    if (const double depth = setting.depth({place});
        !notches.empty() && end == End::wall && resolution.narrowing(depth) > 1)
      for (unsigned int column = 0; column < x.n_cells(); ++column)
        if (std::abs(x.cell(column).middle() - place) < depth)
          whole_columns[column] = false;
}

double Layout::share_below(double index) const
{
  return index < n_lower ? (1 - open_share) * lower.coordinate(index)
                         : 1 - open_share * (1 - upper.coordinate(index - n_lower));
}

double Layout::index_above(double share) const
{
  return share < 1 - open_share ? lower.index(share / (1 - open_share))
                                : n_lower + upper.index(1 - (1 - share) / open_share);
}

Position Layout::position(const Index3 &point) const
{
  return {x.coordinate(point[0]), setting.dimension == 3 ? y.coordinate(point[1]) : 0};
}

double Layout::attachment(std::size_t body, const Index3 &point) const
{
  const auto i = std::min(static_cast<unsigned int>(point[0]), x.n_cells() - 1);
  const auto j = std::min(static_cast<unsigned int>(point[1]), y.n_cells() - 1);
  const float *near = &attachments[body][std::size_t{j} * (x.n_cells() + 1) + i];
  const float *far = near + x.n_cells() + 1;
  const auto between = [](double a, double b, double share) { return a + share * (b - a); };
  return between(between(near[0], near[1], point[0] - i), between(far[0], far[1], point[0] - i),
                 point[1] - j);
}

Layout::Vertical Layout::vertical(const Index3 &point) const
{
  const Position place = position(point);
  const double depth = setting.depth(place);

  double attached = 0, share = 0;
  for (std::size_t b = 0; b < notches.size(); ++b)
    if (const double weight = attachment(b, point); weight > 0)
    {
      const Position nearest = nearest_on(setting.bodies[b], place, setting.dimension);
      attached += weight;
      share += weight * setting.bodies[b].draft(nearest.x) / setting.depth(nearest);
    }
  const double loose = attached > 1 - 1e-12 ? 0 : 1 - attached;
  share += loose * open_share;

  // With the square, the surface does not shear the cells at a corner. Their error would otherwise
  // depend on the level at the face, and act on it as a force.
  return {depth, -share * depth, loose * loose * (1 - share)};
}

Layout::Height Layout::height(const Vertical &vertical, double index) const
{
  const auto [depth, plane, plane_per_level] = vertical;
  if (index < n_lower)
  {
    const double up = lower.coordinate(index);
    return {-depth + up * (plane + depth), up * plane_per_level, up};
  }
  const double up = upper.coordinate(index - n_lower);
  return {(1 - up) * plane, up + (1 - up) * plane_per_level, 1 - up};
}

std::optional<std::size_t> Layout::body_at(const Index3 &point) const
{
  for (std::size_t b = 0; b < notches.size(); ++b)
    if (point[2] > n_lower && notches[b].x.contains(point[0]) && notches[b].y.contains(point[1]))
      return b;
  return {};
}

unsigned int Layout::corner_levels(const Index3 &lowest, const Index3 &highest) const
{
  if (!Interval{lowest[2], highest[2]}.contains(n_lower))
    return 0;
  const Interval along{lowest[0], highest[0]}, across{lowest[1], highest[1]};

  unsigned int levels = 0;
  for (const Notch &notch : notches)
  {
    if (!overlap(notch.x, along.begin, along.end) || !overlap(notch.y, across.begin, across.end))
      continue;
    if (along.contains(notch.x.begin))
      levels = std::max(levels, notch.front_levels);
    if (along.contains(notch.x.end))
      levels = std::max(levels, notch.back_levels);
    for (const double side : {notch.y.begin, notch.y.end})
      if (side > 0 && side < y.n_cells() && across.contains(side))
        levels = std::max(levels, std::min(notch.front_levels, notch.back_levels));
  }
  return levels;
}

Axis Layout::surface_x() const
{
  // Refinement at a corner reaches the surface only where one layer lies between the two.
  return x.halve(
      [&](unsigned int cell)
      {
        const double top = n_layers();
        return corner_levels({1. * cell, 0, top - 1}, {cell + 1., 0, top}) > 0;
      });
}

double Layout::estimated_cells() const
{
  const double n_whole = std::count(whole_columns.begin(), whole_columns.end(), true);
  double cells = n_whole + (x.n_cells() - n_whole) * y.n_cells() * n_layers();
  for (const Notch &notch : notches)
  {
    cells -= notch.x.length() * notch.y.length() * upper.n_cells();
    if (setting.dimension == 2)
      cells += 9 * (notch.front_levels + notch.back_levels);
    else
    {
      const int sides = int{notch.y.begin > 0} + int{notch.y.end < y.n_cells()};
      cells += 21 * (2 * notch.y.length() + sides * notch.x.length()) *
               (std::exp2(notch.front_levels) - 1);
    }
  }
  return cells;
}
} // namespace pontoon::potential
