#include "text/calendar.h"

#include "text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

namespace pontoon
{
namespace
{
/// Takes things off the front of a text in lower case.
struct Scanner
{
  /// A run of @p least to @p most digits.
  std::optional<int> digits(std::size_t least, std::size_t most)
  {
    const std::size_t count = std::min(rest.find_first_not_of("0123456789"), rest.size());
    if (count < least || count > most)
      return {};
    int value = 0;
    for (const char digit : rest.substr(0, count))
      value = 10 * value + (digit - '0');
    rest.remove_prefix(count);
    return value;
  }

  /// A decimal mark and digits, or else 0.
  double fraction()
  {
    double value = 0, weight = 1;
    if (rest.size() > 1 && text::is_digit(rest[1]) && take(".,"))
      for (; !rest.empty() && text::is_digit(rest[0]); rest.remove_prefix(1))
        value += (weight /= 10) * (rest[0] - '0');
    return value;
  }

  bool take(std::string_view any_of)
  {
    const bool is_there = !rest.empty() && text::contains(any_of, rest.substr(0, 1));
    rest.remove_prefix(is_there ? 1 : 0);
    return is_there;
  }

  bool skip(std::string_view any_of)
  {
    const std::size_t count = std::min(rest.find_first_not_of(any_of), rest.size());
    rest.remove_prefix(count);
    return count > 0;
  }

  std::string_view word()
  {
    const std::string_view all = rest;
    skip("abcdefghijklmnopqrstuvwxyz");
    return all.substr(0, all.size() - rest.size());
  }

