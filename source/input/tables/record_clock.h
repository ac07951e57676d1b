#pragma once

#include <optional>
#include <string>

namespace pontoon
{
/// A parameter that names a time in a record: a number, a date and time, a time of day, or "auto".
struct Moment
{
  std::string key;
  std::string text = "auto";

  bool is_given() const;
};

/// How a record's times are written.
struct RecordClock
{
  /// For times from a calendar or a clock, which count in seconds from the earliest: that one, as
  /// Stamp::seconds().
  std::optional<double> origin;
  bool has_dates = false;
  bool day_first = false;

  /// For a message, with all the digits that it needs.
  std::string format(double time) const;

  /// A time of day is the first such from @p after on. Throws InputError.
  double time_of(const Moment &moment, double after) const;
};
} // namespace pontoon
