#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pontoon
{
enum class DecimalMark
{
  point,
  comma
};

/// A finite number such as "-1.5", "+2E3", "1.0D-3" or "1,234.5", whatever the locale. The other
/// mark, a space or an apostrophe may group thousands.
std::optional<double> parse_number(std::string_view text, DecimalMark mark);

/// What a text means with either decimal mark. "0,5" has one reading and "1,500" has two.
struct Readings
{
  explicit Readings(std::string_view text);

  bool is_number() const { return with_point || with_comma; }
  bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }

  std::optional<double> with_point;
  std::optional<double> with_comma;
};

/// A number that stands alone, where a point is always the decimal mark and a comma may be. Empty
/// if the text is no number. Throws an InputError for "1,500".
std::optional<double> parse_lone_number(std::string_view text);

/// The shortest text that reads back as the same number.
std::string format_number(double value);
} // namespace pontoon
