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

bool touches(Interval interval, double place)
{
  return std::abs(place - interval.middle()) <= interval.length() * (0.5 + 1e-9);
}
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
    const Interval whole = layout.x.cell(i);
    Index3 point{i + (cell.x.middle() - whole.begin) / whole.length(), j + 0.5,
                 1. * layout.n_layers()};
    const Layout::Height top = layout.height(point);
    point[2] -= cell.x.length() / whole.length();
    const Layout::Height below = layout.height(point);

    const double wavenumber =
        surface.basis.greatest_wavenumber *
        std::hypot(1 / cell.x.length(), setting.dimension == 3 ? 1 / cell.y.length() : 0);
    columns.push_back(
        {equations.narrow_pools.greatest_wavenumber(cell.x.middle()).value_or(wavenumber),
         setting.depth(layout.position(point)), top.still - below.still,
         top.per_level - below.per_level});
  }

  for (std::size_t node = 0; node < surface.size(); ++node)
    for (std::size_t b = 0; b < setting.bodies.size() && surface.areas[node] > 0; ++b)
    {
      const Body &body = setting.bodies[b];
      const Position at = surface.position(node);
      if (touches(body.x, at.x) && (setting.dimension == 2 || touches(body.y, at.y)))
        waterline.push_back({node, b, body.draft(std::clamp(at.x, body.x.begin, body.x.end))});
    }
}

template <typename Measure>
SurfaceMonitor::Extreme SurfaceMonitor::largest(const SurfaceSpace::Cell &cell,
                                                const double *values, const Measure &measure) const
{
  Extreme extreme{0, cell.first_node};
  const auto consider = [&](double length, std::size_t first, std::size_t stride)
  {
    if (const double size = std::abs(measure(length, values + first, stride)); size > extreme.size)
      extreme = {size, first + surface.basis.degree / 2 * stride};
  };
  for (unsigned int line = 0; line < surface.lines_per_cell(); ++line)
  {
    consider(cell.x.length(), cell.first_node + line * surface.x.size(), 1);
    if (space.setting.dimension == 3)
      consider(cell.y.length(), cell.first_node + line, surface.x.size());
  }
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

double SurfaceMonitor::fastest_rate(const Vector &state) const
{
  const Basis &basis = surface.basis;
  double fastest = 0;
  for (std::size_t index = 0; index < columns.size(); ++index)
  {
    const SurfaceSpace::Cell &cell = surface.cells[index];
    const Column &column = columns[index];
    double level = state[cell.first_node];
    for (unsigned int j = 0; j < surface.lines_per_cell(); ++j)
      for (unsigned int i = 0; i < basis.size; ++i)
        level = std::max(level, state[cell.first_node + j * surface.x.size() + i]);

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

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::dry_keel(const Vector &state,
                                                                double least_share) const
{
  for (const auto &[node, b, draft] : waterline)
    if (state[node] - state[space.heaves + b] + draft < least_share * draft)
    {
      const Body &body = space.setting.bodies[b];
      const double x = surface.position(node).x;
      const char *face = touches({body.x.begin - body.x.length(), body.x.begin}, x) ? "front face"
                         : touches({body.x.end, body.x.end + body.x.length()}, x)   ? "back face"
                                                                                    : "side";
      return Trouble{fmt::format("The keel of {} comes out of the water at its {}, {}", body.name,
                                 face, place(node)),
                     "The model needs a wet keel: deepen the draft or lower the wave."};
    }
  return {};
}

std::optional<SurfaceMonitor::Trouble> SurfaceMonitor::unresolved(const Vector &state) const
{
  double height = amplitude;
  for (std::size_t node = 0; node < surface.size(); ++node)
    height = std::max(height, std::abs(state[node]));

  Extreme slope, ripple;
  for (const SurfaceSpace::Cell &cell : surface.cells)
  {
    const auto larger = [](Extreme a, Extreme b) { return a.size > b.size ? a : b; };
    slope = larger(slope, steepest(cell, state.data()));
    ripple = larger(ripple, largest(cell, state.data(),
                                    [&](double, const double *line, std::size_t stride)
                                    { return surface.basis.highest_mode(line, stride); }));
  }

  if (slope.size > 8)
    return Trouble{fmt::format("The surface is about to overturn near {}", place(slope.node)),
                   "Potential flow cannot follow a breaking wave: lower the wave, or use sv."};
  if (ripple.size > 0.6 / surface.basis.degree * height)
    return Trouble{
        fmt::format("The surface has details too fine for the mesh near {}", place(ripple.node)),
        "Raise Accuracy or Refinement. If that does not help, the wave is breaking."};
  return {};
}

SurfaceMonitor::Trouble SurfaceMonitor::breakdown(const Vector &state) const
{
  if (const auto trouble = dry_keel(state, 0.1))
    return *trouble;

  Extreme speed;
  for (const SurfaceSpace::Cell &cell : surface.cells)
    if (const Extreme here = steepest(cell, &state[space.potentials]); here.size > speed.size)
      speed = here;
  return {fmt::format("The flow changes faster than any time step can follow, most of all near {}",
                      place(speed.node)),
          "The wave breaks there, or the water runs out under a trough or a keel. Lower the wave, "
          "or use sv."};
}
} // namespace pontoon::potential
