#include "studies/case_table.h"

#include "input/tables/table_cells.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <sstream>

namespace pontoon
{
namespace
{
constexpr std::size_t most_bytes = 16U << 20U;

/// Keys have spaces, but none of these.
char separator_of(std::string_view keys)
{
  const std::size_t place = keys.find_first_of(",;\t");
  return place == std::string_view::npos ? ';' : keys[place];
}
} // namespace

Variation read_case_table(const std::filesystem::path &file)
{
  const std::string name = file.string();
  std::istringstream lines(join_quoted_lines(decode_text(read_bytes(file, most_bytes), name)));
  Variation table{"Row", {}};
  Cells keys;
  char separator = 0;
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);)
  {
    ++number;
    if (text::trim(line).empty() || comment_mark(line) > 0)
      continue;
    // Excel's own way to name the separator.
    if (separator == 0 && text::starts_with(line, "sep=") && line.size() > 4)
    {
      separator = line[4];
      continue;
    }
    separator = separator == 0 ? separator_of(line) : separator;
    Cells cells = split_cells(line, separator);
    if (keys.empty() && std::any_of(cells.begin(), cells.end(), is_value))
      throw InputError(fmt::format("{}:{}: The first row has to name the keys, as in "
                                   "'Wave/Significant height,Wave/Period'.",
                                   name, number));
    if (keys.empty() || cells.empty())
    {
      keys = keys.empty() ? cells : keys;
      continue;
    }
    if (cells.size() != keys.size() || std::any_of(cells.begin(), cells.end(), marks_gap))
      throw InputError(fmt::format(
          "{}:{}: This row needs one value for each of the {} keys. {}", name, number, keys.size(),
          cells.size() > keys.size() ? "Put a value that has a comma in quotes."
                                     : "Fill its empty cells."));

    std::vector<Override> &row = table.rows.emplace_back();
    for (std::size_t i = 0; i < keys.size(); ++i)
    {
      // A spreadsheet that parts its cells otherwise writes a decimal comma.
      if (separator != ',' && is_number(cells[i]))
        std::replace(cells[i].begin(), cells[i].end(), ',', '.');
      row.push_back({keys[i], cells[i]});
    }
    table.values.push_back(std::to_string(table.rows.size()));
  }
  if (table.rows.empty())
    throw InputError(name + " has no cases. Give a row of keys, and under it a row for each case.");
  return table;
}
} // namespace pontoon
