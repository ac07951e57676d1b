// The coarser run by which a run checks its resolution.

#include "driver/companion.h"
#include "driver/interrupt.h"
#include "support/analytic_model.h"
#include "support/paths.h"
#include "support/results.h"
#include "support/running.h"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// Raises the signal at a time, as a batch system might.
class Alarm : public Observer
{
public:
  static inline double time = HUGE_VAL;

  void observe(const Flow &flow) override
  {
    if (flow.time() >= time)
      request_interrupt();
  }
};
PONTOON_REGISTER(Alarm, "alarm", "Interrupts a run.");

Case paper(const Overrides &overrides)
{
  return Case::from_file(source_directory() / "prm/paper/solitary.prm", overrides);
}

/// SV's bore is smeared over much of its length.
const Overrides coarse{{"Model", "sv"}, {"Refinement", "0.08"}, {"Output/Field interval", "0"}};

TEST(Companion, DoubtsWhatTheMeshMissesAndChangesNothing)
{
  const std::string key = "reflected_amplitude";
  const Summary checked = checked_summary_of(paper(coarse));
  const Summary resolved = checked_summary_of(paper({{"Model", "sv"}}));
  EXPECT_GT(std::abs(figure(checked, key) / figure(resolved, key) - 1), 0.05);
  EXPECT_TRUE(contains(doubt(checked, key), "not resolved")) << doubts(checked);
  EXPECT_TRUE(contains(doubt(checked, key), "Raise Accuracy"));
  EXPECT_FALSE(contains(doubts(resolved), "not resolved")) << doubts(resolved);

  const Summary alone =
      checked_summary_of(paper(coarse + Overrides{{"Output/Check resolution", "false"}}));
  EXPECT_FALSE(contains(doubts(alone), "not resolved"));
  EXPECT_EQ(figure(alone, "check_seconds"), 0);
  for (const char *same : {"reflected_amplitude", "bodies[0].max_force_x", "steps", "unknowns"})
    EXPECT_EQ(figure(alone, same), figure(checked, same)) << same;
}

TEST(Companion, ExistsAtEveryAccuracyAndWithAUsersMeshOrStep)
{
  for (const Overrides &choice :
       {Overrides{{"Accuracy", "draft"}, {"Wave/Amplitude", "0.2"}},
        {{"Accuracy", "fine"}, {"End time", "5"}},
        {{"Potential/Degree", "5"}, {"Potential/Cell size", "1"}, {"Time step", "0.1"}},
        {{"Model", "sgn"}, {"Shallow water/Cell size", "0.1"}}})
  {
    const Summary summary = checked_summary_of(paper(choice));
    EXPECT_FALSE(contains(fmt::format("{}", fmt::join(summary.notes, " ")), "pontoon converge"))
        << choice[0].key;
    EXPECT_FALSE(contains(doubts(summary), "not resolved")) << doubts(summary);
  }
}

TEST(Companion, IsMissedInAModelThatHasNoCoarserMesh)
{
  const Summary summary = run_without_files(analytic_case());
  ASSERT_FALSE(summary.notes.empty());
  EXPECT_TRUE(contains(summary.notes.back(), "no much cheaper mesh"));
}

TEST(Companion, GivesTheSameDoubtsAfterResuming)
{
  const ScratchDirectory scratch;
  const auto run_in = [&](const char *name, double signal_time, const char *checks = "true")
  {
    Case simulation = paper(coarse + Overrides{{"Output/Directory", scratch / name},
                                               {"Output/Check resolution", checks}});
    RunOptions options;
    options.resume = exists(scratch / name);
    Alarm::time = signal_time;
    Summary summary = run(simulation, options);
    Alarm::time = HUGE_VAL;
    request_interrupt(false);
    return summary;
  };
  const std::string whole = doubts(run_in("whole", HUGE_VAL));
  EXPECT_TRUE(contains(whole, "not resolved"));

  // The last signal comes when the run has ended, and its companion has not.
  for (const double time : {1., 17., 25.})
    EXPECT_EQ(run_in("parts", time).status, Status::interrupted);
  EXPECT_TRUE(Checkpoint::read(scratch / "parts/checkpoint").has_section("companion model"));
  EXPECT_EQ(doubts(run_in("parts", HUGE_VAL)), whole);

  run_in("late", 17, "false");
  EXPECT_EQ(doubts(run_in("late", HUGE_VAL)), whole);
}
} // namespace
} // namespace pontoon::testing
