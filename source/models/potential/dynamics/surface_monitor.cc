#include "models/potential/dynamics/surface_monitor.h"

#include "setting/outlines.h"

#include <fmt/format.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The distance from the basin's walls, or in a rectangle from those at its ends.
double distance_from_walls(const Basin &basin, const std::vector<Path> &shores, Position at)
{
  double distance = std::numeric_limits<double>::infinity();
  if (basin.left_end == End::wall)
    distance = at.x - basin.x().begin;
  if (basin.right_end == End::wall)
    distance = std::min(distance, basin.x().end - at.x);
  for (const Path &shore : shores)
    distance = std::min(distance, shore.distance_to(at));
  return distance;
}

/// A face with less than this share of its draft in the water counts as dry.
constexpr double least_wetted_share = 0.005;

/// A hull with less than this share of its room left is in contact.
constexpr double least_clearance_share = 0.05;

/// No steady wave has a slope above 0.6. One that passes this is about to overturn.
constexpr double steepest_slope = 1.5;

/// A standing crest breaks when it falls at this share of gravity: at 1 its water is weightless
/// (Penney and Price, Phil. Trans. R. Soc. A 244, 1952).
constexpr double free_fall = 1;

/// Nothing lower than this share of the highest level counts as a breaking wave.
constexpr double wavelet = 0.1;

/// A cell of this many depths is long, and its shortest mode calls for a finer mesh at this share
/// of the highest level, over the degree squared. Fitted to a hump that splits in a closed basin.
constexpr double long_cell = 2;
constexpr double warning_ripple = 0.5;

constexpr const char *upright_faces =
    "Pot cannot follow so violent a flow on this section. Give the body upright faces in its "
    "place: the same waterline, and a Draft that may be a formula in x.";
} // namespace

SurfaceMonitor::SurfaceMonitor(const Equations &equations, const Resolution &resolution)
    : equations(equations), space(equations.space), surface(space.surface),
      ranks(surface.part.communicator), amplitude(resolution.amplitude), contacts(space.at_start)
{
  const Setting &setting = space.setting;
  std::vector<Region> bodies;
  for (const MeshedHull &hull : space.hulls)
    bodies.emplace_back(outline_of(hull.shape));
  std::vector<Path> shores;
  for (const Polygon &outline : setting.basin.outlines)
    shores.emplace_back(closed(outline));

  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
  {
    const unsigned int *nodes = surface.nodes_of(cell);
    const Position middle = between(surface.positions[nodes[0]],
                                    surface.positions[nodes[surface.nodes_per_cell - 1]], 0.5);
    const double depth = setting.depth(middle), reach = resolution.active_depth(depth);
    const auto is_near = [&](const Region &body) { return body.distance(middle, reach) < reach; };
    columns.push_back({equations.narrow_pools.greatest_wavenumber(middle.x).value_or(
                           surface.greatest_wavenumber(cell)),
                       depth,
                       distance_from_walls(setting.basin, shores, middle) < reach ||
                           std::any_of(bodies.begin(), bodies.end(), is_near),
                       surface.lines[cell * surface.lines_per_cell()].length > long_cell * depth});
  }

  for (std::size_t b = 0; b < bodies.size(); ++b)
  {
    const MeshedHull &hull = space.hulls[b];
    for (std::size_t node = 0; node < surface.size() && hull.shape.pierces(); ++node)
    {
      const Position at = surface.positions[node];
      const double distance = bodies[b].distance(at, setting.depth_scale), draft = hull.draft(at);
      if (distance < setting.depth_scale &&
          distance < std::max(draft, resolution.size_at_face(setting.depth(at))))
        waterline.push_back({node, b, draft, distance < 1e-7 * hull.shape.x.length()});
    }
  }
}

