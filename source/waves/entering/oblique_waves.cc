#include "waves/entering/oblique_waves.h"

#include "base/phasor.h"
#include "base/simd.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"
#include "waves/entering/plane_wave.h"
#include "waves/entering/steady_wave.h"
#include "waves/entering/wave_shape.h"

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr const char *key = "Wave/Heading";

/// Harmonics below this share of the first are left out.
constexpr double least_harmonic = 1e-4;

/// The mean level at which the wave's potential does not creep, by Bernoulli's law on its surface.
double set_down(const SteadyWave &wave, double frequency)
{
  const std::size_t samples = 4 * wave.levels.size();
  double sum = 0;
  for (std::size_t i = 0; i < samples; ++i)
  {
    double velocity = 0, slope = 0;
    for (std::size_t n = 0; n < wave.levels.size(); ++n)
    {
      velocity += wave.velocities[n] * std::cos(2 * pi * n * i / samples);
      slope -= n * wave.wavenumber * wave.levels[n] * std::sin(2 * pi * n * i / samples);
    }
    sum += std::pow(slope * (velocity - frequency / wave.wavenumber), 2) / (1 + slope * slope) -
           velocity * velocity;
  }
  return sum / (2 * samples);
}

/// Leaves this share of the wave, and makes up the rest by a sine of its height.
void blend_with_sine(SteadyWave &wave, double share, double height, double frequency)
{
  for (std::size_t n = 0; n < wave.levels.size(); ++n)
  {
    wave.levels[n] *= share;
    wave.velocities[n] *= share;
  }
  const double rest = 1 - share;
  wave.levels[1] += rest * height / 2;
  wave.velocities[1] += rest * height / 2 * velocity_per_level(Theory::potential, frequency);
  wave.wavenumber = share * wave.wavenumber + rest * linear_wavenumber(frequency, 1, 1);
}

PONTOON_VECTORIZED void add_turned(const std::vector<float> &real,
                                   const std::vector<float> &imaginary,
                                   std::complex<double> to_level, std::complex<double> to_potential,
                                   double *levels, double *potentials)
{
  for (std::size_t i = 0; i < real.size(); ++i)
  {
    levels[i] += real[i] * to_level.real() - imaginary[i] * to_level.imag();
    potentials[i] += real[i] * to_potential.imag() + imaginary[i] * to_potential.real();
  }
}
} // namespace

bool is_oblique(const Wave &wave)
{
  const std::vector<Harmonic> harmonics = wave.harmonics();
  return std::any_of(harmonics.begin(), harmonics.end(),
                     [](const Harmonic &own) { return own.heading != 0; });
}

ObliqueWaves::ObliqueWaves(const Setting &setting, const Wave &wave, const Polyline &places)
    : setting(setting), wave(wave), places(places), mean_levels(places.size()),
      mean_potentials(places.size())
{
  const std::vector<Harmonic> harmonics = wave.harmonics();
  double energy = 0, frequency = 0;
  for (const Harmonic &sine : harmonics)
  {
    energy += sine.amplitude * sine.amplitude;
    frequency += sine.amplitude * sine.amplitude * sine.frequency;
    if (wave.scales().period && harmonics.size() == 1)
      add_regular(sine);
    else
      add_mode(sine, 1, sine.amplitude, setting.gravity / sine.frequency, 1);
  }
  frequency /= energy;

  const double heading = wave.heading().value_or(0), step = 1e-3 * frequency;
  const PlaneWave::Approach approach(setting, heading, key);
  const PlaneWave lower(approach, frequency, heading), upper(approach, frequency + step, heading);
  const auto arrival = [&](Position place)
  { return (upper(place)[0].phase - lower(place)[0].phase) / step; };
  double first = HUGE_VAL;
  for (const Position &corner : outline_of(setting.basin))
    first = std::min(first, arrival(corner));
  for (const Position &place : places)
    delays.push_back(std::max(arrival(place) - first, 0.));
}

void ObliqueWaves::add_regular(const Harmonic &sine)
{
  const double g = setting.gravity, depth = wave.scales().depth, speed = std::sqrt(g * depth);
  const double height = 2 * sine.amplitude / depth, frequency = sine.frequency * depth / speed;
  const double share = steady_share(wave, Theory::potential, setting);
  if (share == 0)
    return add_mode(sine, 1, sine.amplitude, g / sine.frequency, 1);

  SteadyWave steady(Theory::potential, height, frequency);
  blend_with_sine(steady, share, height, frequency);
  const double shortening = steady.wavenumber / depth / linear_wavenumber(sine.frequency, depth, g);
  for (std::size_t n = 1;
       n < steady.levels.size() && std::abs(steady.levels[n]) > least_harmonic * steady.levels[1];
       ++n)
    add_mode(sine, n, depth * steady.levels[n],
             speed * steady.velocities[n] / (n * steady.wavenumber * steady.levels[n]), shortening);

  // Against a wall the mirror image carries the water back.
  const PlaneWave plane({setting, sine.heading, key}, sine.frequency, sine.heading);
  const double level = depth * set_down(steady, frequency);
  for (std::size_t i = 0; i < places.size(); ++i)
    for (const PlaneWave::Part &part : plane(places[i]))
      if (part.amplitude > 0)
      {
        mean_levels[i] += level;
        mean_potentials[i] +=
            speed * steady.velocities[0] * depth * shortening * part.phase / steady.wavenumber;
      }
}

void ObliqueWaves::add_mode(const Harmonic &sine, int order, double amplitude, double per_level,
                            double shortening)
{
  const PlaneWave plane({setting, sine.heading, key}, sine.frequency, sine.heading);
  Mode &mode = modes.emplace_back(Mode{order * sine.frequency, per_level, order > 1, {}, {}});
  mode.real.resize(places.size());
  mode.imaginary.resize(places.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    for (const PlaneWave::Part &part : plane(places[i]))
      if (part.amplitude > 0)
      {
        const auto [real, imaginary] =
            unit_phasor(order * (shortening * part.phase + sine.phase) * (0.5 / pi));
        const float size = amplitude * part.amplitude * (order > 1 ? part.amplitude : 1);
        mode.real[i] += size * real;
        mode.imaginary[i] += size * imaginary;
      }
}

void ObliqueWaves::go_to(double time)
{
  levels.assign(places.size(), 0.);
  potentials.assign(places.size(), 0.);
  std::vector<double> bound_levels = mean_levels, bound_potentials = mean_potentials;
  for (const Mode &mode : modes)
  {
    const std::complex<double> turn = std::polar(1., -mode.frequency * time);
    add_turned(mode.real, mode.imaginary, turn, mode.per_level * turn,
               (mode.is_bound ? bound_levels : levels).data(),
               (mode.is_bound ? bound_potentials : potentials).data());
  }
  for (std::size_t i = 0; i < places.size(); ++i)
  {
    const double growth = wave.ramp(time - delays[i]);
    levels[i] = growth * (levels[i] + growth * bound_levels[i]);
    potentials[i] = growth * (potentials[i] + growth * bound_potentials[i]);
  }
}
} // namespace pontoon
