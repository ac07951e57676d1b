#include "input/tables/table_cells.h"

#include "base/limits.h"
#include "input/text/calendar.h"
#include "input/text/numbers.h"
#include "input/text/text.h"

#include <csv.h>

#include <algorithm>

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

/// libcsv, which knows the rules of quotes. A cell also ends at a character that @p ends_cell.
class CsvParser
{
public:
  CsvParser(char separator, int (*ends_cell)(unsigned char), unsigned char options = 0)
  {
    csv_init(&parser, options);
    csv_set_delim(&parser, separator);
    csv_set_term_func(&parser, ends_cell);
    csv_set_space_func(&parser, [](unsigned char c) -> int { return c == ' '; });
  }
  CsvParser(const CsvParser &) = delete;
  CsvParser &operator=(const CsvParser &) = delete;
  ~CsvParser() { csv_free(&parser); }

  /// Empty if the options are strict, and a quote is out of place or left open.
  std::optional<Cells> parse(std::string_view text)
  {
    Cells cells;
    cells.reserve(8);
    if (csv_parse(&parser, text.data(), text.size(), add_cell, nullptr, &cells) != text.size() ||
        csv_fini(&parser, add_cell, nullptr, &cells) != 0)
      return {};
    return cells;
  }

private:
  static void add_cell(void *data, std::size_t size, void *list)
  {
    if (Cells &cells = *static_cast<Cells *>(list); cells.size() <= limits::table_columns)
      cells.emplace_back(text::trim({static_cast<const char *>(data), size}));
  }

  csv_parser parser{};
};

/// Without a spreadsheet's marks that keep a number as text: ="5", '5 and '5'.
void remove_text_marks(std::string &cell)
{
  if (text::starts_with(cell, "=\"") && cell.size() > 2 && cell.back() == '"')
    cell = cell.substr(2, cell.size() - 3);
  else if (text::starts_with(cell, "'") && cell.size() > 1)
    cell = text::trim(cell.substr(1, cell.size() - (cell.back() == '\'' ? 2 : 1)));
}

/// The length of the first row of @p content, which is more than a line if a quoted cell goes on.
std::size_t row_length(std::string_view content)
{
  const std::size_t line = std::min(content.find('\n'), content.size());
  const auto has_open_quote = [&](std::size_t begin, std::size_t end)
  { return std::count(content.begin() + begin, content.begin() + end, '"') % 2 == 1; };
  if (!has_open_quote(0, line) || comment_mark(content.substr(0, line)) > 0)
    return line;

  // The table's separator is not known yet.
  const auto separates = [](unsigned char c) -> int { return c == ';' || c == '|' || c == '\t'; };
  constexpr std::size_t longest_cell = 2000;
  const std::string_view near = content.substr(0, line + longest_cell);
  for (std::size_t end = line; end < near.size();)
    if (end = std::min(near.find('\n', end + 1), near.size()); !has_open_quote(0, end))
      return CsvParser(',', separates, CSV_STRICT | CSV_STRICT_FINI).parse(near.substr(0, end))
                 ? end
                 : line;
  return line;
}
} // namespace

std::string join_quoted_lines(std::string_view content)
{
  std::string joined;
  joined.reserve(content.size() + 1);
  while (!content.empty())
  {
    const std::string_view row = content.substr(0, row_length(content));
    joined += row;
    std::replace(joined.end() - row.size(), joined.end(), '\n', ' ');
    joined.append(1 + std::count(row.begin(), row.end(), '\n'), '\n');
    content.remove_prefix(std::min(row.size() + 1, content.size()));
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
  const auto is_blank = [](unsigned char c) -> int { return c == ' ' || c == '\t'; };
  const auto is_nothing = [](unsigned char /*c*/) { return 0; };
  Cells cells = (separator == ' ' ? CsvParser('\n', is_blank) : CsvParser(separator, is_nothing))
                    .parse(line)
                    .value_or(Cells());
  std::for_each(cells.begin(), cells.end(), remove_text_marks);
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
  return first != none && !text::is_digit(cell[first]) && !marks_gap(cell) && !is_value(cell);
}
} // namespace pontoon
