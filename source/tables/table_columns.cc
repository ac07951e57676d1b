#include "tables/table_columns.h"

#include <pontoon/base/errors.h>

#include "text/numbers.h"
#include "text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
struct Unit
{
  /// Between spaces.
  std::string_view spellings;
  double in_si;
  bool is_time;
};

constexpr Unit units[] = {{" m metre metres meter meters ", 1, false},
                          {" cm ", 0.01, false},
                          {" mm ", 0.001, false},
                          {" km ", 1000, false},
                          {" ft feet ", 0.3048, false},
                          {" in inch inches ", 0.0254, false},
                          {" s sec secs seconds ", 1, true},
                          {" ms ", 0.001, true},
                          {" min minutes ", 60, true},
                          {" h hr hours ", 3600, true}};

/// A cell of the header taken apart: "Depth [cm]", "depth (cm)", "depth/cm" or "DEPTH_CM".
struct Heading
{
  Heading(const TableLayout &layout, std::size_t column, bool is_time)
  {
    const std::string cell =
        column < layout.names.size() ? text::lower(text::plain(layout.names[column])) : "";
    const std::size_t bracket = cell.find_first_of("[(");
    const std::size_t cut = bracket != std::string::npos ? bracket : cell.find_last_of("_/ ");
    name = text::fold(cell.substr(0, bracket));
    if (cut == std::string::npos)
      return;
    const std::string tail = text::fold(cell.substr(cut + 1, cell.find_first_of(")]") - cut - 1));
    if (tail == "in" && bracket == std::string::npos)
      return;
    for (const Unit &candidate : units)
      if (candidate.is_time == is_time && text::contains(candidate.spellings, ' ' + tail + ' '))
      {
        unit = &candidate;
        name = text::fold(cell.substr(0, cut));
      }
  }

  /// Folded.
  std::string name;
  const Unit *unit = nullptr;
};

std::string title(const TableLayout &layout, std::size_t column)
{
  const bool is_named = column < layout.names.size() && !layout.names[column].empty();
  return fmt::format("column {}{}", column + 1,
                     is_named ? " (" + text::cite(layout.names[column]) + ")" : "");
}

std::vector<std::size_t> columns_named(const TableLayout &layout, const std::string &name,
                                       bool is_time)
{
  std::vector<std::size_t> exact, without_unit;
  for (std::size_t column = 0; column < layout.names.size(); ++column)
    if (text::fold(layout.names[column]) == text::fold(name))
      exact.push_back(column);
    else if (Heading(layout, column, is_time).name == text::fold(name))
      without_unit.push_back(column);
  return exact.empty() ? without_unit : exact;
}

std::size_t chosen_column(const TableLayout &layout, const ColumnRequest &request,
                          const std::string &name)
{
  const std::size_t count = std::max(layout.names.size(), layout.numeric_columns.back() + 1);
  const std::optional<double> number = parse_number(request.choice, DecimalMark::point);
  if (number && *number >= 1 && *number <= count && *number == std::round(*number))
    return static_cast<std::size_t>(*number) - 1;

  const std::vector<std::size_t> found = columns_named(layout, request.choice, request.is_time);
  if (found.size() == 1)
    return found.front();
  std::vector<std::string> names(std::min<std::size_t>(layout.names.size(), 30));
  std::transform(layout.names.begin(), layout.names.begin() + names.size(), names.begin(),
                 text::cite);
  throw InputError(request.key,
                   fmt::format("{} has {} column {}. Give a number from 1 to {}{}.", name,
                               found.empty() ? "no" : "more than one", text::cite(request.choice),
                               count, names.empty() ? "" : ", or one of " + text::join(names)));
}

/// The column that the user or the header singles out.
std::optional<std::size_t> known_column(const TableLayout &layout, const ColumnRequest &request,
                                        const std::string &name)
{
  if (!request.choice.empty())
    return chosen_column(layout, request, name);
  for (const std::string &usual : request.usual_names)
    if (const auto found = columns_named(layout, usual, request.is_time); found.size() == 1)
      return found.front();
  return {};
}

/// The columns of numbers, less a first one that counts the rows.
std::vector<std::size_t> candidates(const TableLayout &layout)
{
  std::vector<std::size_t> columns = layout.numeric_columns;
  const std::string first = ' ' + Heading(layout, columns.front(), false).name + ' ';
  if (columns.size() > 2 && !layout.names.empty() &&
      text::contains("  # index id n no no. nr nr. point row sample unnamed:0 ", first))
    columns.erase(columns.begin());
  return columns;
}

void convert_units(Columns &columns, const TableLayout &layout, const TableRequest &request,
                   const std::string &name)
{
  const Unit *x = Heading(layout, columns.x.index, request.x.is_time).unit;
  const Unit *value = Heading(layout, columns.value.index, false).unit;
  if (request.is_metric)
  {
    columns.x.factor = x != nullptr ? x->in_si : 1;
    columns.value.factor = value != nullptr ? value->in_si : 1;
  }
  else if (x != nullptr && value != nullptr && !x->is_time && x != value)
    throw InputError(fmt::format("{}: {} and {} have different units, and Gravity shows that the "
                                 "case is not in metres. Give both in the case's unit of length.",
                                 name, columns.x.title, columns.value.title));
}
} // namespace

Columns choose_columns(const TableLayout &layout, const TableRequest &request,
                       const std::string &name)
{
  std::optional<std::size_t> x = known_column(layout, request.x, name);
  std::optional<std::size_t> value = known_column(layout, request.value, name);
  if (x && x == value)
    throw InputError(request.value.key,
                     fmt::format("{} of {} is what {} stands for already. Columns count from 1.",
                                 title(layout, *x), name, request.x.key));

  std::vector<std::size_t> free = candidates(layout);
  for (const auto &taken : {x, value})
    free.erase(std::remove(free.begin(), free.end(), taken), free.end());
  const bool is_guess = !value && free.size() > (x ? 1U : 2U);
  if (!x)
    x = free.front();
  if (!value)
    value = free.at(free.front() == *x ? 1 : 0);

  Columns columns{{*x, title(layout, *x)}, {*value, title(layout, *value)}, {}};
  if (is_guess)
    columns.warnings.push_back(fmt::format("{} has several columns, and {} is used. Set {} to "
                                           "choose one.",
                                           name, columns.value.title, request.value.key));
  convert_units(columns, layout, request, name);
  return columns;
}
} // namespace pontoon
