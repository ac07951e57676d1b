// What takes energy from the water under a keel: films, bores, ripples and slams.

#include "models/shallow/bodies/keel_water.h"
#include "models/shallow/fluxes/regime.h"

#include <utility>

namespace pontoon::shallow
{
namespace
{
/// A bore's viscosity over grid speed * cell width.
constexpr double bore_viscosity = 0.25;

/// Of the frequency of SGN's shortest waves. More would shorten the step.
constexpr double ripple_damping = 0.35;

/// In amplitudes: less air than this is no free surface, and its closing no slam.
constexpr double thin_air = 1e-3;
} // namespace

void KeelWater::add_losses()
{
  loss = 0;
  add_friction();
  if (!is_vented)
    return;
  spread_discharges();
  spread_levels();
  if (vertical > 0)
    damp_ripples();
}

double KeelWater::passing(Index cell) const
{
  return discharges(slices[cell].offset, 0.5, bed(slices[cell])).dot(velocities(cell));
}

/// A film comes to rest within the settling time. So does the one under a hull on the bed.
void KeelWater::add_friction()
{
  for (Index i = 0; i < size(); ++i)
    if (height(i) < 3 * film(i))
    {
      const double rate = ramp(height(i), 3 * film(i), film(i)) / settling_time;
      const Flow own = flow_in(i);
      const Five force =
          rate * (own.mass * own.u * own.along + own.spread_mass * own.level_rate * own.rising);
      system.cells[i].forces -= force;
      loss += force.dot(velocities(i));
    }
}

double KeelWater::exposure(Index cell) const
{
  return ramp(air[cell], 0, thin_air * problem.amplitude);
}

double KeelWater::torrent(Index cell) const
{
  const double depth = height(cell);
  return ramp(square(passing(cell)) / (problem.gravity * depth * square(depth)), 0.5, 1);
}

double KeelWater::viscosity(Index cell) const
{
  return std::abs(passing(cell)) / (2 * height(cell)) +
         bore_viscosity * Regime::grid_speed(problem.gravity, height(cell), 1 / slices[cell].width,
                                             vertical > 0 ? 0 : 1);
}

/// Jumps of the discharge under a free surface spread.
void KeelWater::spread_discharges()
{
  const auto fall = [&](Index i) { return rising(i).dot(velocities(i)) * slices[i].width; };
  const auto flux = [&](Index i)
  {
    if (i >= size() || exposure(i) == 0)
      return 0.;
    const double own = fall(i), sharp = jump(fall(neighbour(i, -1)), own, fall(neighbour(i, 1)));
    return exposure(i) * viscosity(i) * (sharp + torrent(i) * (own - sharp));
  };

  // The fluxes in a cell and on its two sides. None acts at a face.
  double before = 0, own = flux(0);
  for (Index i = 0; i < size(); ++i)
  {
    const double after = flux(i + 1);
    KeelSystem::Cell &cell = system.cells[i];
    const Five force = (cell.inertia.col(0) * (i > 0 ? before - own : 0) +
                        cell.inertia.col(1) * (i + 1 < size() ? own - after : 0)) /
                       slices[i].width;
    cell.forces += force;
    loss -= force.dot(velocities(i));
    before = std::exchange(own, after);
  }
}

/// Those of the level spread as fast. Otherwise waves would grow in a current that outruns them.
void KeelWater::spread_levels()
{
  spreading.assign(size(), 0);
  const auto rise_at = [&](Index cell, int side)
  { return side * (level(neighbour(cell, side)) - level(cell)); };
  for (Index i = 0; i + 1 < size(); ++i)
    if (const double weight = smaller(exposure(i), exposure(i + 1)); weight > 0)
    {
      const double own = rise_at(i, 1), sharp = jump(rise_at(i, -1), own, rise_at(i + 1, 1));
      const double most = larger(true_height(own > 0 ? i + 1 : i) - problem.film_depth(), 0);
      const double flux =
          weight * (viscosity(i) + viscosity(i + 1)) / 2 *
          std::clamp(sharp + larger(torrent(i), torrent(i + 1)) * (own - sharp), -most, most);
      spreading[i] += flux / slices[i].width;
      spreading[i + 1] -= flux / slices[i + 1].width;
    }
  for (Index i = 0; i < size(); ++i)
    if (spreading[i] != 0)
    {
      const Flow own = flow_in(i);
      loss -=
          spreading[i] * (own.by_level(drift()) + problem.gravity * own.level * slices[i].width);
    }
}

/// SGN's short waves neither travel nor break, so those that slams leave would stay and grow. Free
/// cells exchange vertical momentum, as an upwind scheme would have them and a little more.
void KeelWater::damp_ripples()
{
  for (Index i = 0; i + 1 < size(); ++i)
  {
    const double weight = smaller(exposure(i), exposure(i + 1));
    if (weight == 0 || neighbour(i, 1) == i)
      continue;
    const double width = slices[i].width, height = smaller(this->height(i), this->height(i + 1));
    const double rate = std::abs(passing(i)) / (2 * height * width) +
                        ripple_damping * std::sqrt(3 * problem.gravity / height);
    const double shear = rising(i + 1).dot(velocities(i + 1)) - rising(i).dot(velocities(i));
    const double force = weight * rate * vertical * height * width * shear;
    system.cells[i].forces += force * rising(i);
    system.cells[i + 1].forces -= force * rising(i + 1);
    loss += force * shear;
  }
}

double KeelWater::dissipation(const Pair &outer_level_rates) const
{
  double sum = loss;
  for (Index i = 0; is_vented && i < size(); ++i)
  {
    sum += (system.cells[i].pressure + system.cells[i].rest_pressure) * (flow[i] - flow[i + 1]);

    // A height that is lent changes while the discharge stays.
    if (const int side = heights[i].lender; side != 0)
    {
      Flow own = flow_in(i);
      own.is_wet = true;
      const Index other = i + side;
      const bool is_inside = other < size();
      if (heights[i].value < lent_share * (true_height(i) + air[i]) * (1 - 1e-12))
        sum -= own.by_height() * lent_share *
               (is_inside ? rising(other).dot(velocities(other)) + spreading[other]
                          : outer_level_rates[side < 0 ? 0 : 1]);
    }
  }
  return sum;
}

/// The shortest waves of these cells are 1.5 times as fast as those of a pool's.
double KeelWater::stability_rate() const
{
  double rate = 0;
  for (Index i = 0; is_vented && i < size(); ++i)
  {
    const Flow own = flow_in(i);
    const double per_width = 1 / slices[i].width;
    const double speed =
        Regime::grid_speed(problem.gravity, own.height, per_width, vertical > 0 ? 0 : 1);
    rate = larger(rate, 1.5 * (speed + std::abs(own.u - drift())) * per_width);
  }
  return rate;
}

bool KeelWater::is_slamming() const
{
  for (Index i = 0; is_vented && i < size(); ++i)
    if (const double reach = 4 * settling_time * closing(i);
        reach > larger(air[i], thin_air * problem.amplitude))
      return true;
  return false;
}
} // namespace pontoon::shallow
