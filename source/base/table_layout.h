#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pontoon
{
using Cells = std::vector<std::string_view>;

/// How the text of a table is arranged, as found from its first lines.
struct TableLayout
{
  explicit TableLayout(std::string_view content);

  /// A line's cells without quotes, less the empty ones at its end. A comment has none.
  Cells cells(std::string_view line) const;

  /// A space stands for any run of spaces and tabs.
  char separator = ' ';

  /// The columns that hold numbers, from 0. Fewer than two if the text is no table.
  std::vector<std::size_t> numeric_columns;

  /// The number of lines above the first row.
  std::size_t title_lines = 0;

  /// The columns that a row may have, and those that it must have to be understood.
  std::size_t most_cells = 0;
  std::size_t least_cells = 0;

  /// The header's cells with their units, such as "depth [m]"; empty if there is no header.
  std::vector<std::string> names;
};

/// Whether a cell is empty or says that it has no value: "NaN", "n/a", "#DIV/0!" and the like.
bool marks_gap(std::string_view cell);

/// Whether a cell is neither a number, nor a gap, nor what looks like a mistyped number.
bool is_word(std::string_view cell);
} // namespace pontoon
