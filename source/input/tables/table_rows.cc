#include "input/tables/table_rows.h"

#include <pontoon/base/errors.h>

#include "base/limits.h"
#include "input/tables/no_data.h"
#include "input/text/numbers.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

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
    std::string cell;
  };

  std::vector<double> values;
  std::vector<Doubt> doubts;
  Marks marks;
};

/// Follows a column for as long as it may label the loops of an outline.
struct Labels
{
  void observe(const std::string &cell, std::size_t row)
  {
    if (!may_label || cell == last)
      return;
    may_label = changes.empty() || row >= changes.back() + 3;
    changes.push_back(row);
    last = cell;
  }

  bool may_label = true;
  std::string last;
  std::vector<std::size_t> changes;
};

class RowReader
{
public:
  RowReader(const TableLayout &its_layout, const Columns &chosen, const TableRequest &its_request,
            const std::string &its_name)
      : layout(its_layout), columns(chosen), request(its_request), name(its_name),
        is_record(request.x.quantity == Quantity::time)
  {
  }

  Rows read(std::string_view content)
  {
    for (std::size_t line = 1; !content.empty(); ++line)
      if (const std::string_view row = text::take_line(content); line > layout.titles.size())
        add_line(row, line);

    settle_marks(x, y.marks, columns.x);
    settle_marks(y, x.marks, columns.value);
    if (columns.stamps)
      x.values = stamp_times(stamps, request.start, rows.clock);

    for (const std::size_t row : no_data_rows(y.values, request))
      add_flaw(row,
               fmt::format("There is a gap in {}: {} is a code for no data.", columns.value.title,
                           y.values[row]),
               true);
    convert(x, columns.x);
    convert(y, columns.value);

    for (const Labels &column : labels)
      if (column.may_label)
        rows.relabelled.insert(rows.relabelled.end(), column.changes.begin(), column.changes.end());
    std::sort(rows.relabelled.begin(), rows.relabelled.end());

    rows.x = std::move(x.values);
    rows.values = std::move(y.values);
    if (footer_line != 0)
      rows.warnings.push_back(
          fmt::format("{}:{}: The text below the last row is skipped.", name, footer_line));
    return std::move(rows);
  }

private:
  [[noreturn]] void fail(std::size_t line, const std::string &message) const
  {
    throw InputError(fmt::format("{}:{}: {}", name, line, message));
  }

  void add_flaw(std::size_t row, const std::string &message, bool is_gap = false)
  {
    if (is_gap && request.keeps_gaps)
    {
      y.values[row] = NAN;
      return;
    }
    if (!is_record)
      fail(rows.lines[row], message + (is_gap ? " Fill in the value or remove the row." : ""));
    is_flawed.resize(rows.lines.size());
    if (!is_flawed[row])
      rows.flaws.push_back({row, fmt::format("{}:{}: {}", name, rows.lines[row], message), is_gap});
    is_flawed[row] = true;
    y.values[row] = NAN;
  }

  void open_row(std::size_t line)
  {
    if (rows.lines.size() == limits::table_rows)
      fail(line, fmt::format("The table has more than {} rows. Thin it.", limits::table_rows));
    rows.lines.push_back(line);
    x.values.push_back(NAN);
    y.values.push_back(NAN);
    if (columns.stamps)
      stamps.emplace_back();
  }

  std::size_t last_row() const { return rows.lines.size() - 1; }

  void add_line(std::string_view row, std::size_t line)
  {
    const Cells cells = layout.cells(row);
    if (cells.empty())
      return;
    const auto cell_at = [&](std::size_t index)
    { return index < cells.size() ? std::string_view(cells[index]) : std::string_view(); };
    const auto cell = [&](const Column &column) { return cell_at(column.index); };

    const bool is_text =
        cells.size() <= columns.x.index || cell(columns.x).empty()
            ? is_word(cells.front()) && cell(columns.value).empty()
            : is_word(cell(columns.x)) && cell(columns.x).size() > 1 &&
                  !(text::has_digit(cell(columns.x)) && is_number(cell(columns.value)));

    // GMT begins each loop with a >, and others with the header.
    if (is_text ||
        (request.keeps_gaps && (text::starts_with(cells.front(), ">") || layout.is_title(row))))
    {
      // Files that were joined repeat their header.
      if (footer_line == 0 && !(is_record && layout.is_title(row)))
        footer_line = line;
      return;
    }
    if (footer_line != 0)
    {
      open_row(std::exchange(footer_line, 0));
      add_flaw(last_row(),
               "There is text between the rows of numbers. Remove it, or begin the line with #.",
               request.keeps_gaps);
    }

    open_row(line);
    if (columns.stamps)
      add_stamp(columns.stamps->text(cells));
    else
      add_number(x, cell(columns.x), columns.x);
    const bool takes_spare = columns.spare && marks_gap(cell(columns.value));
    add_number(y, takes_spare ? cell_at(*columns.spare) : cell(columns.value), columns.value);
    if (!request.keeps_gaps || !std::all_of(cells.begin(), cells.end(), marks_gap))
      check_width(cells);
    if (request.is_outline)
      observe_labels(cells);
  }

