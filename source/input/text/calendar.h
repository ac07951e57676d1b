#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pontoon
{
/// A date, a time on the clock, or both, as in "2021-05-04T10:00:00.25Z", "4 May 2021 10:00",
/// "5/4/21 1:30 PM" or "2021 05 04 10 00".
struct Stamp
{
  /// Empty if the text is none. A lone number never is one, but for 12 or 14 digits if @p
  /// may_be_packed: 202105041000.
  static std::optional<Stamp> parse(std::string_view text, bool may_be_packed = false);

  /// Since the start of 1970 or, without a date, of the day. Empty if there is no such day when an
  /// open date is read in this order.
  std::optional<double> seconds(bool day_first) const;

  bool has_date = false;
  bool has_clock = false;

  /// Whether the date is like 04/05/2021, and its month and day may have to be exchanged.
  bool is_open = false;

  int year = 0, month = 0, day = 0;

  /// Less the zone's offset, if the text has one.
  double clock = 0;

  /// After which the clock starts again: an hour for "59:30.5".
  double cycle = 86400;
};

/// Seconds since the start of 1970 as "2021-05-04 10:00:00.25".
std::string format_stamp(double seconds, bool with_date = true);
} // namespace pontoon
