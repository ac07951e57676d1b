#include "response/incident_wave.h"

#include "response/solver.h"
#include "setting/open_sea.h"

namespace pontoon::response
{
IncidentWave::IncidentWave(const Setting &setting, Position origin, double frequency,
                           double heading)
    : wavenumber(wavenumber_in(setting, frequency)), origin(origin),
      direction(unit_vector(heading)), depth(depth_of(setting))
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

IncidentWave::Motion IncidentWave::motion(const Vector3 &point, double its_depth) const
{
  const Position position{point[0], point[1]};
  std::array<PlaneWave::Part, 2> parts{};
  if (plane)
    parts = (*plane)(position);
  else
    parts[0] = {1, datum + phase(position), wavenumber * direction};

  Motion sum;
  for (const PlaneWave::Part &part : parts)
    if (const double k = norm(part.wavenumber); k * its_depth > 0)
    {
      const double z = std::clamp(point[2], -its_depth, 0.), rising = std::exp(k * z),
                   falling = std::exp(-k * (z + 2 * its_depth));
      const std::complex<double> own = std::polar(part.amplitude, part.phase - datum),
                                 size = own / -std::expm1(-2 * k * its_depth),
                                 along = imaginary * size * (rising + falling) / k;
      sum.shift[0] += along * part.wavenumber.x;
      sum.shift[1] += along * part.wavenumber.y;
      sum.shift[2] += size * (rising - falling);
      sum.level += own;
    }
  return sum;
}

double IncidentWave::decay(double z) const
{
  z = std::min(z, 0.);
  return (std::exp(wavenumber * z) + std::exp(-wavenumber * (z + 2 * depth))) /
         (1 + std::exp(-2 * wavenumber * depth));
}
} // namespace pontoon::response
