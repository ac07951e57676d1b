#include "input/tables/table_layout.h"

#include "input/tables/units.h"
#include "input/text/text.h"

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
      const auto numbers = std::count_if(cells.begin(), cells.end(), is_value);
      const auto plain_numbers = std::count_if(cells.begin(), cells.end(), is_number);
      if (numbers < 2 || plain_numbers == 0)
        continue;
      if (numbers > plain_numbers &&
          std::all_of(cells.begin(), cells.end(),
                      [](std::string_view cell)
                      { return is_value(cell) || is_word(cell) || marks_gap(cell); }))
        ++dated_rows;
      ++rows;
      const auto ends_in_comma = [](std::string_view cell) { return text::ends_with(cell, ","); };
      rows_with_commas += std::any_of(cells.begin(), cells.end(), ends_in_comma) ? 1 : 0;
      const auto words = std::count_if(cells.begin(), cells.end(), is_word);
      if (words <= numbers)
        widths.insert(cells.size());
      for (std::size_t column = 0; column < cells.size(); ++column)
        if (is_value(cells[column]) || (!cells[column].empty() && marks_gap(cells[column])))
          (words <= numbers ? columns : columns_among_words).insert(column);
    }
    is_even = widths.size() <= 1;
  }

  char separator;
  std::size_t rows = 0;

  /// Those with a date or a time, and no cell that looks torn.
  std::size_t dated_rows = 0;

  /// Those with a cell such as "20,", which passes for a number with a decimal comma.
  std::size_t rows_with_commas = 0;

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
    const bool spaces_pad_commas =
        separator == ',' && best.separator == ' ' &&
        (trial.dated_rows > best.dated_rows || (best.columns.empty() && !trial.columns.empty()) ||
         (trial.rows == best.rows && 2 * best.rows_with_commas > best.rows));
    if ((trial.rows > best.rows && !only_titles_more) ||
        (trial.rows == best.rows && tabs_align && trial.is_even) || spaces_pad_commas)
      best = std::move(trial);
  }
  return best;
}

std::string_view cell_at(const Cells &cells, std::size_t column)
{
  return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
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
    return count(is_value) >= 2 && count(is_number) > 0 && !is_word(cell_at(cells, columns[0])) &&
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
  const auto is_filled = [](std::string_view cell) { return !cell.empty(); };
  const auto filled = std::count_if(cells.begin(), cells.end(), is_filled);
  const auto units = std::count_if(cells.begin(), cells.end(),
                                   [&](std::string_view cell)
                                   { return is_filled(cell) && looks_like_unit(cell); });
  return units > 0 && 2 * units >= filled;
}

/// The cells of a line above the rows. Where spaces separate, a name may have several words: it
/// then ends with its unit, or at a wider space.
std::vector<std::string> header_cells(std::string_view line, char separator, std::size_t width)
{
  const std::string_view trimmed = text::trim(line);
  const std::size_t mark = comment_mark(trimmed);
  Cells cells = split_cells(mark > 0 ? trimmed.substr(mark) : line, separator);
  if (separator != ' ' ||
      (cells.size() == width && std::all_of(cells.begin(), cells.end(), is_bracketed)))
    return cells;

  const auto grouped = [&](const auto &goes_on)
  {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < cells.size(); ++i)
      if (i > 0 && goes_on(names.back(), i))
        names.back().append(" ").append(cells[i]);
      else
        names.emplace_back(cells[i]);
    return names;
  };
  const auto is_unit = [&](const std::string &name, std::size_t i)
  { return is_bracketed(cells[i]) || name.find_last_of("[(") + 1 > name.find_last_of("])") + 1; };
  const auto is_near = [&](const std::string &name, std::size_t i)
  { return is_unit(name, i) || text::contains(line, cells[i - 1] + ' ' + cells[i]); };
  const auto lacks_unit = [&](const std::string &name, std::size_t i)
  { return is_unit(name, i) || name.find_first_of("])") == none; };
  for (const auto &names : {grouped(is_unit), grouped(is_near), grouped(lacks_unit)})
    if (names.size() == width)
      return names;
  return grouped(is_unit);
}

