#include "observers/gauge_positions.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr const char *key = "Gauges/Positions";
constexpr std::size_t most_gauges = 10000;

/// The pieces between separators, without the empty ones.
std::vector<std::string> split(const std::string &text, const char *separators)
{
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin < text.size();)
  {
    const std::size_t end = std::min(text.find_first_of(separators, begin), text.size());
    if (end > begin)
      pieces.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return pieces;
}

std::vector<double> parse_numbers(const std::string &text)
{
  std::vector<double> numbers;
  for (const std::string &word : split(text, " \t,;()[]{}"))
  {
    double number = 0;
    const char *end = word.data() + word.size();
    const auto result = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), end, number);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(number))
      throw InputError(key, fmt::format("\"{}\" is not a number. List the gauges as 10, 20.5, 30, "
                                        "or in three dimensions as (10, 2), (20.5, 2).",
                                        word));
    numbers.push_back(number);
  }
  return numbers;
}

/// "2,5" is two gauges or one, and "2,5; 10" or "2,5, 10" most likely has a decimal comma.
void refuse_decimal_commas(const std::string &text)
{
  const auto is_digit = [&](std::size_t i) { return text[i] >= '0' && text[i] <= '9'; };
  int tight_commas = 0;
  for (std::size_t i = 1; i + 1 < text.size(); ++i)
    if (text[i] == ',' && is_digit(i - 1) && is_digit(i + 1))
      ++tight_commas;
  const bool other_separators = text.find_first_of(" \t;") != std::string::npos;
  const bool decimal_points = text.find('.') != std::string::npos;
  if (tight_commas > 0 && !decimal_points && (tight_commas == 1 || other_separators))
    throw InputError(key, fmt::format("In \"{}\" a comma may be a decimal comma. Write decimals "
                                      "with a point, and a space after each comma between gauges.",
                                      text));
}

std::vector<Position> parse_line(const std::string &text)
{
  if (text.find('(') != std::string::npos)
    throw InputError(key, "In two dimensions a gauge has only an x. List them as 10, 20.5, 30.");
  refuse_decimal_commas(text);
  std::vector<Position> gauges;
  for (const double x : parse_numbers(text))
    gauges.push_back({x, 0});
  return gauges;
}

std::vector<Position> parse_pairs(const std::string &text)
{
  std::vector<Position> gauges;
  for (const std::string &group : split(text, ";)]}"))
  {
    const std::vector<double> numbers = parse_numbers(group);
    if (numbers.size() == 2)
      gauges.push_back({numbers[0], numbers[1]});
    else if (!numbers.empty())
      throw InputError(key, "In three dimensions a gauge has an x and a y. List them as "
                            "(10, 2), (20.5, 2).");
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

void place(Position &gauge, std::size_t index, const Setting &setting)
{
  const Basin &basin = setting.basin;
  const bool plane = setting.dimension == 2;
  const std::string name = plane
                               ? fmt::format("Gauge G{} at x = {}", index + 1, gauge.x)
                               : fmt::format("Gauge G{} at ({}, {})", index + 1, gauge.x, gauge.y);
  const double tolerance = 1e-12 * basin.length;

  snap(gauge.x, {0, basin.length}, tolerance);
  if (!Interval{0, basin.length}.contains(gauge.x) ||
      (!plane && !Interval{0, basin.width}.contains(gauge.y)))
    throw InputError(key,
                     fmt::format("{} lies outside the basin, where x is from 0 to {:g}{}.", name,
                                 basin.length,
                                 plane ? "" : fmt::format(" and y from 0 to {:g}", basin.width)));
  for (const Body &body : setting.bodies)
  {
    snap(gauge.x, body.x, tolerance);
    snap(gauge.y, body.y, tolerance);
  }
}

std::vector<Position> default_gauges(const Setting &setting)
{
  const double length = setting.basin.length;
  const double middle = setting.basin.width / 2;
  if (setting.bodies.empty())
    return {{length / 4, middle}, {length / 2, middle}, {0.75 * length, middle}, {length, middle}};

  std::vector<Position> gauges;
  for (const Body &body : setting.bodies)
    for (const double face : {body.x.begin, body.x.end})
      gauges.push_back({face, body.y.middle()});
  std::stable_sort(gauges.begin(), gauges.end(), [](auto a, auto b) { return a.x < b.x; });
  const Interval bodies = extent_of_bodies(setting);
  gauges.insert(gauges.begin(), {bodies.begin / 2, middle});
  gauges.push_back({(bodies.end + length) / 2, middle});
  return gauges;
}
} // namespace

void GaugePositions::declare(Parameters &parameters)
{
  parameters.add(key, text,
                 "Where the level is recorded: a list of x, or in three dimensions of (x, y). By "
                 "default halfway from the left end to the bodies, on the front and back of each, "
                 "and halfway on to the right end; with no body, after each quarter of the basin.");
}

std::vector<Position> GaugePositions::resolve(const Setting &setting) const
{
  std::string lower = text;
  for (char &letter : lower)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (lower.empty() || lower == "auto")
    return default_gauges(setting);

  std::vector<Position> gauges = setting.dimension == 2 ? parse_line(text) : parse_pairs(text);
  if (gauges.empty() || gauges.size() > most_gauges)
    throw InputError(key, fmt::format("There are {} gauges. List from 1 to {}, or write auto.",
                                      gauges.size(), most_gauges));
  for (std::size_t i = 0; i < gauges.size(); ++i)
    place(gauges[i], i, setting);
  return gauges;
}

std::string gauge_key(std::size_t gauge, const std::string &name)
{
  return fmt::format("gauges[{}].{}", gauge, name);
}

Interval extent_of_bodies(const Setting &setting)
{
  Interval extent = setting.bodies.front().x;
  for (const Body &body : setting.bodies)
    extent = {std::min(extent.begin, body.x.begin), std::max(extent.end, body.x.end)};
  return extent;
}
} // namespace pontoon
