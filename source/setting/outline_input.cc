#include "setting/outline_input.h"

#include "base/limits.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <algorithm>

namespace pontoon
{
namespace
{
using Loops = std::vector<Loop>;

constexpr std::size_t most_loops = 1000;

/// Breaks are tried one at a time only if there are this few.
constexpr std::size_t most_trials = 8;

/// The gap from a loop's last point to its first is at most this many of its longest steps.
constexpr double closing_step = 1.1;

bool encloses(const Loop &outer, const Loop &inner)
{
  return pontoon::encloses(outer.points, inner.points.front());
}

/// Parts a table's rows into loops. A loop ends where it comes back to its first point. An empty
/// line or another break may end one too, or mean nothing: the shapes have to tell.
class LoopFinder
{
public:
  LoopFinder(const Table &its_table, std::string its_name, std::string its_second)
      : table(its_table), name(std::move(its_name)), second(std::move(its_second))
  {
    for (std::size_t row = 0; row < table.x.size(); ++row)
      points.push_back({table.x[row], table.values[row]});
    same = 1e-9 * (bounds(points).x.length() + bounds(points).y.length());
  }

  Loops find() const
  {
    std::vector<std::size_t> firm, all;
    for (const Table::Break &pause : table.breaks)
    {
      all.push_back(pause.row);
      if (pause.is_firm)
        firm.push_back(pause.row);
    }
    std::vector<std::vector<std::size_t>> trials{all, firm};
    if (all.size() > 1 && all.size() <= most_trials)
      for (const std::size_t row : all)
        trials.push_back({row});

    Loops joined = cut_at({});
    const std::string fault = fault_of(joined);
    for (const std::vector<std::size_t> &trial : trials)
      if (Loops parted = cut_at(trial); parted.size() > joined.size() && fault_of(parted).empty())
      {
        if (!fault.empty() || count_nested(parted) > count_nested(joined))
          return parted;
        if (perimeter(parted) < perimeter(joined))
          throw InputError(fmt::format(
              "{}:{}: A second loop may begin here, or the first go on. If it goes on, remove what "
              "parts this row from the last. If not, end each loop with its first point again.",
              name, parted[1].lines.front()));
      }
    if (const std::optional<Loops> parted = all.empty() ? part_unmarked(joined) : std::nullopt)
    {
      if (!fault.empty())
        return *parted;
      throw InputError(fmt::format(
          "{}:{}: A second loop may begin here, or the first go on round a narrow slit. End each "
          "loop with its first point again.",
          name, parted->back().lines.front()));
    }
    if (!fault.empty())
      throw InputError(all.empty() || all.size() > most_trials || joined.size() > 1
                           ? fault
                           : fault + " Several loops may neither cross nor touch.");
    for (const std::size_t row : firm)
      if (std::none_of(joined.begin(), joined.end(),
                       [&](const Loop &loop) { return loop.lines.front() == table.lines[row]; }))
        throw InputError(fmt::format("{}:{}: There is a gap or text above this row, within a loop. "
                                     "Fill in the point or remove that line.",
                                     name, table.lines[row]));
    return joined;
  }

private:
  /// Loops begin at these @p rows, which ascend, and after each that has closed.
  Loops cut_at(const std::vector<std::size_t> &rows) const
  {
    Loops loops;
    bool is_closed = true;
    for (std::size_t row = 0; row < points.size(); ++row)
    {
      if (row > 0 && norm(points[row] - points[row - 1]) <= same)
        continue;
      if (is_closed || std::binary_search(rows.begin(), rows.end(), row))
        loops.emplace_back();
      Loop &loop = loops.back();
      is_closed = loop.points.size() > 2 && norm(points[row] - loop.points.front()) <= same;
      if (is_closed)
        continue;
      loop.points.push_back(points[row]);
      loop.lines.push_back(table.lines[row]);
    }
    return loops;
  }

  /// Rows with no break, if they are two loops, one within the other, each of which comes back to
  /// within a step of its first point.
  std::optional<Loops> part_unmarked(const Loops &joined) const
  {
    const std::size_t n = points.size();
    if (joined.size() != 1 || n < 6 || norm(points.back() - points.front()) <= same)
      return {};

    // The longest step up to each point, and from it on.
    std::vector<double> before(n), after(n);
    for (std::size_t i = 1; i < n; ++i)
    {
      before[i] = std::max(before[i - 1], norm(points[i] - points[i - 1]));
      after[n - 1 - i] = std::max(after[n - i], norm(points[n - i] - points[n - 1 - i]));
    }
    for (std::size_t row = 3, tried = 0; row + 3 <= n && tried < most_trials; ++row)
      if (norm(points[row - 1] - points.front()) <= closing_step * before[row - 1] &&
          norm(points.back() - points[row]) <= closing_step * after[row])
        if (Loops parted = cut_at({row}); parted.size() == 2 && count_nested(parted) == 1)
        {
          if (fault_of(parted).empty())
            return parted;
          ++tried;
        }
    return {};
  }

