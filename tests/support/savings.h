#pragma once

#include <string>
#include <vector>

namespace pontoon::testing
{
using namespace std::string_literals;
using Parts = std::vector<std::string>;

inline std::string replace_all(std::string text, const std::string &from, const std::string &to)
{
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

/// ASCII as UTF-16 or UTF-32.
inline std::string widen(const std::string &ascii, std::size_t zeros_before,
                         std::size_t zeros_after)
{
  std::string wide;
  for (const char c : ascii)
    wide.append(zeros_before, '\0').append(1, c).append(zeros_after, '\0');
  return wide;
}

/// The ways in which editors save one text.
inline Parts savings(const std::string &clean)
{
  return {"\xef\xbb\xbf" + clean,
          "\xff\xfe" + widen(clean, 0, 1),
          "\xfe\xff" + widen(clean, 1, 0),
          widen(clean, 0, 1),
          "\xff\xfe\0\0"s + widen(clean, 0, 3),
          replace_all(clean, "\n", "\r\n"),
          replace_all(clean, "\n", "\r"),
          replace_all(clean, "\n", " \t\n"),
          clean.substr(0, clean.size() - 1),
          clean + "# Tiefe \xfc\x62\x65r Grund\n\x1a"};
}
} // namespace pontoon::testing
