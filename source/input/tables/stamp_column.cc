#include "input/tables/stamp_column.h"

#include "input/tables/units.h"
#include "input/text/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pontoon
{
namespace
{
constexpr std::size_t most_parts = 6;

/// How many columns from @p first on the header names as year, month, day, hour, and so on.
std::size_t named_parts(const TableLayout &layout, std::size_t first)
{
  constexpr std::array<std::string_view, most_parts> names = {" yy yyyy yr year ",
                                                              " mm mo mon month ",
                                                              " dd dy day ",
                                                              " hh hr hour hours ",
                                                              " mm mn mi min minute minutes ",
                                                              " ss s sec second seconds "};
  std::size_t count = 0;
  for (; count < most_parts && first + count < layout.names.size(); ++count)
    if (const auto words = words_of(layout.names[first + count]);
        words.empty() || !text::contains(names[count], ' ' + words[0] + ' '))
      break;
  return count;
}

/// Whether most of the first rows have a stamp there, and so whether with a clock.
bool holds_stamps(const TableLayout &layout, StampColumns &columns)
{
  std::size_t stamps = 0, clocks = 0;
  for (const Cells &row : layout.sample)
    if (const std::optional<Stamp> stamp = Stamp::parse(columns.text(row), true);
        stamp && columns.first + columns.count <= row.size())
    {
      ++stamps;
      clocks += stamp->has_clock ? 1 : 0;
    }
  columns.has_clock = clocks > 0;
  return 4 * stamps >= 3 * layout.sample.size();
}

/// Plain numbers are parts of a time only if the header says so or, with none, if they are whole
/// and begin with a year in full. A number after a clock is none of it.
bool may_join(const TableLayout &layout, const StampColumns &columns)
{
  const Cells &row = layout.sample[layout.sample.size() / 2];
  if (columns.first + columns.count > row.size())
    return false;
  const auto first = row.begin() + columns.first, end = first + columns.count;
  if (columns.count == 1 || !std::all_of(first, end, is_number))
    return columns.count == 1 || !is_number(end[-1]);
  if (!layout.names.empty())
    return columns.count >= 4 && named_parts(layout, columns.first) >= columns.count;
  return columns.count >= 4 && first->size() == 4 && end != row.end() &&
         std::none_of(first, end,
                      [](const auto &cell) { return cell.find_first_of(".,-") != cell.npos; });
}

struct Reading
{
  Reading(const std::vector<std::optional<Stamp>> &stamps, bool day_first)
  {
    double previous = NAN;
    for (const std::optional<Stamp> &stamp : stamps)
    {
      double time = stamp ? stamp->seconds(day_first).value_or(NAN) : NAN;
      if (stamp && !stamp->has_date && !std::isnan(previous))
        time += stamp->cycle * std::round((previous - time) / stamp->cycle);
      times.push_back(time);
      if (std::isnan(time))
      {
        ++n_missing;
        continue;
      }
      previous = time;
      earliest = std::min(earliest, time);
      latest = std::max(latest, time);
    }
  }

  std::pair<std::size_t, double> badness(std::optional<double> start) const
  {
    return {n_missing, std::max(latest, start.value_or(latest)) -
                           std::min(earliest, start.value_or(earliest))};
  }

  std::vector<double> times;
  std::size_t n_missing = 0;
  double earliest = HUGE_VAL, latest = -HUGE_VAL;
};
} // namespace

std::string StampColumns::text(const Cells &cells) const
{
  std::string joined;
  for (std::size_t column = first; column < std::min(first + count, cells.size()); ++column)
    joined.append(column > first ? " " : "").append(cells[column]);
  return joined;
}

std::vector<StampColumns> find_stamp_columns(const TableLayout &layout)
{
  std::vector<StampColumns> found;
  for (std::size_t first = 0; first <= layout.numeric_columns.back(); ++first)
    for (std::size_t count = most_parts; count > 0; --count)
      if (StampColumns columns{first, count};
          may_join(layout, columns) && holds_stamps(layout, columns))
      {
        found.push_back(columns);
        first += count - 1;
        break;
      }
  return found;
}

std::vector<double> stamp_times(const std::vector<std::optional<Stamp>> &stamps,
                                const Moment &start, RecordClock &clock)
{
  const auto any = [&](bool Stamp::*property)
  {
    return std::any_of(stamps.begin(), stamps.end(),
                       [&](const auto &stamp) { return stamp && (*stamp).*property; });
  };
  Reading reading(stamps, false);
  if (any(&Stamp::is_open))
  {
    const std::optional<Stamp> given = Stamp::parse(start.text);
    const auto hint =
        given && given->has_date && !given->is_open ? given->seconds(false) : std::nullopt;
    Reading other(stamps, true);
    clock.day_first = other.badness(hint) < reading.badness(hint);
    if (clock.day_first)
      reading = std::move(other);
  }
  clock.has_dates = any(&Stamp::has_date);
  clock.origin = reading.earliest;
  for (double &time : reading.times)
    time = std::round(1e6 * (time - reading.earliest)) / 1e6;
  return std::move(reading.times);
}
} // namespace pontoon
