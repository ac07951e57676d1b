#include "checks/long_wave_errors.h"

#include "base/constants.h"
#include "bodies/hull/hull.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "bodies/multibody/freedoms.h"
#include "signals/periodic.h"
#include "signals/sampling.h"
#include "waves/dispersion.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// The error at a body over (k h)^2. It is fitted to linear theory's transmission past boxes of 2
/// and 5 depths with a draft of half the depth, for k h from 0.3 to 0.8.
constexpr double error_at_body = 0.45;

/// What a Gaussian hump loses of its height for each radian of dispersion at its typical
/// wavenumber.
constexpr double error_per_radian = 0.5;

/// What a crest lacks of potential flow's where its front has become upright. It is fitted to the
/// jobs of tests/driver/jobs.cc up to seed 160.
constexpr double error_at_breaking = 0.25;

/// A body that floats, and that the water cannot flow round, answers to the errors of both its load
/// and its inertia.
constexpr double gain_of_floating = 2;

/// The model's wavenumber times the depth, where that of potential flow is 1.
double probed_wavenumber(const Context &context)
{
  const double depth = context.setting.depth_scale, gravity = context.setting.gravity;
  return depth *
         context.model.wavenumber(linear_frequency(1 / depth, depth, gravity), depth, gravity)
             .value_or(0);
}

/// The length of gap, over the gap's height, that has the inertia of the water which turns into it
/// from a channel 1 / @p opening times as high. It follows from the step's conformal map.
double end_correction(double opening)
{
  const double e = std::clamp(opening, 1e-3, 1 - 1e-6);
  return ((e + 1 / e) * std::log((1 + e) / (1 - e)) - 2 * std::log(4 * e / (1 - e * e))) / pi;
}
} // namespace

bool is_long_wave_model(const Context &context)
{
  return std::abs(probed_wavenumber(context) - 1) > 1e-3;
}

bool keeps_coming(const Wave &wave)
{
  const std::vector<Harmonic> harmonics = wave.harmonics();
  return !harmonics.empty() &&
         (wave.scales().period || wave.ramp(1e6 / harmonics.back().frequency) > 0);
}

struct LongWaveErrors::Journey
{
  double x = 0;
  double time = 0;
  Errors errors;

  /// The greatest relative error of the wavenumber, and the error of the phase.
  double wavenumber_error = 0;
  double phase_error = 0;

  /// 1 where a wave without dispersion becomes a bore.
  double steepness = 0;
};

LongWaveErrors::LongWaveErrors(const Context &context)
    : context(context), scales(context.wave.scales())
{
  const Setting &setting = context.setting;
  if (!(scales.depth > 0))
    scales.depth = setting.depth_scale;
  if (!is_long_wave_model(context))
    return;
  dispersive = std::abs(probed_wavenumber(context) - 1) < 0.05;

  double energy = 0, moment = 0;
  for (const Harmonic &harmonic : context.wave.harmonics())
  {
    energy += harmonic.amplitude * harmonic.amplitude;
    moment += std::pow(harmonic.amplitude * harmonic.frequency, 2);
  }
  if (energy > 0)
    frequency = scales.period ? 2 * pi / *scales.period : std::sqrt(moment / energy);
  else if (scales.amplitude != 0)
    find_initial_wave();
  if (frequency == 0)
    find_moving_body();
}

void LongWaveErrors::find_moving_body()
{
  const Setting &setting = context.setting;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
    for (const std::size_t motion : rigid::motions)
    {
      const Freedom &own = setting.bodies[index].freedoms[motion];
      const double its =
          !own.displacement.is_constant()
              ? 2 * pi /
                    period_of(own.displacement, setting.end_time, time_scale(context))
                        .value_or(HUGE_VAL)
          : own.is_free && own.displacement(0) != 0 ? natural_frequencies(setting, index)[motion]
                                                    : 0;
      if (its > frequency)
      {
        frequency = its;
        source = setting.bodies[index].x.middle();
      }
    }
}

void LongWaveErrors::find_initial_wave()
{
  // Differences over half a depth leave a dam's upright front a finite slope.
  const Interval basin = context.setting.basin.x();
  const int n = std::clamp(2 * basin.length() / scales.depth, 20., 2e4);
  const double step = basin.length() / n, y = context.setting.basin.y().middle();
  const auto is_open_water = [&](double x)
  {
    const std::vector<Interval> pools = context.setting.pools();
    return depth(x) > 0 &&
           std::any_of(pools.begin(), pools.end(), [&](Interval pool) { return pool.contains(x); });
  };
  double levels = 0, slopes = 0, centre = 0;
  for (int i = 0; i < n; ++i)
    if (const double x = basin.begin + i * step; is_open_water(x) && is_open_water(x + step))
    {
      const double left = context.wave.level({x, y}), right = context.wave.level({x + step, y});
      const double slope = (right - left) / step;
      levels += (left * left + right * right) / 2;
      slopes += slope * slope;
      centre += slope * slope * (x + step / 2);
    }
  if (slopes == 0)
    return;
  source = scales.position.value_or(centre / slopes);
  frequency = linear_frequency(std::sqrt(slopes / levels), scales.depth, context.setting.gravity);
}

