#include "waves/entering/theory.h"

#include "waves/dispersion.h"
#include "waves/inlet.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The square of the speed at which Serre's slowness levels off: that of waves about a depth long.
constexpr double least_speed_squared = 0.06;

double serre_speed_squared(double frequency)
{
  return 1 - frequency * frequency / 3;
}
} // namespace

double slowness(Theory theory, double frequency)
{
  frequency = std::abs(frequency);
  if (theory == Theory::hydrostatic || frequency == 0)
    return 1;
  if (theory == Theory::potential)
    return linear_wavenumber(frequency, 1, 1) / frequency;
  const double own = std::max(serre_speed_squared(frequency), 0.);
  return std::pow(std::pow(own, 8) + std::pow(least_speed_squared, 8), -1. / 16);
}

double velocity_per_level(Theory theory, double frequency)
{
  return theory == Theory::potential ? slowness(theory, frequency)
                                     : 1 / slowness(theory, frequency);
}

double group_speed(Theory theory, double frequency)
{
  const double own = slowness(theory, frequency);
  return theory == Theory::potential && frequency > 0 ? linear_group_velocity(own * frequency, 1, 1)
                                                      : 1 / (own * own * own);
}

double carried_share(Theory theory, double frequency)
{
  return theory == Theory::serre
             ? smooth_start(serre_speed_squared(frequency), 2 * least_speed_squared)
             : 1;
}

SimpleWave::SimpleWave(Theory theory, double level)
{
  constexpr double least_height = 0.01;
  const double height = std::max(1 + level, least_height), root = std::sqrt(height);
  speed = 3 * root - 2;
  velocity = 2 * (root - 1) * (theory == Theory::potential ? 1 : height);
  velocity_slope = theory == Theory::potential ? 1 / root : speed;
}

BoundWave::BoundWave(Theory theory, double first, double second)
{
  // The mean under a wave is the limit of the long wave under two of nearly one frequency.
  if (std::abs(first + second) < 1e-4 * std::abs(first))
    second = -first * (1 - 1e-4);
  const double s1 = slowness(theory, first), s2 = slowness(theory, second);
  const double k1 = s1 * first, k2 = s2 * second, k = k1 + k2, frequency = first + second;

  // Each theory has a law for the mass, and one for the potential's slope K along the surface.
  if (theory == Theory::potential)
  {
    // level_t = G potential - (level K)_x - G (level level_t), with G = k tanh(k), and
    // K_t + (level + K^2 / 2 - level_t^2 / 2)_x = 0.
    const double t = std::tanh(k), detuning = frequency * frequency - k * t;
    const double mass = k * (s1 + s2 - t * frequency) / 2;
    const double momentum = k * (s1 * s2 + first * second) / 2;
    level = (frequency * mass + t * momentum) / detuning;
    velocity = (frequency * momentum + k * mass) / detuning;
    return;
  }

  // level_t + (H u)_x = 0 and K_t + (level + K u - u^2 / 2 - H^2 u_x^2 / 2)_x = 0, with
  // K = u - (H^3 u_x)_x / (3 H).
  const double c1 = 1 / s1, c2 = 1 / s2, speed = frequency / k, inertia = 1 + k * k / 3;
  const double slope = (k1 * k1 * c1 + k2 * k2 * c2) / 3 + k1 * k2 * (c1 + c2) / 2;
  const double head = c1 * c2 * (1 + (k1 * k1 + k2 * k2) / 3 + k1 * k2) / 2;
  level = (head + speed * (inertia * (c1 + c2) / 2 - slope)) / (speed * speed * inertia - 1);
  velocity = speed * level;
}
} // namespace pontoon
