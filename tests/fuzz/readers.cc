// A libFuzzer target for all that reads a user's text. tests/fuzz/run builds and runs it.

#include <pontoon/base/errors.h>
#include <pontoon/base/profile.h>

#include "parameters/parameter_file.h"
#include "tables/table.h"
#include "text/text.h"
#include "text/values.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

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
  Table table = parse_table(bytes, "bed.csv", {{"X", {}, {"x"}}, {"Y", column, {"depth"}}, true});
  require(table.x.size() >= 2);
  const Interval x{table.x.front(), table.x.back()};
  const Interval depths = Profile::table(std::move(table.x), std::move(table.values)).bounds(x);
  require(std::isfinite(depths.length()));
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
  return 0;
}
