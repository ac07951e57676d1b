#include "response/berths.h"

#include "base/constants.h"
#include "bodies/hull/surface.h"
#include "setting/outlines.h"
#include "shapes/surface/seams.h"

namespace pontoon::response
{
namespace
{
/// In depths: the cells that resolve what an uneven bed adds to a hull's flow.
constexpr double cell_size = 0.5;

/// Beside a wall that is no quay they are so many times its gap, but no less than this share of
/// that.
constexpr double cells_per_gap = 2.5, least_share = 0.3;

/// In cells: how far the mesh's near field may reach, and how far a quay has to go on past a hull.
constexpr double near_field = 5, overlap = 0.7;

/// In depths: how near a quay is, and how straight.
constexpr double quay_distance = 0.7, straightness = 5e-3;

/// The level sea is as deep as any water within this many depths of a hull. In the rest of the near
/// field the bed may lie deeper by the second factor, where a hull's field is its mirror image.
constexpr double bed_margin = 0.5, greatest_deepening = 1.4;

constexpr int n_directions = 32, n_samples = 24;

using Wall = std::array<Position, 2>;

/// With the water on their left.
std::vector<Wall> walls_of(const Basin &basin, double tolerance)
{
  std::vector<Polygon> outlines = basin.outlines;
  if (outlines.empty())
    outlines = {outline_of(basin)};
  const Interval x = basin.x(), y = basin.y();
  std::vector<Wall> walls;
  for (Polygon &outline : outlines)
  {
    if ((signed_area(outline) > 0) != (&outline == outlines.data()))
      std::reverse(outline.begin(), outline.end());
    const Polyline points = simplify(closed(outline), [&](Position) { return tolerance; });
    for (std::size_t i = 1; i < points.size(); ++i)
    {
      const Position a = points[i - 1], b = points[i];
      const auto is_at = [&](double Position::*axis, double place)
      { return std::abs(a.*axis - place) + std::abs(b.*axis - place) < tolerance; };
      const bool is_open = (basin.left_end == End::open && is_at(&Position::x, x.begin)) ||
                           (basin.right_end == End::open && is_at(&Position::x, x.end)) ||
                           (basin.sides == End::open &&
                            (is_at(&Position::y, y.begin) || is_at(&Position::y, y.end)));
      if (!is_open && norm(b - a) > 0)
        walls.push_back({a, b});
    }
  }
  return walls;
}

Berth::Prism prism_of(const Body &body, const Facets &wetted)
{
  Polygon outline;
  for (int i = 0; i < n_directions; ++i)
  {
    const Position toward = unit_vector(heading_of(body) + 1e-4 + 2 * pi * i / n_directions);
    Position best = in_plan(wetted[0][0]);
    for (const Facet &facet : wetted)
      for (const Vector3 &corner : facet)
        best = dot(in_plan(corner) - best, toward) > 0 ? in_plan(corner) : best;
    if (outline.empty() || (norm(best - outline.back()) > 0 && norm(best - outline.front()) > 0))
      outline.push_back(best);
  }
  return {outline, Region(outline), -box_round(wetted).low[2],
          std::any_of(body.hulls.begin(), body.hulls.end(), std::mem_fn(&Hull::stands_on_bed))};
}

Position middle_of(const Berth::Prism &prism)
{
  return {prism.plan.box().x.middle(), prism.plan.box().y.middle()};
}

double gap_between(const Berth::Prism &one, const Berth::Prism &other)
{
  double gap = HUGE_VAL;
  for (const auto &[own, far] : {std::pair(&one, &other), {&other, &one}})
    for (const Position &corner : own->outline)
      gap = std::min(gap, far->plan.distance(corner));
  return gap;
}

double gap_between(const Berth &berth, const Wall &wall)
{
  const auto [a, b] = wall;
  double gap = std::min(berth.distance(a), berth.distance(b));
  for (const Berth::Prism &prism : berth.prisms)
    for (const Position &corner : prism.outline)
      gap = std::min(gap, norm(between(a, b, nearest_share(a, b, corner)) - corner));
  return gap;
}

double greatest_depth(const Setting &setting, const Berth::Prism &prism, double margin)
{
  const auto [x, y] = prism.plan.box();
  double greatest = setting.depth(middle_of(prism));
  for (int i = 0; i <= n_samples; ++i)
    for (int j = 0; j <= n_samples; ++j)
    {
      const Position place{x.begin - margin + (x.length() + 2 * margin) * i / n_samples,
                           y.begin - margin + (y.length() + 2 * margin) * j / n_samples};
      if (setting.depth(place) > greatest && prism.plan.distance(place) <= margin &&
          is_in_basin(setting.basin, place))
        greatest = setting.depth(place);
    }
  return greatest;
}

double level_depth(const Setting &setting, const Berth::Prism &prism, double cell)
{
  const double own = setting.depth(middle_of(prism));
  return std::max(prism.stands_on_bed ? own
                                      : std::max(greatest_depth(setting, prism, bed_margin * own),
                                                 1.001 * prism.draft),
                  greatest_depth(setting, prism, near_field * cell / 2) / greatest_deepening);
}

/// Whether the hulls lie before a wall, and their images in it behind land.
bool can_mirror(const Basin &basin, const Berth &berth, const Frame &wall, double tolerance)
{
  for (const Berth::Prism &prism : berth.prisms)
  {
    const auto [along, before] = bounds(prism.outline, wall);
    if (before.begin < -tolerance)
      return false;
    const double margin = overlap * berth.cell, length = along.length() + 2 * margin;
    const int count = 1 + length / margin;
    for (int i = 0; i <= count && before.begin < near_field * berth.cell / 2; ++i)
      if (is_in_basin(basin,
                      wall.to_global({along.begin - margin + length * i / count, -2 * tolerance})))
        return false;
  }
  return true;
}

void heed_walls(const Setting &setting, Berth &berth)
{
  const double tolerance = straightness * berth.depth;
  std::vector<std::pair<double, Wall>> near;
  for (const Wall &wall : walls_of(setting.basin, tolerance))
    if (const double gap = gap_between(berth, wall); gap < quay_distance * berth.depth)
      near.emplace_back(gap, wall);
  std::stable_sort(near.begin(), near.end(),
                   [](const auto &a, const auto &b) { return a.first < b.first; });

  for (const auto &[gap, wall] : near)
    if (const Position along = 1 / norm(wall[1] - wall[0]) * (wall[1] - wall[0]);
        !berth.quay && can_mirror(setting.basin, berth, {wall[0], along}, tolerance))
      berth.quay = Plane{{along.y, -along.x, 0}, cross(wall[0], along)};

  const double least = least_share * berth.cell;
  for (const auto &[gap, wall] : near)
  {
    const auto is_on_quay = [&](Position end) {
      return berth.quay && std::abs(berth.quay->height_of({end.x, end.y, 0})) < tolerance;
    };
    const bool is_quay = is_on_quay(wall[0]) && is_on_quay(wall[1]);
    (is_quay ? berth.touches_quay : berth.touches_wall) |= gap < tolerance;
    if (!is_quay)
      berth.cell = std::min(berth.cell, std::max(cells_per_gap * gap / setting.refinement, least));
  }
}
} // namespace

double Berth::distance(Position point) const
{
  double least = HUGE_VAL;
  for (const Prism &prism : prisms)
    least = std::min(least, prism.plan.distance(point, least));
  return least;
}

double Berth::clearance(const Vector3 &point) const
{
  double least = HUGE_VAL;
  for (const Prism &prism : prisms)
    least = std::min(least, std::hypot(prism.plan.distance(in_plan(point), least),
                                       std::max(-point[2] - prism.draft, 0.)));
  return least;
}

Vector3 Berth::folded(Vector3 point) const
{
  point[2] = std::max(point[2], -2 * depth - point[2]);
  return quay && quay->height_of(point) > 0 ? quay->mirrored(point) : point;
}

std::vector<Berth> berths_of(const Setting &setting, const std::vector<Facets> &wetted)
{
  std::vector<Berth::Prism> prisms;
  std::vector<double> cells;
  Sets sets(wetted.size());
  for (std::size_t body = 0; body < wetted.size(); ++body)
  {
    const Berth::Prism &own = prisms.emplace_back(prism_of(setting.bodies[body], wetted[body]));
    cells.push_back(cell_size * std::max(setting.depth(middle_of(own)), own.draft) /
                    setting.refinement);
    for (std::size_t other = 0; other < body; ++other)
      if (gap_between(own, prisms[other]) <
          near_field *
              std::max({cells[body], cells[other], own.draft / 2, prisms[other].draft / 2}))
        sets.join(body, other);
  }

  std::vector<Berth> berths;
  for (std::vector<std::size_t> &bodies : sets.members())
  {
    Berth &berth = berths.emplace_back(Berth{std::move(bodies)});
    berth.cell = HUGE_VAL;
    for (const std::size_t body : berth.bodies)
    {
      berth.prisms.push_back(prisms[body]);
      berth.depth = std::max(berth.depth, level_depth(setting, prisms[body], cells[body]));
      berth.cell = std::min(berth.cell, cells[body]);
    }
    heed_walls(setting, berth);
  }
  return berths;
}
} // namespace pontoon::response
