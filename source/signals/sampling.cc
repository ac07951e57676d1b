#include "signals/sampling.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "waves/dispersion.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr double most_default_rows = 1e5;
constexpr double most_rows = 1e7;

/// Of one file, which then has some 3 GB.
constexpr double most_values = 2e8;
} // namespace

double time_scale(const Context &context)
{
  const Setting &setting = context.setting;
  const WaveScales wave = context.wave.scales();
  const double depth = wave.depth > 0 ? wave.depth : setting.depth_scale;
  const double long_waves = std::sqrt(depth / setting.gravity);
  const double frequency = linear_frequency(2 * pi / wave.shortest_length, depth, setting.gravity);
  return frequency * long_waves > 2 && std::isfinite(frequency) ? 2 / frequency : long_waves;
}

double round_down(double value)
{
  value *= 1 + 1e-9;
  const double power = std::pow(10, std::floor(std::log10(value)));
  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

double require_finite(double value, const char *what, double time)
{
  if (!std::isfinite(value))
    throw RangeError(fmt::format("{} is no longer finite at t = {:.6g}: the computation is "
                                 "unstable. Shorten the time step, or raise Accuracy.",
                                 what, time));
  return value;
}

double level_at(const Flow &flow, Position position)
{
  const std::optional<double> level = flow.level(position);
  return level ? require_finite(*level, "The level", flow.time()) : no_value;
}

std::string per_width(const Setting &setting, const std::string &unit)
{
  return setting.dimension == 2 ? unit + "/m" : unit;
}

std::string body_key(std::size_t body, const std::string &name)
{
  return key_at({Place::body, body}, name);
}

Pace::Pace(const Context &context)
    : interval(time_scale(context) * (context.model.smooth_in_time() ? 0.04 : 0.01))
{
}

void Record::declare(Parameters &parameters)
{
  parameters.add("Output/Record interval", chosen_interval,
                 "The time between rows of gauges.csv and forces.csv. It has no effect on the time "
                 "steps or the summary. By default about sqrt(depth / gravity) / 20.",
                 Range::positive());
}

void Record::prepare(const Context &context, std::size_t n_columns)
{
  const double end_time = context.setting.end_time;
  interval = chosen_interval.value_or(
      round_down(std::max(time_scale(context) / 20, end_time / most_default_rows)));
  if (const double limit = std::min(most_rows, std::floor(most_values / (n_columns + 1)));
      end_time / interval > limit)
    throw InputError(
        "Output/Record interval",
        fmt::format("A record of {} columns would have {:.3g} rows, and its limit is {:.0f}. "
                    "Choose an interval of at least {:.3g}.",
                    n_columns + 1, end_time / interval, limit, 1.01 * end_time / limit));
}

void Record::open(const std::filesystem::path &directory, const std::string &name,
                  const Communicator &communicator, const std::vector<std::string> &columns)
{
  row.resize(columns.size());
  file.open(directory, name, communicator, columns);
}

void Record::add(const Span &span)
{
  if (!file.is_open())
    return;
  const double slack = 1e-6 * interval;
  std::vector<Curve> curves;
  for (; n_rows * interval <= span.end() + slack; ++n_rows)
  {
    const double time = n_rows * interval;
    while (curves.size() < row.size())
      curves.push_back(span.curve(curves.size()));
    for (std::size_t channel = 0; channel < row.size(); ++channel)
      row[channel] = time <= span.begin()         ? span.sample(channel, 0)
                     : time >= span.end() - slack ? span.sample(channel, 1)
                                                  : curves[channel](time);
    for (const std::size_t channel : positive)
      row[channel] = std::max(row[channel], 0.);
    file.add_row(time, row);
  }
}

void Record::serialize(Archive &archive)
{
  archive("row interval", interval);
  archive("rows", n_rows);
  file.serialize(archive);
}
} // namespace pontoon
