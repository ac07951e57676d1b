#include "models/linear/spectrum.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "bodies/multibody/freedoms.h"
#include "setting/open_sea.h"
#include "waves/entering/entering_wave.h"

namespace pontoon::linear
{
namespace
{
/// Of the energy, what the shortest waves that are left out may have.
constexpr double neglected_energy = 1e-3;

/// Cubics on the first step follow the load on a hull two wavelengths long to about 1%. It is
/// halved, down to the second, while a wave as fast as a heave gains more than the third from step
/// to step at the bodies' ends.
constexpr double widest_step = pi / 24, narrowest_step = pi / 96, radians_per_step = 1.6;

/// Between several bodies each heading is dear. They may yaw this far, and are doubted before that.
constexpr double yaw_margin = pi / 12;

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

double heading_step(const Setting &setting, double heave_frequency)
{
  Polyline corners;
  for (const Body &body : setting.bodies)
    corners.insert(corners.end(), {{body.x.begin, body.y.begin}, {body.x.end, body.y.end}});
  const double arm = std::hypot(bounds(corners).x.length(), bounds(corners).y.length()) / 2;
  double step = widest_step;
  while (step > 1.5 * narrowest_step &&
         heave_frequency * heave_frequency / setting.gravity * arm * step > radians_per_step)
    step /= 2;
  return step;
}

std::vector<double> headings_over(Interval turns, double step)
{
  const int steps = std::ceil(turns.length() / step - 1e-9);
  std::vector<double> headings{turns.begin};
  for (int i = 1, count = steps == 0 ? 0 : std::max(steps, 3); i <= count; ++i)
    headings.push_back(turns.begin + turns.length() * i / count);
  return headings;
}

/// Those of the harmonics that are left out too, since they do not depend on the seed.
Interval headings_of(const Wave &wave)
{
  Interval turns{HUGE_VAL, -HUGE_VAL};
  for (const Harmonic &harmonic : wave.harmonics())
    turns = {std::min(turns.begin, harmonic.heading), std::max(turns.end, harmonic.heading)};
  return turns;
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
  for (const Harmonic &harmonic : harmonics)
  {
    energy += harmonic.amplitude * harmonic.amplitude;
    mean_frequency += harmonic.amplitude * harmonic.amplitude * harmonic.frequency;
  }
  mean_frequency = harmonics.empty() ? own / 2 : mean_frequency / energy;
  band = harmonics.empty() ? Interval{mean_frequency, mean_frequency}
                           : Interval{harmonics.front().frequency, harmonics.back().frequency};
  range = {std::min(band.begin, below_waves * std::min(mean_frequency, own / 2)),
           std::max(band.end, own)};

  mean_heading = wave.heading().value_or(0);
  binds_waves = is_sea() && dynamic_cast<const Measured *>(&wave) == nullptr;

  const auto any_body = [&](auto is_so)
  { return std::any_of(setting.bodies.begin(), setting.bodies.end(), is_so); };
  const bool is_level = !harmonics.empty() && is_level_sea(setting);
  follows_bodies = is_level && any_body(roams);
  const bool yaws = any_body([](const Body &body) { return moves_in(body, rigid::yaw); });
  goes_round = is_level && setting.bodies.size() == 1 && (is_sea() || yaws);

  // A regular wave's own heading is among them, since it may sit on a narrow resonance.
  const double step = heading_step(setting, own / above_heave),
               middle = is_sea() ? 0 : std::remainder(mean_heading, step);
  const double margin = is_level && yaws ? yaw_margin : 0;
  const Interval turns = headings_of(wave);
  headings = goes_round          ? headings_over({middle - pi - step, middle + pi + step}, step)
             : harmonics.empty() ? std::vector<double>{0}
                                 : headings_over({turns.begin - margin, turns.end + margin}, step);
}
} // namespace pontoon::linear
