#include "input/tables/units.h"

#include "input/text/text.h"

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr auto none = std::string_view::npos;

struct Unit
{
  /// Between spaces. Those of three letters or more may have an s added.
  std::string_view spellings;
  double in_si;
  Quantity quantity;
};

constexpr Unit units[] = {{" m metre meter mtr ", 1, Quantity::length},
                          {" dm decimetre decimeter ", 0.1, Quantity::length},
                          {" cm centimetre centimeter ", 0.01, Quantity::length},
                          {" mm millimetre millimeter ", 0.001, Quantity::length},
                          {" km kms kilometre kilometer ", 1000, Quantity::length},
                          {" ft feet foot usft ftus ", 0.3048, Quantity::length},
                          {" in inch inches ", 0.0254, Quantity::length},
                          {" yd yds yard ", 0.9144, Quantity::length},
                          {" fm fms ftm fath fathom ", 1.8288, Quantity::length},
                          {" nm nmi nautical ", 1852, Quantity::length},
                          {" mi mile ", 1609.344, Quantity::length},
                          {" s sec second ", 1, Quantity::time},
                          {" ms msec millisec millisecond millis ", 1e-3, Quantity::time},
                          {" us \u00b5s \u03bcs usec microsecond ", 1e-6, Quantity::time},
                          {" ns nanosecond ", 1e-9, Quantity::time},
                          {" mn min minute ", 60, Quantity::time},
                          {" h hr hrs hour ", 3600, Quantity::time},
                          {" d dy day ", 86400, Quantity::time}};

bool is_among(std::string_view word, std::string_view spaced_words)
{
  return text::contains(spaced_words, ' ' + std::string(word) + ' ');
}

bool is_in_word(char c)
{
  return text::is_digit(c) || (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80;
}

/// Datums and time zones stand in brackets too.
bool is_no_unit(const std::string &word)
{
  return is_among(word,
                  " mllw mlw msl mhw mhhw mtl swl lat cd od odn navd navd88 ngvd ngvd29 ahd nap "
                  "chart datum above below up down positive utc gmt lst ldt local ts unix epoch ");
}

/// The first unit among the words. "in" is one only if it stands alone.
std::optional<double> unit_within(const std::string &part, Quantity quantity)
{
  if (part.find_first_of("/^") != none)
    return {};
  if (quantity == Quantity::length && (part == "'" || part == "\""))
    return unit_named(part == "'" ? "ft" : "in", quantity);
  const std::vector<std::string> words = words_of(part);
  for (const std::string &word : words)
    if (const auto unit = unit_named(word, quantity); unit && (word != "in" || words.size() == 1))
      return unit;
  return {};
}
} // namespace

std::optional<double> length_unit(double gravity)
{
  for (const double unit : {1., 0.3048, 0.01, 0.001})
    if (gravity * unit >= 9.7 && gravity * unit <= 10)
      return unit;
  return {};
}

std::optional<double> unit_named(std::string_view word, Quantity quantity)
{
  const bool may_be_plural = word.size() > 3 && word.back() == 's';
  for (const Unit &unit : units)
    if (unit.quantity == quantity &&
        (is_among(word, unit.spellings) ||
         (may_be_plural && is_among(word.substr(0, word.size() - 1), unit.spellings))))
      return unit.in_si;
  return {};
}

std::vector<std::string> words_of(std::string_view text)
{
  std::vector<std::string> words;
  const std::string lower = text::lower(text);
  bool within = false;
  for (std::size_t at = 0; at < lower.size(); ++at)
  {
    // "DepthFt" is two words, but "mHz" is one.
    const char c = lower[at];
    const bool is_hump =
        within && c != text[at] && lower[at - 1] == text[at - 1] && words.back().size() > 2;
    if (is_in_word(c) && (!within || is_hump))
      words.emplace_back();
    within = is_in_word(c);
    if (within)
      words.back() += c;
  }
  return words;
}

bool has_any(const std::vector<std::string> &words, std::string_view wanted)
{
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string &word) { return is_among(word, wanted); });
}

bool looks_like_unit(std::string_view cell)
{
  const std::vector<std::string> words = words_of(cell);
  if (words.empty() || cell.front() == '[' || cell.front() == '(')
    return true;

  // These two are more often a depth.
  const std::string &word = words.front();
  return word != "h" && word != "d" &&
         (unit_named(word, Quantity::length) || unit_named(word, Quantity::time) ||
          is_among(word,
                   " yr mo hz rad m2 m\u00b2 cm2 deg degree degrees degt degc hpa utc gmt ts rn "));
}

Heading::Heading(std::string_view cell, Quantity quantity)
{
  const std::string all = text::lower(cell);
  const std::string outside = all.substr(0, all.find_first_of("[({"));
  name = text::fold(outside);
  for (std::size_t open = outside.size(); open < all.size() && !unit;)
  {
    const std::size_t close = std::min(all.find_first_of("])}", open), all.size());
    const std::string inside = all.substr(open + 1, close - open - 1);
    unit = unit_within(inside, quantity);
    if (const auto words = words_of(inside); !std::all_of(words.begin(), words.end(), is_no_unit))
      unknown_unit = cell.substr(open + 1, inside.size());
    open = all.find_first_of("[({", close);
  }

  // A first word such as "h" or "s" is a name, but "minutes" is both.
  const std::vector<std::string> words = words_of(cell.substr(0, outside.size()));
  std::string before;
  for (std::size_t i = 0; i < words.size() && !unit; ++i)
  {
    if (words[i] == "in")
      continue;
    if (i > 0 || words[i].size() > 1)
      unit = unit_named(words[i], quantity);
    if (unit && i > 0)
      name = before;
    before += words[i];
  }
  if (unit)
    unknown_unit.clear();
  else if (words.size() > 2 && words.end()[-2] == "in" && !is_no_unit(words.back()))
    unknown_unit = words.back();
}
} // namespace pontoon
