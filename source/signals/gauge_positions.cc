#include "signals/gauge_positions.h"

#include <pontoon/base/errors.h>

#include "bodies/multibody/freedoms.h"
#include "input/text/text.h"
#include "input/text/values.h"
#include "setting/outlines.h"
#include "waves/course.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr const char *key = "Gauges/Positions";
constexpr std::size_t most_gauges = 10000;

std::vector<Position> parse_line(const std::string &text, std::vector<std::string> &warnings)
{
  if (text::contains(text, "("))
    throw InputError("In two dimensions a gauge has only an x. List them as 10, 20.5, 30.");
  std::vector<Position> gauges;
  for (const double x : values::numbers(text, {}, warnings))
    gauges.push_back({x, 0});
  return gauges;
}

/// "(10, 2), (20, 3)", the same with square brackets, or "10, 2; 20, 3".
std::vector<Position> parse_pairs(const std::string &text)
{
  std::string list = text::plain(text::unquote(text));
  for (char &letter : list)
    letter = text::contains(")]", {&letter, 1})      ? ';'
             : text::contains("([,\t", {&letter, 1}) ? ' '
                                                     : letter;

  std::vector<Position> gauges;
  for (const std::string_view pair : text::split(list, ";"))
  {
    std::vector<std::string> no_commas_left;
    const std::vector<double> numbers = values::numbers(pair, {}, no_commas_left);
    if (numbers.size() == 2)
      gauges.push_back({numbers[0], numbers[1]});
    else if (!numbers.empty())
      throw InputError("In three dimensions a gauge has an x and a y. List them as (10, 2), "
                       "(20.5, 2), with decimal points.");
  }
  return gauges;
}

/// A face is a sum of the user's numbers, so a gauge meant to be on it may miss it by round-off.
void snap(double &coordinate, Interval interval, double tolerance)
{
  for (const double edge : {interval.begin, interval.end})
    if (std::abs(coordinate - edge) <= tolerance)
      coordinate = edge;
}

void place(Position &gauge, std::size_t index, const Setting &setting,
           std::vector<std::string> &warnings)
{
  const Basin &basin = setting.basin;
  const bool plane = setting.dimension == 2;
  const std::string name = plane
                               ? fmt::format("Gauge G{} at x = {}", index + 1, gauge.x)
                               : fmt::format("Gauge G{} at ({}, {})", index + 1, gauge.x, gauge.y);
  const double tolerance = 1e-12 * basin.length;

  snap(gauge.x, basin.x(), tolerance);
  if (!basin.is_open_sea &&
      !is_in_basin(basin, gauge, basin.outlines.empty() ? 0 : 1e-3 * setting.depth_scale))
    throw InputError(
        fmt::format("{} lies outside the basin{}.", name,
                    !basin.outlines.empty() ? "'s outline"
                    : plane ? fmt::format(", where x is from 0 to {:g}", basin.length)
                            : fmt::format(", where x is from 0 to {:g} and y from 0 to {:g}",
                                          basin.length, basin.width)));
  for (const Body &body : setting.bodies)
  {
    // One on a face as it was drawn goes with the body to its equilibrium.
    const auto settlement = [&](std::size_t motion)
    { return std::abs(body.freedoms[motion].settlement); };
    const double shift =
        settlement(rigid::surge) +
        settlement(rigid::pitch) * (std::abs(body.centre_height) + settlement(rigid::heave) +
                                    settlement(rigid::pitch) * body.x.length());
    snap(gauge.x, body.x, tolerance + (plane ? 1.01 * shift : 0));
    snap(gauge.y, body.y, tolerance);
    if (body.covers({gauge.x, setting.spans_basin(body) ? body.y.middle() : gauge.y}))
      warnings.push_back(fmt::format("{} lies inside {}, and records nothing.", name, body.name));
  }
}

std::vector<Position> default_gauges(const Setting &setting, const Course &course)
{
  auto [begin, end] = course.basin();
  if (setting.basin.is_open_sea)
  {
    begin = course.all_bodies().begin - 2 * course.all_bodies().length();
    end = course.all_bodies().end + 2 * course.all_bodies().length();
  }
  const auto after = [&](double share)
  { return course.at(course.basin().begin + share * course.basin().length()); };
  if (setting.bodies.empty())
    return {after(0.25), after(0.5), after(0.75), after(1)};

  std::vector<Position> gauges;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    for (const Position &face : course.faces(body))
      gauges.push_back(face);
  std::stable_sort(gauges.begin(), gauges.end(),
                   [&](auto a, auto b) { return course.distance(a) < course.distance(b); });
  gauges.insert(gauges.begin(), course.at((begin + course.all_bodies().begin) / 2));
  gauges.push_back(course.at((course.all_bodies().end + end) / 2));
  return gauges;
}
} // namespace

void GaugePositions::declare(Parameters &parameters)
{
  parameters.add(key, list,
                 "Where the level is recorded: a list of x, or in three dimensions of (x, y). By "
                 "default halfway from the left end to the bodies, on the front and back of each, "
                 "and halfway on to the right end; with no body, after each quarter of the basin.");
}

std::vector<Position> GaugePositions::resolve(const Context &context, Remarks *remarks) const
{
  const Setting &setting = context.setting;
  if (values::is_automatic(list))
    return default_gauges(setting, Course(setting, context.wave.heading()));

  std::vector<Position> gauges;
  std::vector<std::string> warnings;
  try
  {
    gauges = setting.dimension == 2 ? parse_line(list, warnings) : parse_pairs(list);
    if (gauges.empty() || gauges.size() > most_gauges)
      throw InputError(fmt::format("There are {} gauges. List from 1 to {}, or write auto.",
                                   gauges.size(), most_gauges));
    for (std::size_t i = 0; i < gauges.size(); ++i)
      place(gauges[i], i, setting, warnings);
  }
  catch (const InputError &error)
  {
    throw InputError(key, error.what());
  }
  if (remarks != nullptr)
    for (const std::string &warning : warnings)
      remarks->warnings.push_back({key, warning});
  return gauges;
}
} // namespace pontoon
