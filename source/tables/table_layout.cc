#include "tables/table_layout.h"

#include "text/text.h"

#include <algorithm>
#include <set>

namespace pontoon
{
namespace
{
constexpr auto none = std::string_view::npos;
using Lines = std::vector<std::string_view>;

/// The lines that the layout is judged by.
Lines first_lines(std::string_view content)
{
  constexpr std::size_t enough_bytes = 1U << 18U, enough_rows = 300;
  Lines lines;
  std::size_t rows = 0;
  for (std::size_t bytes = 0; !content.empty() && bytes < enough_bytes && rows < enough_rows;)
  {
    const std::string_view line = lines.emplace_back(text::take_line(content));
    bytes += line.size() + 1;
    rows += is_word(text::trim(line).substr(0, 2)) || text::trim(line).empty() ? 0 : 1;
  }
  return lines;
}

/// What the first lines look like with one separator.
struct Trial
{
  Trial(const Lines &lines, char with) : separator(with)
  {
    std::set<std::size_t> widths;
    for (const std::string_view line : lines)
    {
      const Cells cells = row_cells(line, separator);
      const auto numbers = std::count_if(cells.begin(), cells.end(), is_number);
      if (numbers < 2)
        continue;
      ++rows;
      const auto words = std::count_if(cells.begin(), cells.end(), is_word);
      if (words <= numbers)
        widths.insert(cells.size());
      for (std::size_t column = 0; column < cells.size(); ++column)
        if (is_number(cells[column]) || (!cells[column].empty() && marks_gap(cells[column])))
          (words <= numbers ? columns : columns_among_words).insert(column);
    }
    is_even = widths.size() <= 1;
  }

