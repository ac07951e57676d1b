// The coarser run by which a run checks its resolution.

#include "checks/coarse_grid_run.h"
#include "checks/resolution_doubts.h"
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

TEST(CoarseGridRun, DoubtsWhatTheMeshMissesAndChangesNothing)
{
  const std::string key = "bodies[0].runup_front";
  const Summary checked = checked_summary_of(analytic_case({{"Analytic/Error", "0.05"}}));
  EXPECT_TRUE(contains(doubt(checked, key), "not resolved")) << doubts(checked);
  EXPECT_TRUE(contains(doubt(checked, key), "Raise Accuracy"));
  EXPECT_EQ(doubts(checked_summary_of(analytic_case({{"Analytic/Error", "0.02"}}))), "");
  EXPECT_EQ(
      doubts(checked_summary_of(analytic_case({{"Analytic/Error", "0.05"}, {"Refinement", "2"}}))),
      "");

  const Summary alone = checked_summary_of(
      analytic_case({{"Analytic/Error", "0.05"}, {"Output/Check resolution", "false"}}));
  EXPECT_EQ(doubts(alone), "");
  EXPECT_EQ(figure(alone, "check_seconds"), 0);
  for (const char *same : {"reflected_amplitude", "bodies[0].max_force_x", "steps"})
    EXPECT_EQ(figure(alone, same), figure(checked, same)) << same;
}

TEST(CoarseGridRun, AsksForMoreOfLesserAndOfDoubtedFigures)
{
  const auto unresolved = [](double main, double others, Status status = Status::finished)
  {
    Summary fine, coarse;
    for (const Role role : {Role::main, Role::main, Role::lesser, Role::main, Role::detail})
    {
      const std::string key = text(fine.figures.size());
      fine.set(Figure::named(key, "", {Observable::level, {}, Statistic::extreme, role}), 1);
      if (status == Status::finished || coarse.figures.empty())
        coarse.set(key, 1 + (coarse.figures.empty() ? main : others));
    }
    fine.doubt("3", "It is out of range.");
    coarse.status = status;
    doubt_unresolved(fine, coarse, {});
    std::string marks;
    for (const Figure &entry : fine.figures)
      marks += contains(entry.doubt, "not resolved") ? '?' : '.';
    return marks;
  };
  EXPECT_EQ(unresolved(0.02, 0.02), ".....");
  EXPECT_EQ(unresolved(0.04, 0.005), "?....");
  EXPECT_EQ(unresolved(0.04, 0.02), "??...");
  EXPECT_EQ(unresolved(0.04, 0.05), "???..");
  EXPECT_EQ(unresolved(0, 0.2), ".???.");
  EXPECT_EQ(unresolved(0, 0, Status::stopped), ".???.");
}

TEST(CoarseGridRun, ExistsAtEveryAccuracyAndWithAUsersMeshOrStep)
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

TEST(CoarseGridRun, IsMissedInAModelThatHasNoCoarserMesh)
{
  const Summary summary = run_without_files(analytic_case());
  ASSERT_FALSE(summary.notes.empty());
  EXPECT_TRUE(contains(summary.notes.back(), "no much cheaper mesh"));
}

TEST(CoarseGridRun, GivesTheSameDoubtsAfterResuming)
{
  const ScratchDirectory scratch;
  const auto run_in = [&](const char *name, double signal_time, const char *checks = "true")
  {
    Case simulation = analytic_case({{"Analytic/Error", "0.1"},
                                     {"Output/Field interval", "0"},
                                     {"Output/Directory", scratch / name},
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

  // The last signal comes when the run has ended, and its coarse-grid run has not.
  for (const double time : {1., 17., 25.})
    EXPECT_EQ(run_in("parts", time).status, Status::interrupted);
  EXPECT_TRUE(Checkpoint::read(scratch / "parts/checkpoint").has_section("companion model"));
  EXPECT_EQ(doubts(run_in("parts", HUGE_VAL)), whole);

  run_in("late", 17, "false");
  EXPECT_EQ(doubts(run_in("late", HUGE_VAL)), whole);
}
} // namespace
} // namespace pontoon::testing
