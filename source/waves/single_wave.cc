#include "waves/single_wave.h"

#include <pontoon/base/errors.h>

#include "text/text.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
namespace
{
std::string open_water(const Setting &setting)
{
  std::vector<std::string> ranges;
  for (const Interval &pool : setting.pools())
    ranges.push_back(fmt::format("between {:g} and {:g}", pool.begin, pool.end));
  return text::join(ranges, " or ");
}
} // namespace

void SingleWave::declare(Parameters &parameters)
{
  parameters.add("Wave/Amplitude", amplitude, "The height of the crest above still water.",
                 Range::positive());
  parameters.add("Wave/Position", crest, "The x at which the crest starts.");
  parameters.add_choice("Wave/Direction", direction, {"right", "left"}, "The way the wave runs.");
}

void SingleWave::prepare(const Setting &setting)
{
  find_pool(setting);
  gravity = setting.gravity;
  depth = setting.depth({crest, setting.basin.width / 2});
  if (depth <= 0)
    throw InputError("Wave/Position", fmt::format("The wave starts on dry land: the depth at x = "
                                                  "{:g} is {:g}. Move it into water.",
                                                  crest, depth));
  if (amplitude > depth || amplitude < 1e-12 * depth)
    throw InputError("Wave/Amplitude",
                     fmt::format("{:g} is out of range. Give a value above {:g} and up to the "
                                 "depth where the wave starts, {:g}; a wave breaks at about 0.8 "
                                 "of that.",
                                 amplitude, 1e-12 * depth, depth));
  prepare_shape();

  if (pool.begin == 0)
    check_tail(0, "the left wall");
  if (pool.end == setting.basin.length)
    check_tail(pool.end, "the right wall");
  for (const Body &body : setting.bodies)
    if (const double face = crest < body.x.begin ? body.x.begin : body.x.end; pool.contains(face))
      check_tail(face, body.name);
}

void SingleWave::find_pool(const Setting &setting)
{
  const Basin &basin = setting.basin;
  if (crest < 0 || crest > basin.length)
    throw InputError("Wave/Position",
                     fmt::format("The wave starts outside the basin, at x = {:g}. Give a value {}.",
                                 crest, open_water(setting)));
  for (const Body &body : setting.bodies)
    if (body.x.contains(crest))
      throw InputError(
          "Wave/Position",
          fmt::format("The wave starts inside {}, which reaches from x = {:g} to {:g}. "
                      "Give a value clear of it, {}.",
                      body.name, body.x.begin, body.x.end, open_water(setting)));

  for (const Interval &candidate : setting.pools())
    if (candidate.contains(crest))
      pool = candidate;
  if (pool.begin == 0 && basin.left_end == End::open)
    pool.begin = -HUGE_VAL;
  if (pool.end == basin.length && basin.right_end == End::open)
    pool.end = HUGE_VAL;
}

void SingleWave::check_tail(double edge, const std::string &obstacle)
{
  const double distance = std::abs(edge - crest);
  if (const std::optional<double> half = half_length(); half && *half > distance * (1 + 1e-9))
    throw InputError(
        "Wave/Position",
        fmt::format("The wave reaches from x = {:g} to {:g}, into {} at {:g}. Start it "
                    "at least {:g} from there, or shorten Wave/Wavelength.",
                    crest - *half, crest + *half, obstacle, edge, *half));
  if (const double share = shape(distance) / amplitude; share > 0.05)
    remarks.warnings.push_back(
        {"Wave/Position", fmt::format("The wave still has {:.0f}% of its height at {}, where it is "
                                      "cut off. Start it farther from x = {:g}.",
                                      100 * share, obstacle, edge)});
}

WaveScales SingleWave::scales() const
{
  // A sech^2(k x) has nine tenths of its volume within 3 / k, the half of a sine wave.
  return {amplitude, depth, shortest_length(), 3 * shortest_length(), {}, crest};
}

std::optional<double> SingleWave::distance_from_crest(Position position) const
{
  const double rounding = 1e-9 * depth;
  if (position.x < pool.begin - rounding || position.x > pool.end + rounding)
    return {};
  return std::abs(position.x - crest);
}

double SingleWave::level(Position position) const
{
  const std::optional<double> distance = distance_from_crest(position);
  return distance ? shape(*distance) : 0;
}

double SingleWave::velocity(Position position) const
{
  return sign() * velocity_under(level(position));
}
} // namespace pontoon
