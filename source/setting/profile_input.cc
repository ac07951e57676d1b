#include "setting/profile_input.h"

#include <pontoon/base/errors.h>

#include "input/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace pontoon
{
namespace
{
/// Words in the heading of a column that counts upward, and in one that may count either way.
constexpr std::string_view upward_words = " elevation elev altitude level topography topo ";
constexpr std::string_view open_words = " z zb height bed bottom bathymetry keel ";
} // namespace

ProfileInput::ProfileInput(std::string its_section, std::string its_quantity,
                           std::vector<std::string> usual_names)
    : section(std::move(its_section)), quantity(std::move(its_quantity))
{
  request.x = {section + "/Position column", {}, {"x", "distance", "position", "chainage"}};
  request.value = {formula_key() + " column", {}, std::move(usual_names)};
  for (const char *name : {"elevation", "bed elevation", "bed level", "z"})
    request.value.usual_names.emplace_back(name);
}

void ProfileInput::declare(Parameters &parameters, const std::string &description,
                           const std::string &other_files)
{
  const std::string noun = text::lower(quantity);
  parameters.add(formula_key(), formula, description);
  parameters.add(
      file_key(), file,
      fmt::format("A table of x and {}, in place of {}. Straight lines join its points.{}", noun,
                  quantity, other_files));
  parameters.add(request.value.key, request.value.choice,
                 fmt::format("The table's column of {0}s: a name in its header, or a number from "
                             "1. By default the one named '{0}', or else the second.",
                             noun));
  parameters.add(request.x.key, request.x.choice,
                 "The table's column of x. By default the one named 'x', or else the first.");
  parameters.add_choice(direction_key(), direction, {"auto", "down", "up"},
                        "Which way the table's values count. By default up if their heading is "
                        "'elevation' or the like.");
  parameters.add(level_key(), still_level,
                 "The height of the still surface above the table's datum; by default 0.");
}

bool ProfileInput::counts_upward(const Table &table, std::vector<std::string> &warnings) const
{
  if (direction != Direction::automatic)
    return direction == Direction::up;
  const std::string &heading = table.value_heading;
  const std::vector<std::string> words = words_of(heading);
  if (has_any(words, " depth draft draught down below "))
    return false;
  if (has_any(words, upward_words) || !has_any(words, open_words))
    return has_any(words, upward_words);

  const bool is_up =
      still_level || std::accumulate(table.values.begin(), table.values.end(), 0.) < 0;
  if (!is_up)
    warnings.push_back(fmt::format("The column {} of {} is taken to count downward. If it counts "
                                   "upward, set {} = up.",
                                   text::cite(heading), file.string(), direction_key()));
  return is_up;
}

void ProfileInput::refer_to_surface(Table &table) const
{
  const bool is_up = counts_upward(table, table.warnings);
  const double level = still_level.value_or(0);
  const auto [lowest, highest] = std::minmax_element(table.values.begin(), table.values.end());
  if (!is_up && *highest + level <= 0)
    throw InputError(file_key(),
                     fmt::format("No value in {} lies below the still surface: they count "
                                 "downward, and the greatest is {:g}. If they count upward, set "
                                 "{} = up.",
                                 file.string(), *highest, direction_key()));
  if (is_up && *lowest >= level)
    throw InputError(
        still_level ? level_key() : file_key(),
        fmt::format("{} has elevations, which count upward, and all lie above the still "
                    "surface at {:g}: the lowest is {:g}. Set {} to the water's height "
                    "above the table's datum or, if they count downward, {} = down.",
                    file.string(), level, *lowest, level_key(), direction_key()));
  if (is_up && !still_level && direction == Direction::automatic)
    table.warnings.push_back(
        fmt::format("{} has elevations, which are taken to count upward from the still surface. If "
                    "their datum is another, set {} to the water's height above it.",
                    file.string(), level_key()));
  if (is_up || level != 0)
    table.note += fmt::format("; they count {} from a datum {:g} below the still surface",
                              is_up ? "upward" : "downward", level);
  for (double &value : table.values)
    value = level + (is_up ? -value : value);
}

Profile ProfileInput::build(const std::vector<std::string> &variables, Interval extent,
                            double gravity, Remarks &remarks) const
{
  if (file.empty())
  {
    if (formula.empty())
      throw InputError(formula_key(), fmt::format("It is not set, and has no default. Give a "
                                                  "number or a formula in x, or a table as {}.",
                                                  file_key()));
    for (const std::string &unused :
         {request.x.key, request.value.key, direction_key(), level_key()})
      remarks.ignored.push_back({unused, "there is no " + file_key()});
    return Profile::formula(formula, variables, formula_key());
  }

  TableRequest wanted = request;
  wanted.length_unit = length_unit(gravity);
  Table table = read_table(file, wanted, file_key());
  refer_to_surface(table);
  remarks.add_table(file_key(), table);

  const Interval covered{table.x.front(), table.x.back()};
  const std::string coverage = fmt::format(
      "The table covers x from {:.10g} to {:.10g}, and {} reaches from {:.10g} to {:.10g}.",
      covered.begin, covered.end, section, extent.begin, extent.end);
  const double slack = 1e-6 * extent.length();
  if (covered.end <= extent.begin || covered.begin >= extent.end)
    throw InputError(file_key(), coverage + " Measure x from the basin's left end.");
  if (covered.begin > extent.begin + slack || covered.end < extent.end - slack)
    remarks.warnings.push_back({file_key(), coverage + " It is continued level."});
  return Profile::table(std::move(table.x), std::move(table.values));
}
} // namespace pontoon
