#include "waves/babenko.h"

#include "base/constants.h"
#include "base/vectors.h"
#include "waves/fourier.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace pontoon
{
namespace
{
using Values = std::vector<double>;

/// A conformal map takes the water to a strip, along which s runs. With C the operator that
/// multiplies a spectrum by k coth(k), the surface has x_s = 1 + C level, and Babenko's equation is
///
///     (speed^2 C - 1) level = level C level + C level^2 / 2.
///
/// It is solved on a periodic grid, so long that the tails vanish, by a fixed-point iteration of
/// Petviashvili's kind that holds the amplitude.
class Solver
{
public:
  explicit Solver(double its_amplitude) : amplitude(its_amplitude), level(256)
  {
    const double decay_rate = std::sqrt(0.75 * amplitude / (1 + amplitude));
    period = 28 / decay_rate;
    for (std::size_t i = 0; i < level.size(); ++i)
      level[i] = amplitude / std::pow(std::cosh(decay_rate * s(i)), 2);

    // A grid that is too coarse has a solution with a spike, so the grid grows along the way.
    const double tolerance = 1e-12 * amplitude + 1e-14;
    for (int iteration = 0; iteration < 5000; ++iteration)
    {
      const double change = iterate();
      if (unresolved > std::max(1e-11, 1e-4 * change / amplitude) && level.size() < 1U << 16U)
        refine();
      else if (change < tolerance)
        return;
    }
    throw std::runtime_error("Babenko's equation did not converge.");
  }

  double s(std::size_t index) const
  {
    return period * (static_cast<double>(index) / static_cast<double>(level.size()) - 0.5);
  }

  /// C level, and its integral from the crest: x_s - 1 and x - s.
  std::pair<Values, Values> stretch()
  {
    Fourier::Spectrum spectrum = apply_c(fourier.forward(level));
    const Values rate = fourier.inverse(spectrum);
    const double mean = spectrum[0].real() / static_cast<double>(level.size());
    spectrum.front() = spectrum.back() = 0;
    for (std::size_t mode = 1; mode < spectrum.size(); ++mode)
      spectrum[mode] /= std::complex(0.0, wavenumber(mode));
    Values shift = fourier.inverse(spectrum);
    for (std::size_t i = 0; i < shift.size(); ++i)
      shift[i] += mean * s(i);
    return {rate, shift};
  }

  const double amplitude;
  Values level;
  double speed_squared = 0;

private:
  double wavenumber(std::size_t mode) const { return 2 * pi * static_cast<double>(mode) / period; }

  Fourier::Spectrum apply_c(Fourier::Spectrum spectrum)
  {
    for (std::size_t mode = symbol.size(); mode < spectrum.size(); ++mode)
      symbol.push_back(wavenumber(mode) / std::tanh(wavenumber(mode)));
    for (std::size_t mode = 0; mode < spectrum.size(); ++mode)
      spectrum[mode] *= symbol[mode];
    return spectrum;
  }

  /// Returns the greatest change of the level.
  double iterate()
  {
    const Values c_level = fourier.inverse(apply_c(fourier.forward(level)));
    Values square(level.size()), product(level.size());
    for (std::size_t i = 0; i < level.size(); ++i)
    {
      square[i] = level[i] * level[i];
      product[i] = level[i] * c_level[i];
    }
    // The equation times the level, integrated. C is symmetric.
    speed_squared = (dot(level, level) + 1.5 * dot(level, product)) / dot(level, c_level);

    Fourier::Spectrum spectrum = apply_c(fourier.forward(square));
    const Fourier::Spectrum of_product = fourier.forward(product);
    for (std::size_t mode = 0; mode < spectrum.size(); ++mode)
      spectrum[mode] = (of_product[mode].real() + spectrum[mode].real() / 2) /
                       (speed_squared * symbol[mode] - 1);
    unresolved = std::abs(spectrum[spectrum.size() * 7 / 8] / spectrum[0]);

    const Values next = fourier.inverse(spectrum);
    const double scale = amplitude / next[next.size() / 2];
    double change = 0;
    for (std::size_t i = 0; i < level.size(); ++i)
    {
      change = std::max(change, std::abs(scale * next[i] - level[i]));
      level[i] = scale * next[i];
    }
    return change;
  }

  void refine()
  {
    Fourier::Spectrum spectrum = fourier.forward(level);
    spectrum.back() /= 2;
    spectrum.resize(level.size() + 1);
    level = fourier.inverse(spectrum);
    for (double &value : level)
      value *= 2;
  }

  Fourier fourier;
  double period = 0;
  Values symbol{1};

  /// The spectrum near its end, relative to its start.
  double unresolved = 0;
};
} // namespace

EulerSolitaryWave::EulerSolitaryWave(double amplitude)
{
  Solver solver(amplitude);
  speed = std::sqrt(solver.speed_squared);
  level = solver.level;

  // In the wave's frame the potential is -speed s, so at rest it is speed (x - s).
  const auto [rate, shift] = solver.stretch();
  for (std::size_t i = 0; i < level.size(); ++i)
  {
    x.push_back(solver.s(i) + shift[i]);
    surface_velocity.push_back(speed * rate[i] / (1 + rate[i]));
  }
}
} // namespace pontoon
