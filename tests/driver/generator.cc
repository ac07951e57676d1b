// The generator of jobs: it draws every key, and its jobs are valid and end well.

#include "driver/case_contents.h"
#include "input/text/text.h"
#include "support/environment.h"
#include "support/jobs/outcome.h"
#include "support/paths.h"
#include "support/results.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <regex>

namespace pontoon::testing
{
namespace
{
const std::map<std::string, const char *> never_drawn{
    {"Additional shared libraries", "plugins have to be built first; tests/plugins does that"},
    {"Output/Directory", "whoever runs a job sets it"},
    {"Catalyst/Scripts", "ParaView takes ten seconds to start; tests/catalyst has these three"},
    {"Catalyst/Interval", "likewise"},
    {"Catalyst/Arguments", "likewise"}};

/// Each key that `pontoon parameters` lists, and "key = value" for each choice but the default.
std::vector<std::string> keys_and_choices()
{
  const std::regex heading("## (.*)"),
      row(R"(\| `([^`]*)` \| `?([^`|]*)`? \| (one of: )?([^|]*) \|.*)");
  std::vector<std::string> all;
  std::string section;
  std::istringstream lines(list_parameters(ListingFormat::markdown, {}, {}, {}));
  std::smatch match;
  for (std::string line; std::getline(lines, line);)
    if (std::regex_match(line, match, heading))
      section = match[1] == "Top level" ? "" : match.str(1) + '/';
    else if (std::regex_match(line, match, row))
    {
      const std::string key = section + match.str(1),
                        choices = match[3].matched ? match.str(4) : "";
      all.push_back(key);
      for (const std::string_view choice : text::split(choices, ","))
        if (const std::string value(text::trim(choice)); !value.empty() && value != match[2])
          all.push_back(fmt::format("{} = {}", key, value));
    }
  return all;
}

TEST(Generator, DrawsEveryKeyAndEveryChoice)
{
  std::set<std::string> drawn;
  for (unsigned int seed = 1; seed <= 1000; ++seed)
    for (const auto &[key, value] : draw_job(seed).settings)
      drawn.insert({plain_key(key), plain_key(key) + " = " + value});

  const std::vector<std::string> listed = keys_and_choices();
  EXPECT_THAT(listed, ::testing::IsSupersetOf({"End time", "Line/Anchor", "Wave/Type = n wave"}));
  for (const std::string &entry : listed)
    EXPECT_EQ(drawn.count(entry) + never_drawn.count(entry), 1)
        << "Draw " << entry << " in tests/support/jobs.";
}

/// The standard fixes the numbers behind these.
TEST(Generator, DrawsTheSameOnEveryPlatform)
{
  EXPECT_EQ(draw_job(1, one_box()).value("Basin/Depth"), "2.63252");
  EXPECT_EQ(draw_job(1).value("Wave/Type"), "exact solitary");
}

TEST(Generator, DrawsJobsThatAreNearlyAllValid)
{
  std::string refusals;
  int n_refused = 0;
  for (unsigned int seed = 1; seed <= 60; ++seed)
    if (const JobOutcome outcome = run_job(draw_job(seed), ScratchDirectory().path(), true);
        outcome.verdict != "finished")
    {
      ++n_refused;
      refusals += fmt::format("Seed {}: {}\n", seed, outcome.message);
    }
  EXPECT_LE(n_refused, 2) << refusals;
}

TEST(Generator, JobsEndWithoutAFault)
{
  const unsigned int first = from_environment("PONTOON_SEED", 1);
  for (unsigned int seed = first; seed < first + from_environment("PONTOON_JOBS", 16); ++seed)
  {
    const Job job = draw_job(seed);
    const JobOutcome outcome = run_job(job, ScratchDirectory().path());
    EXPECT_THAT(outcome.faults, ::testing::IsEmpty())
        << outcome.verdict << ". " << outcome.message << '\n'
        << job.text();
  }
}
} // namespace
} // namespace pontoon::testing
