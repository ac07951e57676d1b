#include "setting/profile_input.h"

#include <pontoon/base/errors.h>

#include "text/text.h"

#include <fmt/core.h>

namespace pontoon
{
ProfileInput::ProfileInput(std::string its_section, std::string its_quantity,
                           std::vector<std::string> usual_names)
    : section(std::move(its_section)), quantity(std::move(its_quantity))
{
  request.x = {section + "/Position column", {}, {"x", "distance", "position", "chainage"}};
  request.value = {formula_key() + " column", {}, std::move(usual_names)};
}

void ProfileInput::declare(Parameters &parameters, const std::string &description)
{
  const std::string noun = text::lower(quantity);
  parameters.add(formula_key(), formula, description);
  parameters.add(file_key(), file,
                 fmt::format("A table of x and {}, in place of {}. Straight lines join its points.",
                             noun, quantity));
  parameters.add(request.value.key, request.value.choice,
                 fmt::format("The table's column of {0}s: a name in its header, or a number from "
                             "1. By default the one named '{0}', or else the second.",
                             noun));
  parameters.add(request.x.key, request.x.choice,
                 "The table's column of x. By default the one named 'x', or else the first.");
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
    for (const std::string &unused : {request.x.key, request.value.key})
      remarks.ignored.push_back({unused, "there is no " + file_key()});
    return Profile::formula(formula, variables, formula_key());
  }

  TableRequest wanted = request;
  wanted.is_metric = is_metric(gravity);
  Table table = read_table(file, wanted, file_key());
  remarks.add_table(file_key(), table);

  const Interval covered{table.x.front(), table.x.back()};
  const std::string coverage =
      fmt::format("The table covers x from {:g} to {:g}, and {} reaches from {:g} to {:g}.",
                  covered.begin, covered.end, section, extent.begin, extent.end);
  const double slack = 1e-6 * extent.length();
  if (covered.end <= extent.begin || covered.begin >= extent.end)
    throw InputError(file_key(), coverage + " Measure x from the basin's left end.");
  if (covered.begin > extent.begin + slack || covered.end < extent.end - slack)
    remarks.warnings.push_back({file_key(), coverage + " It is continued level."});
  return Profile::table(std::move(table.x), std::move(table.values));
}
} // namespace pontoon
