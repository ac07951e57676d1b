// SGN and SV in plan with bodies.

#include "base/constants.h"
#include "models/shallow/plan/cases.h"
#include "shapes/polygon.h"

#include <pontoon/base/errors.h>

namespace pontoon::testing
{
class BodiesInPlan : public BothModels
{
};
INSTANTIATE_TEST_SUITE_P(Models, BodiesInPlan, ::testing::Values("sv", "sgn"));

namespace
{
TEST_P(BodiesInPlan, OneAcrossAChannelHasTheSectionsPeaks)
{
  for (const char *motion : {"fixed", "free heave"})
  {
    SCOPED_TRACE(motion);
    const Overrides all =
        paper_case(GetParam(), 0.2) + energy_condition + ideal + Overrides{{"Body/Motion", motion}};
    const Summary plan = summary_of(all + pool(GetParam(), 45, 1, 25));
    expect_alike(plan, summary_of(all),
                 {"reflected_amplitude", "transmitted_amplitude", "bodies[0].runup_front",
                  "bodies[0].runup_back", "bodies[0].max_force_x", "bodies[0].max_force_z",
                  "bodies[0].min_clearance"},
                 0.01);
    EXPECT_LT(*plan["mass_drift"], 1e-13);
    EXPECT_LT(*plan["energy_drift"], 0.01);
  }
}

TEST_P(BodiesInPlan, ATurnedCaseHasItsOwnPeaks)
{
  const ScratchDirectory folder;
  const auto turned = [&](double degrees)
  {
    const Frame frame{{}, unit_vector(degrees * pi / 180)};
    const auto plan = [&](const char *name, Interval x, Interval y)
    {
      std::string rows = "x,y\n";
      for (const Position corner : polygon_of({x, y}))
        rows += fmt::format("{},{}\n", frame.to_global(corner).x, frame.to_global(corner).y);
      return written(folder.path() / name, rows).string();
    };
    return summary_of(solitary(0.1, 12) +
                      Overrides{{"Model", GetParam()},
                                {"Dimension", "3"},
                                {"Gravity", "1"},
                                {"End time", "24"},
                                {"Basin/Depth", "1"},
                                {"Output/Field interval", "0"},
                                {"Wave/Heading", text(degrees)},
                                {"Body/Draft", "0.5"},
                                {"Basin/Plan file", plan("basin.csv", {0, 40}, {0, 6})},
                                {"Body/Plan file", plan("body.csv", {22, 27}, {1.5, 4.5})}});
  };
  const Summary slanting = turned(30), straight = turned(0);
  expect_alike(slanting, straight,
               {"transmitted_amplitude", "bodies[0].runup_front", "bodies[0].runup_back",
                "bodies[0].max_force_z"},
               0.02);
  EXPECT_NEAR(std::hypot(*slanting["bodies[0].max_force_x"], *slanting["bodies[0].max_force_y"]) /
                  *straight["bodies[0].max_force_x"],
              1, 0.02);
}

/// The values are from the series in Bessel functions, which is exact for small waves.
TEST(SaintVenantInPlan, LongWavesRoundACylinder)
{
  const Summary summary =
      summary_of(pool("sv", 400, 400, 280) + open_sea + barge(100, 200, 100, 200, 8) + ideal +
                 Overrides{{"Gravity", "9.81"},
                           {"Basin/Depth", "10"},
                           {"Body/Plan", "ellipse"},
                           {"Wave/Type", "regular"},
                           {"Wave/Amplitude", "0.001"},
                           {"Wave/Period", "40"},
                           {"Gauges/Positions", "(100, 200), (200, 100), (300, 200)"}});
  EXPECT_NEAR(*summary["gauges[0].harmonic_1"], 1.6447e-3, 2e-5);
  EXPECT_NEAR(*summary["gauges[1].harmonic_1"], 1.2304e-3, 2e-5);
  EXPECT_NEAR(*summary["gauges[2].harmonic_1"], 0.5639e-3, 2e-5);
  EXPECT_NEAR(*summary["harmonic.force_x"] / 9.81, 2941, 50);
  EXPECT_NEAR(*summary["harmonic.force_z"] / 9.81, 18793, 150);
  EXPECT_LT(*summary["energy_drift"], 0.02);
}

TEST_P(BodiesInPlan, ARaftAcrossAChannelMovesAsItsSection)
{
  const Overrides all = basin(GetParam(), 60, 40) + solitary(0.1, 12) + body(24, 8, "0.4") + ideal +
                        Overrides{{"Body/Motion", "free"},
                                  {"Body/Centre height", "-0.2"},
                                  {"Body/Surge spring", "0.02"}};
  const Overrides held{{"Body/Freedom", "surge, heave, pitch"}};
  const Summary plan = summary_of(all + pool(GetParam(), 60, 1, 40) + held);
  expect_alike(plan, summary_of(all),
               {"transmitted_amplitude", "bodies[0].max_surge", "bodies[0].max_heave",
                "bodies[0].max_pitch", "bodies[0].max_force_x"},
               0.03);
  EXPECT_LT(*plan["mass_drift"], 1e-13);
  EXPECT_LT(*plan["energy_drift"], 0.02);
}

TEST(SerreInPlan, HingedRaftsAcrossAChannelMoveAsTheirSection)
{
  Overrides all = basin("sgn", 60, 40) + solitary(0.1, 12) +
                  Overrides{{"Body/Surge spring", "0.05"},
                            {"Joint/Type", "hinge"},
                            {"Joint/Bodies", "Body, Body 2"},
                            {"Joint/Position", "30.5, 0"}};
  for (const auto &[name, left_face] : {std::pair<std::string, double>("Body", 24), {"Body 2", 31}})
    all = all + body(left_face, 6, "0.4", name) +
          Overrides{{name + "/Motion", "free"},
                    {name + "/Freedom", "surge, heave, pitch"},
                    {name + "/Centre height", "-0.2"},
                    {name + "/Drag coefficient", "0"}};
  expect_alike(
      summary_of(all + pool("sgn", 60, 1, 40) +
                 Overrides{{"Joint/Position", "30.5, 0.5, 0"}, {"Joint/Axis", "0, 1, 0"}}),
      summary_of(all),
      {"joints[0].max_force", "bodies[0].max_surge", "bodies[1].max_heave", "bodies[1].max_pitch"},
      0.02);
}

TEST_P(BodiesInPlan, AForcedBodyTurnsAndTravelsFarAndKeepsTheBudgets)
{
  const Summary summary = summary_of(pool(GetParam(), 30, 16, 30) + barge(4, 4, 7, 2, 0.4) +
                                     Overrides{{"Refinement", "0.4"},
                                               {"Body/Motion", "forced"},
                                               {"Body/Surge", "5 * (1 - cos(t / 10))"},
                                               {"Body/Yaw", "0.8 * (1 - cos(t / 10))"},
                                               {"Body/Drag coefficient", "0.5"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(*summary["mass_drift"], 1e-12);
  EXPECT_LT(*summary["energy_drift"], 0.15);
}

TEST_P(BodiesInPlan, ACaissonAcrossAChannelIsAWall)
{
  const Overrides all = basin(GetParam(), 30, 20) + solitary(0.1, 10) + body(20, 5, "1") + ideal;
  const Summary plan = summary_of(all + pool(GetParam(), 30, 1, 20));
  expect_alike(plan, summary_of(all), {"bodies[0].runup_front", "bodies[0].max_force_x"}, 0.02);
  EXPECT_NEAR(plan["gauges[3].max_level"].value(), 0, 1e-6);
}

TEST(SaintVenantInPlan, AHullFileIsTheBoxThatItHolds)
{
  const ScratchDirectory folder;
  std::string mesh;
  for (const double z : {-0.5, 0.6})
    for (const Position corner : polygon_of({{20, 25}, {2, 4}}))
      mesh += fmt::format("v {} {} {}\n", corner.x, corner.y, z);
  mesh += "f 4 3 2 1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n";
  const Overrides all = pool("sv", 36, 6, 24) + solitary(0.1, 10) + draft_accuracy + ideal +
                        Overrides{{"Body/Motion", "free"},
                                  {"Body/Centre height", "-0.2"},
                                  {"Body/Gyration radius", "0.7, 1.4, 1.5"}};
  expect_alike(
      summary_of(all + Overrides{{"Body/Hull file", written(folder.path() / "box.obj", mesh)}}),
      summary_of(all + barge(20, 5, 2, 2, 0.5)),
      {"bodies[0].max_force_x", "bodies[0].max_heave", "bodies[0].runup_front",
       "bodies[0].min_clearance"},
      0.01);
}

TEST(Sections, SayThatTheirBodyIsEndlessWhereThatMatters)
{
  const auto says_so = [](double period)
  {
    const Summary summary = summary_of(basin("sv", 40, 1) + open_ends + body(20, 2, "0.5") +
                                       Overrides{{"Wave/Type", "regular"},
                                                 {"Wave/Amplitude", "0.01"},
                                                 {"Wave/Period", text(period)}});
    return std::any_of(summary.notes.begin(), summary.notes.end(),
                       [](const std::string &note)
                       { return note.find("endless") != std::string::npos; });
  };
  EXPECT_TRUE(says_so(100));
  EXPECT_FALSE(says_so(12));
}

TEST(Currents, UnderASolitaryWaveAreItsFluxOverItsDepth)
{
  for (const Overrides &model :
       {basin("pot", 40, 10), basin("sgn", 40, 10),
        pool("sgn", 40, 1, 10) + Overrides{{"Gauges/Positions", "(20, 0.5)"}}})
  {
    const Summary summary =
        summary_of(Overrides{{"Gauges/Positions", "20"}} + model + solitary(0.1, 14));
    const double crest = *summary["gauges[0].max_level"];
    EXPECT_NEAR(summary["gauges[0].max_speed"].value(), std::sqrt(1.1) * crest / (1 + crest), 7e-4)
        << summary.model;
  }
}

TEST(SaintVenantInPlan, ThePressureConditionIsRefused)
{
  EXPECT_THROW(make_case(pool("sv", 30, 10, 1) + solitary(0.1, 10) + barge(20, 4, 4, 2, 0.5) +
                         Overrides{{"Shallow water/Compatibility", "pressure"}}),
               InputError);
}
} // namespace
} // namespace pontoon::testing
