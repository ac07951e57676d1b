#include "waves/zones.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/oblique_waves.h"
#include "waves/resolved_scales.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// In open water waves meet a zone at a slant, and one that is longer by this share sends back
/// under 2% up to 45 degrees from its normal, by the mild-slope equation with a complex frequency.
constexpr double room_for_slant = 0.9;

/// Of a direct zone. With less the wall disturbs what enters, and with more the zone reflects.
constexpr double direct_attenuation = 5;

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
} // namespace pontoon
