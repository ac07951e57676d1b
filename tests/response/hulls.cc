// Bodies of several hulls, under water and on the bed, in the linear problem and in runs of Pot.
#include "scans.h"
#include "support/shapes.h"
#include "waves/dispersion.h"

namespace pontoon::testing
{
namespace
{
Polyline box(Interval x, Interval z)
{
  return closed(polygon_of({x, z}));
}

const Overrides flume{{"Basin/Length", "20"}};
const Overrides afloat{{"Body/Motion", "free"},
                       {"Body/Centre height", "-0.1"},
                       {"Body/Gyration radius", "0.9"},
                       {"Body/Surge spring", "0.3"},
                       {"Body/Surge damper", "0.1"}};

Summary run_in_low_waves(double frequency, const Overrides &overrides)
{
  const double period = 2 * M_PI / frequency;
  return summary_of(Case::from_text(open_water, Overrides{{"End time", text(120 + 15 * period)},
                                                          {"Wave/Type", "regular"},
                                                          {"Wave/Amplitude", "1e-3"},
                                                          {"Wave/Period", text(period)}} +
                                                    overrides));
}

void expect_run_to_agree(double frequency, const Overrides &overrides,
                         const std::vector<std::string> &names)
{
  const Scanned scanned(overrides, {frequency});
  const Summary summary = run_in_low_waves(frequency, overrides);
  for (const std::string &name : names)
    EXPECT_NEAR(figure(summary, "harmonic." + name) / scanned(name), 1, 0.01) << name;
}

TEST(Hulls, OfAFixedCatamaranHaveTheLoadsOfTwoBodies)
{
  Outlines outlines;
  const Overrides wave{{"End time", "22"},
                       {"Basin/Length", "30"},
                       {"Wave/Type", "solitary"},
                       {"Wave/Amplitude", "0.15"},
                       {"Wave/Position", "9"}};
  const Polyline front = box({18, 19}, {-0.4, 1}), back = box({21, 22.5}, {-0.3, 1});
  const Summary one = summary_of(Case::from_text(
      open_water, wave + Overrides{{"Body/Section file", outlines.sections({back, front})}}));
  const Summary two = summary_of(Case::from_text(
      open_water, wave + Overrides{{"Body/Section file", outlines.section(front)},
                                   {"Body 2/Section file", outlines.section(back)}}));
  for (const int hull : {0, 1})
    for (const char *load : {"max_force_x", "max_force_z"})
      EXPECT_NEAR(figure(one, fmt::format("bodies[0].hulls[{}].{}", hull, load)) /
                      figure(two, fmt::format("bodies[{}].{}", hull, load)),
                  1, 1e-6);
  EXPECT_NEAR(figure(one, "bodies[0].runup_back"), figure(two, "bodies[1].runup_back"), 1e-7);
}

TEST(Hulls, OfACatamaranFloatAsOne)
{
  // One outline, with a bridge between its hulls.
  Outlines outlines;
  const Overrides catamaran = flume + afloat +
                              Overrides{{"Body/Section file", outlines.section({{8, 0.8},
                                                                                {8, -0.3},
                                                                                {8.8, -0.3},
                                                                                {8.8, 0.5},
                                                                                {10.4, 0.5},
                                                                                {10.4, -0.3},
                                                                                {11.2, -0.3},
                                                                                {11.2, 0.8}})}};
  expect_run_to_agree(0.7, catamaran, {"transmission", "surge", "heave", "pitch"});

  // In a very long wave it rides on the surface, and no energy is lost to a heave.
  const Scanned scanned(catamaran + Overrides{{"Body/Freedom", "heave, pitch"}}, {0.02, 0.7});
  EXPECT_NEAR(scanned("heave"), 1, 0.01);
  EXPECT_NEAR(std::hypot(scanned("reflection", 1), scanned("transmission", 1)), 1, 1e-3);
}

TEST(Hulls, OfASubmergedCylinderReflectNothingInDeepWater)
{
  Outlines outlines;
  const Overrides cylinder =
      Overrides{{"Basin/Length", "30"},
                {"Basin/Depth", "20"},
                {"Body/Section file", outlines.section(ellipse_in({{14.5, 15.5}, {-1.5, -0.5}}))}};
  const Scanned scanned(cylinder, {1, 1.3});
  for (const std::size_t i : {0, 1})
  {
    EXPECT_LT(scanned("reflection", i), 2e-3);
    EXPECT_NEAR(scanned("transmission", i), 1, 1e-3);
    EXPECT_NEAR(scanned("force_x", i) / scanned("force_z", i), 1, 2e-3);
    EXPECT_NEAR(scanned("added_surge", i) / scanned("added_heave", i), 1, 2e-3);
  }
  expect_run_to_agree(1, cylinder + Overrides{{"Basin/Depth", "2.5"}, {"Accuracy", "draft"}},
                      {"transmission", "force_x", "force_z"});
}

TEST(Hulls, OfAPontoonOverAPlateFloatAsOne)
{
  Outlines outlines;
  const Overrides body =
      flume + afloat +
      Overrides{{"Accuracy", "draft"},
                {"Body/Surge damper", "0.5"},
                {"Body/Pitch damper", "0.2"},
                {"Body/Centre height", "-0.35"},
                {"Body/Section file",
                 outlines.sections({box({9, 11}, {-0.2, 0.5}), box({8.8, 11.2}, {-0.6, -0.5})})}};
  expect_run_to_agree(0.8, body, {"transmission", "surge", "heave", "pitch"});
}

TEST(Hulls, OfACaissonTakeTheForceOfAStandingWave)
{
  const Overrides caisson =
      flume + Overrides{{"Body/Left face", "9"}, {"Body/Length", "2"}, {"Body/Draft", "1"}};
  const double k = linear_wavenumber(0.9, 1, 1), force = 2 * std::tanh(k) / k;
  for (const char *geometry : {"columns", "unstructured"})
  {
    const Scanned scanned(caisson + Overrides{{"Geometry", geometry}}, {0.9, 1.1, 1.3, 1.5});
    EXPECT_NEAR(scanned("reflection", 3), 1, 1e-3) << geometry;
    EXPECT_NEAR(scanned("force_x") / force, 1, 1e-3) << geometry;
    EXPECT_NEAR(scanned("reflection"), 1, 1e-3) << geometry;
    EXPECT_LT(scanned("transmission") + scanned("force_z"), 1e-4) << geometry;
  }
  EXPECT_NEAR(figure(run_in_low_waves(0.9, caisson), "harmonic.force_x") / force, 1, 0.01);
}

TEST(Hulls, OnTheBedReflectAsTheSameBedDoes)
{
  Outlines outlines;
  const Overrides reef =
      flume +
      Overrides{{"Body/Section file",
                 outlines.section({{8.98, -1.02}, {11.02, -1.02}, {10.5, -0.5}, {9.5, -0.5}})}};
  const Scanned bed(flume + Overrides{{"Basin/Depth", "max(0.5, min(1, abs(x - 10)))"}}, {0.8});
  EXPECT_NEAR(Scanned(reef, {0.8})("reflection") / bed("reflection"), 1, 2e-3);
  expect_run_to_agree(0.8, reef, {"transmission", "force_x", "force_z"});
}

/// MacCamy and Fuchs' pile, 10 m across in 30 m of water.
TEST(Hulls, OfAPileMeetDiffractionTheory)
{
  const Scanned scanned({{"Dimension", "3"},
                         {"Gravity", "9.81"},
                         {"Density", "1025"},
                         {"Basin/Length", "60"},
                         {"Basin/Width", "60"},
                         {"Basin/Depth", "30"},
                         {"Basin/Sides", "open"},
                         {"Body/Left face", "25"},
                         {"Body/Length", "10"},
                         {"Body/Width", "10"},
                         {"Body/Plan", "ellipse"},
                         {"Body/Draft", "30"}},
                        {2 * M_PI / 10, 2 * M_PI / 6});
  EXPECT_NEAR(scanned("force_x", 0) / 1.42664e6, 1, 0.005);
  EXPECT_NEAR(scanned("force_x", 1) / 1.54202e6, 1, 0.005);
}

TEST(Hulls, HaveTheDragOfTheirShapeButInThePapersWaves)
{
  const auto drag = [](const Overrides &overrides)
  {
    return Case::from_text(open_water, flume +
                                           Overrides{{"End time", "1"},
                                                     {"Body/Left face", "15"},
                                                     {"Body/Length", "0.4"},
                                                     {"Body/Draft", "0.2"}} +
                                           overrides)
        .setting()
        .bodies[0]
        .drag_coefficient;
  };
  const Overrides solitary{
      {"Wave/Type", "solitary"}, {"Wave/Amplitude", "0.3"}, {"Wave/Position", "7"}};
  EXPECT_NEAR(drag({}), 0.5, 1e-12);
  EXPECT_NEAR(drag({{"Body/Bilge radius", "0.0512"}}), 0.2, 0.003);
  EXPECT_EQ(drag({{"Body/Section", "ellipse"}}), 0.15);
  EXPECT_EQ(drag({{"Body/Drag coefficient", "0"}}), 0);
  EXPECT_EQ(drag(solitary), 0);
  EXPECT_NEAR(drag(solitary + Overrides{{"Body/Motion", "free heave"}}), 0.5, 1e-12);
}

/// The drag coefficient of a barge in the current behind a long step of the level.
double drag_in_a_current(double depth, const Overrides &more = {})
{
  const ScratchDirectory scratch;
  const double level = 0.04 * depth, rise = 15 * std::sqrt(depth);
  std::string record = "time,level\n";
  for (int i = 0; i <= 400; ++i)
    record += fmt::format("{},{}\n", rise * i / 20,
                          level * std::pow(std::sin(M_PI / 2 * std::min(i / 20., 1.)), 2));
  Case simulation =
      Case::from_text(open_water, Overrides{{"End time", "1000"},
                                            {"Accuracy", "draft"},
                                            {"Basin/Depth", text(depth)},
                                            {"Basin/Length", "8"},
                                            {"Body/Left face", "3.6"},
                                            {"Body/Length", "0.8"},
                                            {"Body/Draft", "0.2"},
                                            {"Wave/Type", "record"},
                                            {"Wave/File", save(scratch / "tide.csv", record)}} +
                                      more);
  simulation.model().start({});
  advance_to(simulation.model(), rise + 80);
  const double speed = 2 * (std::sqrt(depth + level) - std::sqrt(depth)),
               width = simulation.setting().bodies[0].y.length();
  return simulation.model().loads().bodies[0].force[0] /
         (0.2 * (width > 0 ? width : 1) * speed * speed / 2);
}

TEST(Hulls, AreLoadedByASteadyCurrent)
{
  const double deep = drag_in_a_current(2), shallow = drag_in_a_current(0.5);
  EXPECT_GT(deep, 0.7);
  EXPECT_LT(deep, 1.5);
  EXPECT_GT(shallow, 1.3 * deep);
  const double barge = drag_in_a_current(
      1,
      {{"Dimension", "3"}, {"Basin/Width", "3"}, {"Body/Near side", "0"}, {"Body/Width", "1.2"}});
  EXPECT_GT(barge, 0.7);
  EXPECT_LT(barge, 1.5);
}

TEST(Hulls, ThatCannotBeAreRefused)
{
  Outlines outlines;
  const auto refusal = [&](const std::vector<Polyline> &loops, const Overrides &more = {})
  {
    return refusal_of(
        [&]
        {
          summary_of(Case::from_text(
              open_water,
              flume + more +
                  Overrides{{"End time", "0.1"}, {"Body/Section file", outlines.sections(loops)}}));
        });
  };
  EXPECT_TRUE(
      mentions(refusal({box({9, 11}, {-1, 1})}, {{"Body/Motion", "free"}}), {"reaches the bed"}));
  EXPECT_TRUE(mentions(refusal({box({9, 11}, {-1.3, 1})}), {"reaches the bed", "greatest depth"}));
  EXPECT_TRUE(mentions(refusal({box({9, 11}, {0.2, 1})}), {"clear of the water"}));
  EXPECT_TRUE(mentions(refusal({box({9, 11}, {-0.6, -0.3})}, {{"Model", "sgn"}}),
                       {"sgn", "over and under"}));
  EXPECT_TRUE(mentions(
      refusal({{{8, 1}, {8, -0.6}, {12, -0.6}, {12, 1}, {11, 1}, {11, -0.3}, {9, -0.3}, {9, 1}}}),
      {"pool of its own", "9 to 11"}));
}
} // namespace
} // namespace pontoon::testing
