#include "tables/table_cells.h"

#include "base/limits.h"
#include "text/calendar.h"
#include "text/numbers.h"
#include "text/text.h"

#include <algorithm>
#include <utility>

namespace pontoon
{
namespace
{
constexpr auto none = std::string_view::npos;

bool begins_with_spreadsheet_error(std::string_view text)
{
  for (const char *error : {"#N/A", "#NV", "#DIV/0", "#VALUE!", "#REF!", "#NUM!", "#NAME?"})
    if (text::starts_with(text, error))
      return true;
  return false;
}

/// Removes the first cell, and the separator after it, from a line.
std::string_view take_cell(std::string_view &line, char separator)
{
  const std::size_t begin = line.find_first_not_of(' ');
  std::size_t from = 0;
  if (begin != none && line[begin] == '"')
    for (from = begin; from < line.size() && line[from] == '"';)
      from = std::min(line.find('"', from + 1), line.size() - 1) + 1;
  const std::size_t end =
      separator == ' ' ? line.find_first_of(" \t", from) : line.find(separator, from);

  std::string_view cell = text::trim(line.substr(0, end));
  line.remove_prefix(end == none ? line.size() : end + 1);
  if (separator == ' ')
    line = text::trim(line);
  if (text::starts_with(cell, "=\"") || (text::starts_with(cell, "'") && cell.back() != '\''))
    cell.remove_prefix(1); // a spreadsheet's ways to keep a number as text
  if (cell.size() > 1 && (cell.front() == '"' || cell.front() == '\'') &&
      cell.back() == cell.front())
    cell = text::trim(cell.substr(1, cell.size() - 2));
  return cell;
}

/// The quote that closes a cell which opens at @p open, if it is near and a cell can end there.
std::size_t closing_quote(std::string_view content, std::size_t open)
{
  constexpr std::size_t longest_cell = 2000;
  const std::string_view near = content.substr(0, open + longest_cell);
  std::size_t close = near.find('"', open + 1);
  while (close != none && near.substr(close + 1, 1) == "\"")
    close = near.find('"', close + 2);
  return close != none && text::contains(",;|\t\n ", content.substr(close + 1, 1)) ? close : none;
}
} // namespace

std::string join_quoted_lines(std::string content)
{
  std::size_t line = 0;
  for (std::size_t at = 0; (at = content.find_first_of("\"\n", at)) != none; ++at)
  {
    if (content[at] == '\n')
    {
      line = at + 1;
      continue;
    }
    const bool opens_cell = (at == line || text::contains(",;|\t", content.substr(at - 1, 1))) &&
                            comment_mark(std::string_view(content).substr(line, 8)) == 0;
    const std::size_t close = opens_cell ? closing_quote(content, at) : none;
    if (close == none)
      continue;

    std::replace(content.begin() + at, content.begin() + close, '\n', '\r');
    at = close;
  }

  // Those marks move behind their row. Decoded text has no carriage returns of its own.
  std::size_t owed = 0;
  std::string joined;
  for (const char c : content)
  {
    owed += c == '\r' ? 1 : 0;
    joined.append(c == '\n' ? 1 + std::exchange(owed, 0) : 1, c == '\r' ? ' ' : c);
  }
  return joined;
}

std::size_t comment_mark(std::string_view line)
{
  if (begins_with_spreadsheet_error(line))
    return 0;
  return text::starts_with(line, "//") ? 2 : std::min(line.find_first_not_of("#%!"), line.size());
}

Cells split_cells(std::string_view line, char separator)
{
  if (separator == ' ')
    line = text::trim(line);
  Cells cells;
  while (!line.empty() && cells.size() <= limits::table_columns)
    cells.push_back(take_cell(line, separator));
  while (!cells.empty() && cells.back().empty())
    cells.pop_back();
  return cells;
}

Cells row_cells(std::string_view line, char separator)
{
  if (comment_mark(text::trim(line)) > 0)
    return {};
  for (const std::string_view mark : {" #", "\t#"})
    if (const std::size_t at = line.find(mark);
        at != none && !begins_with_spreadsheet_error(line.substr(at + 1)) &&
        std::count(line.begin(), line.begin() + at, '"') % 2 == 0)
      line = line.substr(0, at);
  return split_cells(line, separator);
}

bool is_number(std::string_view cell)
{
  return parse_number(cell, DecimalMark::point) || parse_number(cell, DecimalMark::comma);
}

bool is_value(std::string_view cell)
{
  return is_number(cell) || Stamp::parse(cell);
}

bool marks_gap(std::string_view cell)
{
  if (cell.size() > 10)
    return false;
  const std::string word = text::fold(cell);
  for (const char *gap : {"", "nan", "na", "n/a", "n.a.", "null", "none", "nil", "inf", "+inf",
                          "infinity", "missing", "?", ".", "*"})
    if (word == gap)
      return true;
  return begins_with_spreadsheet_error(cell);
}

bool is_word(std::string_view cell)
{
  const std::size_t first = cell.find_first_not_of("+-.,");
  return !marks_gap(cell) && !is_value(cell) && first != none && !text::is_digit(cell[first]);
}
} // namespace pontoon
