#include "cli/options.h"

#include "driver/case_contents.h"
#include "driver/progress.h"
#include "driver/team.h"
#include "studies/response.h"

#include <CLI/App.hpp>

namespace pontoon
{
void CaseOptions::add_to(CLI::App &command)
{
  command.add_option("FILE", file, "The parameter file, .prm or .json")->required()->type_name("");
  command
      .add_option("--set", assignments, "Change a parameter, as in 'Body/Draft=0.7'; repeatable")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
  command.add_option("-o,--output", output, "Write here instead of to Output/Directory")
      ->type_name("DIR")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  command.add_flag("-q,--quiet", quiet, "Print only warnings and errors");
}

CLI::Option &CaseOptions::add_waves_to(CLI::App &command)
{
  CLI::Option &option = *command.add_option("--periods", periods,
                                            "The periods of the linear problem: a list 4,6,8, or a "
                                            "range 3:9:0.5 (from:to:step) or 2:32:x1.1");
  command
      .add_option("--headings", headings,
                  "Likewise, in degrees from x toward y; by default that of the file's wave")
      ->needs(&option);
  return option;
}

Waves CaseOptions::waves() const
{
  return {periods ? parse_numbers("--periods", *periods) : std::vector<double>(),
          headings ? parse_numbers("--headings", *headings) : std::vector<double>()};
}

std::vector<Override> CaseOptions::overrides() const
{
  std::vector<Override> all;
  for (const std::string &assignment : assignments)
    all.push_back(parse_override(assignment));
  if (!output.empty())
    all.push_back({"Output/Directory", output});
  return all;
}

Case CaseOptions::load() const
{
  const Progress progress(!quiet && is_speaker(), "Reading the case");
  std::optional<Case> simulation;
  Team(Communicator::world())
      .together(
          [&]
          {
            simulation = periods ? Case::Contents::timeless(file, overrides())
                                 : Case::from_file(file, overrides());
          });
  if (is_speaker())
    for (const std::string &warning : simulation->warnings())
      tell("Warning: " + warning);
  return std::move(*simulation);
}

bool is_speaker()
{
  return Communicator::world().rank() == 0;
}
} // namespace pontoon
