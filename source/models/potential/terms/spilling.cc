#include "models/potential/terms/spilling.h"

#include "base/smooth_step.h"

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// A crest breaks when its water moves at this share of its own speed (Barthelemy et al., J. Fluid
/// Mech. 841, 2018). The viscosity rises over the interval round that.
constexpr double breaking_ratio = 0.85;
constexpr Interval breaking_ratios{0.7, 1};

/// That is asked only of steep crests, since a current carries low ones at any speed. The steepest
/// steady wave has the second slope.
constexpr Interval crest_slopes{0.3, 0.58};

/// A surface with these slopes is a jet or a bore, however it moves.
constexpr Interval jet_slopes{0.9, 1.8};

/// Slopes of a cell's shortest mode. No wave that the mesh resolves comes near the first. Once one
/// has, the viscosity rises between the other two.
constexpr double rough_ripple = 2;
constexpr Interval ripple_slopes{0.2, 0.8};

/// Cells beside a sloped hull collapse when the surface's slope times their lean reaches 1.
constexpr Interval leanings{0.1, 0.7};

/// The level's viscosity may give back this share of what the potential's takes, and the reverse.
/// With all of it, the two can hold a funnel beside a hull open for ever.
constexpr double greatest_return = 0.5;

/// A jet collapses in so many steps, each of which takes this share of the shortest wave.
constexpr int collapse_steps = 24;
constexpr double collapse_share = 0.25;

double ramp(double value, Interval range)
{
  const double share = std::clamp((value - range.begin) / range.length(), 0., 1.);
  return smooth_step(share);
}
} // namespace

Spilling::Spilling(const Discretization &space, const Vector &leans)
    : space(space), surface(space.surface), leans(leans),
      gravity(space.setting.gravity), corners{0, surface.basis.degree}, wavenumbers(surface.size()),
      viscosities(surface.size())
{
  if (surface.dimension == 3)
    corners.insert(corners.end(),
                   {surface.nodes_per_cell - surface.basis.size, surface.nodes_per_cell - 1});
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
  {
    cell_wavenumbers.push_back(surface.greatest_wavenumber(cell));
    for (const unsigned int corner : corners)
    {
      double &own = wavenumbers[surface.nodes_of(cell)[corner]];
      own = std::max(own, cell_wavenumbers[cell]);
    }
  }
}

Spilling::Shape Spilling::shape_of(std::size_t cell, const double *levels) const
{
  const Basis &basis = surface.basis;
  Shape shape;
  for (unsigned int index = 0; index < surface.lines_per_cell(); ++index)
  {
    const SurfaceSpace::Line &line = surface.lines[cell * surface.lines_per_cell() + index];
    const Basis::Values own = surface.gather(line, levels);
    const double inverse_length = 1 / line.length;
    shape.ripple = std::max(shape.ripple, std::abs(basis.highest_mode(own.data())) * basis.degree *
                                              basis.size * inverse_length);
    for (unsigned int i = 0; i < basis.size; ++i)
    {
      const double slope = std::abs(basis.slope_at(i, own.data())) * inverse_length;
      shape.slope = std::max(shape.slope, slope);
      shape.leaning = std::max(shape.leaning, slope * std::abs(leans[line.node(i)]));
    }
  }
  return shape;
}

Position Spilling::gradient(std::size_t cell, unsigned int local, const double *values) const
{
  const unsigned int n = surface.basis.size;
  const auto slope = [&](unsigned int index, unsigned int node)
  {
    const SurfaceSpace::Line &line = surface.lines[cell * surface.lines_per_cell() + index];
    return surface.basis.slope_at(node, surface.gather(line, values).data()) / line.length;
  };
  return {slope(local / n, local % n),
          surface.dimension == 3 ? slope(n + local % n, local / n) : 0};
}

