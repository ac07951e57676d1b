#include "cli/options.h"

#include "driver/case_contents.h"
#include "driver/progress.h"
#include "driver/team.h"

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
  Team(Communicator::world()).together([&] { simulation = Case::from_file(file, overrides()); });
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
