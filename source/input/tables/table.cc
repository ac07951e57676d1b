#include "input/tables/table.h"

#include <pontoon/base/errors.h>

#include "base/limits.h"
#include "input/tables/record_part.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace pontoon
{
namespace
{
/// Drops repeated rows, and reverses a table that descends.
void put_in_order(const Rows &rows, const Columns &columns, const std::string &name, Table &table)
{
  const bool is_descending = descends(rows.x);
  for (std::size_t row = 0; row < rows.x.size(); ++row)
  {
    const double here = rows.x[row], before = rows.x[row > 0 ? row - 1 : 0];
    if (row > 0 && here == before && rows.values[row] == rows.values[row - 1])
      continue;
    if (row > 0 && here == before)
      throw InputError(
          fmt::format("{}:{}: {} has {} here and on line {}, with different values. Remove "
                      "one, or move them a little apart to make a step.",
                      name, rows.lines[row], columns.x.title, here, rows.lines[row - 1]));
    if (row > 0 && (here < before) != is_descending)
      throw InputError(fmt::format("{}:{}: {} turns back from {} to {}. Sort the rows by it.", name,
                                   rows.lines[row], columns.x.title, before, here));
    table.x.push_back(here);
    table.values.push_back(rows.values[row]);
    table.lines.push_back(rows.lines[row]);
  }
  if (is_descending)
    table.reverse();
}

/// Keeps the rows' order, and notes what sets them apart.
void take_outline(const Rows &rows, const std::string &name, Table &table)
{
  // Some files have an empty line after every row.
  std::size_t usual_step = SIZE_MAX;
  for (std::size_t row = 1; row < rows.lines.size(); ++row)
    usual_step = std::min(usual_step, rows.lines[row] - rows.lines[row - 1]);

  for (std::size_t row = 0; row < rows.lines.size(); ++row)
  {
    if (std::isnan(rows.x[row]) != std::isnan(rows.values[row]))
      throw InputError(fmt::format("{}:{}: This point has a gap, or a code for no data. Fill in "
                                   "the value or remove the row.",
                                   name, rows.lines[row]));
    if (std::isnan(rows.x[row]))
      continue;
    if (!table.x.empty() &&
        (rows.lines[row] - table.lines.back() > usual_step ||
         std::binary_search(rows.relabelled.begin(), rows.relabelled.end(), row)))
      table.breaks.push_back({table.x.size(), std::isnan(rows.x[row - 1])});
    table.x.push_back(rows.x[row]);
    table.values.push_back(rows.values[row]);
    table.lines.push_back(rows.lines[row]);
  }
}

std::string describe(const Table &table, const Columns &columns)
{
  const auto title = [](const Column &column)
  {
    return column.factor == 1 ? column.title
                              : fmt::format("{} times {:.10g}", column.title, column.factor);
  };
  const auto [least, greatest] = std::minmax_element(table.values.begin(), table.values.end());
  const double mean = std::accumulate(table.values.begin(), table.values.end(), 0.0) /
                      static_cast<double>(table.values.size());
  return fmt::format("{} rows from ({}, {:.8g}) to ({}, {:.8g}), values from {:.8g} to "
                     "{:.8g} with mean {:.8g}; {} against {}",
                     table.x.size(), table.clock.format(table.x.front()), table.values.front(),
                     table.clock.format(table.x.back()), table.values.back(), *least, *greatest,
                     mean, title(columns.value), title(columns.x));
}
} // namespace

void Table::reverse()
{
  std::reverse(x.begin(), x.end());
  std::reverse(values.begin(), values.end());
  std::reverse(lines.begin(), lines.end());
}

TableRequest record_request()
{
  TableRequest request;
  request.x = {
      "Wave/Time column", {}, {"time", "t", "timestamp", "seconds", "elapsed"}, Quantity::time};
  request.value = {"Wave/Column",
                   {},
                   {"level", "eta", "elevation", "water level", "sea level", "surface elevation",
                    "height", "verified", "preliminary"}};
  request.start.key = "Wave/Start time";
  request.end.key = "Wave/End time";
  return request;
}

Table parse_table(std::string bytes, const std::string &name, const TableRequest &request)
{
  const std::string content = join_quoted_lines(text::plain(decode_text(std::move(bytes), name)));
  const TableLayout layout(content);
  if (layout.numeric_columns.size() < 2)
    throw InputError(
        text::trim(content).empty()
            ? name + " is empty. A table has two columns of numbers."
            : name +
                  " has no rows of two numbers. Separate the columns by commas, semicolons, "
                  "tabs or spaces, keep units in the header, and write dates as 2021-05-04 10:00.");
  const Columns columns = choose_columns(layout, request, name);
  Rows rows = read_rows(content, layout, columns, request, name);

  Table table;
  table.x_heading = layout.name(columns.x.index);
  table.value_heading = layout.name(columns.value.index);
  table.warnings = columns.warnings;
  table.warnings.insert(table.warnings.end(), rows.warnings.begin(), rows.warnings.end());
  if (request.x.quantity == Quantity::time)
    take_record_part(std::move(rows), request, name, table);
  else if (!request.is_outline)
    put_in_order(rows, columns, name, table);
  else
    take_outline(rows, name, table);
  if (table.x.size() < 2)
    throw InputError(name + " has fewer than two different rows of numbers.");
  table.note = describe(table, columns);
  return table;
}

Table read_table(const std::filesystem::path &file, const TableRequest &request,
                 const std::string &parameter)
{
  return read_table_with(file, parameter,
                         [&](std::string bytes)
                         { return parse_table(std::move(bytes), file.string(), request); });
}

Table read_table_with(const std::filesystem::path &file, const std::string &parameter,
                      const std::function<Table(std::string)> &parse)
{
  try
  {
    require_regular_file(file);
    return parse(read_bytes(file, limits::data_file_bytes));
  }
  catch (const InputError &error)
  {
    throw InputError(error.parameter().empty() ? parameter : error.parameter(), error.what());
  }
}
} // namespace pontoon
