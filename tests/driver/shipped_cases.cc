#include <pontoon/base/errors.h>
#include <pontoon/driver/run.h>

#include "support/paths.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <iostream>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

TEST(ShippedCases, AllPassTheCheck)
{
  int n_checked = 0;
  for (const auto &entry : fs::recursive_directory_iterator(source_directory() / "prm"))
  {
    if (entry.path().extension() != ".prm")
      continue;
    try
    {
      EXPECT_EQ(Case::from_file(entry.path()).warnings(), std::vector<std::string>{})
          << entry.path();
      ++n_checked;
    }
    catch (const InputError &error)
    {
      // Laboratory data and ParaView are not part of the project.
      const std::string message = error.what();
      if (contains(message, "ts3a.txt") || contains(message, "run2.csv") ||
          contains(message, "ParaView"))
        std::cout << "Skipped: " << message << '\n';
      else
        ADD_FAILURE() << message;
    }
  }
  EXPECT_GT(n_checked, 0);
}

/// Each fixture is what the first release left of `pontoon run case.prm`, with a shorter End time.
/// A front run-up that the unbroken run is no measure for is given.
void expect_to_resume(const std::string &fixture, double tolerance,
                      std::optional<double> front_runup = {})
{
  const ScratchDirectory scratch;
  fs::copy(source_directory() / "tests/driver/format_1" / fixture, scratch / "resumed");
  const auto run_in = [&](const char *name, bool resume)
  {
    Case simulation =
        Case::from_file(scratch / "resumed/case.prm", {{"Output/Directory", scratch / name}});
    RunOptions options;
    options.resume = resume;
    return run(simulation, options);
  };

  const Summary resumed = run_in("resumed", true);
  Summary unbroken = run_in("unbroken", false);
  if (front_runup)
    unbroken.set("bodies[0].runup_front", *front_runup);
  EXPECT_FALSE(exists(scratch / "resumed/earlier")) << "It started again.";
  EXPECT_EQ(resumed.status, Status::finished);
  EXPECT_LT(figure(resumed, "mass_drift"), 1e-12);
  for (const char *key : {"bodies[0].runup_back", "bodies[0].max_force_x"})
    EXPECT_NEAR(figure(resumed, key) / figure(unbroken, key), 1, tolerance) << key;
  for (const char *key :
       {"bodies[0].runup_front", "transmitted_amplitude", "runup_shoreline", "harmonic.moment"})
    if (unbroken[key])
    {
      EXPECT_NEAR(figure(resumed, key) / figure(unbroken, key), 1, tolerance) << key;
    }
  EXPECT_EQ(read_columns(scratch / "resumed/gauges.csv")["time"],
            read_columns(scratch / "unbroken/gauges.csv")["time"]);
}

TEST(FormatOne, CheckpointsOfTheFirstReleaseStillResume)
{
  for (const char *fixture : {"sgn", "sv_beach", "pot", "pot_high_wave", "pot_gap", "pot_regular"})
  {
    SCOPED_TRACE(fixture);
    expect_to_resume(fixture, 1e-3);
  }

  expect_to_resume("sgn_beach", 1e-3, 0.11164);

  // Its mesh was another, and the two meshes err to either side of this converged run-up.
  expect_to_resume("pot_free_heave", 1e-3, 0.27505);

  // That release had no cores at upright edges, so it has taken another way up to the checkpoint.
  expect_to_resume("pot_3d", 0.05);
}
} // namespace
} // namespace pontoon::testing
