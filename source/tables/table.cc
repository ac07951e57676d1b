#include "tables/table.h"

#include <pontoon/base/errors.h>

#include "base/limits.h"
#include "tables/table_columns.h"
#include "text/numbers.h"
#include "text/text.h"
#include "text/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pontoon
{
namespace
{
/// Which decimal marks the cells of a column are seen to use.
struct Marks
{
  void observe(const Readings &cell)
  {
    point |= cell.with_point && !cell.with_comma;
    comma |= cell.with_comma && !cell.with_point;
  }

  bool point = false;
  bool comma = false;
};

/// A column's numbers. Those like "1,500" wait until the rest have shown the decimal mark.
struct Numbers
{
  struct Doubt
  {
    std::size_t row;
    std::string_view cell;
  };

  std::vector<double> values;
  std::vector<Doubt> doubts;
  Marks marks;
};

/// Turns the rows below a header into a Table.
class RowReader
{
public:
  RowReader(const TableLayout &its_layout, const Columns &chosen, const std::string &its_name)
      : layout(its_layout), columns(chosen), name(its_name)
  {
  }

  Table read(std::string_view content, bool is_outline)
  {
    for (std::size_t line = 1; !content.empty(); ++line)
      if (const std::string_view row = text::take_line(content); line > layout.title_lines)
        add_line(row, line);

    Table table{
        resolve(x, y.marks, columns.x), resolve(y, x.marks, columns.value), {}, columns.warnings};
    if (is_outline)
      table.lines = lines;
    else
      put_in_order(table);
    if (table.x.size() < 2)
      throw InputError(name + " has fewer than two different rows of numbers.");
    if (footer_line != 0)
      table.warnings.push_back(
          fmt::format("{}:{}: The text below the last row is skipped.", name, footer_line));
    return table;
  }

private:
  [[noreturn]] void fail(std::size_t line, const std::string &message) const
  {
    throw InputError(fmt::format("{}:{}: {}", name, line, message));
  }

  void add_line(std::string_view row, std::size_t line)
  {
    const Cells cells = layout.cells(row);
    if (cells.empty())
      return;
    const auto cell = [&](const Column &column)
    { return column.index < cells.size() ? cells[column.index] : std::string_view(); };

    const bool is_text =
        cells.size() <= columns.x.index || cell(columns.x).empty()
            ? is_word(cells.front()) && cell(columns.value).empty()
            : is_word(cell(columns.x)) && cell(columns.x).size() > 1 &&
                  !(text::has_digit(cell(columns.x)) && is_number(cell(columns.value)));
    if (is_text && footer_line == 0)
      footer_line = line;
    if (is_text)
      return;
    if (footer_line != 0)
      fail(footer_line, "There is text between the rows of numbers. Remove it, or begin the line "
                        "with #.");
    if (lines.size() == limits::table_rows)
      fail(line, fmt::format("The table has more than {} rows. Thin it.", limits::table_rows));

    add_number(x, cell(columns.x), columns.x, line);
    add_number(y, cell(columns.value), columns.value, line);
    check_width(cells, line);
    lines.push_back(line);
  }

  void check_width(const Cells &cells, std::size_t line) const
  {
    if (cells.size() < layout.least_cells)
      fail(line, fmt::format("This row has {} values where the first has {}, and spaces do not "
                             "show which is missing. Fill the gap or remove the row.",
                             cells.size(), layout.least_cells));
    if (cells.size() > layout.most_cells && is_number(cells[layout.most_cells]))
      fail(line, fmt::format("This row has {} cells where {} are expected. {}", cells.size(),
                             layout.most_cells,
                             layout.separator == ','
                                 ? "With decimal commas, separate the columns by semicolons."
                                 : "Give every row the same columns."));
  }

  void add_number(Numbers &numbers, std::string_view cell, const Column &column,
                  std::size_t line) const
  {
    const Readings readings(cell);
    const double value = readings.with_point.value_or(readings.with_comma.value_or(0));
    const bool is_placeholder =
        &numbers == &y && (value == -999 || value == -9999 || value == -99999);
    if ((!readings.is_number() && marks_gap(cell)) || is_placeholder)
      fail(line, fmt::format("There is a gap in {}{}. Fill in the value or remove the row.",
                             column.title, cell.empty() ? "" : ", marked " + text::cite(cell)));
    if (!readings.is_number())
      fail(line, fmt::format("{} in {} is not a finite number. Correct it or remove the row.",
                             text::cite(cell), column.title));
    numbers.marks.observe(readings);
    if (readings.is_ambiguous())
      numbers.doubts.push_back({numbers.values.size(), cell});
    numbers.values.push_back(value);
  }

  /// The decimal mark of a cell like "1,500", from its own column or else from the other.
  std::optional<DecimalMark> decide(std::string_view cell, Marks own, Marks other) const
  {
    if (own.point || own.comma)
      return own.point == own.comma
                 ? std::nullopt
                 : std::optional(own.point ? DecimalMark::point : DecimalMark::comma);
    if (text::contains(cell, "."))
      return other.comma ? std::nullopt : std::optional(DecimalMark::point);
    if (other.point != other.comma)
      return other.point ? DecimalMark::point : DecimalMark::comma;
    return layout.separator == ';' ? std::optional(DecimalMark::comma) : std::nullopt;
  }

  std::vector<double> resolve(Numbers &numbers, Marks other, const Column &column) const
  {
    for (const auto &[row, cell] : numbers.doubts)
    {
      const std::optional<DecimalMark> mark = decide(cell, numbers.marks, other);
      const Readings readings(cell);
      if (!mark)
        fail(lines[row], fmt::format("{} in {} may mean {} or {}. Use one decimal mark throughout, "
                                     "and no separator of thousands.",
                                     text::cite(cell), column.title, *readings.with_point,
                                     *readings.with_comma));
      numbers.values[row] =
          *(mark == DecimalMark::point ? readings.with_point : readings.with_comma);
    }
    for (std::size_t row = 0; row < lines.size(); ++row)
      if (!(std::abs(numbers.values[row] *= column.factor) < 1e100))
        fail(lines[row], fmt::format("The number in {} is too large.", column.title));
    return std::move(numbers.values);
  }

  /// Drops repeated rows, and reverses a table that descends.
  void put_in_order(Table &table) const
  {
    std::ptrdiff_t rises = 0;
    for (std::size_t row = 1; row < lines.size(); ++row)
      rises += (table.x[row] > table.x[row - 1]) - (table.x[row] < table.x[row - 1]);
    const bool descends = rises < 0;

    std::size_t kept = std::min<std::size_t>(lines.size(), 1);
    for (std::size_t row = 1; row < lines.size(); ++row)
    {
      const double here = table.x[row], before = table.x[kept - 1];
      if (here == before && table.values[row] == table.values[kept - 1])
        continue;
      if (here == before)
        fail(lines[row], fmt::format("{} has {} here and on line {}, with different values. Remove "
                                     "one, or move them a little apart to make a step.",
                                     columns.x.title, here, lines[row - 1]));
      if ((here < before) != descends)
        fail(lines[row], fmt::format("{} turns back from {} to {}. Sort the rows by it.",
                                     columns.x.title, before, here));
      table.x[kept] = here;
      table.values[kept++] = table.values[row];
    }
    for (std::vector<double> *column : {&table.x, &table.values})
    {
      column->resize(kept);
      if (descends)
        std::reverse(column->begin(), column->end());
    }
  }

  const TableLayout &layout;
  const Columns &columns;
  const std::string &name;

  Numbers x, y;
  std::vector<std::size_t> lines;
  std::size_t footer_line = 0;
};

std::string describe(const Table &table, const Columns &columns)
{
  const auto title = [](const Column &column)
  {
    return column.factor == 1 ? column.title
                              : fmt::format("{} times {}", column.title, column.factor);
  };
  const auto [least, greatest] = std::minmax_element(table.values.begin(), table.values.end());
  const double mean = std::accumulate(table.values.begin(), table.values.end(), 0.0) /
                      static_cast<double>(table.values.size());
  return fmt::format("{} rows from ({:.8g}, {:.8g}) to ({:.8g}, {:.8g}), values from {:.8g} to "
                     "{:.8g} with mean {:.8g}; {} against {}",
                     table.x.size(), table.x.front(), table.values.front(), table.x.back(),
                     table.values.back(), *least, *greatest, mean, title(columns.value),
                     title(columns.x));
}
} // namespace

Table parse_table(std::string bytes, const std::string &name, const TableRequest &request)
{
  const std::string content = text::plain(decode_text(std::move(bytes), name));
  const TableLayout layout(content);
  if (layout.numeric_columns.size() < 2)
    throw InputError(
        text::trim(content).empty()
            ? name + " is empty. A table has two columns of numbers."
            : name + " has no rows of two numbers. Separate the columns by commas, semicolons, "
                     "tabs or spaces, keep units in the header, and give times as numbers.");
  const Columns columns = choose_columns(layout, request, name);
  Table table = RowReader(layout, columns, name).read(content, request.is_outline);
  table.note = describe(table, columns);
  return table;
}

Table read_table(const std::filesystem::path &file, const TableRequest &request,
                 const std::string &parameter)
{
  try
  {
    require_regular_file(file);
    return parse_table(read_bytes(file, limits::data_file_bytes), file.string(), request);
  }
  catch (const InputError &error)
  {
    throw InputError(error.parameter().empty() ? parameter : error.parameter(), error.what());
  }
}
} // namespace pontoon
