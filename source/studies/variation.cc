#include "studies/variation.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <set>
#include <string_view>

namespace pontoon
{
namespace
{
std::string_view trimmed(std::string_view text)
{
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool is_quote(char letter)
{
  return letter == '"' || letter == '\'';
}

/// Only a quote that opens a piece counts, so that an apostrophe in a file's name is harmless.
std::vector<std::string_view> split(std::string_view text, char separator)
{
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int brackets = 0;
  for (std::size_t at = 0; at < text.size(); ++at)
    if (is_quote(text[at]) && trimmed(text.substr(start, at - start)).empty())
    {
      at = text.find(text[at], at + 1);
      if (at == std::string_view::npos)
        throw InputError("a quote is not closed.");
    }
    else if (text[at] == '(' || text[at] == ')')
      brackets += text[at] == '(' ? 1 : -1;
    else if (text[at] == separator && brackets == 0)
    {
      pieces.push_back(trimmed(text.substr(start, at - start)));
      start = at + 1;
    }
  if (brackets != 0)
    throw InputError("its brackets do not match. Put a value that is meant so in quotes.");
  pieces.push_back(trimmed(text.substr(start)));
  return pieces;
}

std::optional<double> number(std::string_view text)
{
  double value = 0;
  const char *last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last || !std::isfinite(value))
    return {};
  return value;
}

/// How many steps of a range fit between its ends, give or take round-off.
std::size_t whole_steps(double steps, std::string_view range)
{
  constexpr double slack = 1e-9;
  if (!(steps + slack >= 1) || std::isinf(steps))
    throw InputError(fmt::format("the range {} does not step from its start toward its end. Write "
                                 "from:to:step, as in 1:5:0.5, or from:to:xfactor, as in 1:16:x2.",
                                 range));
  if (steps + slack >= most_sweep_cases)
    throw InputError(fmt::format("the range {} has {:.6g} values, and a sweep may have {} cases.",
                                 range, std::floor(steps + slack) + 1, most_sweep_cases));
  return static_cast<std::size_t>(steps + slack);
}

/// The values of a range, or none if the item is something else, such as a formula with a colon.
std::vector<std::string> expand_range(std::string_view item)
{
  const std::vector<std::string_view> parts = split(item, ':');
  const std::optional<double> from = number(parts.front());
  const std::optional<double> to = parts.size() > 1 ? number(parts[1]) : std::nullopt;
  if (!from || !to)
    return {};

  const bool geometric = parts.size() == 3 && parts[2].substr(0, 1) == "x";
  const double step = parts.size() == 3 ? number(parts[2].substr(geometric)).value_or(NAN) : NAN;
  const std::size_t steps =
      whole_steps(geometric ? std::log(*to / *from) / std::log(step) : (*to - *from) / step, item);

  std::vector<std::string> values;
  for (std::size_t index = 0; index <= steps; ++index)
  {
    const double value = geometric ? *from * std::pow(step, index) : *from + index * step;
    const bool is_zero = !geometric && std::abs(value) < 1e-9 * std::abs(step);
    values.push_back(fmt::format("{:.12g}", is_zero ? 0. : value));
  }
  return values;
}

std::vector<std::string> expand(std::string_view item)
{
  if (item.empty())
    throw InputError("a value is missing. Write \"\" for an empty one.");
  if (is_quote(item.front()) && item.back() == item.front())
    return {std::string(item.substr(1, item.size() - 2))};
  std::vector<std::string> range = expand_range(item);
  return range.empty() ? std::vector{std::string(item)} : range;
}
} // namespace

std::vector<std::string> parse_values(std::string_view list)
{
  std::vector<std::string> values;
  std::set<std::string> seen;
  for (const std::string_view item : split(list, ','))
  {
    for (std::string &value : expand(item))
      if (seen.insert(value).second)
        values.push_back(std::move(value));
    if (seen.size() > most_sweep_cases)
      throw InputError(fmt::format("a sweep may have {} cases.", most_sweep_cases));
  }
  return values;
}

Variation parse_variation(const std::string &text)
try
{
  const std::string_view whole = text;
  const std::size_t equals = whole.find('=');
  Variation variation{std::string(trimmed(whole.substr(0, equals))), {}};
  if (equals == std::string_view::npos || variation.key.empty())
    throw InputError("write a key and its values, as in 'Body/Length=1.25,2.5,5'.");

  variation.values = parse_values(whole.substr(equals + 1));
  return variation;
}
catch (const InputError &error)
{
  throw InputError(fmt::format("--vary '{}': {}", text, error.what()));
}

Combinations::Combinations(std::vector<Variation> variations) : varied(std::move(variations))
{
  std::set<std::string> keys;
  double product = 1;
  for (const Variation &variation : varied)
  {
    for (const Override &own : variation.overrides(0))
      if (!keys.insert(own.key).second)
        throw InputError(
            fmt::format("The sweep varies '{}' twice. Give all its values in one list.", own.key));
    product *= variation.values.size();
  }
  if (product > most_sweep_cases)
    throw InputError(fmt::format("The sweep has {:.9g} cases, and the limit is {}. Take longer "
                                 "steps, or split it into several sweeps.",
                                 product, most_sweep_cases));
  count = static_cast<std::size_t>(product);
}

std::size_t Combinations::middle() const
{
  std::size_t index = 0;
  for (const Variation &variation : varied)
    index = index * variation.values.size() + (variation.values.size() - 1) / 2;
  return index;
}

std::vector<Override> Combinations::operator[](std::size_t index) const
{
  std::vector<Override> overrides;
  for (auto axis = varied.rbegin(); axis != varied.rend(); index /= axis++->values.size())
  {
    const std::vector<Override> own = axis->overrides(index % axis->values.size());
    overrides.insert(overrides.begin(), own.begin(), own.end());
  }
  return overrides;
}
} // namespace pontoon