double LongWaveErrors::depth(double x) const
{
  return context.setting.depth({x, context.setting.basin.y().middle()});
}

double LongWaveErrors::amplitude(double depth) const
{
  return std::abs(scales.amplitude) * std::pow(scales.depth / depth, 0.25);
}

double LongWaveErrors::relative_length() const
{
  return 2 * pi / linear_wavenumber(frequency, scales.depth, context.setting.gravity) /
         scales.depth;
}

void LongWaveErrors::travel(double to, Journey &journey) const
{
  constexpr int n = 100;
  const double gravity = context.setting.gravity, step = (to - journey.x) / n;
  for (int i = 0; i < n; ++i)
  {
    // A wave that is half as high as the water is deep breaks in nature too.
    const double h = depth(journey.x + (i + 0.5) * step);
    if (h <= 0 || (h < scales.depth && amplitude(h) > h / 2))
      continue;
    const double k = linear_wavenumber(frequency, h, gravity);
    const double error = std::abs(context.model.wavenumber(frequency, h, gravity).value_or(0) - k);
    journey.wavenumber_error = std::max(journey.wavenumber_error, error / k);
    journey.time += k / frequency * std::abs(step);
    journey.phase_error += error * std::abs(step);
    journey.steepness += 1.5 * amplitude(h) / h * k * std::abs(step);
  }
  journey.x = to;
}

void LongWaveErrors::meet(const Body &body, Effect effect, Journey &journey) const
{
  const double h = depth(body.x.middle());
  const double k = linear_wavenumber(frequency, h, context.setting.gravity);

  // A wave that has steepened has split into solitary ones, whose mean square of k h is 0.6 a / h.
  const double split = std::min(journey.steepness, 1.) * 0.6 * amplitude(h) / h;
  const double shortness = std::max(k * h * k * h, split);

  // The models have the inertia of the water under the keel, and not that round its corners.
  constexpr int n = 20;
  const auto gap = [&](double x)
  {
    double draft = 0;
    for (const Hull &hull : body.hulls)
      if (hull.pierces() && hull.x.contains(x))
        draft = hull.draft(x);
    return std::max(depth(x) - draft, 1e-3 * h);
  };
  double inertia = 0;
  for (int i = 0; i < n; ++i)
    inertia += body.x.length() / n / gap(body.x.begin + body.x.length() * (i + 0.5) / n);
  const double missed = end_correction(gap(body.x.begin) / h) + end_correction(gap(body.x.end) / h);
  const double blocking = std::sqrt(shortness) * (inertia + missed) / 2;
  const double reflection = blocking / std::hypot(1., blocking);

  // The faces' part of the moment is to the keel's as 6 (draft / length)^2, and opposes it.
  const double faces = 6 * std::pow(typical_draft(body) / body.x.length(), 2);
  const double weight = effect == level    ? reflection
                        : effect != moment ? 1
                                           : 3 * (1 + faces) / std::max(std::abs(1 - faces), 0.1);
  const double open_water = effect == thrust ? std::min(body.x.length() / h, inertia) : 0;
  const double gain = floats(body) && context.setting.spans_basin(body) ? gain_of_floating : 1;
  journey.errors.shares[short_waves] = gain * error_at_body * shortness;
  journey.errors.shares[short_body] = gain * weight * missed / (inertia + missed - open_water);
  journey.errors.body = &body;
}

LongWaveErrors::Errors LongWaveErrors::along(const std::vector<double> &places, Effect effect) const
{
  Journey journey;
  journey.x = source;
  for (const double place : places)
    travel(place, journey);

  // If the run lasts until a wall's echo is back, that may have set the figure.
  const Basin &basin = context.setting.basin;
  if (basin.right_end == End::wall && depth(basin.x().end) > 0)
  {
    Journey echo = journey;
    travel(basin.x().end, echo);
    travel(places.back(), echo);
    journey = echo.time < context.setting.end_time ? echo : journey;
  }

  // A body acts on the wave on both sides of it, so each one counts wherever the figure is taken.
  for (const Body &body : context.setting.bodies)
  {
    Journey there = journey;
    there.errors = {};
    meet(body, body.x.contains(places.front()) ? effect : level, there);

    // More than its own size away, a body in plan counts by the share of the width that it blocks.
    if (const double size = std::max(body.x.length(), body.y.length());
        context.setting.dimension == 3 &&
        std::abs(places.front() - body.x.middle()) > body.x.length() / 2 + size)
      for (double &share : there.errors.shares)
        share *= std::min(body.y.length() / basin.y().length(), 1.);
    if (there.errors.total() > journey.errors.total())
      journey.errors = there.errors;
  }

  // Waves that keep coming have the same heights whatever their phases.
  double &waves = journey.errors.shares[short_waves];
  waves = std::max({waves, 2 * journey.wavenumber_error,
                    keeps_coming(context.wave) ? 0 : error_per_radian * journey.phase_error});
  if (!dispersive)
    journey.errors.shares[steepening] += error_at_breaking * std::pow(journey.steepness, 2);
  return journey.errors;
}
} // namespace pontoon