  /// Empty if there is none.
  std::string fault_of(const Loops &loops) const
  {
    if (loops.size() > most_loops)
      return fmt::format("{} has more than {} loops. Leave out the least.", name, most_loops);
    for (const Loop &loop : loops)
      if (loop.points.size() < 3)
        return fmt::format(
            "{}:{}: The loop that begins here has fewer than three different points.", name,
            loop.lines.front());
    for (std::size_t i = 0; i < loops.size(); ++i)
    {
      if (const std::optional<Crossing> crossing = find_crossing(loops[i].points))
        return describe(*crossing, loops[i], loops[i]);
      for (std::size_t j = 0; j < i; ++j)
        if (const auto crossing = find_crossing(loops[j].points, loops[i].points))
          return describe(*crossing, loops[j], loops[i]);
    }
    return {};
  }

  std::string describe(const Crossing &crossing, const Loop &one, const Loop &other) const
  {
    const auto span = [](const Loop &loop, std::size_t edge)
    {
      return fmt::format("line {} to {}", loop.lines[edge],
                         loop.lines[(edge + 1) % loop.lines.size()]);
    };
    return fmt::format("{}:{}: The outline crosses itself at x = {:.8g}, {} = {:.8g}, where its "
                       "edge from {} meets that from {}. List the points in their order round the "
                       "shape.",
                       name, other.lines[crossing.other_edge], crossing.place.x, second,
                       crossing.place.y, span(one, crossing.edge),
                       span(other, crossing.other_edge));
  }

  static std::size_t count_nested(const Loops &loops)
  {
    std::size_t count = 0;
    for (const Loop &outer : loops)
      for (const Loop &inner : loops)
        count += &outer != &inner && encloses(outer, inner) ? 1 : 0;
    return count;
  }

  static double perimeter(const Loops &loops)
  {
    double sum = 0;
    for (const Loop &loop : loops)
      sum += Path(closed(loop.points)).length();
    return sum;
  }

  const Table &table;
  std::string name, second;
  Polyline points;

  /// Points that are nearer than this are one.
  double same = 0;
};

Polygon turned(Polygon points, bool counterclockwise)
{
  if ((signed_area(points) > 0) != counterclockwise)
    std::reverse(points.begin(), points.end());
  return points;
}
} // namespace

std::vector<Loop> read_loops(const std::filesystem::path &file, const std::string &second,
                             const std::string &key, double gravity, Remarks &remarks)
{
  TableRequest request{
      {"the headings x and " + second, {}, {"x", "easting"}},
      {"the heading " + second, {}, {second, second == "y" ? "northing" : "height"}},
      length_unit(gravity),
      true};
  request.keeps_gaps = true;
  const Table table = read_table(file, request, key);
  remarks.add_table(key, table);
  if (table.x.size() > limits::outline_points)
    throw InputError(key, fmt::format("{} has more than {} points. Thin it.", file.string(),
                                      limits::outline_points));
  try
  {
    return LoopFinder(table, file.string(), second).find();
  }
  catch (const InputError &error)
  {
    throw InputError(key, error.what());
  }
}

Polygon read_plan(const std::filesystem::path &file, const std::string &key, double gravity,
                  Remarks &remarks)
{
  Loops loops = read_loops(file, "y", key, gravity, remarks);
  if (loops.size() > 1)
    throw InputError(
        key, fmt::format("{}:{}: A second loop begins here, and a body's plan has one, with "
                         "no moonpool. Keep the outer loop, or give each hull a body "
                         "and a file of its own.",
                         file.string(), loops[1].lines.front()));
  return turned(loops.front().points, true);
}

std::vector<Polygon> read_shores(const std::filesystem::path &file, const std::string &key,
                                 double gravity, Remarks &remarks)
{
  Loops loops = read_loops(file, "y", key, gravity, remarks);
  std::stable_sort(loops.begin(), loops.end(),
                   [](const Loop &a, const Loop &b)
                   { return std::abs(signed_area(a.points)) > std::abs(signed_area(b.points)); });
  std::vector<Polygon> shores{turned(loops.front().points, true)};
  for (auto island = loops.begin() + 1; island != loops.end(); ++island)
  {
    const auto holds_it = [&](const Loop &other) { return encloses(other, *island); };
    if (!holds_it(loops.front()) || std::any_of(loops.begin() + 1, island, holds_it))
      throw InputError(key,
                       fmt::format("{}:{}: The loop that begins here lies outside the water. A "
                                   "basin is one loop, and any others are islands in it.",
                                   file.string(), island->lines.front()));
    shores.push_back(turned(island->points, false));
  }
  return shores;
}
} // namespace pontoon
