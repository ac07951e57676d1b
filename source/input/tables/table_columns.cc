#include "input/tables/table_columns.h"

#include <pontoon/base/errors.h>

#include "input/text/numbers.h"
#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace pontoon
{
namespace
{
std::string title(const TableLayout &layout, std::size_t column)
{
  const bool is_named = column < layout.names.size() && !layout.names[column].empty();
  return fmt::format("column {}{}", column + 1,
                     is_named ? " (" + text::cite(layout.names[column]) + ")" : "");
}

std::vector<std::size_t> columns_named(const TableLayout &layout, const std::string &name,
                                       Quantity quantity)
{
  std::vector<std::size_t> exact, without_unit;
  for (std::size_t column = 0; column < layout.names.size(); ++column)
    if (text::fold(layout.names[column]) == text::fold(name))
      exact.push_back(column);
    else if (Heading(layout.names[column], quantity).name == text::fold(name))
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

  const std::vector<std::size_t> found = columns_named(layout, request.choice, request.quantity);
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

/// The numbers of a column in the first rows.
std::vector<double> sample_of(const TableLayout &layout, std::size_t column)
{
  std::vector<double> numbers;
  for (const Cells &row : layout.sample)
    if (const Readings cell(column < row.size() ? row[column] : ""); cell.is_number())
      numbers.push_back(cell.with_point.value_or(cell.with_comma.value_or(0)));
  return numbers;
}

bool is_counter(const std::vector<double> &numbers)
{
  return numbers.size() > 4 && numbers[0] == std::round(numbers[0]) &&
         std::adjacent_find(numbers.begin(), numbers.end(),
                            [](double a, double b) { return b != a + 1; }) == numbers.end();
}

bool rises(const std::vector<double> &numbers)
{
  return numbers.size() > 4 &&
         std::adjacent_find(numbers.begin(), numbers.end(), std::greater_equal()) == numbers.end();
}

/// Gives each of the two requests a column: the user's, one with a usual name, or the first left.
class ColumnChoice
{
public:
  ColumnChoice(const TableLayout &its_layout, const TableRequest &its_request,
               const std::string &its_name)
      : layout(its_layout), request(its_request), name(its_name),
        is_record(request.x.quantity == Quantity::time), stamps(find_stamp_columns(layout))
  {
    for (const std::size_t column : layout.numeric_columns)
      if (!(is_record && stamps_at(column)) &&
          (!sample_of(layout, column).empty() || layout.numeric_columns.size() == 2))
        free.push_back(column);
  }

  Columns choose()
  {
    refuse_statistics();
    std::optional<std::size_t> x = known(request.x), value = known(request.value);
    if (is_record && request.x.choice.empty())
      x = time_column(x);
    if (x && x == value)
      throw InputError(request.value.key,
                       fmt::format("{} of {} is what {} stands for already. Columns count from 1.",
                                   title(layout, *x), name, request.x.key));
    drop_if(0, [&](std::size_t column) { return column == x || column == value; });
    const std::size_t needed = (x ? 0 : 1) + (value ? 0 : 1);
    if (free.size() < needed)
      throw InputError(name + " has no column of numbers beside its times.");
    drop_if(needed, [&](std::size_t column) { return is_named_counter(column); });

    Columns columns;
    if (!x && is_record && free.size() > needed && is_counter(sample_of(layout, free[0])) &&
        rises(sample_of(layout, free[1])))
    {
      free.erase(free.begin());
      columns.warnings.push_back(fmt::format("The first column of {} counts its rows, so {} is "
                                             "taken as the time. Set {} to choose another.",
                                             name, title(layout, free[0]), request.x.key));
    }
    const std::size_t x_index = x ? *x : free.front();
    drop_if(0, [&](std::size_t column) { return column == x_index; });
    if (is_record)
      drop_if(1, [&](std::size_t column) { return is_no_level(column); });

    // Before a date stand the station and its place, or the day of the year.
    if (is_record && stamps_at(x_index))
      drop_if(1, [&](std::size_t column) { return column < x_index; });
    const std::size_t value_index = value ? *value : free.front();

    columns.x = {x_index, title(layout, x_index)};
    columns.value = {value_index, title(layout, value_index)};
    if (is_record && (columns.stamps = stamps_at(x_index)) && columns.stamps->count > 1)
      columns.x = {columns.stamps->first,
                   fmt::format("columns {} to {}", columns.stamps->first + 1,
                               columns.stamps->first + columns.stamps->count)};
    if (is_record && request.value.choice.empty())
      join_halves(columns);
    if (!value && free.size() > 1)
      columns.warnings.push_back(
          fmt::format("{} has several columns, and {} is used. Set {} to choose one.", name,
                      columns.value.title, request.value.key));
    return columns;
  }

private:
  std::optional<StampColumns> stamps_at(std::size_t column) const
  {
    for (const StampColumns &run : stamps)
      if (column >= run.first && column < run.first + run.count)
        return run;
    return {};
  }

  /// NOAA's levels move from Preliminary to Verified a month at a time.
  void join_halves(Columns &columns) const
  {
    const auto verified = columns_named(layout, "verified", Quantity::length),
               preliminary = columns_named(layout, "preliminary", Quantity::length);
    if (verified.size() != 1 || preliminary.size() != 1 ||
        (columns.value.index != verified[0] && columns.value.index != preliminary[0]))
      return;
    columns.value = {verified[0],
                     title(layout, verified[0]) + " or else " + title(layout, preliminary[0])};
    columns.spare = preliminary[0];
  }

  /// Unless fewer than @p needed would be left.
  template <typename Predicate>
  void drop_if(std::size_t needed, const Predicate &predicate)
  {
    std::vector<std::size_t> left = free;
    left.erase(std::remove_if(left.begin(), left.end(), predicate), left.end());
    if (left.size() >= needed)
      free = std::move(left);
  }

  std::optional<std::size_t> known(const ColumnRequest &wanted) const
  {
    if (!wanted.choice.empty())
      return chosen_column(layout, wanted, name);
    for (const std::string &usual : wanted.usual_names)
      if (const auto found = columns_named(layout, usual, wanted.quantity);
          found.size() == 1 && (!is_record || std::count(free.begin(), free.end(), found[0]) > 0))
        return found.front();
    return {};
  }

  /// Beside a calendar, numbers are the time only if they rise: DART's column T is a type.
  std::optional<std::size_t> time_column(std::optional<std::size_t> named) const
  {
    for (const std::size_t column : free)
      if (!named && has_any(words_of(layout.name(column)), " time ") &&
          rises(sample_of(layout, column)))
        named = column;
    if (named && rises(sample_of(layout, *named)))
      return named;
    for (const StampColumns &run : stamps)
      if (run.has_clock)
        return run.first;
    return named || stamps.empty() || free.size() > 1 ? named : stamps.front().first;
  }

  bool is_named_counter(std::size_t column) const
  {
    const std::string heading = ' ' + Heading(layout.name(column), Quantity::length).name + ' ';
    return !layout.names.empty() &&
           (text::contains(" index record recno scan count counter sample ", heading) ||
            (column == free.front() &&
             text::contains("  # i id n no no. nr nr. point row unnamed:0 ", heading)));
  }

  /// A counter, or a column of flags.
  bool is_no_level(std::size_t column) const
  {
    const auto is_flag = [&](const Cells &row)
    { return column >= row.size() || row[column].size() < 2; };
    return is_counter(sample_of(layout, column)) ||
           (layout.name(column).size() < 2 &&
            std::all_of(layout.sample.begin(), layout.sample.end(), is_flag));
  }

  void refuse_statistics() const
  {
    if (is_record && request.value.choice.empty() &&
        !columns_named(layout, "wvht", Quantity::length).empty())
      throw InputError(name +
                       " has a buoy's statistics, and no record of the level. Set Wave/Type "
                       "= jonswap, with its WVHT as Significant height and its DPD as Period.");
  }

  const TableLayout &layout;
  const TableRequest &request;
  const std::string &name;
  bool is_record;
  std::vector<StampColumns> stamps;

  /// The columns of numbers that may still be taken.
  std::vector<std::size_t> free;
};

/// The unit of length that a title such as "Units: feet" gives. One that is only mentioned in the
/// titles goes to @p mentioned.
std::optional<double> unit_in_titles(const TableLayout &layout, std::string &mentioned)
{
  for (const std::string_view line : layout.titles)
  {
    const std::vector<std::string> words = words_of(line);
    for (std::size_t i = 0; i < words.size(); ++i)
    {
      const std::optional<double> unit = unit_named(words[i], Quantity::length);
      if (!unit || words[i] == "in" || (i > 0 && text::has_digit(words[i - 1])))
        continue;
      if (i > 0 && (words[i - 1] == "unit" || words[i - 1] == "units"))
        return unit;
      const auto names_it = [&](const std::string &name)
      { return text::contains(text::lower(name), words[i]); };
      if (*unit != 1 && std::none_of(layout.names.begin(), layout.names.end(), names_it))
        mentioned = words[i];
    }
  }
  return {};
}

/// Whether times are like the dates of this age as a spreadsheet, MATLAB or an astronomer counts
/// them, at least one an hour.
bool look_like_days(const std::vector<double> &times)
{
  if (times.size() < 2 || std::abs(times.back() - times[0]) > 0.05 * (times.size() - 1))
    return false;
  for (const double start_of_1970 : {25'569., 719'529., 2'440'587.5})
    if (times[0] > start_of_1970 && times[0] < start_of_1970 + 36'525)
      return true;
  return false;
}

void convert_units(Columns &columns, const TableLayout &layout, const TableRequest &request,
                   const std::string &name)
{
  std::string mentioned;
  const std::optional<double> common = unit_in_titles(layout, mentioned);
  const auto unit_of = [&](Column &column, Quantity quantity)
  {
    const Heading heading(layout.name(column.index), quantity);
    const bool is_length = quantity == Quantity::length;
    const std::optional<double> unit = is_length && !heading.unit ? common : heading.unit;
    if (unit && request.length_unit)
      column.factor = *unit / (is_length ? *request.length_unit : 1);
    if (!unit && !heading.unknown_unit.empty() && quantity != Quantity::other)
      columns.warnings.push_back(
          fmt::format("{}: The unit {} of {} is not known, so its numbers are taken as they stand.",
                      name, text::cite(heading.unknown_unit), column.title));
    else if (!unit && is_length && columns.stamps && layout.name(0) == "Date Time")
      columns.warnings.push_back(
          fmt::format("{} is like NOAA's files, which do not say whether they are in feet or "
                      "metres. Its numbers are taken as they stand. Add [ft] or [m] to the heading "
                      "of {}.",
                      name, column.title));
    else if (!unit && is_length && !mentioned.empty())
      columns.warnings.push_back(fmt::format(
          "{0} mentions '{1}' above its rows, but {2} has no unit and is taken as it stands. "
          "To convert it, add [{1}] to its heading.",
          name, std::exchange(mentioned, ""), column.title));
    return unit;
  };
  const auto value = unit_of(columns.value, request.value.quantity);
  const auto x = columns.stamps ? std::nullopt : unit_of(columns.x, request.x.quantity);
  if (!columns.stamps && !x && request.x.quantity == Quantity::time &&
      look_like_days(sample_of(layout, columns.x.index)))
    columns.warnings.push_back(
        fmt::format("{}: The times in {} may be dates that count in days, but are taken as they "
                    "stand. Add [days] or [s] to the heading.",
                    name, columns.x.title));
  if (!request.length_unit && x && value && request.x.quantity == Quantity::length && x != value)
    throw InputError(fmt::format("{}: {} and {} have different units, and Gravity shows that the "
                                 "case is not in metres. Give both in the case's unit of length.",
                                 name, columns.x.title, columns.value.title));
}
} // namespace

Columns choose_columns(const TableLayout &layout, const TableRequest &request,
                       const std::string &name)
{
  Columns columns = ColumnChoice(layout, request, name).choose();
  convert_units(columns, layout, request, name);
  return columns;
}
} // namespace pontoon
