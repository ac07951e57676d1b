#include "input/tables/record_part.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// A step is a hole if it is this many times as long as those on both sides.
constexpr double hole_ratio = 2.5;

/// A row is a spike if it stands out from both its neighbours by this share of the record's range,
/// and by so many times the greatest of the three further steps on each side.
constexpr double spike_share = 0.1;
constexpr double spike_ratio = 4;

class RecordPart
{
public:
  RecordPart(Rows given, const std::string &its_name, Table &its_table)
      : rows(std::move(given)), name(its_name), table(its_table), flaws(rows.x.size())
  {
    for (const Rows::Flaw &flaw : rows.flaws)
      flaws[flaw.row] = &flaw;
    if (!descends(rows.x))
      return;
    std::reverse(rows.x.begin(), rows.x.end());
    std::reverse(rows.values.begin(), rows.values.end());
    std::reverse(rows.lines.begin(), rows.lines.end());
    std::reverse(flaws.begin(), flaws.end());
  }

  void take(const TableRequest &request)
  {
    choose_times(request);
    const auto is_in_use = [&](std::size_t row)
    { return rows.x[row] >= table.start && rows.x[row] <= table.end; };
    std::size_t first = 0, end = rows.x.size();
    while (first < end && !is_in_use(first))
      ++first;
    while (end > first && !is_in_use(end - 1))
      --end;

    for (std::size_t row = first; row < end; ++row)
      add(row);
    check_repeats();
    if (table.x.size() < 2)
      refuse_times(request, request.end.is_given() && table.start < latest);
    extend(first, end);
    const double step = table.x[1] - table.x[0];
    if (table.start < table.x.front() - 2 * step && table.start < earliest)
      refuse_times(request, false);
    warn_of_holes();
    warn_of_spikes();

    // A file is often cut off in the middle of a row.
    for (std::size_t row = 0; row < rows.x.size(); ++row)
      if (flaws[row] != nullptr &&
          (row < first ? !request.start.is_given() : row >= end && !request.end.is_given()))
      {
        table.warnings.push_back(flaws[row]->message + " It is at an end, and is skipped.");
        break;
      }
  }

private:
  void choose_times(const TableRequest &request)
  {
    for (std::size_t row = 0; row < rows.x.size(); ++row)
      if (flaws[row] == nullptr)
      {
        earliest = std::min(earliest, rows.x[row]);
        latest = std::max(latest, rows.x[row]);
      }
    if (!(earliest < latest))
      throw InputError(rows.flaws.empty() ? name + " has fewer than two different times."
                                          : rows.flaws.front().message);
    table.clock = rows.clock;
    table.start = request.start.is_given() ? rows.clock.time_of(request.start, earliest) : earliest;
    asked_end = request.end.is_given() ? rows.clock.time_of(request.end, table.start) : latest;
    table.end = std::min(asked_end, latest);
  }

  [[noreturn]] void refuse_times(const TableRequest &request, bool blames_end) const
  {
    throw InputError(blames_end ? request.end.key : request.start.key,
                     fmt::format("The record runs from {} to {}, and the part from {} to {} is "
                                 "asked for. Give times on the record's own clock that enclose two "
                                 "rows or more.",
                                 when(earliest), when(latest), when(table.start), when(asked_end)));
  }

  std::string when(double time) const { return rows.clock.format(time); }

  void add(std::size_t row)
  {
    if (flaws[row] != nullptr && !flaws[row]->is_gap)
      throw InputError(flaws[row]->message);
    if (flaws[row] != nullptr)
    {
      gaps.push_back(row);
      return;
    }
    const double time = rows.x[row];
    if (!table.x.empty() && time < table.x.back())
      throw InputError(fmt::format("{}:{}: The time turns back from {} to {}. Sort the rows by it.",
                                   name, rows.lines[row], when(table.x.back()), when(time)));
    if (table.x.empty() || time > table.x.back())
      append(row);
    else if (rows.values[row] != table.values.back())
      repeats.emplace_back(row, table.x.size() - 1);
  }

  void append(std::size_t row)
  {
    table.x.push_back(rows.x[row]);
    table.values.push_back(rows.values[row]);
    table.lines.push_back(rows.lines[row]);
  }

  /// A buoy that changes its rate reports some times twice. Many repeats mean too few digits.
  void check_repeats()
  {
    if (repeats.empty())
      return;
    const auto [row, kept] = repeats.front();
    const std::string place =
        fmt::format("{}:{}: The time is {} here and on line {}, with different values.", name,
                    rows.lines[row], when(rows.x[row]), table.lines[kept]);
    if (!rows.clock.has_dates || 5 * repeats.size() > table.x.size())
      throw InputError(place + " Remove one, or write the times with more digits.");
    double difference = 0;
    for (const auto &[again, first] : repeats)
      difference = std::max(difference, std::abs(rows.values[again] - table.values[first]));
    table.warnings.push_back(
        fmt::format("{} Of {} such pairs, which differ by up to {:.3g}, the first rows are used.",
                    place, repeats.size(), difference));
  }