Spilling::Speeds Spilling::speeds_of(std::size_t cell, const Surface &now) const
{
  // The crest's velocity is that which best explains the levels' rates by their slopes.
  std::array<Position, (Basis::highest_degree_3d + 1) * (Basis::highest_degree_3d + 1)> waters;
  Position crest;
  double steepness = 0;
  Interval levels{HUGE_VAL, -HUGE_VAL};
  for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
  {
    const unsigned int node = surface.nodes_of(cell)[local];
    const Position slope = gradient(cell, local, now.levels);
    const Position along = gradient(cell, local, now.potentials);
    const double rate = now.level_rates[node], area = surface.areas[node];
    waters[local] = along - (rate + dot(along, slope)) / (1 + dot(slope, slope)) * slope;
    crest = crest - area * rate * slope;
    steepness += area * dot(slope, slope);
    levels = {std::min(levels.begin, now.levels[node]), std::max(levels.end, now.levels[node])};
  }
  if (steepness == 0)
    return {};

  // One that is slower than a bore of its height stands rather than travels.
  crest = (1 / steepness) * crest;
  const double square = std::max(dot(crest, crest), gravity * levels.length());
  Speeds speeds;
  for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
    speeds = {std::max(speeds.water, norm(waters[local])),
              std::max(speeds.ratio, dot(waters[local], crest) / square)};
  return speeds;
}

bool Spilling::overtakes(std::size_t cell, const Surface &now) const
{
  return shape_of(cell, now.levels).slope > crest_slopes.middle() &&
         speeds_of(cell, now).ratio > breaking_ratio;
}

bool Spilling::is_rough(const double *levels, bool is_unresolved) const
{
  double ripple = 0;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
    ripple = std::max(ripple, shape_of(cell, levels).ripple);
  return surface.part.communicator.max(ripple) > (is_unresolved ? ripple_slopes.end : rough_ripple);
}

bool Spilling::leans_in(std::size_t cell) const
{
  const unsigned int *nodes = surface.nodes_of(cell);
  return std::any_of(nodes, nodes + surface.nodes_per_cell,
                     [&](unsigned int node) { return leans[node] != 0; });
}

bool Spilling::find_viscosity(const Surface &now, bool everywhere)
{
  viscous_cells.clear();
  std::fill(viscosities.begin(), viscosities.end(), 0.);
  decay_rate = 0;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
  {
    if (!everywhere && !leans_in(cell))
      continue;
    const Shape shape = shape_of(cell, now.levels);
    double strength = std::max({ramp(shape.ripple, ripple_slopes), ramp(shape.slope, jet_slopes),
                                ramp(shape.leaning, leanings)});
    if (strength == 0 && shape.slope <= crest_slopes.begin)
      continue;
    const Speeds speeds = speeds_of(cell, now);
    strength =
        std::max(strength, ramp(shape.slope, crest_slopes) * ramp(speeds.ratio, breaking_ratios));

    // At a strength of 1 the shortest wave decays as fast as it oscillates in the current.
    for (const unsigned int corner : corners)
    {
      const unsigned int node = surface.nodes_of(cell)[corner];
      const double k = wavenumbers[node];
      const double rate = strength * (std::sqrt(gravity * k) + k * speeds.water);
      viscosities[node] = std::max(viscosities[node], rate / (k * k));
      decay_rate = std::max(decay_rate, rate);
    }
  }

  if (decay_rate > 0)
    fill_cells();
  decay_rate = surface.part.communicator.max(decay_rate);
  return decay_rate > 0;
}

void Spilling::fill_cells()
{
  // A viscosity that jumped between cells would itself make them rough.
  const Basis &basis = surface.basis;
  for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
  {
    const unsigned int *nodes = surface.nodes_of(cell);
    std::array<double, 4> at{};
    for (unsigned int i = 0; i < corners.size(); ++i)
      at[i] = viscosities[nodes[corners[i]]];
    if (at == std::array<double, 4>{})
      continue;
    viscous_cells.push_back(cell);
    for (unsigned int local = 0; local < surface.nodes_per_cell; ++local)
    {
      const double x = basis.points[local % basis.size], y = basis.points[local / basis.size];
      viscosities[nodes[local]] =
          (1 - y) * ((1 - x) * at[0] + x * at[1]) + y * ((1 - x) * at[2] + x * at[3]);
    }
  }
}

