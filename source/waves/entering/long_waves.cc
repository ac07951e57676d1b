#include "base/constants.h"
#include "waves/babenko.h"
#include "waves/entering/upstream.h"
#include "waves/interpolation.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace pontoon
{
namespace
{
using Values = std::vector<double>;
using Spectrum = Upstream::Spectrum;

double square_of(double level)
{
  return level * level;
}

/// The integral of 1 - 1 / speed over the levels of a simple wave, times 4 / 3: its Pade
/// approximant.
double steepening_of(double level)
{
  return level * level / std::max(1 + 7 * level / 6, 0.5);
}

/// The spectra of a theory's solitary wave as it passes a gauge.
struct SolitarySpectra
{
  SolitarySpectra(Theory theory, double amplitude)
  {
    std::optional<EulerSolitaryWave> euler;
    if (theory == Theory::potential)
      euler.emplace(amplitude);
    const double speed = euler ? euler->speed : std::sqrt(1 + amplitude);

    constexpr std::size_t n = 1024;
    const double decay_rate = std::sqrt(0.75 * amplitude / (1 + amplitude));
    const double length = 26 / decay_rate;
    Values level(n), square(n), steepening(n), velocity(n);
    for (std::size_t i = 0; i < n; ++i)
    {
      const double x = length * std::min(i, n - i) / n;
      level[i] = euler ? interpolate(euler->x, euler->level, x, 8)
                       : amplitude / std::pow(std::cosh(decay_rate * x), 2);
      velocity[i] = euler ? interpolate(euler->x, euler->surface_velocity, x, 8) : speed * level[i];
      square[i] = square_of(level[i]);
      steepening[i] = steepening_of(level[i]);
    }

    Fourier fourier;
    const Spectrum of_level = fourier.forward(level), of_square = fourier.forward(square),
                   of_steepening = fourier.forward(steepening),
                   of_velocity = fourier.forward(velocity);
    for (std::size_t mode = 0; mode < n / 2 && of_level[mode].real() > 1e-6 * of_level[0].real();
         ++mode)
    {
      frequencies.push_back(2 * pi * mode * speed / length);
      const double frequency = frequencies.back(), own = of_level[mode].real();
      slownesses.push_back((1 / speed - slowness(theory, frequency)) * own /
                           of_steepening[mode].real());
      velocities.push_back(
          (of_velocity[mode].real() - velocity_per_level(theory, frequency) * own) /
          of_square[mode].real());
    }
  }

  /// Beyond the table they fade out.
  double at(const Values &values, double frequency) const
  {
    return frequency < frequencies.back()
               ? interpolate(frequencies, values, frequency, 4)
               : values.back() * std::pow(frequencies.back() / frequency, 2);
  }

  /// M and N of LongWaves.
  Values frequencies, slownesses, velocities;
};

/// Marches along x by an equation of Whitham's kind, in which S, M, V and N multiply each
/// frequency:
///
///     level_x = -(S level + M steepening_of(level))_t,    velocity = V level + N level^2.
///
/// S and V are those of small waves. M and N are what then makes one solitary wave exact.
class LongWaves final : public Upstream
{
public:
  LongWaves(Theory theory, const Grid &its_grid, double amplitude, double share) : grid(its_grid)
  {
    // Lower solitary waves have the same M and N, and higher ones break.
    std::optional<SolitarySpectra> solitary;
    if (share > 0)
      solitary.emplace(theory, std::clamp(amplitude, 0.02, 0.7));
    for (std::size_t mode = 0; mode < grid.n_modes; ++mode)
    {
      const double frequency = mode * grid.lowest_frequency, own = slowness(theory, frequency);
      half_turns.push_back(std::polar(1., frequency * own * grid.spacing / 2));
      velocities.push_back(velocity_per_level(theory, frequency));
      if (!solitary)
        continue;
      steepenings.emplace_back(0, share * grid.spacing * frequency *
                                      solitary->at(solitary->slownesses, frequency));
      square_velocities.push_back(share * solitary->at(solitary->velocities, frequency));
    }
  }

  void start(const Spectrum &at_inlet) override
  {
    present.assign(at_inlet.begin(), at_inlet.begin() + grid.n_modes);
  }

  void next(Spectrum &level, Spectrum &velocity) override
  {
    std::fill(level.begin(), level.end(), 0.);
    std::fill(velocity.begin(), velocity.end(), 0.);
    for (std::size_t mode = 0; mode < grid.n_modes; ++mode)
      velocity[mode] = velocities[mode] * (level[mode] = present[mode]);
    if (steepenings.empty())
    {
      for (std::size_t mode = 0; mode < grid.n_modes; ++mode)
        present[mode] *= half_turns[mode] * half_turns[mode];
      return;
    }
    const Spectrum square = apply(square_of, present);
    for (std::size_t mode = 0; mode < grid.n_modes; ++mode)
      velocity[mode] += square_velocities[mode] * square[mode];
    march();
  }

private:
  template <typename Function>
  Spectrum apply(const Function &function, Spectrum level)
  {
    level.resize(grid.n_samples / 2 + 1);
    Values values = fourier.inverse(level);
    for (double &value : values)
      value = function(value * grid.n_samples) / grid.n_samples;
    return fourier.forward(values);
  }

  /// Runge and Kutta's method, with the linear part integrated exactly.
  void march()
  {
    const auto stage = [&](const auto &formula)
    {
      Spectrum result(grid.n_modes);
      for (std::size_t n = 0; n < result.size(); ++n)
        result[n] = formula(n, half_turns[n], steepenings[n]);
      return result;
    };
    using Factor = std::complex<double>;
    const Spectrum first = apply(steepening_of, present);
    const Spectrum second =
        apply(steepening_of, stage([&](std::size_t n, Factor turn, Factor rate)
                                   { return turn * (present[n] + rate * first[n] / 2.); }));
    const Spectrum third =
        apply(steepening_of, stage([&](std::size_t n, Factor turn, Factor rate)
                                   { return turn * present[n] + rate * second[n] / 2.; }));
    const Spectrum fourth =
        apply(steepening_of, stage([&](std::size_t n, Factor turn, Factor rate)
                                   { return turn * (turn * present[n] + rate * third[n]); }));
    present = stage(
        [&](std::size_t n, Factor turn, Factor rate)
        {
          return turn * turn * (present[n] + rate * first[n] / 6.) +
                 rate * (turn * (second[n] + third[n]) / 3. + fourth[n] / 6.);
        });
  }

  Grid grid;
  Fourier fourier;
  Spectrum present;

  // By mode: what half a step does to a small wave, V, a step's change by the square, and N.
  Spectrum half_turns;
  Values velocities;
  Spectrum steepenings;
  Values square_velocities;
};
} // namespace

std::unique_ptr<Upstream> make_long_waves(Theory theory, const Upstream::Grid &grid,
                                          double amplitude, double share)
{
  return std::make_unique<LongWaves>(theory, grid, amplitude, share);
}
} // namespace pontoon
