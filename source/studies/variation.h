#pragma once

#include <pontoon/driver/case.h>

#include <string>
#include <vector>

namespace pontoon
{
/// The most cases that one sweep may have.
constexpr std::size_t most_sweep_cases = 100'000;

/// What one `--vary` says, or a table of cases.
struct Variation
{
  std::string key;
  std::vector<std::string> values;

  /// Of a table: what each value stands for. Its key is then no parameter.
  std::vector<std::vector<Override>> rows{};

  std::vector<Override> overrides(std::size_t index) const
  {
    return rows.empty() ? std::vector<Override>{{key, values[index]}} : rows[index];
  }
};

/// Reads "Body/Length=1.25,2:10:2". Commas part the items, except inside brackets and quotes. An
/// item is a value, a range `from:to:step`, or a geometric range `from:to:xfactor`. Throws
/// InputError.
Variation parse_variation(const std::string &text);

/// The values of such a list of items. Throws InputError.
std::vector<std::string> parse_values(std::string_view list);

/// Every combination of some variations, with the last one running fastest.
class Combinations
{
public:
  /// Throws an InputError if a key comes twice or the cases are too many.
  explicit Combinations(std::vector<Variation> variations);

  std::size_t size() const { return count; }

  /// The index of the combination that has the middle value of each variation.
  std::size_t middle() const;

  std::vector<Override> operator[](std::size_t index) const;
  const std::vector<Variation> &variations() const { return varied; }

private:
  std::vector<Variation> varied;
  std::size_t count = 1;
};
} // namespace pontoon
