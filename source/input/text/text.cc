#include "input/text/text.h"

#include <algorithm>
#include <numeric>

namespace pontoon::text
{
namespace
{
constexpr auto none = std::string_view::npos;

struct Replacement
{
  std::string_view typographic;
  std::string_view ascii;
};

constexpr Replacement replacements[] = {
    {"\u00a0", " "}, {"\u2002", " "},  {"\u2003", " "},  {"\u2007", " "},  {"\u2008", " "},
    {"\u2009", " "}, {"\u200a", " "},  {"\u202f", " "},  {"\u3000", " "},  {"\u00ad", ""},
    {"\u200b", ""},  {"\u200e", ""},   {"\u200f", ""},   {"\u2060", ""},   {"\ufeff", ""},
    {"\u2212", "-"}, {"\u2010", "-"},  {"\u2011", "-"},  {"\u2012", "-"},  {"\u2013", "-"},
    {"\u2014", "-"}, {"\u201c", "\""}, {"\u201d", "\""}, {"\u201e", "\""}, {"\u2018", "'"},
    {"\u2019", "'"}, {"\u00d7", "*"},  {"\u00b7", "*"}};

bool is_ascii(char c)
{
  return static_cast<unsigned char>(c) < 0x80;
}

bool is_space(char c)
{
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/// For the character beyond ASCII that a text begins with; its first byte if there is none.
Replacement replacement_for(std::string_view text)
{
  for (const Replacement &replacement : replacements)
    if (starts_with(text, replacement.typographic))
      return replacement;

  // East Asian keyboards give U+FF08 to U+FF19 for these.
  constexpr std::string_view narrow = "()*+,-./0123456789";
  if (starts_with(text, "\xef\xbc") && text.size() > 2)
    if (const std::size_t index = static_cast<unsigned char>(text[2]) - 0x88U;
        index < narrow.size())
      return {text.substr(0, 3), narrow.substr(index, 1)};
  return {text.substr(0, 1), text.substr(0, 1)};
}

/// The number of bytes of a white or invisible character at one end of a text.
std::size_t space_at(std::string_view text, bool front)
{
  if (text.empty())
    return 0;
  if (const char c = front ? text.front() : text.back(); is_ascii(c))
    return is_space(c) ? 1 : 0;
  for (const auto &[typographic, ascii] : replacements)
    if ((ascii.empty() || ascii == " ") &&
        (front ? starts_with(text, typographic) : ends_with(text, typographic)))
      return typographic.size();
  return 0;
}

/// The position of the quote that closes the one at @p open.
std::size_t closing_quote(std::string_view text, std::size_t open)
{
  std::size_t close = text.find(text[open], open + 1);
  while (close != none && close + 1 < text.size() && text[close + 1] == text[open])
    close = text.find(text[open], close + 2);
  return close;
}

/// The number of letters to insert, delete, replace or swap to turn one text into the other.
std::size_t edit_distance(const std::string &a, const std::string &b)
{
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i)
  {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j)
    {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}
} // namespace

std::string_view trim(std::string_view text)
{
  while (const std::size_t size = space_at(text, true))
    text.remove_prefix(size);
  while (const std::size_t size = space_at(text, false))
    text.remove_suffix(size);
  return text;
}

std::string plain(std::string_view text)
{
  std::string result;
  result.reserve(text.size());
  while (!text.empty())
  {
    const std::size_t ascii = std::find_if_not(text.begin(), text.end(), is_ascii) - text.begin();
    Replacement next{text.substr(0, ascii), text.substr(0, ascii)};
    if (ascii == 0)
      next = replacement_for(text);
    result += next.ascii;
    text.remove_prefix(next.typographic.size());
  }
  return result;
}

std::string lower(std::string_view text)
{
  std::string result(text);
  for (char &c : result)
    if (c >= 'A' && c <= 'Z')
      c = static_cast<char>(c - 'A' + 'a');
  return result;
}

std::string fold(std::string_view name)
{
  std::string result = lower(plain(name));
  const auto ignored = [](char c) { return is_space(c) || c == '_' || c == '-'; };
  result.erase(std::remove_if(result.begin(), result.end(), ignored), result.end());
  return result;
}

std::string_view take_line(std::string_view &text)
{
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::size_t find_unquoted(std::string_view text, std::string_view characters)
{
  bool item_begins = true;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    const char c = text[i];
    if (characters.find(c) != none)
      return i;
    if (item_begins && (c == '"' || c == '\''))
      if (const std::size_t close = closing_quote(text, i); close != none)
        i = close;
    if (!is_space(c))
      item_begins = c == ',' || c == ';' || c == '=';
  }
  return none;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators)
{
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != none; text.remove_prefix(end == none ? 0 : end + 1))
  {
    end = find_unquoted(text, separators);
    pieces.push_back(trim(text.substr(0, end)));
  }
  return pieces;
}

std::string unquote(std::string_view text)
{
  constexpr std::string_view open = "\u201c", close = "\u201d";
  if (starts_with(text, open) && ends_with(text, close))
    return std::string(text.substr(open.size(), text.size() - open.size() - close.size()));
  if (text.empty() || (text[0] != '"' && text[0] != '\'') ||
      closing_quote(text, 0) != text.size() - 1)
    return std::string(text);
  std::string content;
  for (std::size_t i = 1; i + 1 < text.size(); i += text[i] == text[0] ? 2 : 1)
    content += text[i];
  return content;
}

std::string quote_if_needed(std::string_view text, bool in_list)
{
  if (text.find_first_of(in_list ? "#\"',;" : "#\"'") == none && trim(text) == text &&
      !ends_with(text, "\\") && !starts_with(text, "\u201c"))
    return std::string(text);
  std::string quoted = "\"";
  for (const char c : text)
    quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string join(const std::vector<std::string> &items, std::string_view separator)
{
  std::string joined;
  for (std::size_t i = 0; i < items.size(); ++i)
    joined.append(i == 0 ? "" : separator).append(items[i]);
  return joined;
}

std::string cite(std::string_view text)
{
  constexpr std::size_t longest = 80;
  std::size_t size = std::min(text.size(), longest);
  while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xc0U) == 0x80)
    --size;
  std::string shown(text.substr(0, size));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return is_ascii(c) && (c < ' ' || c == 0x7f); },
      ' ');
  return "'" + shown + (size < text.size() ? "...'" : "'");
}

std::optional<std::string> nearest(std::string_view name,
                                   const std::vector<std::string> &candidates)
{
  const std::string folded = fold(name.substr(0, 200));
  std::optional<std::string> best;
  std::size_t least = folded.size() / 3 + 2;
  for (const std::string &candidate : candidates)
    if (const std::size_t distance = edit_distance(folded, fold(candidate));
        distance < std::min(least, folded.size()))
    {
      least = distance;
      best = candidate;
    }
  return best;
}

std::uint64_t hash(std::string_view bytes)
{
  std::uint64_t value = 0xcbf29ce484222325;
  for (const char c : bytes)
    value = (value ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return value;
}
} // namespace pontoon::text
