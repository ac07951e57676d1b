#include "signals/arrival.h"

#include "base/constants.h"
#include "waves/entering/oblique_waves.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr int n_samples = 1000;
}

std::string Arrival::doubt(const Peak &peak, double now, double gain) const
{
  if (now < latest)
  {
    if (peak.has_fallen() && peak.time() >= earliest && peak.height() >= 0.1 * amplitude * gain)
      return {};
    return fmt::format("The run ended before the crest had passed. Raise End time to about {:.3g}.",
                       1.005 * std::max(latest, now + duration));
  }
  const bool round_off = std::abs(peak.height()) < 1e-10 * depth * gain;
  const bool steady = !single && peak.repeats();
  if (round_off || peak.has_fallen() || steady || now - peak.time() > duration)
    return {};
  return "It was still near or on the way to its peak when the run ended. Raise End time.";
}

Arrivals::Arrivals(const Context &context)
    : course(context.setting, context.wave.heading()), context(context),
      scales(context.wave.scales()), entering(!context.wave.harmonics().empty())
{
  if (!(scales.depth > 0))
    scales.depth = context.setting.depth_scale;
  scales.amplitude = std::abs(scales.amplitude);
  const double length = std::isfinite(scales.shortest_length) ? scales.shortest_length : 0;
  departure.duration = scales.period.value_or(std::max(length, scales.depth) /
                                              std::sqrt(context.setting.gravity * scales.depth));
  departure.amplitude = scales.amplitude;
  departure.depth = scales.depth;
  departure.earliest = -departure.duration / 2;
  departure.latest = departure.duration;
  find_source();
  departure.single = direction != 0;

  if (entering)
  {
    departure.latest += entry_time();
    departure.earliest = std::numeric_limits<double>::infinity();
  }
}

double Arrivals::entry_time() const
{
  // No crest of a train that is still growing is the highest.
  double time = 0;
  for (int i = 0; i < n_samples && context.wave.ramp(time) < 0.995; ++i)
    time += departure.duration / 8;
  if (scales.period)
    return time;

  // A measured record may begin with a long calm. The search is cut short where it would be slow.
  const std::vector<Harmonic> harmonics = context.wave.harmonics();
  const double step = departure.duration / 4;
  for (std::size_t work = 0; work < 4'000'000; work += harmonics.size(), time += step)
  {
    double level = 0;
    for (const Harmonic &harmonic : harmonics)
      level += harmonic.amplitude * std::cos(harmonic.phase - harmonic.frequency * time);
    if (std::abs(level) >= scales.amplitude / 2 || time > 2 * context.setting.end_time)
      break;
  }
  return time;
}

void Arrivals::find_source()
{
  const Setting &setting = context.setting;
  if (entering)
  {
    source = course.basin().begin;
    return;
  }

  source = scales.position;
  double strongest = 0;
  for (int i = 0; i <= n_samples && !scales.position; ++i)
  {
    const double x = course.basin().begin + course.basin().length() * i / n_samples;
    const Position position = course.at(x);
    const double strength =
        std::hypot(context.wave.level(position),
                   context.wave.velocity(position) * std::sqrt(scales.depth / setting.gravity));
    if (strength > strongest * (1 + 1e-9) && depth(x) > 0)
    {
      strongest = strength;
      source = x;
    }
  }
  if (source)
  {
    const Position crest = course.at(*source);
    const double level = context.wave.level(crest);
    const double one_way =
        level * std::sqrt(setting.gravity / std::max(depth(*source), scales.amplitude));
    if (const double velocity = context.wave.velocity(crest);
        std::abs(velocity) > std::abs(one_way) / 2)
      direction = velocity * level >= 0 ? 1 : -1;
    return;
  }
  for (const Body &body : setting.bodies)
    if (body.motion != Motion::fixed && !source)
      source = body.x.middle();
}

