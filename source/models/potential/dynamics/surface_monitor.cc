#include "models/potential/dynamics/surface_monitor.h"

#include <fmt/format.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// The rates at which bodies bob and dampers act, were there no added mass.
double fastest_body_rate(const Setting &setting)
{
  double rate = 0;
  for (const Body &body : setting.bodies)
    if (body.motion == Motion::free_heave)
    {
      // The water under a keel gives it at least the added mass of a narrow strip.
      const double length = body.x.length();
      const double mass = body.mass + 0.25 * setting.density * length * length;
      const double stiffness = setting.density * setting.gravity * length + body.spring;
      rate = std::max({rate, std::sqrt(stiffness / mass), body.damper / mass});
    }
  return rate;
}

double distance_from(const Body &body, Position at, int dimension)
{
  const auto outside = [](Interval interval, double place) {
    return std::max({interval.begin - place, place - interval.end, 0.});
  };
  return std::hypot(outside(body.x, at.x), dimension == 3 ? outside(body.y, at.y) : 0);
}

double distance_from_solids(const Setting &setting, Position at)
{
  double distance = std::numeric_limits<double>::infinity();
  if (setting.basin.left_end == End::wall)
    distance = at.x;
  if (setting.basin.right_end == End::wall)
    distance = std::min(distance, setting.basin.length - at.x);
  for (const Body &body : setting.bodies)
    distance = std::min(distance, distance_from(body, at, setting.dimension));
  return distance;
}

/// The least depth of water under a body at zero heave.
double clearance_under(const Setting &setting, const Body &body)
{
  constexpr int n_pieces = 256;
  double least = std::numeric_limits<double>::infinity();
  for (int i = 0; i <= n_pieces; ++i)
  {
    const double x = body.x.begin + body.x.length() * i / n_pieces;
    least = std::min(least, setting.depth({x}) - body.draft(x));
  }
  return least;
}

/// A face with less than this share of its draft in the water counts as dry.
constexpr double least_wetted_share = 0.005;

/// A keel with less than this share of its clearance left touches the bed.
constexpr double least_clearance_share = 0.02;

/// No steady wave has a slope above 0.6. One that passes this is about to overturn.
constexpr double steepest_slope = 1.5;

/// A crest lower than this share of the highest level is left to spill.
constexpr double wavelet = 0.4;
} // namespace

SurfaceMonitor::SurfaceMonitor(const Equations &equations, const Resolution &resolution)
    : space(equations.space), surface(space.surface), amplitude(resolution.amplitude),
      other_rates(std::max(equations.open_ends.greatest_rate(), fastest_body_rate(space.setting)))
{
  const Layout &layout = space.layout;
  const Setting &setting = space.setting;
  for (const SurfaceSpace::Cell &cell : surface.cells)
  {
    const unsigned int i = layout.x.cell_at(cell.x.middle()), j = layout.y.cell_at(cell.y.middle());
    const Interval column = layout.x.cell(i);
    const Index3 point{layout.x.index(cell.x.middle()), j + 0.5, 1. * layout.n_layers()};
    const Layout::Vertical vertical = layout.vertical(point);
    const Layout::Height top = layout.height(vertical, point[2]);
    const Layout::Height below = layout.height(
        vertical, layout.is_whole(i) ? 0 : point[2] - cell.x.length() / column.length());

    const double wavenumber =
        surface.basis.greatest_wavenumber *
        std::hypot(1 / cell.x.length(), setting.dimension == 3 ? 1 / cell.y.length() : 0);
    const Position middle = layout.position(point);
    const double depth = setting.depth(middle);
    columns.push_back(
        {equations.narrow_pools.greatest_wavenumber(cell.x.middle()).value_or(wavenumber), depth,
         top.still - below.still, top.per_level - below.per_level,
         distance_from_solids(setting, middle) < resolution.active_depth(depth)});
  }

  if (setting.dimension == 2)
    for (const Body &body : setting.bodies)
      clearances.push_back(clearance_under(setting, body));

  for (std::size_t node = 0; node < surface.size(); ++node)
    for (std::size_t b = 0; b < setting.bodies.size() && surface.areas[node] > 0; ++b)
    {
      const Body &body = setting.bodies[b];
      const Position at = surface.position(node);
      const double distance = distance_from(body, at, setting.dimension);
      if (distance > setting.depth_scale)
        continue;
      const double draft = body.draft(std::clamp(at.x, body.x.begin, body.x.end));
      if (distance < std::max(draft, resolution.size_at_face(setting.depth(at))))
        waterline.push_back({node, b, draft, distance < 1e-9 * body.x.length()});
    }
}