  /// Rows beyond the part help to interpolate at its ends, and to find the tide.
  void extend(std::size_t first, std::size_t end)
  {
    const auto walk = [&](std::ptrdiff_t row, std::ptrdiff_t step)
    {
      for (; row >= 0 && row < static_cast<std::ptrdiff_t>(rows.x.size()); row += step)
      {
        if (flaws[row] != nullptr || rows.x[row] == table.x.back())
          continue;
        if ((rows.x[row] - table.x.back()) * step < 0)
          break;
        append(row);
      }
      table.reverse();
    };
    walk(end, 1);
    walk(static_cast<std::ptrdiff_t>(first) - 1, -1);
  }

  /// The middle one of up to three steps from @p first on.
  double usual_step(std::ptrdiff_t first) const
  {
    std::vector<double> steps;
    for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(first, 0);
         i < first + 3 && i + 1 < static_cast<std::ptrdiff_t>(table.x.size()); ++i)
      steps.push_back(table.x[i + 1] - table.x[i]);
    std::sort(steps.begin(), steps.end());
    return steps.empty() ? 0 : steps[(steps.size() - 1) / 2];
  }

  void warn_of_holes()
  {
    // During an event a DART buoy leaves its slow rows empty, beside quick ones of the same time.
    const auto is_filled = [&](std::size_t row)
    {
      return !std::isnan(rows.x[row]) &&
             std::binary_search(table.x.begin(), table.x.end(), rows.x[row]);
    };
    gaps.erase(std::remove_if(gaps.begin(), gaps.end(), is_filled), gaps.end());
    if (!gaps.empty())
      table.warnings.push_back(fmt::format(
          "{} {} bridged by a straight line.", flaws[gaps.front()]->message,
          gaps.size() > 1 ? fmt::format("It is one of {} such rows, which are", gaps.size())
                          : "It is"));

    std::size_t count = 0, longest = 0;
    const auto length = [&](std::size_t i) { return table.x[i + 1] - table.x[i]; };
    for (std::ptrdiff_t i = 0; i + 1 < static_cast<std::ptrdiff_t>(table.x.size()); ++i)
      if (table.x[i + 1] > table.start && table.x[i] < table.end && table.x.size() > 4 &&
          length(i) > hole_ratio * std::max(usual_step(i - 3), usual_step(i + 1)))
        longest = count++ == 0 || length(i) > length(longest) ? i : longest;
    if (count > 0)
      table.warnings.push_back(fmt::format(
          "{}:{}: The record has a hole from {} to {}{}. A straight line bridges it, so the waves "
          "of that time are missing.",
          name, table.lines[longest + 1], when(table.x[longest]), when(table.x[longest + 1]),
          count > 1 ? fmt::format(", the longest of {}", count) : ""));
  }

  void warn_of_spikes()
  {
    const std::vector<double> &values = table.values;
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const auto step = [&](std::size_t i) { return values[i + 1] - values[i]; };
    std::vector<std::string> lines;
    for (std::size_t i = 4; i + 4 < values.size() && table.x[i] <= table.end; ++i)
    {
      double bound = spike_share * (*most - *least);
      for (std::size_t far = 1; far <= 3; ++far)
        bound = std::max({bound, spike_ratio * std::abs(step(i - 1 - far)),
                          spike_ratio * std::abs(step(i + far))});
      if (table.x[i] >= table.start && step(i - 1) * step(i) < 0 &&
          std::min(std::abs(step(i - 1)), std::abs(step(i))) > bound)
        lines.push_back(std::to_string(table.lines[i]));
    }
    if (lines.empty())
      return;
    const std::size_t count = lines.size();
    lines.resize(std::min<std::size_t>(count, 10));
    table.warnings.push_back(fmt::format(
        "{}:{}: The level leaps for one row{}. That enters as a wave: remove the row if it is a "
        "fault of the gauge.",
        name, lines.front(),
        count > 1 ? fmt::format(", {} times in all (lines {})", count, text::join(lines)) : ""));
  }

  Rows rows;
  const std::string &name;
  Table &table;

  /// By row, or null.
  std::vector<const Rows::Flaw *> flaws;

  double earliest = HUGE_VAL, latest = -HUGE_VAL, asked_end = 0;
  std::vector<std::size_t> gaps;

  /// A row, and the table's row of the same time.
  std::vector<std::pair<std::size_t, std::size_t>> repeats;
};
} // namespace

bool descends(const std::vector<double> &x)
{
  std::ptrdiff_t rises = 0;
  for (std::size_t row = 1; row < x.size(); ++row)
    rises += (x[row] > x[row - 1]) - (x[row] < x[row - 1]);
  return rises < 0;
}

void take_record_part(Rows rows, const TableRequest &request, const std::string &name, Table &table)
{
  RecordPart(std::move(rows), name, table).take(request);
}
} // namespace pontoon