template <typename Measure>
SurfaceMonitor::Extreme SurfaceMonitor::largest(std::size_t cell, const double *values,
                                                const Measure &measure) const
{
  Extreme extreme{0, surface.nodes_of(cell)[0]};
  for (unsigned int i = 0; i < surface.lines_per_cell(); ++i)
  {
    const SurfaceSpace::Line &line = surface.lines[cell * surface.lines_per_cell() + i];
    extreme =
        std::max(extreme, {std::abs(measure(line.length, surface.gather(line, values).data())),
                           line.node(surface.basis.degree / 2)});
  }
  return extreme;
}

SurfaceMonitor::Extreme SurfaceMonitor::steepest(std::size_t cell, const double *values) const
{
  return largest(cell, values,
                 [&](double length, const double *line)
                 {
                   double slope = 0;
                   for (unsigned int i = 0; i < surface.basis.size; ++i)
                     slope = std::max(slope, std::abs(surface.basis.slope_at(i, line)));
                   return slope / length;
                 });
}

SurfaceMonitor::Extreme SurfaceMonitor::of_all_ranks(Extreme own) const
{
  const double size = ranks.max(own.size);
  const double first =
      -ranks.max(own.size < size ? -HUGE_VAL : -1. * surface.part.in_whole(own.node));
  return {size, static_cast<std::size_t>(first)};
}

Interval SurfaceMonitor::range(std::size_t cell, const Vector &state) const
{
  Interval levels{HUGE_VAL, -HUGE_VAL};
  for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
  {
    const double level = state[surface.nodes_of(cell)[local]];
    levels = {std::min(levels.begin, level), std::max(levels.end, level)};
  }
  return levels;
}

double SurfaceMonitor::crowding(std::size_t cell) const
{
  double greatest = 1;
  for (unsigned int local = 0; local < surface.nodes_per_cell && !equations.waterlines.empty();
       ++local)
  {
    const unsigned int node = surface.nodes_of(cell)[local];
    greatest = std::max(greatest, surface.areas[node] * equations.waterlines.inverse_areas[node]);
  }
  return greatest;
}

double SurfaceMonitor::fastest_rate(const Vector &state) const
{
  const Basis &basis = surface.basis;
  double fastest = 0;
  for (std::size_t cell = 0; cell < columns.size(); ++cell)
  {
    const Column &column = columns[cell];
    const TopLayer &top = surface.cells[cell].top_layer;
    const double level = range(cell, state).end;

    // The top nodes' own share of the water acts as a shallow layer. Below it the wave behaves as
    // in theory, until it decays faster than the nodes can follow, which is sooner if they lean.
    const double k = column.wavenumber * crowding(cell);
    const double skin =
        basis.weights[0] * std::max(top.thickness + top.thickness_per_level * level, 0.);
    const double below = (1 + top.lean) * std::min({k, k * k * std::max(column.depth + level, 0.),
                                                    (1 + top.lean) / (3 * skin)});
    const double frequency = std::sqrt(space.setting.gravity * (k * k * skin + below));
    const double speed = steepest(cell, &state[space.potentials]).size;
    fastest = std::max(fastest, frequency + 0.6 * k * speed);
  }
  return std::hypot(ranks.max(fastest), equations.greatest_rate());
}

std::string SurfaceMonitor::place(std::size_t whole_node) const
{
  const Position at = surface.whole().positions[whole_node];
  return space.setting.dimension == 3 ? fmt::format("x = {:.5g}, y = {:.5g}", at.x, at.y)
                                      : fmt::format("x = {:.5g}", at.x);
}

double SurfaceMonitor::wetted_share(const WaterlineNode &at, const Vector &state) const
{
  const Position place = surface.positions[at.node];
  const Vector3 corner = space.hulls[at.body].lever({place.x, place.y, -at.draft});
  return (state[at.node] - space.plates.attitude(at.body, &state[space.heaves])(corner)[2]) /
         at.draft;
}

