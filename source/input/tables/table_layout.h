#pragma once

#include "input/tables/table_cells.h"

#include <string>
#include <string_view>
#include <vector>

namespace pontoon
{
/// How the text of a table is arranged, as found from its first lines.
struct TableLayout
{
  explicit TableLayout(std::string_view content);

  Cells cells(std::string_view line) const { return row_cells(line, separator); }

  /// A column's cell in the header, or nothing.
  std::string name(std::size_t column) const { return column < names.size() ? names[column] : ""; }

  bool is_title(std::string_view line) const;

  /// See split_cells().
  char separator = ' ';

  /// The columns that hold numbers or times, from 0. Fewer than two if the text is no table.
  std::vector<std::size_t> numeric_columns;

  /// The lines above the first row.
  std::vector<std::string_view> titles;

  /// The first rows.
  std::vector<Cells> sample;

  /// The columns that a row may have, and those that it must have to be understood.
  std::size_t most_cells = 0;
  std::size_t least_cells = 0;

  /// The header's cells with their units, such as "depth [m]"; empty if there is no header.
  std::vector<std::string> names;
};
} // namespace pontoon
