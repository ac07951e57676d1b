#include "models/linear/incident_wave.h"

#include "response/solver.h"

namespace pontoon::linear
{
bool is_level_sea(const Setting &setting)
{
  const Basin &basin = setting.basin;
  return setting.dimension == 3 && basin.outlines.empty() && basin.depth.is_constant() &&
         basin.left_end == End::open && basin.right_end == End::open && basin.sides == End::open;
}

IncidentWave::IncidentWave(const Setting &setting, Position origin, double frequency,
                           double heading)
    : wavenumber(response::wavenumber_in(setting, frequency)), origin(origin),
      direction(unit_vector(heading)), depth(response::depth_of(setting))
{
  if (!is_level_sea(setting))
    plane.emplace(PlaneWave::Approach(setting, heading, "Wave/Heading"), frequency, heading);
  datum = plane ? (*plane)(origin)[0].phase : wavenumber * dot(direction, origin);
}

double IncidentWave::phase(Position position) const
{
  return plane ? (*plane)(position)[0].phase - datum
               : wavenumber * dot(direction, position - origin);
}

std::complex<double> IncidentWave::level(Position position) const
{
  if (!plane)
    return std::polar(1., phase(position));
  std::complex<double> sum;
  for (const PlaneWave::Part &part : (*plane)(position))
    sum += std::polar(part.amplitude, part.phase - datum);
  return sum;
}

double IncidentWave::decay(double z) const
{
  z = std::min(z, 0.);
  return (std::exp(wavenumber * z) + std::exp(-wavenumber * (z + 2 * depth))) /
         (1 + std::exp(-2 * wavenumber * depth));
}
} // namespace pontoon::linear
