#include "input/tables/record_clock.h"

#include <pontoon/base/errors.h>

#include "input/text/calendar.h"
#include "input/text/numbers.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <cmath>

namespace pontoon
{
bool Moment::is_given() const
{
  return !text.empty() && text::fold(text) != "auto";
}

std::string RecordClock::format(double time) const
{
  return origin ? format_stamp(*origin + time, has_dates) : fmt::format("{:.14g}", time);
}

double RecordClock::time_of(const Moment &moment, double after) const
{
  const std::optional<Stamp> stamp = Stamp::parse(text::plain(moment.text), origin.has_value());
  if (!stamp)
  {
    try
    {
      if (const std::optional<double> number = parse_lone_number(moment.text))
        return *number;
    }
    catch (const InputError &error)
    {
      throw InputError(moment.key, error.what());
    }
    throw InputError(moment.key,
                     text::cite(moment.text) +
                         " is no time. Give a number with no unit, a date and time such "
                         "as 2021-05-04 10:00, or a time of day.");
  }

  // Numbers may be Unix times.
  const double seconds = stamp->seconds(day_first).value_or(stamp->seconds(!day_first).value_or(0));
  if (stamp->has_date && (has_dates || !origin))
    return seconds - origin.value_or(0);
  if (!origin)
    throw InputError(moment.key, "The record's times are numbers. Give a number here too.");
  const double time = stamp->clock - *origin;
  return time + stamp->cycle * std::ceil((after - time) / stamp->cycle - 1e-9);
}
} // namespace pontoon