  char separator;
  std::size_t rows = 0;
  bool is_even = true;
  std::set<std::size_t> columns;
  std::set<std::size_t> columns_among_words;
};

/// The separator that gives the most rows of numbers. The comma comes last, since it may be a
/// decimal mark, and tabs yield to white space where they only align the columns.
Trial best_trial(const Lines &lines)
{
  Trial best(lines, '\t');
  for (const char separator : {';', '|', ' ', ','})
  {
    Trial trial(lines, separator);
    const bool tabs_align = best.separator == '\t' && separator == ' ' && !best.is_even;
    // A title such as "From 265 to 295 s" is a row of numbers only if spaces separate.
    const bool only_titles_more =
        separator == ' ' && 2 * best.rows > trial.rows && best.separator != '\t';
    if ((trial.rows > best.rows && !only_titles_more) ||
        (trial.rows == best.rows && tabs_align && trial.is_even) ||
        (separator == ',' && best.separator == ' ' && best.columns.empty() &&
         !trial.columns.empty()))
      best = std::move(trial);
  }
  return best;
}

std::string_view cell_at(const Cells &cells, std::size_t column)
{
  return column < cells.size() ? cells[column] : std::string_view();
}

/// A line such as "-----" that is drawn under a header.
bool is_rule(std::string_view line)
{
  return line.find_first_not_of("-=_:+#|;, \t") == none && line.find_first_of("-=_") != none;
}

/// The first row of numbers or, directly above it, the first with a gap or a slip in it.
std::size_t find_first_row(const Lines &lines, const TableLayout &layout)
{
  const std::vector<std::size_t> &columns = layout.numeric_columns;
  const auto is_complete = [&](std::string_view line)
  {
    const Cells cells = layout.cells(line);
    const auto count = [&](auto predicate)
    {
      return std::count_if(columns.begin(), columns.end(),
                           [&](std::size_t column) { return predicate(cell_at(cells, column)); });
    };
    return count(is_number) >= 2 && !is_word(cell_at(cells, columns[0])) &&
           !is_word(cell_at(cells, columns[1]));
  };
  std::size_t first = std::find_if(lines.begin(), lines.end(), is_complete) - lines.begin();
  const std::size_t width = first < lines.size() ? layout.cells(lines[first]).size() : 0;
  const auto is_heading = [&](const Cells &cells)
  { return cells.size() == width && std::all_of(cells.begin(), cells.end(), is_word); };
  for (std::size_t above = first; above-- > 0;)
  {
    const Cells cells = layout.cells(lines[above]);
    if (is_rule(lines[above]))
      break;
    if (cells.empty())
      continue;
    const std::string_view x = cell_at(cells, columns[0]), value = cell_at(cells, columns[1]);
    const bool follows_header = above > 0 && is_heading(layout.cells(lines[above - 1]));
    const bool is_flawed = is_number(x) ? cells.size() <= width
                                        : is_number(value) && (!is_word(x) || text::has_digit(x) ||
                                                               x.size() == 1 || follows_header);
    const bool is_blank = !x.empty() && marks_gap(x) && marks_gap(value) && x.size() > 2;
    if (!is_flawed && !is_blank)
      break;
    first = above;
  }
  return first;
}

bool is_bracketed(std::string_view cell)
{
  return text::starts_with(cell, "[") || text::starts_with(cell, "(");
}

bool is_row_of_units(const Cells &cells)
{
  const auto is_unit = [](std::string_view cell)
  {
    const std::string word = ' ' + text::lower(cell) + ' ';
    return cell.empty() || is_bracketed(cell) ||
           text::contains(" - m cm mm km ft in s sec ms min ", word);
  };
  return std::all_of(cells.begin(), cells.end(), is_unit);
}

/// Where spaces separate, a unit belongs to the name before it.
std::vector<std::string> header_names(const Cells &cells, char separator)
{
  std::vector<std::string> names;
  for (const std::string_view cell : cells)
    if (separator == ' ' && !names.empty() && is_bracketed(cell))
      names.back().append(" ").append(cell);
    else
      names.emplace_back(cell);
  return names;
}

/// The names in the line above the rows, which may be a comment and have a line of units below it.
std::vector<std::string> find_header(const Lines &titles, char separator, std::size_t width)
{
  Cells units;
  for (auto line = titles.rbegin(); line != titles.rend(); ++line)
  {
    const std::string_view trimmed = text::trim(*line);
    const std::size_t mark = comment_mark(trimmed);
    const Cells cells = split_cells(mark > 0 ? trimmed.substr(mark) : *line, separator);
    if (cells.empty() || is_rule(trimmed))
      continue;
    if (units.empty() && is_row_of_units(cells))
    {
      units = cells;
      continue;
    }

    std::vector<std::string> names = header_names(cells, separator);
    if (names.size() + 1 == width && separator != ',' && text::starts_with(trimmed, "\""))
      names.insert(names.begin(), ""); // R gives its row names no heading
    if (names.size() < 2 || (separator == ' ' && names.size() != width))
    {
      if (mark > 0)
        continue;
      break;
    }
    for (std::size_t i = 0; i < std::min(names.size(), units.size()); ++i)
      if (!units[i].empty())
        names[i] += is_bracketed(units[i]) ? " " + std::string(units[i])
                                           : " [" + std::string(units[i]) + "]";
    return names;
  }
  return {};
}
} // namespace

TableLayout::TableLayout(std::string_view content)
{
  const Lines lines = first_lines(content);
  const Trial trial = best_trial(lines);
  separator = trial.separator;
  const auto &columns = trial.columns.empty() ? trial.columns_among_words : trial.columns;
  numeric_columns.assign(columns.begin(), columns.end());
  if (numeric_columns.size() < 2)
    return;
  title_lines = find_first_row(lines, *this);
  if (title_lines == lines.size())
  {
    numeric_columns.clear();
    return;
  }

  // A title's numbers may have added columns.
  std::size_t width = 0;
  for (std::size_t line = title_lines; line < lines.size(); ++line)
    width = std::max(width, cells(lines[line]).size());
  while (numeric_columns.size() > 2 && numeric_columns.back() >= width)
    numeric_columns.pop_back();

  const Cells first = cells(lines[title_lines]);
  names = find_header({lines.begin(), lines.begin() + title_lines}, separator, first.size());
  const bool commas_may_be_decimal = separator == ',' && !text::contains(lines[title_lines], ".");
  most_cells =
      commas_may_be_decimal && !names.empty() ? names.size() : std::max(names.size(), first.size());
  if (separator == ' ')
    least_cells = first.rend() - std::find_if_not(first.rbegin(), first.rend(), is_word);
}
} // namespace pontoon