template <typename Measure>
SurfaceMonitor::Extreme SurfaceMonitor::largest(const SurfaceSpace::Cell &cell,
                                                const double *values, const Measure &measure) const
{
  Extreme extreme{0, cell.first_node};
  surface.for_each_line(cell,
                        [&](const SurfaceSpace::Line &line)
                        {
                          const double size =
                              std::abs(measure(line.length, values + line.first, line.stride));
                          if (size > extreme.size)
                            extreme = {size, line.first + surface.basis.degree / 2 * line.stride};
                        });
  return extreme;
}

SurfaceMonitor::Extreme SurfaceMonitor::steepest(const SurfaceSpace::Cell &cell,
                                                 const double *values) const
{
  return largest(cell, values,
                 [&](double length, const double *line, std::size_t stride)
                 {
                   double slope = 0;
                   for (unsigned int i = 0; i < surface.basis.size; ++i)
                     slope = std::max(slope, std::abs(surface.basis.slope_at(i, line, stride)));
                   return slope / length;
                 });
}

Interval SurfaceMonitor::range(const SurfaceSpace::Cell &cell, const Vector &state) const
{
  Interval levels{state[cell.first_node], state[cell.first_node]};
  for (unsigned int j = 0; j < surface.lines_per_cell(); ++j)
    for (unsigned int i = 0; i < surface.basis.size; ++i)
    {
      const double level = state[cell.first_node + j * surface.x.size() + i];
      levels = {std::min(levels.begin, level), std::max(levels.end, level)};
    }
  return levels;
}

double SurfaceMonitor::fastest_rate(const Vector &state) const
{
  const Basis &basis = surface.basis;
  double fastest = 0;
  for (std::size_t index = 0; index < columns.size(); ++index)
  {
    const SurfaceSpace::Cell &cell = surface.cells[index];
    const Column &column = columns[index];
    const double level = range(cell, state).end;

    // The top nodes' own share of the water acts as a shallow layer. Below it the wave behaves as
    // in theory, until it decays faster than the nodes can follow.
    const double k = column.wavenumber;
    const double skin =
        basis.weights[0] * std::max(column.top_layer + column.top_layer_per_level * level, 0.);
    const double below = std::min({k, k * k * std::max(column.depth + level, 0.), 1 / (3 * skin)});
    const double frequency = std::sqrt(space.setting.gravity * (k * k * skin + below));
    const double speed = steepest(cell, &state[space.potentials]).size;
    fastest = std::max(fastest, frequency + 0.6 * k * speed);
  }
  return std::hypot(fastest, other_rates);
}

std::string SurfaceMonitor::place(std::size_t node) const
{
  const Position at = surface.position(node);
  return space.setting.dimension == 3 ? fmt::format("x = {:.5g}, y = {:.5g}", at.x, at.y)
                                      : fmt::format("x = {:.5g}", at.x);
}

double SurfaceMonitor::wetted_share(const WaterlineNode &at, const Vector &state) const
{
  return 1 + (state[at.node] - state[space.heaves + at.body]) / at.draft;
}