/// Reads the header upward from the rows: a logger's line of methods, a line of units, and the
/// names. Any of them may be a comment.
class HeaderSearch
{
public:
  /// If spaces part a date from its time, the two may have one name.
  HeaderSearch(const Lines &titles, char its_separator, const Cells &first_row)
      : separator(its_separator), width(first_row.size())
  {
    for (std::size_t i = 1; separator == ' ' && i < width; ++i)
      if (text::contains(first_row[i], ":") && is_value(first_row[i - 1]) &&
          !is_number(first_row[i - 1]))
        clock_column = i;
    for (auto line = titles.rbegin(); line != titles.rend(); ++line)
      if (!is_rule(*line) && !header_cells(*line, separator, width).empty())
        lines.push_back(*line);
  }

  std::vector<std::string> names() const
  {
    for (std::size_t at = 0; at < std::min<std::size_t>(lines.size(), 2); ++at)
    {
      std::vector<std::string> units = cells(at);
      if (!is_row_of_units(units) || units.size() > width + 1)
        continue;
      std::vector<std::string> result = names_from(at + 1);
      if (result.empty() && (at > 0 || !std::all_of(units.begin(), units.end(), looks_like_unit)))
        continue;
      if (result.empty() && units.size() == width)
        return units;
      for (std::size_t i = 0; i < std::min(result.size(), units.size()); ++i)
        if (!units[i].empty())
          result[i] += is_bracketed(units[i]) ? " " + units[i] : " [" + units[i] + "]";
      return result;
    }
    return names_from(0);
  }

private:
  std::vector<std::string> cells(std::size_t at) const
  {
    std::vector<std::string> result = header_cells(lines[at], separator, width);
    if (clock_column == 0 || result.size() == width)
      return result;
    result = header_cells(lines[at], separator, width - 1);
    if (result.size() == width - 1)
      result.insert(result.begin() + clock_column, "");
    return result;
  }

  std::vector<std::string> names_from(std::size_t first) const
  {
    for (std::size_t at = first; at < lines.size(); ++at)
    {
      const std::string_view line = text::trim(lines[at]);
      std::vector<std::string> result = cells(at);
      if (result.size() + 1 == width && separator != ',' && text::starts_with(line, "\""))
        result.insert(result.begin(), ""); // R gives its row names no heading
      if (result.size() >= 2 && (separator != ' ' || result.size() == width))
        return result;
      if (comment_mark(line) == 0)
        break;
    }
    return {};
  }

  char separator;
  std::size_t width;
  std::size_t clock_column = 0;
  Lines lines;
};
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
  const std::size_t title_lines = find_first_row(lines, *this);
  if (title_lines == lines.size())
  {
    numeric_columns.clear();
    return;
  }

  // A title's numbers may have added columns.
  std::size_t width = 0;
  for (std::size_t line = title_lines; line < lines.size(); ++line)
    if (Cells row = cells(lines[line]); !row.empty())
    {
      width = std::max(width, row.size());
      if (std::any_of(row.begin(), row.end(), is_number))
        sample.push_back(std::move(row));
    }
  while (numeric_columns.size() > 2 && numeric_columns.back() >= width)
    numeric_columns.pop_back();

  const Cells first = cells(lines[title_lines]);
  titles.assign(lines.begin(), lines.begin() + title_lines);
  names = HeaderSearch(titles, separator, first).names();
  const bool commas_may_be_decimal = separator == ',' && !text::contains(lines[title_lines], ".");
  most_cells =
      commas_may_be_decimal && !names.empty() ? names.size() : std::max(names.size(), first.size());
  if (separator == ' ')
    least_cells = first.rend() - std::find_if_not(first.rbegin(), first.rend(), is_word);
}

bool TableLayout::is_title(std::string_view line) const
{
  return std::find(titles.begin(), titles.end(), line) != titles.end();
}
} // namespace pontoon
