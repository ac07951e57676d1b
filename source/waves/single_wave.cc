#include "waves/single_wave.h"

#include "waves/inlet.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
std::string open_water(const Course &course)
{
  std::vector<std::string> ranges;
  for (const Interval &pool : course.pools())
    ranges.push_back(fmt::format("between {:g} and {:g}", pool.begin, pool.end));
  return text::join(ranges, " or ");
}
} // namespace

void SingleWave::declare(Parameters &parameters)
{
  parameters.add("Wave/Amplitude", amplitude, "The height of the crest above still water.",
                 Range::positive());
  parameters.add(
      "Wave/Position", crest,
      "The x at which the crest starts. With a Heading, its distance from x = y = 0 along that.");
  parameters.add_choice("Wave/Direction", direction, {"right", "left"}, "The way the wave runs.");
  declare_heading(parameters, degrees);
}

void SingleWave::set_course(const Setting &setting)
{
  course.emplace(setting, degrees * pi / 180);
  if (degrees == 0)
    return;
  if (setting.dimension == 2)
    throw InputError("Wave/Heading", "A heading needs Dimension = 3. In a section, Direction turns "
                                     "the wave round.");
  const Basin &basin = setting.basin;
  if (basin.left_end == End::open || basin.right_end == End::open || basin.sides == End::open ||
      setting.pools().size() > 1)
    throw InputError("Wave/Heading",
                     "A wave with a heading needs walls all round, and no body that "
                     "spans the basin. Turn the bodies instead, with Plan file, or send the wave "
                     "the other way with Direction.");
}

void SingleWave::prepare(const Setting &setting)
{
  set_course(setting);
  find_pool(setting);
  gravity = setting.gravity;
  depth = setting.depth(course->at(crest));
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

  if (pool.begin == course->basin().begin)
    check_tail(pool.begin, "the left wall");
  if (pool.end == course->basin().end)
    check_tail(pool.end, "the right wall");
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
    if (const double face = std::clamp(crest, course->body(b).begin, course->body(b).end);
        pool.contains(face))
      check_tail(face, setting.bodies[b].name);
}

void SingleWave::find_pool(const Setting &setting)
{
  const Basin &basin = setting.basin;
  if (!course->basin().contains(crest))
    throw InputError("Wave/Position",
                     fmt::format("The wave starts outside the basin, at x = {:g}. Give a value {}.",
                                 crest, open_water(*course)));
  for (std::size_t b = 0; b < setting.bodies.size(); ++b)
    if (const Interval body = course->body(b); body.contains(crest))
      throw InputError(
          "Wave/Position",
          fmt::format("The wave starts inside {}, which reaches from x = {:g} to {:g}. "
                      "Give a value clear of it, {}.",
                      setting.bodies[b].name, body.begin, body.end, open_water(*course)));

  for (const Interval &candidate : course->pools())
    if (candidate.contains(crest))
      pool = candidate;
  if (pool.begin == basin.x().begin && basin.left_end == End::open)
    pool.begin = -HUGE_VAL;
  if (pool.end == basin.x().end && basin.right_end == End::open)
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
  const double along = course->distance(position);
  if (degrees == 0 && (along < pool.begin - rounding || along > pool.end + rounding))
    return {};
  return std::abs(along - crest);
}

double SingleWave::level(Position position) const
{
  const std::optional<double> distance = distance_from_crest(position);
  return distance ? sign_on(sign() * (course->distance(position) - crest) > 0) * shape(*distance)
                  : 0;
}

double SingleWave::velocity(Position position) const
{
  return sign() * velocity_under(level(position));
}
} // namespace pontoon