SurfaceMonitor::Trouble SurfaceMonitor::keel_trouble(const WaterlineNode &at) const
{
  const Body &body = space.setting.bodies[at.body];
  const double share = (surface.position(at.node).x - body.x.begin) / body.x.length();
  const char *face = share < 1e-9 ? "front face" : share > 1 - 1e-9 ? "back face" : "side";
  return {
      fmt::format("The keel of {} comes out of the water at its {}: the surface falls to it at {}",
                  body.name, face, place(at.node)),
      "The model needs a wet keel: deepen the draft or lower the wave."};
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::grounding(const Vector &state,
                                                                 double share) const
{
  for (std::size_t b = 0; b < clearances.size(); ++b)
    if (const Body &body = space.setting.bodies[b];
        clearances[b] + state[space.heaves + b] < share * clearances[b])
      return Trouble{fmt::format("The keel of {} (x = {:.5g} to {:.5g}) touches the bed", body.name,
                                 body.x.begin, body.x.end),
                     "Give it a smaller draft or a smaller motion."};
  return {};
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::keel_limit(const Vector &state) const
{
  for (const WaterlineNode &at : waterline)
    if (at.touches && wetted_share(at, state) < least_wetted_share)
      return keel_trouble(at);
  return grounding(state, least_clearance_share);
}

double SurfaceMonitor::height(const Vector &state) const
{
  double greatest = amplitude;
  for (std::size_t node = 0; node < surface.size(); ++node)
    greatest = std::max(greatest, std::abs(state[node]));
  return greatest;
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::overturning(const Vector &state) const
{
  const double least_crest = wavelet * height(state);
  Extreme slope;
  for (std::size_t index = 0; index < columns.size(); ++index)
    if (const SurfaceSpace::Cell &cell = surface.cells[index];
        !columns[index].is_beside_solid && range(cell, state).length() > least_crest)
      slope = std::max(slope, steepest(cell, state.data()));

  if (slope.size <= steepest_slope)
    return {};
  return Trouble{fmt::format("The surface is about to overturn near {}", place(slope.node)),
                 "Potential flow cannot follow a breaking wave: lower the wave, or use sv."};
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::too_fine(const Vector &state,
                                                                bool is_spilling) const
{
  const auto highest_mode = [&](double, const double *line, std::size_t stride)
  { return surface.basis.highest_mode(line, stride); };
  Extreme ripple;
  for (const SurfaceSpace::Cell &cell : surface.cells)
    ripple = std::max(ripple, largest(cell, state.data(), highest_mode));

  if (ripple.size <= (is_spilling ? 1.5 : 0.6) / surface.basis.degree * height(state))
    return {};
  return Trouble{
      fmt::format("The surface has details too fine for the mesh near {}", place(ripple.node)),
      "Raise Accuracy or Refinement. If that does not help, the wave is breaking."};
}

std::string SurfaceMonitor::steepest_place(const Vector &state) const
{
  Extreme slope;
  for (const SurfaceSpace::Cell &cell : surface.cells)
    slope = std::max(slope, steepest(cell, state.data()));
  return place(slope.node);
}

SurfaceMonitor::Trouble SurfaceMonitor::breakdown(const Vector &state) const
{
  // The flow round a keel's corner draws the surface down beside the face a little ahead of the
  // face itself.
  const auto lowest = std::min_element(waterline.begin(), waterline.end(),
                                       [&](const WaterlineNode &a, const WaterlineNode &b)
                                       { return wetted_share(a, state) < wetted_share(b, state); });
  if (lowest != waterline.end() && wetted_share(*lowest, state) < 0.1)
    return keel_trouble(*lowest);

  if (std::optional<Trouble> trouble = grounding(state, 0.1))
    return *trouble;

  return {fmt::format("The flow changes faster than any time step can follow, most of all near {}",
                      steepest_place(state)),
          "The wave breaks there, or the water runs out under a trough or a keel. Lower the wave, "
          "or use sv."};
}
} // namespace pontoon::potential
