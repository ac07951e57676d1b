#include "models/linear/undisturbed_sea.h"

#include "setting/outlines.h"

namespace pontoon::linear
{
namespace
{
/// Along x and y, in a section and in a basin.
constexpr int patches[2][2] = {{200, 1}, {40, 40}};

/// Of positions times harmonics, and of positions.
constexpr std::size_t most_terms = 20'000'000, most_positions = 200'000;

struct Sample
{
  Vector3 point, velocity;
  double potential, pressure;
};
} // namespace

UndisturbedSea::UndisturbedSea(const Setting &setting, const Spectrum &spectrum,
                               const Excitation &excitation)
    : setting(setting), spectrum(spectrum), excitation(excitation),
      columns(std::min(most_terms / (spectrum.harmonics.size() + 1), most_positions))
{
}

const UndisturbedSea::Column &UndisturbedSea::column_at(Position position)
{
  return columns.at(position,
                    [&]
                    {
                      const Eigen::Index n = excitation.waves.size();
                      Column own{Eigen::VectorXf(2 * n),
                                 std::any_of(setting.bodies.begin(), setting.bodies.end(),
                                             [&](const Body &body)
                                             { return body.covers(position); })};
                      for (Eigen::Index i = 0; i < n; ++i)
                      {
                        const Complex level = excitation.waves[i].level(position);
                        own.levels[i] = level.real();
                        own.levels[n + i] = level.imag();
                      }
                      return own;
                    });
}

void UndisturbedSea::weigh(double time, double height, Weights &weights) const
{
  if (weights.time == time && weights.height == height)
    return;
  const Phasors phasors = excitation.phasors(time);
  const Eigen::Index n = excitation.waves.size();
  weights.time = time;
  weights.height = height;
  weights.of.resize(2 * n, 5);
  for (Eigen::Index i = 0; i < n; ++i)
  {
    const IncidentWave &wave = excitation.waves[i];
    const double frequency = spectrum.harmonics[i].frequency;
    const Position along =
        wave.wavenumber * setting.gravity / frequency * unit_vector(spectrum.harmonics[i].heading);
    const Eigen::RowVector<Complex, 5> own =
        wave.decay(height) * Complex(phasors.real[i], phasors.imaginary[i]) *
        Eigen::RowVector<Complex, 5>(1., -imaginary * setting.gravity / frequency, along.x, along.y,
                                     -imaginary * (height == 0 ? frequency : 0));
    weights.of.row(i) = own.real().cast<float>();
    weights.of.row(n + i) = -own.imag().cast<float>();
  }
}

std::optional<double> UndisturbedSea::level(double time, Position position)
{
  const Column &column = column_at(position);
  if (column.is_covered)
    return {};
  weigh(time, 0, at_surface);
  return at_surface.of.col(0).dot(column.levels);
}

double UndisturbedSea::count_field_points(const Setting &setting)
{
  const auto [n_columns, n_rows] = patches[setting.dimension - 2];
  return n_columns * n_rows * std::exp2(setting.dimension);
}

Fields UndisturbedSea::fields(double time)
{
  const int n_columns = patches[setting.dimension - 2][0],
            n_rows = patches[setting.dimension - 2][1];
  const Basin &basin = setting.basin;
  const auto place_at = [&](double i, double j) -> Position
  {
    return {basin.origin.x + basin.length * i / n_columns,
            basin.origin.y + basin.width * j / n_rows};
  };
  const auto sample_at = [&](Position place, double height, Weights &weights) -> Sample
  {
    weigh(time, height, weights);
    const Eigen::Vector<float, 5> own = weights.of.transpose().lazyProduct(column_at(place).levels);
    return {{place.x, place.y, height == 0 ? own[0] : height},
            {own[2], own[3], own[4]},
            own[1],
            height == 0 ? 0 : setting.density * setting.gravity * (own[0] - height)};
  };

  // At the bed, or as deep as the waves reach, and on the surface.
  const double reach = pi / response::wavenumber_in(setting, spectrum.mean_frequency);
  std::vector<std::array<Sample, 2>> grid;
  for (int j = 0; j <= (setting.dimension == 3 ? n_rows : 0); ++j)
    for (int i = 0; i <= n_columns; ++i)
    {
      const Position place = place_at(i, j);
      grid.push_back({sample_at(place, -std::min(setting.depth(place), reach), at_floor),
                      sample_at(place, 0, at_surface)});
    }

  Fields fields;
  const int n_corners = setting.dimension == 3 ? 4 : 2;
  for (int patch = 0; patch < n_columns * n_rows; ++patch)
  {
    const int i = patch % n_columns, j = patch / n_columns;
    const Position middle = place_at(i + 0.5, j + 0.5);
    if (!is_in_basin(basin, middle) ||
        std::any_of(setting.bodies.begin(), setting.bodies.end(),
                    [&](const Body &body) { return body.covers(middle); }))
      continue;
    for (int corner = 0; corner < 2 * n_corners; ++corner)
    {
      const int across = corner % n_corners / 2;
      const Sample &own = grid[(j + across) * (n_columns + 1) + i + corner % 2][corner / n_corners];
      fields.points.push_back(own.point);
      fields.velocity.push_back(own.velocity);
      fields.potential.push_back(own.potential);
      fields.pressure.push_back(own.pressure);
    }
  }
  return fields;
}
} // namespace pontoon::linear
