#include "panels/skeleton.h"

#include "base/constants.h"
#include "base/simd.h"

namespace pontoon::panels
{
namespace
{
/// Of the greatest value of a trial's field. The tables of the Green function allow little less.
constexpr float tolerance = 7e-4;

/// The rings' distances in clearances, and the spacing of their sources in those distances.
constexpr std::array rings{1., 1.6, 4.};
constexpr double spacing = 0.5;

std::vector<Vector3> trial_sources(const Sea &sea, const Skeleton::Surroundings &surroundings)
{
  const auto &[box, clearance, depth] = surroundings;
  const double k = sea.has_waves() ? sea.wavenumber : 0;
  std::vector<Vector3> sources;
  for (const double ring : rings)
  {
    const double distance = ring * clearance;
    Polyline border;
    const Polygon corners = polygon_of(box);
    for (std::size_t corner = 0; corner < 4; ++corner)
      for (int step = 0; step <= 4; ++step)
        border.push_back(corners[corner] +
                         distance * unit_vector(pi * (1 + corner / 2. + step / 8.)));
    const Path path(closed(border));
    const int count = 4 + std::max(path.length() / (spacing * distance),
                                   8 + k * (box.x.length() + box.y.length()));
    for (double z = 0, level = 0; z <= depth; ++level)
    {
      for (int i = 0; i < count; ++i)
      {
        const Position place = path.at(path.length() * (i + std::fmod(0.382 * level, 1)) / count);
        sources.push_back({place.x, place.y, -z});
      }
      z = z == depth ? HUGE_VAL : std::min(depth, z + std::min(spacing * distance, 1.5 / k + z));
    }
  }
  return sources;
}

/// Subtracts the cross through a pivot from all rows, and gives the greatest entry left in each.
PONTOON_VECTORIZED void subtract_cross(Block<float> rest, const float *pivot_row,
                                       std::size_t column, float *greatest)
{
  for (std::size_t i = 0; i < rest.rows; ++i)
  {
    float *row = rest[i];
    const float factor = row[column] / pivot_row[column];

    // Whole numbers order the sizes as well, and their greatest vectorizes.
    int most = 0;
    for (std::size_t j = 0; j < rest.columns; ++j)
    {
      row[j] -= factor * pivot_row[j];
      most = std::max(most, static_cast<int>(std::min(std::abs(row[j]), 100.F) * 1e7F));
    }
    greatest[i] = most * 1e-7F;
  }
}

/// Gauss's elimination with full pivots, until what is left is small. Gives the pivots' rows and
/// columns.
std::vector<std::array<std::size_t, 2>> find_pivots(Matrix<float> rest)
{
  const auto is_less = [](float a, float b) { return std::abs(a) < std::abs(b); };
  std::vector<float> greatest(rest.rows());
  for (std::size_t i = 0; i < rest.rows(); ++i)
    greatest[i] = std::abs(*std::max_element(rest[i], rest[i] + rest.columns(), is_less));

  std::vector<std::array<std::size_t, 2>> pivots;
  while (pivots.size() < std::min(rest.rows(), rest.columns()))
  {
    const std::size_t row = std::max_element(greatest.begin(), greatest.end()) - greatest.begin();
    if (!(greatest[row] > tolerance))
      break;
    const std::vector<float> own(rest[row], rest[row] + rest.columns());
    pivots.push_back(
        {row, std::size_t(std::max_element(own.begin(), own.end(), is_less) - own.begin())});
    subtract_cross(rest, own.data(), pivots.back()[1], greatest.data());
  }
  return pivots;
}
} // namespace

Skeleton::Skeleton(const Green &green, const std::vector<Panel> &panels,
                   const Surroundings &surroundings)
{
  const std::size_t n = panels.size();
  Nodes centres;
  for (const Panel &panel : panels)
    centres.add(panel.centre, {});

  // The real and the imaginary part of each trial's field are rows of their own, so that the points
  // serve the conjugate of a field as well, which the mean drift needs.
  const std::vector<Vector3> sources = trial_sources(green.sea, surroundings);
  Matrix<float> samples(2 * sources.size(), n);
  std::vector<float> scales;
  std::vector<Single> values(n), unused(n);
  for (const Vector3 &source : sources)
  {
    green.wave_part(source, centres, values.data(), unused.data());
    float greatest = 0;
    for (std::size_t j = 0; j < n; ++j)
    {
      const Vector3 &centre = panels[j].centre;
      values[j] += green.steady_part(norm(in_plan(centre - source)), centre[2], source[2])[0];
      greatest = std::max(greatest, std::norm(values[j]));
    }
    const std::size_t row = 2 * scales.size();
    const float scale = scales.emplace_back(1 / std::sqrt(greatest + 1e-30F));
    for (std::size_t j = 0; j < n; ++j)
    {
      samples[row][j] = scale * values[j].real();
      samples[row + 1][j] = scale * values[j].imag();
    }
  }

  const std::vector<std::array<std::size_t, 2>> pivots = find_pivots(samples);
  const std::size_t rank = pivots.size();
  Matrix<Single> cross(rank, rank);
  fields = {rank, n};
  weights = {rank, rank};
  for (std::size_t i = 0; i < rank; ++i)
  {
    const auto [row, column] = pivots[i];
    points.push_back(panels[column].centre);
    trials.push_back(sources[row / 2]);
    is_imaginary.push_back(row % 2 == 1);
    for (std::size_t j = 0; j < rank; ++j)
      cross[i][j] = samples[row][pivots[j][1]];
    std::copy_n(samples[row], n, fields[i]);
    weights[i][i] = scales[row / 2];
  }
  solve_in_place(Matrix(cross), fields);
  solve_in_place(cross, weights);
}

Matrix<Single> Skeleton::charges(const Green &green, const Layer &layer,
                                 Block<const Single> strengths) const
{
  const Matrix<Single> influence = layer.influence(green, trials);
  Matrix<float> parts(influence.rows(), influence.columns());
  for (std::size_t i = 0; i < parts.rows(); ++i)
    for (std::size_t j = 0; j < parts.columns(); ++j)
      parts[i][j] = is_imaginary[i] ? influence[i][j].imag() : influence[i][j].real();
  return product(weights.all(), product(parts.all(), strengths).all());
}
} // namespace pontoon::panels
