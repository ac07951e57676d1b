// SGN and SV in plan where a hull meets the air or the bed: slams, decks and grounding.

#include "models/shallow/plan/cases.h"
#include "support/results.h"

namespace pontoon::testing
{
class KeelsInPlan : public BothModels
{
};
INSTANTIATE_TEST_SUITE_P(Models, KeelsInPlan, ::testing::Values("sv", "sgn"));

namespace
{
TEST_P(KeelsInPlan, ATroughLaysOneDryAndItSlamsAsInTheSection)
{
  const Overrides all = basin(GetParam(), 70, 45) + body(40, 5, "0.1") + energy_condition + ideal +
                        Overrides{{"Wave/Type", "n wave"},
                                  {"Wave/Amplitude", "0.12"},
                                  {"Wave/Wavelength", "20"},
                                  {"Wave/Position", "20"}};
  const Summary plan = summary_of(all + pool(GetParam(), 70, 1, 45)), section = summary_of(all);
  expect_alike(plan, section, {"bodies[0].first_dry_time", "transmitted_amplitude"}, 0.025);

  // In SGN this keel returns gently, and most of its impulse is buoyancy up to an uncertain time.
  if (GetParam() == "sv")
    expect_alike(plan, section, {"bodies[0].slam_impulse"}, 0.15);
  EXPECT_LT(*plan["mass_drift"], 1e-13);
  EXPECT_LT(*plan["energy_drift"], 0.02);
}

TEST(SerreInPlan, AWaveHitsADeckAboveTheWaterAsInTheSection)
{
  const ScratchDirectory folder;
  const Overrides all =
      basin("sgn", 40, 20) + solitary(0.3, 9) + ideal +
      Overrides{{"Body/Section file", written(folder.path() / "jetty.csv",
                                              "x,z\n20,0.6\n20,0.15\n24,0.15\n24,0.6\n20,0.6\n")}};
  const Summary plan = summary_of(all + pool("sgn", 40, 1, 20)), section = summary_of(all);
  expect_alike(plan, section, {"bodies[0].slam_impulse"}, 0.15);
  expect_alike(plan, section, {"bodies[0].runup_front"}, 0.01);
  EXPECT_LT(*plan["energy_drift"], 0.01);
  EXPECT_LT(*plan["mass_drift"], 1e-13);
}

TEST_P(KeelsInPlan, WaterCrossesADeckAsInTheSection)
{
  const Overrides all =
      paper_case(GetParam(), 0.2) + energy_condition + ideal +
      Overrides{{"Body/Freeboard", "0.1"}, {"Body/Motion", "free heave"}, {"End time", "14"}};
  const Summary plan = summary_of(all + pool(GetParam(), 45, 1, 14)), section = summary_of(all);
  expect_alike(plan, section, {"bodies[0].overtopped_volume"}, 0.15);
  expect_alike(plan, section, {"bodies[0].max_heave", "bodies[0].max_force_x"}, 0.03);
  EXPECT_LT(*plan["mass_drift"], 1e-13);
  EXPECT_LT(*plan["energy_drift"], 0.01);
}

/// The water that rushes into the gap has a head far below the keel, but no air can follow it.
TEST(SaintVenantInPlan, AKeelThatIsLiftedOffTheBedPullsAndStaysWet)
{
  const Summary summary = summary_of(pool("sv", 20, 12, 1) + barge(7, 6, 4, 4, 0.9) + ideal +
                                     Overrides{{"Refinement", "0.5"},
                                               {"Body/Motion", "forced heave"},
                                               {"Body/Heave", "0.08 * t^3"}});
  EXPECT_FALSE(summary["bodies[0].first_dry_time"]);
  EXPECT_GT(*summary["bodies[0].max_force_z"], 6 * 4 * 0.9);
  EXPECT_LT(*summary["mass_drift"], 1e-13);
}

TEST(SaintVenantInPlan, AnEbbSetsABodyDownAndTheFloodLiftsIt)
{
  const ScratchDirectory folder;
  Case ebb = make_case(pool("sv", 24, 8, 300) + barge(14, 4, 3, 2, 0.6) +
                       Overrides{{"Basin/Left end", "open"},
                                 {"Basin/Depth", "min(2, max(0.75, 2.5 - x / 6))"},
                                 {"Refinement", "0.3"},
                                 {"Wave/Type", "regular"},
                                 {"Wave/Amplitude", "0.2"},
                                 {"Wave/Period", "160"},
                                 {"Wave/Ramp time", "40"},
                                 {"Body/Motion", "free"},
                                 {"Body/Centre height", "-0.3"},
                                 {"Body/Surge spring", "0.5"},
                                 {"Body/Sway spring", "0.5"},
                                 {"Body/Yaw spring", "1"},
                                 {"Gauges/Positions", "(22, 4)"},
                                 {"Output/Directory", folder.path()},
                                 {"Output/Report", "false"},
                                 {"Output/Check resolution", "false"}});
  const Summary summary = run(ebb, {});
  EXPECT_LT(*summary["gauges[0].min_level"], -0.3);
  EXPECT_NEAR(*summary["bodies[0].min_heave"], -0.147, 0.004);
  EXPECT_EQ(*summary["bodies[0].min_clearance"], 0);
  EXPECT_GT(summary["bodies[0].time_aground"].value(), 30);
  EXPECT_FALSE(summary["bodies[0].first_dry_time"]);

  const double grounded = summary["bodies[0].first_aground_time"].value();
  const auto forces = read_columns(folder.path() / "forces.csv");
  double highest_after = -1;
  for (std::size_t row = 0; row < forces.at("time").size(); ++row)
    if (forces.at("time")[row] > grounded)
      highest_after = std::max(highest_after, forces.at("body1_heave")[row]);
  EXPECT_GT(highest_after, 0.3);
}

TEST(SaintVenantInPlan, ARakeMayReachOverABank)
{
  const ScratchDirectory folder;
  const std::string barge = "v 10 2 -0.5\nv 14 2 -0.5\nv 14 4 -0.5\nv 10 4 -0.5\n"
                            "v 10 2 0.5\nv 18 2 0.5\nv 18 4 0.5\nv 10 4 0.5\n"
                            "f 4 3 2 1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n";
  const Summary summary =
      summary_of(pool("sv", 24, 6, 0.5) + draft_accuracy +
                 Overrides{{"Basin/Depth", "max(0.3, min(0.7, 0.7 - (x - 14) / 5))"},
                           {"Body/Hull file", written(folder.path() / "barge.obj", barge)}});
  EXPECT_NEAR(*summary["bodies[0].min_clearance"], 0.2, 1e-6);
}

TEST(SerreInPlan, ARunOfTwoRanksResumesOnOne)
{
  const ScratchDirectory folder;
  std::string settings = "set Gravity = 1\n";
  for (const Override &own : pool("sgn", 24, 8, 6) + solitary(0.2, 7) + barge(12, 4, 3, 2, 0.15) +
                                 Overrides{{"Refinement", "0.5"},
                                           {"Body/Motion", "free"},
                                           {"Body/Centre height", "-0.1"},
                                           {"Body/Freeboard", "0.03"},
                                           {"Output/Report", "false"},
                                           {"Output/Check resolution", "false"}})
    settings += "set " + own.key + " = " + own.value + "\n";
  written(folder.path() / "case.prm", settings);
  const auto go = [&](const std::string &launcher, const std::string &options)
  {
    const std::string command = fmt::format(
        "cd '{}' && TMPDIR=$PWD {} '{}' run case.prm {} >log 2>&1", folder.path().string(),
        launcher, (build_directory() / "pontoon").string(), options);
    EXPECT_EQ(std::system(command.c_str()), 0) << command;
  };
  go("mpirun --allow-run-as-root --oversubscribe -q -n 2", "-o two");
  go("", "-o one");
  for (const char *name : {"one", "two"})
    go("", fmt::format("-o {} --resume --set 'End time=8'", name));
  const auto one = read_columns(folder.path() / "one/forces.csv"),
             two = read_columns(folder.path() / "two/forces.csv");
  for (const char *column : {"time", "body1_surge", "body1_heave", "body1_pitch"})
    EXPECT_NEAR(two.at(column).back() / one.at(column).back(), 1, 0.005) << column;
}
} // namespace
} // namespace pontoon::testing
