// A libFuzzer target for all that reads a user's text. tests/fuzz/run builds and runs it.

#include <pontoon/base/errors.h>
#include <pontoon/base/profile.h>

#include "input/parameters/parameter_file.h"
#include "input/tables/spectrum_table.h"
#include "input/text/text.h"
#include "input/text/values.h"
#include "waves/records/tide.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <functional>

namespace
{
using namespace pontoon;

/// An InputError is a fine outcome. Any other exception ends the process.
template <typename Action>
void attempt(const Action &action)
{
  try
  {
    action();
  }
  catch (const InputError &)
  {
  }
}

void require(bool condition)
{
  if (!condition)
    std::abort();
}

void read_value(const std::string &value)
{
  std::vector<std::string> warnings;
  attempt([&] { require(std::isfinite(values::number(value, {}))); });
  attempt([&] { values::integer(value, {}); });
  attempt([&] { values::choice(value, {"fixed", "free heave"}); });
  attempt([&] { values::numbers(value, {}, warnings); });
  values::names(value);
  require(text::unquote(text::quote_if_needed(value)) == value);
  attempt([&] { Profile::formula(value, {"x", "y"}, "Depth")(1, 2); });
}

void read_parameters(const std::string &bytes)
{
  const Assignments assignments = read_parameter_text(bytes, "case.prm", ".");
  read_value(assignments.back().value);
}

void read_bed(const std::string &bytes, const std::string &column)
{
  Table table = parse_table(bytes, "bed.csv", {{"X", {}, {"x"}}, {"Y", column, {"depth"}}, 1.});
  require(table.x.size() >= 2);
  const Interval x{table.x.front(), table.x.back()};
  const Interval depths = Profile::table(std::move(table.x), std::move(table.values)).bounds(x);
  require(std::isfinite(depths.length()));
}

void require_sound(const Table &table)
{
  const auto is_finite = [](double number) { return std::isfinite(number); };
  require(table.x.size() >= 2 && table.values.size() == table.x.size() &&
          table.lines.size() == table.x.size());
  require(std::all_of(table.x.begin(), table.x.end(), is_finite) &&
          std::all_of(table.values.begin(), table.values.end(), is_finite));
}

void read_outline(const std::string &bytes)
{
  TableRequest request{{"X", {}, {"x"}}, {"Z", {}, {"z"}}, {}, true};
  request.keeps_gaps = true;
  require_sound(parse_table(bytes, "hull.csv", request));
}

void read_record(const std::string &bytes, const std::string &start, const std::string &end)
{
  TableRequest request = record_request();
  request.length_unit = 1;
  request.start.text = start;
  request.end.text = end;
  Table table = parse_table(bytes, "gauge.txt", request);
  require(std::adjacent_find(table.x.begin(), table.x.end(), std::greater_equal()) ==
          table.x.end());
  require(table.start < table.end);
  remove_tide(table.x, table.values, {table.start, table.end});
  require_sound(table);
}

void read_sea(const std::string &bytes, const std::string &when)
{
  const Table table =
      parse_spectrum(bytes, "sea.txt", {"S", {}, {"s"}, Quantity::other}, {"When", when}, 9.81);
  require_sound(table);
  require(std::is_sorted(table.x.begin(), table.x.end()) &&
          *std::min_element(table.values.begin(), table.values.end()) >= 0);
}

/// Whether the text may include a file outside the working directory, in any encoding.
bool may_reach_outside(std::string bytes)
{
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\0'), bytes.end());
  const bool may_include =
      text::contains(text::lower(bytes), "include") || text::contains(bytes, "\\");
  return may_include &&
         (text::contains(bytes, "/") || std::count(bytes.begin(), bytes.end(), '\\') > 1);
}
} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
  const std::string bytes(data, data + size);
  if (!may_reach_outside(bytes))
    attempt([&] { read_parameters(bytes); });
  attempt([&] { read_bed(bytes, size % 3 == 0 ? "" : size % 3 == 1 ? "2" : "depth"); });
  attempt([&] { read_outline(bytes); });

  // A first line that begins with @ gives the times of the part in use, parted by another.
  std::string_view table = bytes;
  std::vector<std::string_view> times(3);
  if (text::starts_with(table, "@"))
    times = text::split(text::take_line(table), "@");
  times.resize(3);
  attempt([&] { read_record(std::string(table), std::string(times[1]), std::string(times[2])); });
  attempt([&] { read_sea(std::string(table), std::string(times[1])); });
  return 0;
}
