#include "input/text/calendar.h"

#include "input/text/text.h"

#include <fmt/chrono.h>

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstring>
#include <ctime>

namespace pontoon
{
namespace
{
/// The patterns are strptime's. A blank is written _, since its own blank also matches nothing.
struct DateForm
{
  std::string pattern;
  bool is_open = false;
};

std::vector<DateForm> list_date_forms()
{
  std::vector<DateForm> forms;
  const auto add = [&](std::string_view order, std::string_view separators, bool is_open = false)
  {
    for (const char separator : separators)
    {
      std::string &pattern = forms.emplace_back(DateForm{std::string(order), is_open}).pattern;
      std::replace(pattern.begin(), pattern.end(), ' ', separator);
    }
  };
  add("%Y %m %d", "-/_.");
  add("%Y %b %d", "-/_.");
  for (const std::string year : {"%Y", "%y"})
  {
    add("%m %d " + year, "/-_", true);
    add("%d %m " + year, "/-_", true);
    add("%d %m " + year, ".");
    add("%d %b " + year, "_-/.");
    add("%b %d " + year, "_-/.");
  }
  return forms;
}

/// Moves @p text past what fits the pattern, unless that would end within a number.
bool take(const char *&text, const char *pattern, std::tm &fields)
{
  static const locale_t english = newlocale(LC_ALL_MASK, "C", nullptr);
  std::tm found{};
  const char *rest = strptime_l(text, pattern, &found, english);
  if (rest == nullptr || text::is_digit(*rest))
    return false;
  text = rest;
  fields = found;
  return true;
}

bool take_date(const char *&text, Stamp &stamp)
{
  static const std::vector<DateForm> forms = list_date_forms();
  // Looking for a month's name is slow.
  const bool may_name_month =
      std::strcspn(text, "adfjmnos") < std::min<std::size_t>(std::strlen(text), 6);
  for (const DateForm &form : forms)
  {
    if (text::contains(form.pattern, "b") != may_name_month)
      continue;
    std::tm date{};
    if (const char *rest = text;
        take(rest, form.pattern.c_str(), date) && date.tm_year >= -100 && date.tm_year < 300)
    {
      stamp = {true, false, form.is_open, date.tm_year + 1900, date.tm_mon + 1, date.tm_mday};
      if (form.is_open && form.pattern[1] == 'd')
        std::swap(stamp.month, stamp.day);
      text = rest + (*rest == 't' || *rest == '_' || *rest == ',' ? 1 : 0);
      return true;
    }
  }
  return false;
}

/// A decimal mark and digits, which strptime leaves, or else 0.
double take_fraction(const char *&text)
{
  if ((*text != '.' && *text != ',') || !text::is_digit(text[1]))
    return 0;
  const std::string number = '.' + std::string(text + 1, std::strspn(text + 1, "0123456789"));
  text += number.size();
  double value = 0;
  std::from_chars(number.data(), number.data() + number.size(), value);
  return value;
}

/// After a date, blanks may part hours, minutes and seconds, and the hours may stand alone.
bool take_clock(const char *&text, Stamp &stamp)
{
  std::tm clock{};
  const char *rest = text;
  stamp.has_clock = true;
  if (!stamp.has_date && take(rest, "%M:%S", clock) && (*rest == '.' || *rest == ','))
  {
    stamp.clock = 60 * clock.tm_min + clock.tm_sec + take_fraction(text = rest);
    stamp.cycle = 3600;
    return true;
  }

  const bool has_seconds =
      take(text, "%H:%M:%S", clock) || (stamp.has_date && take(text, "%H_%M_%S", clock));
  if (!has_seconds && (take(text, "24:00:00", clock) || take(text, "24:00", clock)))
    clock.tm_hour = 24;
  else if (!has_seconds && !take(text, "%H:%M", clock) &&
           !(stamp.has_date && (take(text, "%H_%M", clock) || take(text, "%H", clock))))
    return false;
  const double fraction = has_seconds ? take_fraction(text) : 0;

  text += *text == '_' && text[1] != '\0' ? 1 : 0;
  if (std::tm half{}; take(text, "%p", half))
    clock.tm_hour = clock.tm_hour % 12 + (text[-2] == 'p' ? 12 : 0);
  stamp.clock = 3600 * clock.tm_hour + 60 * clock.tm_min + clock.tm_sec + fraction;
  return true;
}

/// A zone's name is passed over, since all that counts is the time between rows.
bool take_zone(const char *&text, Stamp &stamp)
{
  text += *text == '_' ? 1 : 0;
  const std::string_view name(text, std::strspn(text, "abcdefghijklmnopqrstuvwxyz"));
  text += name.size();
  if (std::tm zone{}; take(text, "%z", zone))
    stamp.clock -= zone.tm_gmtoff;
  else if (take(text, "+%H", zone) || take(text, "-%H", zone))
    stamp.clock -= (text[-2] == '-' ? -3600 : 3600) * zone.tm_hour;
  return name.empty() || name == "z" || name == "utc" ||
         (name.size() >= 3 && name.size() <= 4 && name.back() == 't');
}

/// In lower case, with _ for each run of blanks and a point or comma before it.
std::string tidy(std::string_view text)
{
  std::string result;
  for (const char c : text::lower(text::trim(text)))
    if (c != ' ' && c != '\t')
      result += c;
    else if (result.back() == '.' || result.back() == ',' || result.back() == '_')
      result.back() = '_';
    else
      result += '_';
  return result;
}

/// "20210504t1000" as "2021-05-04t10:00": strptime cannot tell where a packed field ends.
void unpack(std::string &text, bool may_be_packed)
{
  const std::size_t digits = std::strspn(text.c_str(), "0123456789");
  if (may_be_packed && (digits == 12 || digits == 14) &&
      (text.size() == digits || text[digits] == 'z'))
    text.insert(8, "t");
  else if (digits != 8 || text.size() == 8)
    return;
  if (const std::size_t clock = std::strspn(text.c_str() + 9, "0123456789");
      text[8] == 't' && (clock == 4 || clock == 6))
    for (std::size_t at = 9 + clock - 2; at > 9; at -= 2)
      text.insert(at, ":");
  if (text::contains(text, ":"))
    text.insert(6, "-").insert(4, "-");
}
} // namespace

std::optional<Stamp> Stamp::parse(std::string_view text, bool may_be_packed)
{
  if (text.size() > 60 || text.size() < 4 || !text::has_digit(text))
    return {};
  std::string tidied = tidy(text);
  unpack(tidied, may_be_packed);

  const char *rest = tidied.c_str();
  Stamp stamp;
  if ((!take_date(rest, stamp) || *rest != '\0') &&
      !(take_clock(rest, stamp) && take_zone(rest, stamp) && *rest == '\0'))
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
  return fmt::format(fmt::runtime(with_date ? "{:%F %T}{}" : "{:%T}{}"), fmt::gmtime(whole),
                     fmt::format("{:g}", rounded / 1000 - whole).substr(1));
}
} // namespace pontoon