  void observe_labels(const Cells &cells)
  {
    labels.resize(std::max(labels.size(), cells.size()));
    for (std::size_t column = 0; column < cells.size(); ++column)
      if (column != columns.x.index && column != columns.value.index)
        labels[column].observe(cells[column], last_row());
  }

  void check_width(const Cells &cells)
  {
    if (cells.size() < layout.least_cells)
      add_flaw(last_row(),
               fmt::format("This row has {} values where the first has {}, and spaces do not "
                           "show which is missing. Fill the gap or remove the row.",
                           cells.size(), layout.least_cells));
    if (cells.size() > layout.most_cells && is_number(cells[layout.most_cells]))
      add_flaw(last_row(),
               fmt::format("This row has {} cells where {} are expected. {}", cells.size(),
                           layout.most_cells,
                           layout.separator == ','
                               ? "With decimal commas, separate the columns by semicolons."
                               : "Give every row the same columns."));
  }

  void add_stamp(const std::string &text)
  {
    stamps.back() = Stamp::parse(text, true);
    if (!stamps.back())
      add_flaw(last_row(), fmt::format("{} in {} is no date or time. Correct it or remove the row.",
                                       text::cite(text), columns.x.title));
  }

  void add_number(Numbers &numbers, std::string_view cell, const Column &column)
  {
    const Readings readings(cell);
    if (readings.is_number())
    {
      numbers.marks.observe(readings);
      if (readings.is_ambiguous())
        numbers.doubts.push_back({last_row(), std::string(cell)});
      numbers.values.back() = readings.with_point.value_or(readings.with_comma.value_or(0));
    }
    else if (marks_gap(cell) || cell == "MM")
      add_flaw(last_row(),
               fmt::format("There is a gap in {}{}.", column.title,
                           cell.empty() ? "" : ", marked " + text::cite(cell)),
               true);
    else
      add_flaw(last_row(),
               fmt::format("{} in {} is not a finite number. Correct it or remove the row.",
                           text::cite(cell), column.title));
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

  void settle_marks(Numbers &numbers, Marks other, const Column &column)
  {
    for (const auto &[row, cell] : numbers.doubts)
    {
      const std::optional<DecimalMark> mark = decide(cell, numbers.marks, other);
      const Readings readings(cell);
      const double with_point = readings.with_point.value_or(0),
                   with_comma = readings.with_comma.value_or(0);
      numbers.values[row] = mark == DecimalMark::point ? with_point : with_comma;
      if (!mark)
        add_flaw(row, fmt::format("{} in {} may mean {} or {}. Use one decimal mark throughout, "
                                  "and no separator of thousands.",
                                  text::cite(cell), column.title, with_point, with_comma));
    }
  }

  void convert(Numbers &numbers, const Column &column)
  {
    for (std::size_t row = 0; row < rows.lines.size(); ++row)
      if (std::abs(numbers.values[row] *= column.factor) >= 1e100)
        add_flaw(row, fmt::format("The number in {} is too large.", column.title));
      else if (std::isnan(numbers.values[row]) && &numbers == &x && columns.stamps)
        add_flaw(row, fmt::format("The date in {} does not exist. Write all dates in one way.",
                                  column.title));
  }

  const TableLayout &layout;
  const Columns &columns;
  const TableRequest &request;
  const std::string &name;
  bool is_record;

  Rows rows;
  Numbers x, y;
  std::vector<std::optional<Stamp>> stamps;
  std::vector<Labels> labels;
  std::vector<bool> is_flawed;
  std::size_t footer_line = 0;
};
} // namespace

Rows read_rows(std::string_view content, const TableLayout &layout, const Columns &columns,
               const TableRequest &request, const std::string &name)
{
  return RowReader(layout, columns, request, name).read(content);
}
} // namespace pontoon
