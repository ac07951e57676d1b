// The further runs by which a run finds its errors.

#include "checks/error_bounds.h"
#include "driver/checkpoint.h"
#include "driver/forecast.h"
#include "driver/interrupt.h"
#include "driver/summary_file.h"
#include "driver/trial.h"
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

/// NaN if it has none.
double error(const Summary &summary, const std::string &key)
{
  for (const Figure &entry : summary.figures)
    if (entry.key == key)
      return entry.error.value_or(std::nan(""));
  return std::nan("");
}

const std::string runup = "bodies[0].runup_front";

TEST(CoarseGridRun, BoundsAKnownErrorAndChangesNothing)
{
  const Summary exact = summary_of(analytic_case());
  const Summary checked = checked_summary_of(analytic_case({{"Analytic/Error", "0.02"}}));
  for (const char *key : {"bodies[0].runup_front", "reflected_amplitude", "bodies[0].max_force_x"})
  {
    const double distance = std::abs(figure(checked, key) - figure(exact, key));
    EXPECT_GT(error(checked, key), distance) << key;
    EXPECT_LT(error(checked, key), 4 * distance) << key;
  }
  EXPECT_EQ(doubts(checked), "");
  EXPECT_EQ(error(summary_from_json(summary_to_json(checked)), runup), error(checked, runup));

  const Summary alone = checked_summary_of(
      analytic_case({{"Analytic/Error", "0.02"}, {"Output/Check resolution", "false"}}));
  EXPECT_TRUE(std::isnan(error(alone, runup)));
  EXPECT_EQ(figure(alone, "check_seconds"), 0);
  for (const char *same : {"reflected_amplitude", "bodies[0].max_force_x", "steps"})
    EXPECT_EQ(figure(alone, same), figure(checked, same)) << same;
}

TEST(CoarseGridRun, DoubtsAGreatErrorWithACureThatWorks)
{
  const Overrides poor{{"Analytic/Error", "0.12"}};
  const std::string why = doubt(checked_summary_of(analytic_case(poor)), runup);
  const std::string words = "not resolved: its error may exceed 10%. Set Refinement = ";
  ASSERT_TRUE(contains(why, words)) << why;
  EXPECT_TRUE(contains(why, "which takes about twice as long")) << why;
  const double refinement = std::stod(why.substr(why.find(words) + words.size()));
  EXPECT_EQ(
      doubts(checked_summary_of(analytic_case(poor + Overrides{{"Refinement", text(refinement)}}))),
      "");
}

TEST(ErrorBounds, HeedTheOtherFiguresAndARunThatStops)
{
  const auto bounded = [](double change, Status status = Status::finished)
  {
    Summary fine, coarse;
    for (const Role role : {Role::main, Role::main, Role::detail})
    {
      const std::string key = text(fine.figures.size());
      fine.set(Figure::named(key, "", {Observable::level, {}, Statistic::extreme, role}), 1);
      coarse.set(key, key == "1" ? 1 + 1e-9 : 1 + change);
    }
    coarse.status = status;
    bound_errors(fine, coarse, 2, {}, [](double) { return "Refine."; });
    return fine;
  };

  // The second has hardly changed, which beside the first may be by chance.
  EXPECT_LT(error(bounded(0), "1"), 0.002);
  EXPECT_GT(error(bounded(0.05), "1"), 0.01);
  EXPECT_EQ(doubts(bounded(0.05)), "");
  EXPECT_EQ(doubts(bounded(0.2)), "0: It is not resolved: its error may exceed 10%. Refine.\n");

  const Summary unbounded = bounded(0, Status::stopped);
  EXPECT_TRUE(std::isnan(error(unbounded, "1")));
  EXPECT_TRUE(contains(doubt(unbounded, "1"), "no bound"));
}

TEST(CoarseGridRun, ExistsAtEveryAccuracyAndWithAUsersMeshOrStep)
{
  for (const Overrides &choice :
       {Overrides{{"Accuracy", "draft"}, {"Wave/Amplitude", "0.2"}},
        {{"Accuracy", "draft"}, {"Wave/Amplitude", "0.2"}, {"Refinement", "0.7"}},
        {{"Accuracy", "fine"}, {"End time", "15"}},
        {{"Potential/Degree", "5"}, {"Potential/Cell size", "1"}, {"Time step", "0.1"}},
        {{"Model", "sgn"}, {"Shallow water/Cell size", "0.1"}}})
  {
    const Summary summary = checked_summary_of(paper(choice));
    EXPECT_GT(error(summary, runup), 0) << choice[0].key;
    EXPECT_LT(error(summary, runup), 0.1 * figure(summary, runup)) << choice[0].key;
  }
}

