#include "waves/entering/wave_shape.h"

#include "waves/course.h"
#include "waves/dispersion.h"
#include "waves/entering/steady_wave.h"
#include "waves/inlet.h"

#include <cmath>

namespace pontoon
{
namespace
{
/// The change of a sine over the fetch, as a share of its difference from the steady wave. Up to
/// the first the sine is all but steady. From the second on, it would be well on its way to
/// beating.
constexpr Interval telling_change{0.1, 0.5};

/// Over these Ursell numbers the steady wave turns into a row of solitary waves with still water
/// between them, which is not what anyone means by a regular wave.
constexpr Interval solitary_ursell_numbers{300, 1000};
} // namespace

double fetch_of(const Wave &wave, const Setting &setting)
{
  return Course(setting, wave.heading()).basin().length();
}

double bound_share(double amplitude, double frequency, double fetch)
{
  // Over its amplitude, a wave has Stokes's bound second harmonic b. In a sine a free one cancels
  // that, and falls behind by the detuning, so that their sum grows as b * detuning * x. The steady
  // wave's crest is higher than the sine's by about b / (1 + b).
  const double k = linear_wavenumber(frequency, 1, 1), t = std::tanh(k);
  const double bound = amplitude * k * (3 - t * t) / (4 * t * t * t);
  const double detuning = linear_wavenumber(2 * frequency, 1, 1) - 2 * k;
  return smooth_step(detuning * fetch * (1 + bound), telling_change);
}

double steady_share(const Wave &wave, Theory theory, const Setting &setting)
{
  const WaveScales scales = wave.scales();
  if (!scales.period || !(scales.depth > 0) || theory == Theory::hydrostatic)
    return 0;
  const std::vector<Harmonic> sines = wave.harmonics();
  if (sines.size() != 1 || !(sines[0].amplitude > 0))
    return 0;
  const double amplitude = sines[0].amplitude / scales.depth;
  const double frequency = sines[0].frequency * std::sqrt(scales.depth / setting.gravity);
  if (!SteadyWave::exists(theory, 2 * amplitude, frequency))
    return 0;

  const auto *chosen = dynamic_cast<const Shaped *>(&wave);
  if (chosen != nullptr && chosen->shape != WaveShape::automatic)
    return chosen->shape == WaveShape::steady ? 1 : 0;
  const double solitary_share =
      smooth_step(std::log(ursell_number(2 * amplitude, frequency)),
                  {std::log(solitary_ursell_numbers.begin), std::log(solitary_ursell_numbers.end)});
  return (1 - solitary_share) *
         bound_share(amplitude, frequency, fetch_of(wave, setting) / scales.depth);
}
} // namespace pontoon
