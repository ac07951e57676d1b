#include "signals/statistics.h"

#include "base/constants.h"
#include "waves/fourier.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pontoon
{
namespace
{
double central_moment(const Series &series, int order)
{
  const double mean = mean_of(series);
  double sum = 0;
  for (const double value : series)
    sum += std::pow(value - mean, order);
  return sum / series.size();
}
} // namespace

double mean_of(const Series &series)
{
  return std::accumulate(series.begin(), series.end(), 0.) / series.size();
}

double faded_mean(const Series &series, double fade)
{
  double sum = 0, weights = 0;
  for (std::size_t i = 0; i < series.size(); ++i)
  {
    const double inside = std::min(i + 0.5, series.size() - i - 0.5);
    const double weight = inside < fade ? std::pow(std::sin(pi / 2 * inside / fade), 2) : 1;
    sum += weight * series[i];
    weights += weight;
  }
  return sum / weights;
}

double deviation_of(const Series &series)
{
  return std::sqrt(central_moment(series, 2));
}

double kurtosis_of(const Series &series)
{
  return central_moment(series, 4) / std::pow(central_moment(series, 2), 2);
}

int count_waves(const Series &series)
{
  const double mean = mean_of(series);
  int count = 0;
  for (std::size_t i = 1; i < series.size(); ++i)
    count += static_cast<int>(series[i - 1] < mean && series[i] >= mean);
  return count;
}

Extreme extreme_of(const Series &series)
{
  constexpr std::size_t n_parts = 8;
  if (series.size() < n_parts || std::isnan(mean_of(series)))
    return {NAN, NAN};
  Series maxima;
  for (std::size_t part = 0; part < n_parts; ++part)
    maxima.push_back(*std::max_element(series.begin() + series.size() * part / n_parts,
                                       series.begin() + series.size() * (part + 1) / n_parts));

  // The error's formula has the distribution's skewness of 1.14 and its kurtosis of 5.4.
  const double deviation = deviation_of(maxima) * std::sqrt(n_parts / (n_parts - 1.));
  const double factor = std::sqrt(6) / pi * std::log(n_parts);
  return {mean_of(maxima) + factor * deviation,
          deviation * std::sqrt((1 + 1.14 * factor + 1.1 * factor * factor) / n_parts)};
}

Series spectrum_of(const Series &series, std::size_t segment, double interval)
{
  // Hann's window, whose square has the mean 3/8, on segments that overlap by at least a half.
  const std::size_t room = series.size() - segment, n_segments = 2 * room / segment + 2;
  const double mean = mean_of(series), scale = 2 * interval / (0.375 * segment * n_segments);
  Fourier fourier;
  Series densities(segment / 2 + 1), windowed(segment);
  for (std::size_t index = 0; index < n_segments; ++index)
  {
    const std::size_t first = room * index / (n_segments - 1);
    for (std::size_t i = 0; i < segment; ++i)
      windowed[i] = (series[first + i] - mean) * std::pow(std::sin(pi * i / segment), 2);
    const Fourier::Spectrum sums = fourier.forward(windowed);
    for (std::size_t k = 0; k < densities.size(); ++k)
      densities[k] += scale * std::norm(sums[k]);
  }
  return densities;
}
} // namespace pontoon
