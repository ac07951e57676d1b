#include "models/potential/dynamics/open_ends.h"

#include "waves/dispersion.h"

namespace pontoon::potential
{
OpenEnds::OpenEnds(const Setting &setting, const Wave &wave, const Zones &zones,
                   const SurfaceSpace &surface)
    : surface(surface)
{
  const Axis nodes(surface.x);
  for (const std::optional<Zone> &zone : {zones.left, zones.right})
    if (zone)
    {
      const unsigned int first = nodes.nearest_edge(std::min(zone->inner, zone->outer));
      const unsigned int last = nodes.nearest_edge(std::max(zone->inner, zone->outer));
      const Vector points(surface.x.begin() + first, surface.x.begin() + last + 1);
      Stretch stretch{*zone, first, {}, Vector(points.size()), Vector(points.size())};
      for (const double x : points)
        stretch.rates.push_back(zone->rate(x));
      stretches.push_back(std::move(stretch));

      if (zone->outer < zone->inner)
        entering.emplace(wave, points,
                         [&](double frequency)
                         {
                           const double g = setting.gravity;
                           const double k = linear_wavenumber(frequency, zone->depth, g);
                           return EnteringWave::Mode{k, frequency > 0 ? g * k / frequency
                                                                      : std::sqrt(g / zone->depth)};
                         });
    }
}

double OpenEnds::greatest_rate() const
{
  double rate = 0;
  for (const Stretch &stretch : stretches)
    rate = std::max(rate, stretch.zone.greatest_rate);
  return rate;
}

template <typename Slope>
void OpenEnds::integrate(const Stretch &stretch, const Slope &slope, double *result) const
{
  const Basis &basis = surface.basis;
  const double *x = &surface.x[stretch.first_node];
  const std::size_t last = stretch.rates.size() - 1;

  result[0] = 0;
  for (std::size_t first = 0; first < last; first += basis.degree)
  {
    const double length = x[first + basis.degree] - x[first];
    Basis::Values slopes;
    for (unsigned int i = 0; i < basis.size; ++i)
      slopes[i] = slope(first, i, length);
    for (unsigned int i = 1; i < basis.size; ++i)
      result[first + i] = result[first] + length * basis.integral_to(i, slopes.data());
  }
  if (stretch.zone.outer < stretch.zone.inner)
    for (std::size_t node = 0; node <= last; ++node)
      result[node] -= result[last];
}

void OpenEnds::pull(double time, const double *levels, const double *potentials,
                    double *level_rates, double *potential_rates)
{
  if (entering)
    entering->evaluate(time, stretches[0].levels.data(), stretches[0].velocities.data());

  for (const Stretch &stretch : stretches)
    for (std::size_t line = stretch.first_node; line < surface.size(); line += surface.x.size())
    {
      for (std::size_t node = 0; node < stretch.rates.size(); ++node)
        level_rates[line + node] =
            stretch.rates[node] * (stretch.levels[node] - levels[line + node]);

      const auto slope = [&](std::size_t first, unsigned int i, double length)
      {
        const double velocity = surface.basis.slope_at(i, potentials + line + first) / length;
        return stretch.rates[first + i] * (stretch.velocities[first + i] - velocity);
      };
      integrate(stretch, slope, potential_rates + line);
    }
}

void OpenEnds::add_entering_wave(double *levels, double *potentials)
{
  if (!entering)
    return;
  Stretch &stretch = stretches[0];
  entering->evaluate(0, stretch.levels.data(), stretch.velocities.data());
  Vector potential(stretch.rates.size());
  integrate(
      stretch,
      [&](std::size_t first, unsigned int i, double) { return stretch.velocities[first + i]; },
      potential.data());

  for (std::size_t line = 0; line < surface.size(); line += surface.x.size())
    for (std::size_t node = 0; node < potential.size(); ++node)
    {
      levels[line + node] += stretch.levels[node];
      potentials[line + node] += potential[node];
    }
}
} // namespace pontoon::potential
