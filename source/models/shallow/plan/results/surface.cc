#include "models/shallow/plan/results/surface.h"

#include "bodies/hull/hull.h"
#include "bodies/hull/surface.h"
#include "models/shallow/plan/dynamics/kernels.h"
#include "setting/outlines.h"

namespace pontoon::shallow::plan
{
namespace
{
/// Of a hull's length: a position so near its waterline is on it.
constexpr double touching = 1e-4;

/// Of the positions at waterlines that are remembered.
constexpr std::size_t most_remembered = 1'000'000;

double shown_in(const Block &block, Index k, double film)
{
  return block.depth[k] > film ? block.open_level(k) : NAN;
}

/// With the hull on their left. A body that is all above the water has its rim in their place.
std::vector<std::array<Position, 2>> waterline_of(const Body &body, const Hull &hull)
{
  if (hull.surface)
    return hull.surface->waterline();
  const Polygon outline = outline_of(hull);
  std::vector<std::array<Position, 2>> edges;
  const bool has_faces = hull.pierces() || body.hulls.front().immersion == Hull::Immersion::clear;
  for (std::size_t k = 0; k < outline.size() && has_faces; ++k)
    edges.push_back({outline[k], outline[(k + 1) % outline.size()]});
  return edges;
}
} // namespace

void Surface::update()
{
  if (mesh.ranks.size() == 1)
    return;
  std::vector<double> own(mesh.own.size() * all_slots.end);
  for (std::size_t number = 0; number < mesh.own.size(); ++number)
    for (Index k = 0; k < all_slots.end; ++k)
      own[number * all_slots.end + k] = shown_in(*mesh.own[number], k, mesh.problem.film_depth());
  mirror = gather(own, mesh.ranks);
}

double Surface::shown(int leaf, Index k) const
{
  return mirror.empty() ? shown_in(*mesh.block(leaf), k, mesh.problem.film_depth())
                        : mirror[leaf * all_slots.end + k];
}

double Surface::level_in_cells(Position position) const
{
  const Spot spot(mesh, position);
  return spot.leaf < 0 ? NAN : spot.interpolate([&](Index k) { return shown(spot.leaf, k); });
}

double Surface::head(Position position) const
{
  const double level = level_in_cells(position);
  return std::isnan(level) ? 0 : level;
}

const std::optional<Surface::Waterline> &Surface::waterline_at(Position position) const
{
  if (waterlines.size() > most_remembered)
    waterlines.clear();
  const auto [entry, is_new] = waterlines.try_emplace({position.x, position.y});
  const Setting &setting = mesh.problem.setting;
  for (std::size_t body = 0; body < setting.bodies.size() && is_new; ++body)
    for (const Hull &hull : setting.bodies[body].hulls)
    {
      const double tolerance = touching * hull.x.length();
      if (Rectangle{hull.x, hull.y}.distance(position) > tolerance)
        continue;

      // A side along a wall has no water to face.
      Position sum;
      for (const auto &[from, to] : waterline_of(setting.bodies[body], hull))
        if (const double length = norm(to - from);
            length > 0 &&
            norm(between(from, to, nearest_share(from, to, position)) - position) <= tolerance)
          if (const Position normal = 1 / length * Position{to.y - from.y, from.x - to.x};
              is_in_basin(setting.basin, between(from, to, 0.5) + 10 * tolerance * normal))
            sum = sum + normal;
      if (norm(sum) > 0)
        entry->second = Waterline{body, 1 / norm(sum) * sum};
    }
  return entry->second;
}

std::optional<double> Surface::level(Position position) const
{
  const Setting &setting = mesh.problem.setting;
  double level = NAN;
  const auto is_near = [&](const Body &body) {
    return Rectangle{body.x, body.y}.distance(position) <= touching * body.x.length();
  };
  if (std::any_of(setting.bodies.begin(), setting.bodies.end(), is_near) && waterline_at(position))
  {
    // The hull's side is spread over two cells, so the level there comes from those beyond.
    const auto [body, normal] = *waterline_at(position);
    const Attitude &attitude = fleet.places()[body];
    const Position start = in_plan(attitude({position.x, position.y, 0}));
    const Position step = mesh.layout.cell_size(mesh.layout.body_level) *
                          in_plan(attitude.turned({normal.x, normal.y, 0}));

    // The cell before a raised deck also holds the water that its rim turns back.
    const double skipped = setting.bodies[body].hulls.front().pierces() ? 1 : 2;
    const auto beyond = [&](double cells)
    { return level_in_cells(start + (skipped + cells) * step); };
    const double first = beyond(0), second = beyond(1);
    const double near = first - second, far = second - beyond(2);
    level = std::isnan(first)        ? level_in_cells(start)
            : std::isnan(near + far) ? first
                                     : first + skipped * minmod(2 * near - far, minmod(near, far));
    return std::isnan(level) ? std::nullopt : std::optional(level);
  }

  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
  {
    const Attitude &attitude = fleet.places()[body];
    const Vector3 from_centre{position.x - attitude.centre[0], position.y - attitude.centre[1],
                              -attitude.rest[2]};
    const Position at_rest = in_plan(attitude.rest + attitude.turned_back(from_centre));
    const Body &own = setting.bodies[body];
    if (own.x.contains(at_rest.x) && own.y.contains(at_rest.y) &&
        own.covers({at_rest.x, setting.spans_basin(own) ? own.y.middle() : at_rest.y}))
      return {};
  }
  const Spot spot(mesh, position);
  if (spot.leaf >= 0)
    level = spot.interpolate([&](Index k) { return shown(spot.leaf, k); });

  // Beside a dry cell the shoreline runs where the level meets the bed.
  if (std::isnan(level) ||
      (std::isnan(shown(spot.leaf, spot.cell())) && level < -setting.depth(position)))
    return {};
  return level;
}
} // namespace pontoon::shallow::plan
