#include "waves/zones.h"

#include "base/constants.h"
#include "mechanics/statics.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/oblique_waves.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// In open water waves meet a zone at a slant, and one that is longer by this share sends back
/// about 1% up to 30 degrees from its normal, and 2 to 5% at 45.
constexpr double room_for_slant = 0.5;

/// Of a direct zone. With less the wall disturbs what enters, and with more the zone reflects.
constexpr double direct_attenuation = 5;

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
  const double stiffness = setting.density * setting.gravity * waterplane_area(body) + body.spring;
  const double frequency = std::sqrt(stiffness / (body.mass + added_mass));
  const double at_rest = setting.gravity * (body.displaced_mass - body.mass) / stiffness;
  return {std::abs(body.heave(0) - at_rest), {frequency, frequency}};
}

/// Of all bodies, each with the amplitude of the hull's point that moves most.
std::vector<Oscillation> oscillations(const Setting &setting)
{
  std::vector<Oscillation> all;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    if (body.motion == Motion::free_heave)
    {
      all.push_back(free_heave(setting, index));
      continue;
    }

    // A motion that is faster than the hull's shortest wave makes next to none.
    const double draft = body.draft(body.x.middle());
    const Sextet natural =
        body.motion == Motion::free ? Statics(setting, index).natural_frequencies() : Sextet{};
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

struct SmallWave
{
  double length;
  double group_velocity;
};

/// The length and speed that a zone has to allow for: those of potential flow, or the model's where
/// they are greater.
SmallWave small_wave(double frequency, double depth, double gravity, const Zones::Wavenumber &model)
{
  const double linear = linear_wavenumber(frequency, depth, gravity);
  const SmallWave wave{2 * pi / linear, linear_group_velocity(linear, depth, gravity)};
  const double step = 1e-4 * frequency;
  const std::optional<double> own = model ? model(frequency, depth, gravity) : std::nullopt;
  if (!own)
    return wave;
  const double speed = step / (*own - model(frequency - step, depth, gravity).value_or(0));
  return {std::max(wave.length, 2 * pi / *own), std::max(wave.group_velocity, speed)};
}

struct Edge
{
  double place;

  /// 1 or -1.
  double outward;

  double depth;
  bool lets_waves_in;
  bool is_direct;
};
Zone make_zone(const Setting &setting, const Wave &wave, const Zones::Wavenumber &model,
               const Edge &edge)
{
  const WaveScales source = resolved_scales(setting, wave);
  const double depth = edge.depth;
  const bool lets_waves_in = edge.lets_waves_in;
  const auto arriving = [&](double length)
  {
    return small_wave(linear_frequency(2 * pi / length, source.depth, setting.gravity), depth,
                      setting.gravity, model);
  };
  const SmallWave longest = arriving(source.longest_length);
  const WaveScales scales{source.amplitude, depth, arriving(source.shortest_length).length,
                          longest.length,   {},    {}};

  // The closing wall disturbs an entering wave. Among short waves the pressure carries that
  // disturbance farther than a wavelength, whatever the rate.
  const double room = std::max(
      lets_waves_in && !edge.is_direct ? 0.75 * std::min(1.0, 2 * pi * depth / longest.length) : 0,
      edge.is_direct || setting.basin.sides == End::open ? room_for_slant : 0);

  // A tide may be thousands of times as long as the basin.
  const double enough =
      is_long_record(wave) ? std::max(setting.basin.length, 100 * depth) : HUGE_VAL;
  const double length = (1 + room) * std::min(zone_length(scales), enough);

  if (edge.is_direct)
    return {edge.place, edge.place + edge.outward * length, depth,
            3 * direct_attenuation * longest.group_velocity / length, true};

  // One passage leaves exp(-attenuation) of a wave. A leaving wave passes twice, and the wall's
  // disturbance once. The mean rate is half the greatest.
  const double attenuation = lets_waves_in ? 7.5 : 3.3;
  return {edge.place, edge.place + edge.outward * length, depth,
          2 * attenuation * longest.group_velocity / length};
}
} // namespace

double Zone::rate(double x) const
{
  const double share = std::clamp((x - inner) / (outer - inner), 0.0, 1.0);
  return greatest_rate * share * share * (is_direct ? 1 : 3 - 2 * share);
}

double zone_length(const WaveScales &scales)
{
  // Among small waves only dispersion reflects, so a dozen depths do for the longest. A high wave
  // sends back about a tenth of (amplitude / depth) (its length / the zone's).
  const double height = std::min(scales.amplitude / scales.depth, 0.8);
  return std::max(scales.shortest_length * std::max(1.0, 13 * height),
                  std::min(scales.longest_length, 12 * scales.depth));
}

Zones::Zones(const Setting &setting, const Wave &wave, const Wavenumber &wavenumber)
    : are_oblique(is_oblique(wave)), extent(setting.basin.x()), breadth(setting.basin.y())
{
  const Basin &basin = setting.basin;
  if (basin.left_end == End::wall && basin.right_end == End::wall && basin.sides == End::wall)
    return;

  const std::vector<Harmonic> harmonics = wave.harmonics();
  const auto lay = [&](double &place, Position outward, const Rectangle &edge)
  {
    const bool lets_waves_in =
        std::any_of(harmonics.begin(), harmonics.end(),
                    [&](const Harmonic &harmonic)
                    { return dot(unit_vector(harmonic.heading), outward) < -1e-9; });
    const Zone zone =
        make_zone(setting, wave, wavenumber,
                  {place, outward.x + outward.y, basin.depth.bounds(edge.x, edge.y).end,
                   lets_waves_in, are_oblique || outward.y != 0});
    place = zone.outer;
    return zone;
  };
  const auto end_at = [&](double x) { return Rectangle{{x, x}, end_of(basin, x)}; };
  const auto side_at = [&](double y) { return Rectangle{side_of(basin, y), {y, y}}; };
  if (basin.left_end == End::open)
    left = lay(extent.begin, {-1, 0}, end_at(extent.begin));
  if (basin.right_end == End::open)
    right = lay(extent.end, {1, 0}, end_at(extent.end));
  if (is_open_side(basin, 0))
    near = lay(breadth.begin, {0, -1}, side_at(breadth.begin));
  if (is_open_side(basin, 1))
    far = lay(breadth.end, {0, 1}, side_at(breadth.end));
}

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

  if (!std::isfinite(scales.shortest_length))
    scales.shortest_length = std::min(10 * scales.depth, 2 * setting.basin.length);
  scales.longest_length = std::max(scales.longest_length, scales.shortest_length);
  return scales;
}
} // namespace pontoon