void Spilling::diffuse(const double *all_levels, const double *all_potentials)
{
  const Basis &basis = surface.basis;
  sources.assign(surface.size(), 0.);
  forces.assign(surface.size(), 0.);
  for (const std::size_t cell : viscous_cells)
    for (unsigned int index = 0; index < surface.lines_per_cell(); ++index)
    {
      const SurfaceSpace::Line &line = surface.lines[cell * surface.lines_per_cell() + index];
      const Basis::Values levels = surface.gather(line, all_levels);
      const Basis::Values potentials = surface.gather(line, all_potentials);
      const Basis::Values own = surface.gather(line, viscosities.data());
      for (unsigned int q = 0; q < basis.size; ++q)
      {
        const double weight = basis.weights[q] * line.width / line.length;
        const double slope = weight * basis.slope_at(q, levels.data());
        const double velocity = weight * basis.slope_at(q, potentials.data());
        forces[line.node(q)] -= velocity * basis.slope_at(q, own.data());
        for (unsigned int i = 0; i < basis.size; ++i)
        {
          const double share = own[q] * basis.derivative[q * basis.size + i];
          sources[line.node(i)] -= share * slope;
          forces[line.node(i)] -= share * velocity;
        }
      }
    }
}

void Spilling::collapse_jet(std::size_t whole_node, unsigned int rings, double *levels,
                            double *potentials)
{
  viscous_cells.clear();
  std::fill(viscosities.begin(), viscosities.end(), 0.);
  if (const std::optional<std::size_t> node = surface.part.find(whole_node))
    viscosities[*node] = 1;
  for (unsigned int ring = 0; ring <= rings; ++ring)
  {
    const Vector reached = viscosities;
    for (std::size_t cell = 0; cell < surface.n_cells(); ++cell)
      if (const unsigned int *nodes = surface.nodes_of(cell);
          std::any_of(nodes, nodes + surface.nodes_per_cell,
                      [&](unsigned int node) { return reached[node] > 0; }))
        for (const unsigned int corner : corners)
          viscosities[nodes[corner]] = collapse_share / std::pow(wavenumbers[nodes[corner]], 2);
    surface.part.update(viscosities.data());
  }
  fill_cells();

  // With the areas at rest, since those of cells that a hull has squeezed would be unstable.
  for (int step = 0; step < collapse_steps; ++step)
  {
    diffuse(levels, potentials);
    for (std::size_t i = 0; i < surface.size(); ++i)
    {
      levels[i] += sources[i] / surface.areas[i];
      potentials[i] += forces[i] / surface.areas[i];
    }
    surface.part.update(levels);
    surface.part.update(potentials);
  }
}

void Spilling::find_terms(const Surface &now, const double *potential_rates)
{
  diffuse(now.levels, now.potentials);
  const std::array<double, 2> taken = powers(now.level_rates, potential_rates);
  for (const unsigned int term : {0, 1})
    if (const double allowed = greatest_return * std::max(taken[1 - term], 0.);
        - taken[term] > allowed)
      for (double &value : term == 0 ? sources : forces)
        value *= allowed / -taken[term];
}

void Spilling::add_rates(const Stage & /*stage*/, Vector &rate)
{
  if (!is_viscous)
    return;
  const auto [of_sources, of_forces] = powers(rate.data(), &rate[space.potentials]);
  rate[space.energy_spilled] = of_sources + of_forces;
}

std::array<double, 2> Spilling::powers(const double *level_rates,
                                       const double *potential_rates) const
{
  return {surface.part.dot(sources.data(), potential_rates),
          -surface.part.dot(forces.data(), level_rates)};
}
} // namespace pontoon::potential