SurfaceMonitor::Trouble SurfaceMonitor::keel_trouble(const WaterlineNode &at) const
{
  const Body &body = space.hulls[at.body].body;
  const Hull &shape = space.hulls[at.body].shape;
  const double share = (surface.positions[at.node].x - shape.x.begin) / shape.x.length();
  const char *face = share < 1e-7 ? "front face" : share > 1 - 1e-7 ? "back face" : "side";
  const char *cure =
      body.may_run_dry ? upright_faces : "Set Dry keel = go on to follow the water under it.";
  const std::string where = place(surface.part.in_whole(at.node));
  if (!shape.section.empty())
    return {
        fmt::format("The keel of {} comes out of the water at its {}: the waterline at {} falls "
                    "to the foot of the hull's side, {:.3g} below its place at rest",
                    body.name, face, where, at.draft),
        cure};
  return {
      fmt::format("The keel of {} comes out of the water at its {}: the surface falls to it at {}",
                  body.name, face, where),
      cure};
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::contact(const Vector &state,
                                                               double share) const
{
  std::vector<SixDof> displacements;
  for (std::size_t body = 0; body < space.setting.bodies.size(); ++body)
    displacements.push_back(equations.bodies.displacement(body, state.data()));
  return contacts.find(displacements, share);
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::keel_limit(const Vector &state) const
{
  for (const WaterlineNode &at : waterline)
    if (at.touches && !space.plates.may_part(at.body) &&
        wetted_share(at, state) < least_wetted_share)
      return keel_trouble(at);
  if (std::optional<Trouble> trouble = reached_hull(state))
    return trouble;
  return contact(state, least_clearance_share);
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::reached_hull(const Vector &state) const
{
  for (std::size_t index = 0; index < space.setting.bodies.size(); ++index)
    for (const Hull &hull : space.setting.bodies[index].hulls)
    {
      if (hull.pierces())
        continue;
      const bool is_clear = hull.immersion == Hull::Immersion::clear;
      const Attitude attitude = space.plates.attitude(index, &state[space.heaves]);
      const double top = bounds(hull.section).y.end;
      double room = HUGE_VAL;
      for (std::size_t node = 0; node < surface.size(); ++node)
        if (const Position at = surface.positions[node];
            hull.x.contains(at.x) && hull.y.contains(at.y))
          room =
              std::min(room, is_clear ? attitude({at.x, at.y, -hull.draft(at.x)})[2] - state[node]
                                      : state[node] - attitude({at.x, at.y, top})[2] +
                                            least_clearance_share * top);
      if (ranks.max(-room) > 0)
        return Trouble{fmt::format("The surface reaches the {} of {} between x = {:.5g} and {:.5g}",
                                   is_clear ? "raised underside" : "submerged top",
                                   space.setting.bodies[index].name, hull.x.begin, hull.x.end),
                       is_clear ? "Pot has no slamming there. Raise it, or use sgn."
                                : "Pot keeps that under water. Lay it deeper, or lower the wave."};
    }
  return {};
}

double SurfaceMonitor::height(const Vector &state) const
{
  double greatest = amplitude;
  for (std::size_t node = 0; node < surface.size(); ++node)
    greatest = std::max(greatest, std::abs(state[node]));
  return ranks.max(greatest);
}

std::optional<std::string> SurfaceMonitor::breaker(const Vector &state, const Vector &earlier_rates,
                                                   double step) const
{
  const Vector &rates = equations.flow_rates;
  const double least_crest = wavelet * height(state);
  Extreme first;
  for (std::size_t cell = 0; cell < columns.size() && first.size == 0; ++cell)
  {
    if (range(cell, state).length() < least_crest)
      continue;
    const unsigned int *nodes = surface.nodes_of(cell);
    double area = 0, gain = 0;
    for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
    {
      area += surface.areas[nodes[local]];
      gain += surface.areas[nodes[local]] * (rates[nodes[local]] - earlier_rates[nodes[local]]);
    }
    if (columns[cell].is_beside_solid
            ? gain < -free_fall * space.setting.gravity * step * area
            : steepest(cell, state.data()).size > steepest_slope ||
                  equations.spilling.overtakes(
                      cell, {state.data(), &state[space.potentials], rates.data()}))
      first = {1, nodes[surface.nodes_per_cell / 2]};
  }
  first = of_all_ranks(first);
  return first.size > 0 ? std::optional(place(first.node)) : std::nullopt;
}

SurfaceMonitor::Extreme SurfaceMonitor::ripple(std::size_t cell, const Vector &state) const
{
  return largest(cell, state.data(),
                 [&](double, const double *line) { return surface.basis.highest_mode(line); });
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::too_fine(const Vector &state,
                                                                bool is_spilling) const
{
  Extreme highest;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    highest = std::max(highest, ripple(cell, state));
  highest = of_all_ranks(highest);

  if (highest.size <= (is_spilling ? 1.5 : 0.6) / surface.basis.degree * height(state))
    return {};
  return Trouble{
      fmt::format("The surface has details too fine for the mesh near {}", place(highest.node)),
      equations.may_spill ? "Raise Accuracy or Refinement."
                          : "Raise Accuracy or Refinement. If the wave is breaking, set "
                            "Potential/Spilling = true."};
}

bool SurfaceMonitor::steepens_past_mesh(const Vector &state) const
{
  double highest = 0;
  for (std::size_t cell = 0; cell < columns.size(); ++cell)
    if (columns[cell].is_long)
      highest = std::max(highest, ripple(cell, state).size);
  return ranks.max(highest) > warning_ripple / std::pow(surface.basis.degree, 2) * height(state);
}

std::size_t SurfaceMonitor::steepest_node(const Vector &state) const
{
  Extreme slope;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    slope = std::max(slope, steepest(cell, state.data()));
  return of_all_ranks(slope).node;
}

SurfaceMonitor::Trouble SurfaceMonitor::breakdown(const Vector &state) const
{
  // The flow round a keel's corner draws the surface down beside the face a little ahead of the
  // face itself.
  const auto lowest = std::min_element(waterline.begin(), waterline.end(),
                                       [&](const WaterlineNode &a, const WaterlineNode &b)
                                       { return wetted_share(a, state) < wetted_share(b, state); });
  if (lowest != waterline.end() && !equations.dry_keels.is_loose(lowest->body) &&
      wetted_share(*lowest, state) < 0.1)
    return keel_trouble(*lowest);

  if (std::optional<Trouble> trouble = contact(state, 0.1))
    return *trouble;

  const std::size_t node = steepest_node(state);
  for (std::size_t index = 0; index < space.hulls.size(); ++index)
    if (const Body &body = space.hulls[index].body; equations.dry_keels.is_loose(index) &&
                                                    body.freedoms[rigid::pitch].is_free &&
                                                    body.drag_coefficient == 0)
      return {
          fmt::format("{} pitches a bilge out of the water, faster than any time step can follow",
                      body.name),
          "Give it a Drag coefficient, which damps that as eddies do in nature: 0.5 or so for "
          "sharp "
          "bilges."};

  const auto is_sloped = [](const MeshedHull &hull) { return hull.is_sloped(); };
  if (const std::optional<std::size_t> held = surface.part.find(node);
      held && equations.waterlines.leans[*held] != 0 &&
      std::any_of(space.hulls.begin(), space.hulls.end(), is_sloped))
    return {fmt::format("The surface slaps against the sloped side of a hull near {}", place(node)),
            upright_faces};
  return {fmt::format("The flow changes faster than any time step can follow, most of all near {}",
                      place(node)),
          equations.may_spill
              ? "A jet is too thin there, or the water runs out under a trough. Lower "
                "the wave, or use Model = sgn."
              : "The wave breaks there. Set Potential/Spilling = true to go on."};
}
} // namespace pontoon::potential
