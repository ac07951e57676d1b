#include "models/linear/spectrum.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "bodies/multibody/freedoms.h"
#include "models/linear/incident_wave.h"

namespace pontoon::linear
{
namespace
{
/// Of the energy, what the shortest waves that are left out may have.
constexpr double neglected_energy = 1e-3;

/// Cubics on this step follow the load on a hull two wavelengths long to about 1%.
constexpr double heading_step = pi / 24;

/// The damping is needed up to this many times sqrt(g / draft), which no hull's heave exceeds, but
/// not for waves of under this share of its size; and down to this share of the waves' frequencies.
constexpr double above_heave = 1.3;
constexpr double least_wave_share = 0.2;
constexpr double below_waves = 0.15;

std::vector<Harmonic> main_harmonics(const Wave &wave)
{
  std::vector<Harmonic> all = wave.harmonics();
  all.erase(std::remove_if(all.begin(), all.end(),
                           [](const Harmonic &own)
                           { return own.amplitude == 0 || !(own.frequency > 0); }),
            all.end());
  std::sort(all.begin(), all.end(),
            [](const Harmonic &a, const Harmonic &b) { return a.frequency < b.frequency; });
  double left = 0;
  for (const Harmonic &own : all)
    left += neglected_energy * own.amplitude * own.amplitude;
  while (!all.empty() && (left -= std::pow(all.back().amplitude, 2)) > 0)
    all.pop_back();
  return all;
}

std::vector<double> headings_over(Interval turns)
{
  const int steps = std::ceil(turns.length() / heading_step - 1e-9);
  std::vector<double> headings{turns.begin};
  for (int i = 1, count = steps == 0 ? 0 : std::max(steps, 3); i <= count; ++i)
    headings.push_back(turns.begin + turns.length() * i / count);
  return headings;
}
} // namespace

Spectrum::Spectrum(const Setting &setting, const Wave &wave) : harmonics(main_harmonics(wave))
{
  double own = 0;
  for (const Body &body : setting.bodies)
  {
    const double size = std::hypot(body.x.length(), body.y.length());
    own = std::max(own, std::min(above_heave * std::sqrt(setting.gravity / greatest_draft(body)),
                                 std::sqrt(2 * pi * setting.gravity / (least_wave_share * size))));
  }

  double energy = 0;
  Interval turns{HUGE_VAL, -HUGE_VAL};
  for (const Harmonic &harmonic : harmonics)
  {
    energy += harmonic.amplitude * harmonic.amplitude;
    mean_frequency += harmonic.amplitude * harmonic.amplitude * harmonic.frequency;
    turns = {std::min(turns.begin, harmonic.heading), std::max(turns.end, harmonic.heading)};
  }
  mean_frequency = harmonics.empty() ? own / 2 : mean_frequency / energy;
  band = harmonics.empty() ? Interval{mean_frequency, mean_frequency}
                           : Interval{harmonics.front().frequency, harmonics.back().frequency};
  range = {std::min(band.begin, below_waves * std::min(mean_frequency, own / 2)),
           std::max(band.end, own)};

  follows_body = !harmonics.empty() && setting.bodies.size() == 1 && is_level_sea(setting) &&
                 roams(setting.bodies[0]);
  goes_round = follows_body && moves_in(setting.bodies[0], rigid::yaw);
  headings = goes_round          ? headings_over({-pi - heading_step, pi + heading_step})
             : harmonics.empty() ? std::vector<double>{0}
                                 : headings_over(turns);
}
} // namespace pontoon::linear
