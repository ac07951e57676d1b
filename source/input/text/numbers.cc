#include "input/text/numbers.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace pontoon
{
namespace
{
std::optional<double> parse_plain(std::string_view number)
{
  double value = 0;
  const char *end = number.data() + number.size();
  const auto [stop, error] = std::from_chars(number.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value))
    return {};
  return value + 0.0; // no negative zero
}

/// Removes the separators from the whole part of a number such as "12,345,678.9". False if they do
/// not stand between groups of three digits.
bool remove_grouping(std::string &number, char decimal_mark)
{
  const std::size_t begin = text::starts_with(number, "-") ? 1 : 0;
  const std::size_t first = number.find_first_not_of("0123456789", begin);
  if (first == std::string::npos || number[first] == decimal_mark ||
      !text::contains(".,' ", number.substr(first, 1)))
    return true;
  if (first == begin || first > begin + 3 || number[begin] == '0')
    return false;
  const char separator = number[first];
  std::size_t at = first;
  for (; at < number.size() && number[at] == separator; at += 3)
  {
    number.erase(at, 1);
    if (std::min(number.find_first_not_of("0123456789", at), number.size()) != at + 3)
      return false;
  }
  return at == number.size() || number[at] == decimal_mark;
}
} // namespace

std::optional<double> parse_number(std::string_view text, DecimalMark mark)
{
  text = text::trim(text);
  if (text.size() > 400)
    return {};

  // Most are plain, and then a point can only part thousands if three digits follow it.
  if (const std::optional<double> value = parse_plain(text))
  {
    const std::size_t point = text.find('.');
    if (mark == DecimalMark::point || point == std::string_view::npos)
      return value;
    if (point + 4 != text.size())
      return {};
  }

  std::string number = text::plain(text);
  if (text::starts_with(number, "+") && !text::starts_with(number, "+-"))
    number.erase(0, 1);

  const char decimal_mark = mark == DecimalMark::point ? '.' : ',';
  if (!remove_grouping(number, decimal_mark) ||
      text::contains(number, mark == DecimalMark::point ? "," : "."))
    return {};
  for (char &c : number)
    if (c == decimal_mark)
      c = '.';
    else if (c == 'd' || c == 'D') // Fortran's exponent
      c = 'e';
  return parse_plain(number);
}

Readings::Readings(std::string_view text)
    : with_point(parse_number(text, DecimalMark::point)),
      with_comma(parse_number(text, DecimalMark::comma))
{
}

std::optional<double> parse_lone_number(std::string_view text)
{
  const Readings readings(text);
  if (readings.is_ambiguous() && text::contains(text, ","))
    throw InputError(fmt::format("{0} may mean {1} or {2}. Write {1} or {2}.", text::cite(text),
                                 *readings.with_comma, *readings.with_point));
  if (readings.with_point || !text::contains(text, ","))
    return readings.with_point;
  return readings.with_comma;
}

std::string format_number(double value)
{
  return fmt::format("{}", value);
}
} // namespace pontoon
