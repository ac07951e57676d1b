#include "input/text/values.h"

#include <pontoon/base/errors.h>

#include "input/text/numbers.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <cmath>

namespace pontoon::values
{
namespace
{
/// Turns the other spellings of true and false into those.
std::string as_switch(const std::string &word)
{
  return word == "yes" || word == "on" || word == "1"   ? "true"
         : word == "no" || word == "off" || word == "0" ? "false"
                                                        : word;
}

double number_in_range(std::string_view text, const std::string &noun, Range range)
{
  const std::optional<double> value = parse_lone_number(text::unquote(text));
  if (!value)
  {
    const bool has_unit = Readings(text.substr(0, text.find_first_of(" ms"))).is_number();
    throw InputError(fmt::format("{} is not a finite number. Give {}{}.", text::cite(text),
                                 describe(noun, range), has_unit ? ", with no unit after it" : ""));
  }
  if (*value < range.lowest || *value > range.highest ||
      (*value == range.lowest && !range.includes_lowest))
    throw InputError(fmt::format("{} is out of range. Give {}.", *value, describe(noun, range)));
  return *value;
}

/// Catches a list whose commas may be decimal marks: "2,5" or "2,5 7,5" or "2,5, 7,5".
void check_commas(std::string_view list, std::vector<std::string> &warnings)
{
  if (text::contains(list, "."))
    return;
  bool within_digits = false;
  for (std::size_t i = 1; i + 1 < list.size(); ++i)
    within_digits |= list[i] == ',' && text::is_digit(list[i - 1]) && text::is_digit(list[i + 1]);
  if (!within_digits)
    return;

  const std::string cure = "Put a space after each comma that separates numbers, and write "
                           "decimals with a point, as in 2.5, 7.5.";
  const std::vector<std::string_view> items = text::split(list, ",");
  const bool is_pair = items.size() == 2;
  if (text::contains(list, " ") || (is_pair && (items[1].size() == 1 || items[1][0] == '0')))
    throw InputError(fmt::format("In {} a comma may be a decimal mark or separate two numbers. {}",
                                 text::cite(list), cure));
  if (is_pair)
    warnings.push_back(fmt::format("{} is read as two numbers. {}", text::cite(list), cure));
}
} // namespace

std::string describe(const std::string &noun, Range range)
{
  const bool below = std::isfinite(range.lowest), above = std::isfinite(range.highest);
  if (below && above)
    return range.includes_lowest
               ? fmt::format("{} from {} to {}", noun, range.lowest, range.highest)
               : fmt::format("{} above {} and up to {}", noun, range.lowest, range.highest);
  if (below)
    return fmt::format("{} {} {}", noun, range.includes_lowest ? "of at least" : "above",
                       range.lowest);
  return above ? fmt::format("{} of at most {}", noun, range.highest) : noun;
}

bool is_automatic(std::string_view text)
{
  const std::string word = text::fold(text::unquote(text));
  return text::unquote(text).empty() || word == "auto";
}

double number(std::string_view text, Range range)
{
  return number_in_range(text, "a number", range);
}

int integer(std::string_view text, Range range)
{
  const double value = number_in_range(text, "a whole number", range);
  if (value != std::round(value))
    throw InputError(
        fmt::format("{} has a fraction. Give {}.", value, describe("a whole number", range)));
  if (std::abs(value) > INT_MAX)
    throw InputError(fmt::format("{} is too large. The limit is {}.", value, INT_MAX));
  return static_cast<int>(value);
}

bool boolean(std::string_view text)
{
  if (const std::string word = as_switch(text::lower(text::unquote(text)));
      word == "true" || word == "false")
    return word == "true";
  throw InputError(text::cite(text) + " is neither true nor false. Give one of the two.");
}

std::size_t choice(std::string_view text, const std::vector<std::string> &names)
{
  const std::string word = text::fold(text::unquote(text));
  for (std::size_t index = 0; index < names.size(); ++index)
    if (text::fold(names[index]) == word || names[index] == as_switch(word))
      return index;
  const auto similar = text::nearest(word, names);
  throw InputError(fmt::format("{} is unknown.{} The choices are: {}.", text::cite(text),
                               similar ? " Did you mean '" + *similar + "'?" : "",
                               text::join(names)));
}

std::vector<double> numbers(std::string_view text, Range range, std::vector<std::string> &warnings)
{
  std::string list = text::plain(text::unquote(text));
  std::replace(list.begin(), list.end(), '\t', ' ');
  if (text::starts_with(list, "[") && text::ends_with(list, "]"))
    list = text::trim(list.substr(1, list.size() - 2));
  const bool by_semicolons = text::contains(list, ";");
  if (!by_semicolons)
    check_commas(list, warnings);

  std::vector<std::string_view> items = text::split(list, by_semicolons ? ";" : ",");
  if (items.back().empty())
    items.pop_back();
  std::vector<double> result;
  for (const std::string_view item : items)
  {
    if (item.empty())
      throw InputError(text::cite(text) + " has an empty item. Remove the extra separator.");
    for (const std::string_view word : text::split(item, " "))
      if (!word.empty())
        result.push_back(number(word, range));
  }
  return result;
}

std::vector<std::string> names(std::string_view text)
{
  std::vector<std::string> result;
  for (const std::string_view item : text::split(text, ",;"))
    if (std::string name = text::unquote(item); !name.empty())
      result.push_back(std::move(name));
  return result;
}
} // namespace pontoon::values
