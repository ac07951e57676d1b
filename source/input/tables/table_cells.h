#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pontoon
{
using Cells = std::vector<std::string>;

/// Puts each quoted cell that has line breaks on one line. Empty lines keep the others' numbers.
std::string join_quoted_lines(std::string_view content);

/// The length of the mark that makes a whole line of a table a comment, or 0.
std::size_t comment_mark(std::string_view line);

/// A line's cells without quotes, less the empty ones at its end. A space as the @p separator
/// stands for any run of spaces and tabs.
Cells split_cells(std::string_view line, char separator);

/// The same without comments.
Cells row_cells(std::string_view line, char separator);

/// With either decimal mark.
bool is_number(std::string_view cell);

/// A number, a date or a time of day.
bool is_value(std::string_view cell);

/// Whether a cell is empty or says that it has no value: "NaN", "n/a", "#DIV/0!" and the like.
bool marks_gap(std::string_view cell);

/// Whether a cell is neither a value, nor a gap, nor what looks like a mistyped number.
bool is_word(std::string_view cell);
} // namespace pontoon
