#include "checks/findings.h"
#include "driver/summary_file.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

/// Each fixture is what the first release left of `pontoon run case.prm`, with a shorter End time.
/// A front run-up that the unbroken run is no measure for is given.
void expect_to_resume(const std::string &fixture, double tolerance,
                      std::optional<double> front_runup = {})
{
  const ScratchDirectory scratch;
  fs::copy(source_directory() / "tests/driver/format_1" / fixture, scratch / "resumed");
  const auto run_in = [&](const char *name, bool resume)
  {
    Overrides overrides{{"Output/Directory", scratch / name}};
    // The defaults of that release.
    if (!resume)
      overrides.push_back({"Body/Drag coefficient", "0"});
    if (!resume && fixture == "sgn_beach")
      overrides.push_back({"Shallow water/Compatibility", "pressure"});
    Case simulation = Case::from_file(scratch / "resumed/case.prm", overrides);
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

/// Each fixture is what the second release left of `pontoon run case.prm` with a shorter End time,
/// and in reached.json the summary that it then gave for `pontoon run case.prm --resume`.
class FormatTwo : public ::testing::TestWithParam<const char *>
{
};

TEST_P(FormatTwo, ResumesToTheFiguresOfItsRelease)
{
  const ScratchDirectory scratch;
  fs::copy(source_directory() / "tests/driver/format_2" / GetParam(), scratch.path());
  const auto resume = [&]
  {
    Case simulation = Case::from_file(scratch / "case.prm", {{"Output/Directory", scratch.path()}});
    RunOptions options;
    options.resume = true;
    return run(simulation, options);
  };

  const Summary resumed = resume();
  const Summary reached = summary_from_json(read_file(scratch / "reached.json"));
  EXPECT_FALSE(exists(scratch / "earlier")) << "It started again.";
  ASSERT_EQ(resumed.status, Status::finished) << resumed.reason;
  EXPECT_LT(figure(resumed, "mass_drift"), 1e-9 + 2 * figure(reached, "mass_drift"));
  int n_compared = 0;
  for (const Figure &own : resumed.figures)
    if (own.meaning.role == Role::main && !own.is_impact && reached[own.key])
    {
      EXPECT_NEAR(figure(resumed, own.key), figure(reached, own.key),
                  0.005 * figure_scale(own, resumed))
          << own.key;
      ++n_compared;
    }
  EXPECT_GT(n_compared, 0);

  // The checkpoint is now this release's, and the run still has its own settings.
  EXPECT_EQ(figure(resume(), "steps"), figure(resumed, "steps"));
}

INSTANTIATE_TEST_SUITE_P(Stored, FormatTwo,
                         ::testing::Values("pot", "pot_free_heave", "pot_moored", "pot_dry_keel",
                                           "pot_regular", "pot_3d_free", "pot_3d_deck",
                                           "sgn_free_heave", "sgn_free", "sgn_dry_keel",
                                           "sgn_beach", "sv", "sv_survey"),
                         [](const auto &fixture) { return fixture.param; });
} // namespace
} // namespace pontoon::testing
