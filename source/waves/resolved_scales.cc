#include "waves/resolved_scales.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "bodies/hydrostatics/statics.h"
#include "waves/dispersion.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The amplitude and the angular frequencies of a body's motion.
struct Oscillation
{
  double amplitude = 0;
  Interval frequencies;
};

/// The ratios of the mean squares of displacement, velocity and acceleration. Both give the
/// frequency of a sine.
Oscillation sampled_oscillation(const Profile &heave, double duration)
{
  constexpr int samples = 20000;
  const double step = duration / samples;
  double sum = 0, squares = 0, velocities = 0, accelerations = 0, amplitude = 0;
  for (int i = 1; i < samples; ++i)
  {
    const double before = heave((i - 1) * step), now = heave(i * step),
                 after = heave((i + 1) * step);
    amplitude = std::max(amplitude, std::abs(now));
    sum += now;
    squares += now * now;
    velocities += std::pow((after - now) / step, 2);
    accelerations += std::pow((after - 2 * now + before) / (step * step), 2);
  }
  const double variance = squares - sum * sum / (samples - 1);
  if (!(variance > 0 && velocities > 0))
    return {};

  // A corner in the motion makes the accelerations as large as the sampling allows.
  const double low = std::sqrt(velocities / variance);
  return {amplitude, {low, std::clamp(std::sqrt(accelerations / velocities), low, 3 * low)}};
}

/// A motion that goes on as it began is judged over a fixed time, so that a run keeps its mesh when
/// its end time is extended.
Oscillation forced_oscillation(const Setting &setting, const Profile &displacement)
{
  const Oscillation in_run = sampled_oscillation(displacement, setting.end_time);
  const Oscillation lasting =
      sampled_oscillation(displacement, 1000 * std::sqrt(setting.depth_scale / setting.gravity));
  const auto agree = [](double a, double b, double factor)
  { return a < factor * b && b < factor * a; };
  const bool goes_on = agree(in_run.frequencies.begin, lasting.frequencies.begin, 1.25) &&
                       agree(in_run.frequencies.end, lasting.frequencies.end, 1.25) &&
                       agree(in_run.amplitude, lasting.amplitude, 4);
  return goes_on ? lasting : in_run;
}

Oscillation free_heave(const Setting &setting, std::size_t index)
{
  const Body &body = setting.bodies[index];
  const double added_mass = Statics(setting, index).guess_added_mass()[rigid::heave];
  const double frequency = std::sqrt(heave_stiffness(setting, body) / (body.mass + added_mass));
  return {std::abs(body.freedoms[rigid::heave].displacement(0) - resting_heave(setting, body)),
          {frequency, frequency}};
}

/// Of all bodies, each with the amplitude of the hull's point that moves most.
std::vector<Oscillation> oscillations(const Setting &setting)
{
  std::vector<Oscillation> all;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (floats(body) && !admits_all_motions(body))
    {
      all.push_back(free_heave(setting, index));
      continue;
    }

    // A motion that is faster than the hull's shortest wave makes next to none.
    const double draft = typical_draft(body);
    const SixDof natural =
        body.motion == Motion::free ? natural_frequencies(setting, index) : SixDof{};
    const double highest = std::sqrt(1.5 * setting.gravity / draft);
    for (const std::size_t motion : rigid::motions_in(setting.dimension))
    {
      const Freedom &own = body.freedoms[motion];
      const double frequency = std::min(natural[motion], highest);
      Oscillation oscillation{std::abs(own.displacement(0)), {frequency, frequency}};
      if (!own.displacement.is_constant())
        oscillation = forced_oscillation(setting, own.displacement);

      // A slow surge makes a wave as high as its speed, over that of long waves, times the draft.
      if (motion == rigid::surge || motion == rigid::sway || motion == rigid::yaw)
        oscillation.amplitude *= std::min(1., oscillation.frequencies.end * draft /
                                                  std::sqrt(setting.gravity * setting.depth_scale));
      if (rigid::turns(motion))
        oscillation.amplitude *=
            std::max((motion == rigid::roll ? body.y : body.x).length() / 2, draft);
      all.push_back(oscillation);
    }
  }
  return all;
}
} // namespace

WaveScales resolved_scales(const Setting &setting, const Wave &wave)
{
  WaveScales scales = wave.scales();
  if (!(scales.depth > 0))
    scales.depth = setting.depth_scale;
  if (!std::isfinite(scales.longest_length))
    scales.longest_length = 0;
  const auto length_of = [&](double frequency)
  { return 2 * pi / linear_wavenumber(frequency, scales.depth, setting.gravity); };

  for (const Oscillation &motion : oscillations(setting))
  {
    if (motion.frequencies.begin == 0)
      continue;
    if (wave.scales().amplitude == 0)
      scales.amplitude = std::max(scales.amplitude, motion.amplitude);
    scales.shortest_length = std::min(scales.shortest_length, length_of(motion.frequencies.end));
    if (motion.amplitude > 0 || wave.scales().amplitude == 0)
      scales.longest_length = std::max(scales.longest_length, length_of(motion.frequencies.begin));
  }

  // Bodies that are held at rest have round-off, which tolerances have to be measured against.
  if (scales.amplitude == 0 &&
      !(setting.lines.empty() && setting.joints.empty() && setting.fenders.empty() &&
        !setting.current.flows() && !setting.wind.flows()))
    scales.amplitude = 1e-3 * scales.depth;

  if (!std::isfinite(scales.shortest_length))
    scales.shortest_length = std::min(10 * scales.depth, 2 * setting.basin.length);
  scales.longest_length = std::max(scales.longest_length, scales.shortest_length);
  return scales;
}
} // namespace pontoon
