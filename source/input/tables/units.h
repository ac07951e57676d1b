#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pontoon
{
/// What a column holds. The unit of any other quantity is left to the table's user.
enum class Quantity
{
  length,
  time,
  other
};

/// The case's unit of length in metres, if its gravity shows it. Its unit of time is then the
/// second.
std::optional<double> length_unit(double gravity);

/// In metres or seconds, for a word in lower case.
std::optional<double> unit_named(std::string_view word, Quantity quantity);

/// The runs of letters and digits in a text, in lower case.
std::vector<std::string> words_of(std::string_view text);

/// Whether any of the words is in @p wanted, which has a space before and after each of its own.
bool has_any(const std::vector<std::string> &words, std::string_view wanted);

/// Whether a cell belongs in a row of units rather than of names.
bool looks_like_unit(std::string_view cell);

/// A cell of the header taken apart: "Depth [cm]", "depth (ft MLLW)", "depth/cm", "DEPTH_CM" or
/// "depth in feet".
struct Heading
{
  Heading(std::string_view cell, Quantity quantity);

  /// What precedes the unit, folded.
  std::string name;

  /// In metres or seconds.
  std::optional<double> unit;

  /// Without a known unit: what stands in brackets or after "in", and may be another.
  std::string unknown_unit;
};
} // namespace pontoon
