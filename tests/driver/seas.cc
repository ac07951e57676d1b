// Seeded storms on a pontoon: each runs to its end, and closes its budgets.

#include "support/environment.h"
#include "support/jobs/job.h"
#include "support/results.h"
#include "support/running.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// Two hundred waves of up to 0.05 of the peak's length and 0.3 depths, on a draft of at least half
/// their height. SGN and SV get the seas that are long enough for them.
Constraints storms()
{
  Constraints storm;
  storm.choices = {{"Model", {"pot", "pot", "sgn", "sv"}},
                   {"Wave/Type", {"jonswap"}},
                   {"bed", {"level"}},
                   {"bodies", {"1"}},
                   {"Motion", {"fixed", "free heave"}},
                   {"Basin/Right end", {"open"}}};
  storm.ranges = {{"depth", {2, 30}},
                  {"train wavelength", {2, 30}},
                  {"long train wavelength", {12, 30}},
                  {"train height", {0.4, 1}},
                  {"waves", {160, 160}},
                  {"draft", {0, 0}},
                  {"least draft", {0.5, 3}}};
  storm.features.emplace();
  return storm;
}

/// A trough draws the surface steeply down at the face, under a keel that has risen.
TEST(RandomSeas, GoOnWhereTheSurfaceDipsBetweenItsNodes)
{
  const Summary summary = summary_of(Case::from_text(R"(
    set Model = pot
    set End time = 430
    set Basin/Depth = 2.282101190625248
    set Basin/Length = 91.4316638657447
    set Basin/Left end = open
    set Basin/Right end = open
    set Body/Left face = 47.704879107112426
    set Body/Length = 11.923532020557314
    set Body/Draft = 0.5806354353325641
    set Body/Motion = free heave
    set Wave/Type = jonswap
    set Wave/Significant height = 0.38504063797220656
    set Wave/Period = 8.580656565502407
    set Wave/Seed = 21
    set Output/Field interval = 0)"));
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "energy_drift"), 2e-3);
}

TEST(RandomSeas, RunToTheirEndAndCloseTheirBudgets)
{
  const unsigned int first = from_environment("PONTOON_SEED", 1);
  for (unsigned int seed = first; seed < first + from_environment("PONTOON_SEAS", 3); ++seed)
  {
    const std::string file = draw_job(seed, storms()).text();
    SCOPED_TRACE(file);

    const Summary summary = summary_of(Case::from_text(file));
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "mass_drift"), 1e-11);
    EXPECT_LT(figure(summary, "energy_drift"), 0.02);
    fmt::print("{} {}: {}, keel {}, drifts {:.0e} and {:.0e}, {:.1f} s\n", seed, summary.model,
               summary.status == Status::finished ? "finished" : "stopped",
               summary["bodies[0].first_dry_time"] ? "dry" : "wet", figure(summary, "mass_drift"),
               figure(summary, "energy_drift"), figure(summary, "solve_seconds"));
    std::fflush(stdout);
  }
}
} // namespace
} // namespace pontoon::testing
