#include "models/linear/undisturbed_sea.h"

#include "base/constants.h"
#include "setting/outlines.h"

namespace pontoon::linear
{
namespace
{
/// Along x and y, in a section and in a basin.
constexpr int patches[2][2] = {{200, 1}, {40, 40}};

/// Of positions times harmonics.
constexpr std::size_t most_known = 20'000'000;

struct Sample
{
  Vector3 point, velocity;
  double potential, pressure;
};

/// At the bed, or as deep as the waves reach, and on the surface.
std::array<Sample, 2> column_at(const Setting &setting, const Spectrum &spectrum,
                                const Excitation &excitation, const HarmonicSum::Values &phasors,
                                Position place)
{
  const double g = setting.gravity;
  const double floor = -std::min(setting.depth(place),
                                 pi / response::wavenumber_in(setting, spectrum.mean_frequency));
  std::array<Sample, 2> column{{{{place.x, place.y, floor}, {}, 0, -setting.density * g * floor},
                                {{place.x, place.y, 0}, {}, 0, 0}}};
  for (std::size_t i = 0; i < phasors.size(); ++i)
  {
    const IncidentWave &wave = excitation.waves[i];
    const Harmonic &own = spectrum.harmonics[i];
    const Complex level = phasors[i] * wave.level(place);
    const Position along =
        wave.wavenumber * g / own.frequency * level.real() * unit_vector(own.heading);
    const double decay = wave.decay(floor);
    column[1].point[2] += level.real();
    column[1].velocity =
        column[1].velocity + Vector3{along.x, along.y, own.frequency * level.imag()};
    column[1].potential += g / own.frequency * level.imag();
    column[0].velocity = column[0].velocity + decay * Vector3{along.x, along.y, 0};
    column[0].potential += decay * g / own.frequency * level.imag();
    column[0].pressure += decay * setting.density * g * level.real();
  }
  return column;
}
} // namespace

double UndisturbedLevels::operator()(const Excitation &excitation, double time, Position position)
{
  const Eigen::Index n = excitation.waves.size();
  if (std::exchange(last_time, time) != time)
    phasors = Eigen::Map<const ComplexVector>(excitation.phasors(time).data(), n)
                  .conjugate()
                  .cast<std::complex<float>>();
  if (known.size() * n > most_known)
    known.clear();
  const auto [entry, is_new] = known.try_emplace({position.x, position.y}, n);
  for (Eigen::Index i = 0; is_new && i < n; ++i)
    entry->second[i] = excitation.waves[i].level(position);
  return phasors.dot(entry->second).real();
}

double count_field_points(const Setting &setting)
{
  const auto [columns, rows] = patches[setting.dimension - 2];
  return columns * rows * std::exp2(setting.dimension);
}

Fields undisturbed_fields(const Setting &setting, const Spectrum &spectrum,
                          const Excitation &excitation, double time)
{
  const int columns = patches[setting.dimension - 2][0], rows = patches[setting.dimension - 2][1];
  const Basin &basin = setting.basin;
  const auto place_at = [&](double i, double j) -> Position {
    return {basin.origin.x + basin.length * i / columns, basin.origin.y + basin.width * j / rows};
  };
  const HarmonicSum::Values phasors = excitation.phasors(time);
  std::vector<std::array<Sample, 2>> grid;
  for (int j = 0; j <= (setting.dimension == 3 ? rows : 0); ++j)
    for (int i = 0; i <= columns; ++i)
      grid.push_back(column_at(setting, spectrum, excitation, phasors, place_at(i, j)));

  Fields fields;
  const int n_corners = setting.dimension == 3 ? 4 : 2;
  for (int patch = 0; patch < columns * rows; ++patch)
  {
    const int i = patch % columns, j = patch / columns;
    const Position middle = place_at(i + 0.5, j + 0.5);
    if (!is_in_basin(basin, middle) ||
        std::any_of(setting.bodies.begin(), setting.bodies.end(),
                    [&](const Body &body) { return body.covers(middle); }))
      continue;
    for (int corner = 0; corner < 2 * n_corners; ++corner)
    {
      const int across = corner % n_corners / 2;
      const Sample &own = grid[(j + across) * (columns + 1) + i + corner % 2][corner / n_corners];
      fields.points.push_back(own.point);
      fields.velocity.push_back(own.velocity);
      fields.potential.push_back(own.potential);
      fields.pressure.push_back(own.pressure);
    }
  }
  return fields;
}
} // namespace pontoon::linear