TEST(PilotRuns, DoubtOnlyTheFiguresThatDifferFromPots)
{
  // The level round a short box is right in SGN, and the force on it is not.
  const Overrides box{{"Body/Length", "0.5"}, {"Wave/Amplitude", "0.1"}, {"End time", "30"}};
  const Summary pot = summary_of(paper(box));
  const Summary sgn = checked_summary_of(paper(box + Overrides{{"Model", "sgn"}}));
  const std::string force = "bodies[0].max_force_x";
  EXPECT_NEAR(figure(sgn, "transmitted_amplitude") / figure(pot, "transmitted_amplitude"), 1, 0.05);
  EXPECT_EQ(doubt(sgn, "transmitted_amplitude"), "");
  EXPECT_LT(figure(sgn, force) / figure(pot, force), 0.8);
  EXPECT_TRUE(contains(doubt(sgn, force), "Potential flow differs")) << doubts(sgn);
  EXPECT_TRUE(contains(doubt(sgn, force), "Use `Model = pot`, which takes")) << doubts(sgn);

  // Pot takes no beach, so both models run without it.
  const Summary shore = checked_summary_of(
      paper(box + Overrides{{"Model", "sgn"}, {"Basin/Depth", "min(1, (42 - x) / 8)"}}));
  EXPECT_EQ(doubt(shore, "transmitted_amplitude"), "");
  EXPECT_TRUE(contains(doubt(shore, force), "Potential flow differs")) << doubts(shore);
  EXPECT_TRUE(contains(doubt(shore, force), "in place of the beach")) << doubts(shore);
}

TEST(PilotRuns, TakeOnlyTheStartOfALongTrainOfWaves)
{
  const Summary summary = checked_summary_of(paper({{"Model", "sgn"},
                                                    {"Accuracy", "draft"},
                                                    {"Body/Length", "0.5"},
                                                    {"Wave/Type", "regular"},
                                                    {"Wave/Amplitude", "0.001"},
                                                    {"Wave/Period", "20"},
                                                    {"Basin/Left end", "open"},
                                                    {"Basin/Right end", "open"},
                                                    {"End time", "5000"}}));
  EXPECT_TRUE(contains(doubt(summary, "harmonic.force_x"), "Potential flow differs"))
      << doubts(summary);
  EXPECT_EQ(doubt(summary, "harmonic.transmission"), "");
}

TEST(Trial, FindsTheShortStepsOfAShipAtAQuay)
{
  const Case ship = Case::from_text(R"(
    set Model = pot
    set End time = 20
    set Basin/Gap = 1.8
    set Basin/Depth = 14
    set Basin/Left end = open
    set Body/Left face = 200
    set Body/Length = 32
    set Body/Draft = 11
    set Body/Motion = free
    set Body/Centre height = -1
    set Body/Gyration radius = 11.5
    set Line/Anchor = 262, 3.5
    set Line/Fairlead = 232, 7
    set Line/Length = 30.1
    set Line/Weight = 0
    set Line/Stiffness = 1.5e7
    set Line/Spacing = 25
    set Line 2/Anchor = 100, 1.5
    set Line 2/Fairlead = 200, 1.5
    set Line 2/Length = 100
    set Line 2/Weight = 0
    set Line 2/Stiffness = 2.5e8
    set Line 2/Spacing = 25
    set Wave/Type = regular
    set Wave/Amplitude = 0.1
    set Wave/Period = 13)");
  const double steps = figure(summary_of(ship.with({})), "steps");
  const Case longer = ship.with({{"End time", "20000"}});
  EXPECT_NEAR(try_out(longer).steps / steps, 1000, 300);
  EXPECT_LT(foreseen_steps(longer) / steps, 700);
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
    Case simulation = analytic_case({{"Analytic/Error", "0.12"},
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
