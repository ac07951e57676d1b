#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Helpers for UTF-8 text that a user has typed. None depends on the locale.
namespace pontoon::text
{
inline bool is_digit(char c)
{
  return c >= '0' && c <= '9';
}

inline bool has_digit(std::string_view text)
{
  return text.find_first_of("0123456789") != std::string_view::npos;
}

inline bool starts_with(std::string_view text, std::string_view start)
{
  return text.substr(0, start.size()) == start;
}

inline bool ends_with(std::string_view text, std::string_view end)
{
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

inline bool contains(std::string_view text, std::string_view part)
{
  return text.find(part) != std::string_view::npos;
}

/// Without white space, ASCII or not, at either end.
std::string_view trim(std::string_view text);

/// With typographic spaces, dashes and quotes replaced by their ASCII forms.
std::string plain(std::string_view text);

std::string lower(std::string_view text);

/// What names are compared by: lower case, with no spaces, underscores or hyphens.
std::string fold(std::string_view name);

/// Removes the first line from @p text and returns it.
std::string_view take_line(std::string_view &text);

/// The position of the first of @p characters that is not within a quoted item of a list.
std::size_t find_unquoted(std::string_view text, std::string_view characters);

/// The trimmed pieces between those @p separators that are not within quotes.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The content of a quoted text, in which a doubled quote stands for one; other text as it is.
std::string unquote(std::string_view text);

/// In quotes if a parameter file would not give it back unchanged otherwise.
std::string quote_if_needed(std::string_view text, bool in_list = false);

std::string join(const std::vector<std::string> &items, std::string_view separator = ", ");

/// For a message: in single quotes, shortened, and without control characters.
std::string cite(std::string_view text);

/// The candidate that @p name is most likely a misspelling of, if any is close.
std::optional<std::string> nearest(std::string_view name,
                                   const std::vector<std::string> &candidates);

/// The 64-bit FNV-1a hash, which is the same on every platform.
std::uint64_t hash(std::string_view bytes);
} // namespace pontoon::text