  std::string_view rest;
};

struct DatePart
{
  int value = 0;
  bool is_name = false;
  std::size_t n_digits = 0;
};

std::optional<DatePart> take_part(Scanner &scanner)
{
  const std::size_t before = scanner.rest.size();
  if (const std::optional<int> number = scanner.digits(1, 4))
    return DatePart{*number, false, before - scanner.rest.size()};
  constexpr std::array months = {"january",   "february", "march",    "april",
                                 "may",       "june",     "july",     "august",
                                 "september", "october",  "november", "december"};
  const std::string_view word = scanner.word();
  for (std::size_t month = 0; month < months.size() && word.size() >= 3; ++month)
    if (text::starts_with(months[month], word))
      return DatePart{static_cast<int>(month) + 1, true};
  return {};
}

bool take_date(Scanner &scanner, Stamp &stamp)
{
  std::array<DatePart, 3> parts;
  const bool has_points = scanner.rest.find('.') < 3;
  for (std::size_t i = 0; i < parts.size(); ++i)
  {
    const std::optional<DatePart> part =
        i == 0 || scanner.skip("-/., ") ? take_part(scanner) : std::nullopt;
    if (!part)
      return false;
    parts[i] = *part;
  }

  if (parts[0].n_digits == 4)
    parts = {parts[1], parts[2], parts[0]};
  else if (parts[1].is_name || (has_points && !parts[0].is_name))
    std::swap(parts[0], parts[1]);
  else
    stamp.is_open = !parts[0].is_name;
  const auto [month, day, year] = parts;
  stamp.month = month.value;
  stamp.day = day.value;
  stamp.year = year.n_digits == 4 ? year.value : year.value + (year.value < 70 ? 2000 : 1900);
  stamp.has_date = true;
  return (year.n_digits == 2 || (stamp.year >= 1800 && stamp.year < 2200 && year.n_digits == 4)) &&
         !day.is_name && day.n_digits <= 2 && month.n_digits <= 2;
}

/// After a date, spaces may part hours, minutes and seconds, and the hours may stand alone.
bool take_clock(Scanner &scanner, Stamp &stamp)
{
  const std::optional<int> hours = scanner.digits(1, 2);
  std::array<double, 2> parts{};
  std::size_t count = 0;
  for (; count < 2 && scanner.rest.size() > 1 && text::is_digit(scanner.rest[1]) &&
         scanner.take(stamp.has_date ? ": " : ":");
       ++count)
    parts[count] = scanner.digits(1, 2).value_or(99);
  if (!hours || (count == 0 && !stamp.has_date) || parts[0] >= 60 || parts[1] > 60)
    return false;
  stamp.has_clock = true;

  const std::size_t before = scanner.rest.size();
  const double fraction = count == 2 || !stamp.has_date ? scanner.fraction() : 0;
  if (count == 1 && scanner.rest.size() < before)
  {
    stamp.clock = 60 * *hours + parts[0] + fraction;
    stamp.cycle = 3600;
    return true;
  }

  Scanner ahead = scanner;
  ahead.skip(" ");
  int hour = *hours;
  if (const std::string_view half = ahead.word(); half == "am" || half == "pm")
  {
    hour = hour % 12 + (half == "pm" ? 12 : 0);
    scanner = ahead;
  }
  stamp.clock = 3600 * hour + 60 * parts[0] + parts[1] + fraction;
  return *hours <= 24;
}

/// A zone's name is passed over, since all that counts is the time between rows.
bool take_zone(Scanner &scanner, Stamp &stamp)
{
  scanner.skip(" ");
  const std::string_view name = scanner.word();
  if (!name.empty() && name != "z" && name != "utc" &&
      !(name.size() >= 3 && name.size() <= 4 && name.back() == 't'))
    return false;
  const double sign = text::starts_with(scanner.rest, "-") ? -1 : 1;
  if (!scanner.take("+-"))
    return true;
  const int first = scanner.digits(1, 4).value_or(9999);
  const int minutes =
      first > 14 ? first / 100 * 60 + first % 100
                 : 60 * first + (scanner.take(":") ? scanner.digits(2, 2).value_or(9999) : 0);
  stamp.clock -= sign * 60 * minutes;
  return minutes <= 14 * 60;
}

/// "20210504t1000" as "2021 05 04 10 00", and "20210504 10:00" as "2021 05 04 10:00".
void unpack(std::string &text, bool may_be_packed)
{
  if (text.find_first_not_of("0123456789") == 8 && text::contains(text, ":"))
    text.insert(6, " ").insert(4, " ");
  std::string digits = text.substr(0, text.find('z'));
  const bool is_marked = digits.size() > 8 && digits[8] == 't';
  if (is_marked)
    digits.erase(8, 1);
  if ((!is_marked && !may_be_packed) || (digits.size() != 12 && digits.size() != 14) ||
      !std::all_of(digits.begin(), digits.end(), text::is_digit))
    return;
  text = digits.substr(0, 4);
  for (std::size_t at = 4; at < digits.size(); at += 2)
    text += ' ' + digits.substr(at, 2);
}
} // namespace

std::optional<Stamp> Stamp::parse(std::string_view text, bool may_be_packed)
{
  if (text.size() > 60 || text.size() < 4 || !text::has_digit(text))
    return {};
  std::string lower = text::lower(text::trim(text));
  unpack(lower, may_be_packed);

  Scanner scanner{lower};
  Stamp stamp;
  if (take_date(scanner, stamp))
    scanner.skip("t_, ");
  else
  {
    scanner = {lower};
    stamp = {};
  }
  if ((!stamp.has_date || !scanner.rest.empty()) &&
      !(take_clock(scanner, stamp) && take_zone(scanner, stamp) && scanner.rest.empty()))
    return {};
  return stamp.seconds(true) || stamp.seconds(false) ? std::optional(stamp) : std::nullopt;
}

std::optional<double> Stamp::seconds(bool day_first) const
{
  if (!has_date)
    return clock;
  const bool exchanged = is_open && day_first;
  const int its_month = (exchanged ? day : month) - 1;
  std::tm date{};
  date.tm_year = year - 1900;
  date.tm_mon = its_month;
  date.tm_mday = exchanged ? month : day;

  // This carries a day that does not exist into another month.
  const std::time_t midnight = timegm(&date);
  return date.tm_mon == its_month ? std::optional(midnight + clock) : std::nullopt;
}

std::string format_stamp(double seconds, bool with_date)
{
  const double rounded = std::round(1000 * std::clamp(seconds, -1e10, 1e10));
  const auto whole = static_cast<std::time_t>(std::floor(rounded / 1000));
  std::tm date{};
  gmtime_r(&whole, &date);
  const std::string day =
      fmt::format("{}-{:02}-{:02} ", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
  return fmt::format("{}{:02}:{:02}:{:02}{}", with_date ? day : "", date.tm_hour, date.tm_min,
                     date.tm_sec, fmt::format("{:g}", rounded / 1000 - whole).substr(1));
}
} // namespace pontoon
