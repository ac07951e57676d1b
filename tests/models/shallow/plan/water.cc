// SGN and SV in plan without bodies: exact solutions, conservation, and open edges.

#include "base/constants.h"
#include "base/memory_archive.h"
#include "models/shallow/plan/cases.h"

namespace pontoon::testing
{
class InPlan : public BothModels
{
};
INSTANTIATE_TEST_SUITE_P(Models, InPlan, ::testing::Values("sv", "sgn"));

namespace
{
const Overrides island{
    {"Basin/Depth", "1 - 1.5 * exp(-((x - 17)^2 + (y - 9)^2) / 9) + 0.1 * sin(x) * cos(2 * y)"}};

TEST_P(InPlan, StillWaterStaysStillRoundAnIslandAndAFreeBody)
{
  Simulation run(pool(GetParam(), 30, 20, 3) + island + barge(3, 5, 3, 2, 0.4) + draft_accuracy +
                 Overrides{{"Body/Motion", "free"}, {"Body/Centre height", "-0.1"}});
  run.finish();
  EXPECT_LT(
      greatest_over({0, 30}, {0, 20}, [&](Position at) { return run.model.level(at).value_or(0); }),
      1e-12);
  for (const double motion : run.model.body(0).displacement)
    EXPECT_NEAR(motion, 0, 1e-11);
  EXPECT_EQ(run.model.flood({})->inundated_area, 0);
}

TEST_P(InPlan, AFloodKeepsItsMassThroughNewGrids)
{
  const Summary summary =
      summary_of(pool(GetParam(), 30, 20, 22) + island + solitary(0.15, 7) + draft_accuracy +
                 Overrides{{"Shallow water/Manning coefficient", "0.02"}});
  EXPECT_GT(*summary["grids"], 1);
  EXPECT_GT(*summary["inundated_area"], 1);
  EXPECT_GT(*summary["runup_shoreline"], 0.2);
  EXPECT_LT(*summary["mass_drift"], 1e-13);
  EXPECT_LT(*summary["energy_drift"], 0.02);
}

TEST_P(InPlan, AResumedRunIsTheSameToTheLastBit)
{
  const Overrides all =
      pool(GetParam(), 30, 20, 12) + island + solitary(0.2, 7) + open_sea +
      barge(12, 3, 2, 2, 0.3) +
      Overrides{{"Body/Motion", "free"}, {"Body/Centre height", "-0.1"}, {"Refinement", "0.4"}};
  Simulation whole(all), resumed(all);
  whole.advance_to(8);
  MemoryArchive archive;
  whole.model.serialize(archive);
  archive.is_restoring = true;
  resumed.model.serialize(archive);
  whole.finish();
  resumed.finish();
  EXPECT_EQ(greatest_over({0, 30}, {0, 20},
                          [&](Position at) {
                            return whole.model.level(at).value_or(9) -
                                   resumed.model.level(at).value_or(9);
                          }),
            0);
  EXPECT_EQ(whole.model.body(0).displacement, resumed.model.body(0).displacement);
  EXPECT_EQ(whole.model.budgets().energy_removed, resumed.model.budgets().energy_removed);
}

TEST_P(InPlan, ARingWaveLeavesThroughOpenEdges)
{
  const auto hump = [](double middle)
  {
    return Overrides{
        {"Wave/Type", "function"},
        {"Shallow water/Cell size", "1"},
        {"Wave/Level", fmt::format("0.01 * exp(-((x - {0})^2 + (y - {0})^2) / 25)", middle)}};
  };
  Simulation open(pool(GetParam(), 40, 40, 50) + open_sea + hump(20)),
      wide(pool(GetParam(), 120, 120, 50) + hump(60));
  for (const double time : {30, 40, 50})
  {
    open.advance_to(time);
    wide.advance_to(time);
    EXPECT_LT(
        greatest_over({0, 40}, {0, 40},
                      [&](Position at) {
                        return *open.model.level(at) - *wide.model.level({at.x + 40, at.y + 40});
                      }),
        2e-5)
        << time;
  }
}

TEST_P(InPlan, WavesWithAHeadingFillTheBasin)
{
  const double period = 15, heading = 30 * pi / 180;
  Simulation run(pool(GetParam(), 30, 30, 110) + open_sea +
                 Overrides{{"Wave/Type", "regular"},
                           {"Wave/Amplitude", "0.001"},
                           {"Wave/Period", text(period)},
                           {"Wave/Heading", "30"}});
  run.finish();
  const double k = *run.model.wavenumber(2 * pi / period, 1, 1),
               phase = run.input.contents().wave->harmonics()[0].phase;
  EXPECT_LT(greatest_over({0, 30}, {0, 30},
                          [&](Position at)
                          {
                            const double way = at.x * std::cos(heading) + at.y * std::sin(heading);
                            return *run.model.level(at) / 0.001 -
                                   std::cos(k * way - 2 * pi / period * 110 + phase);
                          }),
            0.03);
}

TEST_P(InPlan, AChannelHasTheSectionsRunUpAndCurrents)
{
  const Overrides beach =
      solitary(0.03, 30) + Overrides{{"Basin/Depth", "min(1, (70 - x) / 10)"},
                                     {"Gauges/Positions", "50"},
                                     {"Shallow water/Manning coefficient", "0.03"}};
  const Summary section = summary_of(basin(GetParam(), 75, 70) + beach),
                plan = summary_of(pool(GetParam(), 75, 1, 70) + beach +
                                  Overrides{{"Gauges/Positions", "(50, 0.5)"}});
  for (const auto &[key, tolerance] : {std::pair("runup_shoreline", 0.05),
                                       {"gauges[0].max_level", 0.01},
                                       {"gauges[0].max_speed", 0.01}})
    EXPECT_NEAR(*plan[key] / *section[key], 1, tolerance) << key;
}

TEST_P(InPlan, AWallSendsBackItsShare)
{
  const Summary summary = summary_of(pool(GetParam(), 60, 1, 260) +
                                     Overrides{{"Basin/Left end", "open"},
                                               {"Basin/Wall reflection", "x > 59.9 ? 0.4 : 1"},
                                               {"Wave/Type", "regular"},
                                               {"Wave/Amplitude", "0.001"},
                                               {"Wave/Period", "20"}});
  EXPECT_NEAR(summary["harmonic.reflection"].value(), 0.4, 0.03);
  EXPECT_LT(*summary["mass_drift"], 1e-11);
  EXPECT_LT(*summary["energy_drift"], 0.03);
}

TEST_P(InPlan, WallsAbsorbWhereAHullLiesAgainstThem)
{
  const Summary summary = summary_of(pool(GetParam(), 20, 6, 30) + barge(8, 4, 0, 6, 0.4) +
                                     Overrides{{"Accuracy", "draft"},
                                               {"Basin/Left end", "open"},
                                               {"Basin/Wall reflection", "0.7"},
                                               {"Wave/Type", "regular"},
                                               {"Wave/Amplitude", "0.01"},
                                               {"Wave/Period", "12"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(*summary["energy_drift"], 0.03);
}

/// Thacker (1981): the surface in a paraboloid of depth 1 and radius 10 swings between two others.
TEST(SaintVenantInPlan, ThackersBowlConverges)
{
  const double swing = 0.2, frequency = std::sqrt(8.) / 10, end = 1.5 * 2 * pi / frequency;
  const auto exact = [&](Position at, double time)
  {
    const double below = 1 - swing * std::cos(frequency * time),
                 radius = std::hypot(at.x - 14, at.y - 14) / 10;
    return std::sqrt(1 - swing * swing) / below - 1 -
           radius * radius * ((1 - swing * swing) / (below * below) - 1);
  };
  const auto error = [&](double cell)
  {
    const std::string bed = "(((x - 14)^2 + (y - 14)^2) / 100)";
    Simulation run(
        pool("sv", 28, 28, end) +
        Overrides{{"Basin/Depth", "1 - " + bed},
                  {"Wave/Type", "function"},
                  {"Wave/Level", fmt::format("max({} - {} * {}, -0.2)", exact({14, 14}, 0),
                                             exact({14, 14}, 0) - exact({24, 14}, 0), bed)},
                  {"Shallow water/Cell size", text(cell)},
                  {"Shallow water/Refinement levels", "0"}});
    run.finish();
    double sum = 0;
    for (double x = 6.1; x < 22; x += 0.25)
      for (const double y : {11.1, 14.1})
        sum += std::abs(run.model.level({x, y}).value() - exact({x, y}, end)) / 128;
    return sum;
  };
  const double coarse = error(0.4), fine = error(0.2);
  EXPECT_LT(fine, 0.01 * swing);
  EXPECT_GT(coarse / fine, 2);
}

TEST(SaintVenantInPlan, ABoreHasStokersHeightAndSpeed)
{
  Simulation run(pool("sv", 40, 1, 10) + Overrides{{"Wave/Type", "function"},
                                                   {"Wave/Level", "x < 20 ? 1 : 0"},
                                                   {"Shallow water/Cell size", "0.1"}});
  run.finish();
  const auto lack = [](double h)
  { return (h - 1) * std::sqrt((h + 1) / (2 * h)) - 2 * (std::sqrt(2.) - std::sqrt(h)); };
  const double depth = bisect(lack, 1, 2), front = 20 + 10 * std::sqrt(depth * (depth + 1) / 2);
  EXPECT_NEAR(*run.model.level({25, 0.5}), depth - 1, 2e-3);
  EXPECT_GT(*run.model.level({front - 0.1, 0.5}), (depth - 1) / 2);
  EXPECT_LT(*run.model.level({front + 0.1, 0.5}), (depth - 1) / 2);
  EXPECT_LT(
      greatest_over({front - 3, front}, {0, 1}, [&](Position at) { return *run.model.level(at); }),
      1.01 * (depth - 1));
}

TEST(SerreInPlan, TheSolitaryWaveConvergesAtSecondOrder)
{
  const auto error = [](double cell)
  {
    Simulation run(pool("sgn", 80, 1, 30) + solitary(0.2, 22) +
                   Overrides{{"Shallow water/Cell size", text(cell)}});
    run.finish();
    return greatest_over(
        {45, 65}, {0, 1},
        [&](Position at)
        {
          return *run.model.level(at) / 0.2 -
                 std::pow(std::cosh(std::sqrt(0.125) * (at.x - 22 - 30 * std::sqrt(1.2))), -2);
        });
  };
  const double coarse = error(0.25), fine = error(0.125);
  EXPECT_LT(fine, 0.005);
  EXPECT_GT(coarse / fine, 3);
}

TEST(SerreInPlan, AHighWaveBreaksAsOnTheLine)
{
  const Overrides beach =
      solitary(0.3, 12) + Overrides{{"Basin/Depth", "min(1, (40 - x) / 20)"},
                                    {"Shallow water/Manning coefficient", "0.02"}};
  const Summary section = summary_of(basin("sgn", 60, 60) + beach),
                plan = summary_of(pool("sgn", 60, 0.4, 60) + beach);
  EXPECT_NEAR(*plan["runup_shoreline"] / *section["runup_shoreline"], 1, 0.08);
  EXPECT_LT(*plan["energy_drift"], 0.04);
}

TEST(SaintVenantInPlan, AMapOfFrictionActsWhereItLies)
{
  const ScratchDirectory folder;
  const auto crest = [&](const Overrides &friction)
  {
    return *summary_of(pool("sv", 80, 2, 55) + solitary(0.05, 20) + friction +
                       Overrides{{"Gauges/Positions", "(60, 1)"}})["gauges[0].max_level"];
  };
  const auto map = [&](double from)
  {
    return Overrides{
        {"Shallow water/Manning file",
         written(folder.path() / "n.csv",
                 fmt::format("x,y,n\n{0},0,0.3\n80,0,0.3\n{0},2,0.3\n80,2,0.3\n", from))}};
  };
  const double rough = crest({{"Shallow water/Manning coefficient", "0.3"}}), smooth = crest({});
  EXPECT_LT(rough, 0.95 * smooth);
  EXPECT_NEAR(crest(map(0)), rough, 1e-6);
  EXPECT_NEAR(crest(map(40)), (rough + smooth) / 2, (smooth - rough) / 4);
}
} // namespace
} // namespace pontoon::testing
