#include "studies/case_table.h"

#include "input/tables/table_layout.h"
#include "input/tables/units.h"
#include "input/text/text.h"
#include "input/text/text_file.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
constexpr std::size_t most_bytes = 16U << 20U;

/// Keys have spaces, but none of these.
constexpr const char *separators = ",;\t|";

/// The headings of columns that only tell a reader which case it is.
constexpr std::string_view labels =
    " case cases loadcase dlc seastate sea row index id no nr number name label description "
    "comment "
    "comments note notes remark remarks probability occurrence unnamed0 ";

/// The units that keys have in SI.
constexpr std::string_view plain_units = " m s sec deg degree degrees ms kg n nm kgm3 \u00b0 ";

using Lines = std::vector<std::string_view>;

/// The cells that name the columns, and the line under which the cases begin.
struct Header
{
  Cells names;
  char separator;
  std::size_t n_lines;
};

std::string_view without_unit(std::string_view name)
{
  return text::trim(name.substr(0, name.find_first_of("[(")));
}

/// Whether its letters and digits are none, or among the words of a @p list.
bool is_listed(std::string_view text, std::string_view list)
{
  const std::string word = text::join(words_of(text), "");
  return word.empty() || text::contains(list, " " + word + " ");
}

bool is_label(std::string_view name)
{
  return is_listed(without_unit(name), labels);
}

/// As "Wave/Period" is, and neither "2024/01/02" nor "Table of Hs/Tp" is.
bool is_key_in_section(std::string_view name)
{
  const std::size_t slash = name.find('/');
  const std::vector<std::string> words = words_of(name.substr(0, slash));
  return slash != std::string_view::npos && !words.empty() && words.size() <= 2 &&
         !text::is_digit(words[0][0]) && name.find_first_of(separators) == std::string_view::npos;
}

/// A table of cases may have one column, or only words, and so be none that TableLayout knows. Its
/// header is then the first line with a key in a section, or else the first without a number.
Header find_header(std::string_view content, const Lines &lines)
{
  if (const TableLayout layout(content);
      std::any_of(layout.names.begin(), layout.names.end(), is_key_in_section))
    return {layout.names, layout.separator, layout.titles.size()};

  Header header{{}, ';', 0};
  for (std::size_t i = 0; i < lines.size(); ++i)
  {
    const std::size_t place = lines[i].find_first_of(separators);
    const char separator = place == std::string_view::npos ? ';' : lines[i][place];
    const Cells cells = row_cells(lines[i], separator);
    if (std::any_of(cells.begin(), cells.end(), is_key_in_section))
      return {cells, separator, i + 1};
    if (!header.names.empty() && std::any_of(cells.begin(), cells.end(), is_value))
      break;
    if (header.names.empty() && !text::starts_with(lines[i], "sep=") &&
        std::none_of(cells.begin(), cells.end(), is_value))
      header = {cells, separator, i + 1};
  }
  return header;
}

/// By column its key, or nothing for a label.
Cells keys_of(const Header &header, const std::string &file)
{
  Cells keys;
  for (const std::string &name : header.names)
  {
    const std::string_view key = without_unit(name);
    if (!is_label(name) && !is_listed(name.substr(name.find(key) + key.size()), plain_units))
      throw InputError(fmt::format("{}: The heading {} has a unit that is not converted. Give the "
                                   "values in the case's units, and leave it out.",
                                   file, text::cite(name)));
    keys.emplace_back(is_label(name) ? "" : key);
  }
  if (std::all_of(keys.begin(), keys.end(), [](const std::string &key) { return key.empty(); }))
    throw InputError(file + ": A row above the cases has to name the keys, as in "
                            "'Wave/Significant height,Wave/Period'.");
  return keys;
}

/// Throws an InputError without the file's name.
std::vector<Override> row_of(Cells cells, const Cells &keys, char separator)
{
  if (cells.size() > keys.size())
    throw InputError(fmt::format("This row has more than the {} cells that the header has. Put a "
                                 "value that has a comma in quotes.",
                                 keys.size()));
  cells.resize(keys.size());
  std::vector<Override> row;
  for (std::size_t i = 0; i < keys.size(); ++i)
    if (!keys[i].empty())
    {
      if (marks_gap(cells[i]) && text::fold(cells[i]) != "none")
        throw InputError(fmt::format("This row has no value for {}. Fill its empty cells.",
                                     text::cite(keys[i])));

      // A spreadsheet that parts its cells otherwise writes a decimal comma.
      if (separator != ',' && is_number(cells[i]))
        std::replace(cells[i].begin(), cells[i].end(), ',', '.');
      row.push_back({keys[i], cells[i]});
    }
  return row;
}
} // namespace

Variation read_case_table(const std::filesystem::path &file)
{
  const std::string name = file.string();
  const std::string content = join_quoted_lines(decode_text(read_bytes(file, most_bytes), name));
  Lines lines;
  for (std::string_view rest = content; !rest.empty();)
    lines.push_back(text::take_line(rest));
  const Header header = find_header(content, lines);
  const Cells keys = keys_of(header, name);

  Variation table{"Row", {}};
  for (std::size_t i = header.n_lines; i < lines.size(); ++i)
    try
    {
      if (const Cells cells = row_cells(lines[i], header.separator);
          !cells.empty() && cells != header.names)
      {
        table.rows.push_back(row_of(cells, keys, header.separator));
        table.values.push_back(std::to_string(table.rows.size()));
      }
    }
    catch (const InputError &error)
    {
      throw InputError(fmt::format("{}:{}: {}", name, i + 1, error.what()));
    }
  if (table.rows.empty())
    throw InputError(name + " has no cases. Give a row of keys, and under it a row for each case.");
  return table;
}
} // namespace pontoon