double Arrivals::depth(double x) const
{
  return context.setting.depth(course.at(x));
}

double Arrivals::slow_speed(double depth) const
{
  const double gravity = context.setting.gravity;
  if (scales.period)
  {
    const double frequency = 2 * pi / *scales.period;
    const auto lower = context.model.wavenumber(frequency * 0.99, depth, gravity);
    const auto upper = context.model.wavenumber(frequency, depth, gravity);
    if (lower && upper)
      return 0.01 * frequency / (*upper - *lower);
  }
  return std::sqrt(gravity * depth);
}

void Arrivals::travel(double from, double to, Arrival &arrival) const
{
  const Setting &setting = context.setting;
  const double distance = std::abs(to - from) / n_samples;
  for (int i = 0; i < n_samples && distance > 0; ++i)
  {
    const double x = from + (to - from) * (i + 0.5) / n_samples;
    const auto covers = [&](const Body &body)
    { return course.body(&body - setting.bodies.data()).contains(x); };
    const auto body = std::find_if(setting.bodies.begin(), setting.bodies.end(), covers);
    const double still = depth(x);
    if (still <= 0)
      continue;

    // The water under a body moves as one, so a wave crosses it in no time.
    if (body == setting.bodies.end())
      arrival.earliest += distance / (3 * std::sqrt(setting.gravity * (still + scales.amplitude)) -
                                      2 * std::sqrt(setting.gravity * still));
    if (body == setting.bodies.end() || !setting.spans_basin(*body))
      arrival.latest += distance / slow_speed(std::max(still, scales.amplitude / 4));
  }
}

std::optional<double> Arrivals::first_mirror() const
{
  const Basin &basin = context.setting.basin;
  const double end = direction > 0 ? course.basin().end : course.basin().begin;
  std::optional<double> mirror = shore_toward(end);
  if (!mirror && (direction > 0 ? basin.right_end : basin.left_end) == End::wall)
    mirror = end;
  for (std::size_t b = 0; b < context.setting.bodies.size(); ++b)
    if (const double face = direction > 0 ? course.body(b).begin : course.body(b).end;
        (face - *source) * direction > 0 && (!mirror || (*mirror - face) * direction > 0))
      mirror = face;
  return mirror;
}

Arrival Arrivals::at(double x) const
{
  if (!source)
    return {0, 0, 0, 0, scales.depth};
  const double turn = (x - *source) * direction < 0 ? first_mirror().value_or(x) : x;
  Arrival arrival = departure;
  travel(*source, turn, arrival);
  travel(turn, x, arrival);
  return arrival;
}

Arrival Arrivals::reflected(double mirror, double x) const
{
  Arrival arrival = at(mirror);
  travel(mirror, x, arrival);
  return arrival;
}

double Arrivals::crossing_time() const
{
  Arrival arrival;
  travel(course.basin().begin, course.basin().end, arrival);
  return arrival.latest;
}

std::optional<double> Arrivals::shore_toward(double end) const
{
  const double start = source.value_or(course.basin().begin);
  for (int i = 0; i <= n_samples; ++i)
    if (const double x = start + (end - start) * i / n_samples; depth(x) <= 0)
      return x;
  return {};
}

std::optional<double> Arrivals::shore() const
{
  const std::optional<double> right = shore_toward(course.basin().end);
  return right ? right : shore_toward(course.basin().begin);
}

bool is_open_water(const Context &context)
{
  return context.setting.basin.sides == End::open || is_oblique(context.wave);
}

void set_if_reached(Summary &summary, Figure figure, double value, const std::string &needs_time)
{
  const bool is_cut_short = summary.status != Status::finished;
  if (needs_time.empty() || (is_cut_short && std::isfinite(value)))
    summary.set(std::move(figure), value);
  else
    summary.set_missing(std::move(figure), is_cut_short
                                               ? "The run ended early, before this was reached."
                                               : needs_time);
}
} // namespace pontoon
