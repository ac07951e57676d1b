// Catamarans, decks above the water, caissons and sloped sides.

#include "models/shallow/simulation.h"
#include "support/results.h"

#include <pontoon/base/errors.h>

namespace pontoon::testing
{
namespace
{
class Sections
{
public:
  /// A body of these outlines, each a list of points "x,z".
  Overrides operator()(const std::vector<std::string> &outlines)
  {
    const std::filesystem::path file = scratch / (std::to_string(++count) + ".csv");
    std::ofstream stream(file);
    stream << "x,z\n";
    for (std::string outline : outlines)
    {
      outline += ' ' + outline.substr(0, outline.find(' '));
      std::replace(outline.begin(), outline.end(), ' ', '\n');
      stream << outline << '\n';
    }
    return {{"Body/Section file", file}};
  }

private:
  ScratchDirectory scratch;
  int count = 0;
};

const std::string left_hull = "20,0.6 20,-0.3 22,-0.3 22,0.6",
                  right_hull = "26,0.6 26,-0.3 28,-0.3 28,0.6",
                  catamaran = "20,0.6 20,-0.3 22,-0.3 22,0.15 26,0.15 26,-0.3 28,-0.3 28,0.6",
                  jetty = "20,0.6 20,0.15 28,0.15 28,0.6";

Overrides flume(const std::string &model, double amplitude)
{
  return basin(model, 50, 34) + solitary(amplitude, 9) + energy_condition +
         Overrides{{"Gauges/Positions", "24, 32"}};
}

void expect_near(const Summary &one, const std::string &key, const Summary &other,
                 const std::string &other_key, double tolerance)
{
  EXPECT_NEAR(figure(one, key) / figure(other, other_key), 1, tolerance) << key;
}

TEST_P(BothModels, TwoHullsOfOneFixedBodyAreTwoBodies)
{
  Sections sections;
  const Summary one = summary_of(flume(GetParam(), 0.08) + sections({left_hull, right_hull})),
                two = summary_of(flume(GetParam(), 0.08) + body(20, 2, "0.3") +
                                 body(26, 2, "0.3", "Body 2"));
  for (const char *key : {"gauges[0].max_level", "gauges[1].max_level"})
    expect_near(one, key, two, key, 0.005);
  for (const int k : {0, 1})
    for (const char *load : {"max_force_x", "max_force_z"})
      expect_near(one, fmt::format("bodies[0].hulls[{}].{}", k, load), two,
                  fmt::format("bodies[{}].{}", k, load), 0.015);
  EXPECT_FALSE(one["bodies[0].first_dry_time"]);
  EXPECT_LT(figure(one, "momentum_drift"), 1e-3);
}

TEST(Hulls, FreeCatamaranMovesAsInPot)
{
  Sections sections;
  const Overrides afloat =
      sections({catamaran}) + Overrides{{"Body/Motion", "free"}, {"Body/Drag coefficient", "0"}};
  const Summary sgn = summary_of(flume("sgn", 0.1) + afloat),
                pot = summary_of(flume("pot", 0.1) + afloat);
  for (const char *key : {"bodies[0].max_surge", "bodies[0].max_heave", "bodies[0].max_pitch"})
    expect_near(sgn, key, pot, key, 0.02);
  EXPECT_LT(figure(sgn, "mass_drift"), 1e-13);
  EXPECT_LT(figure(sgn, "energy_drift"), 1e-4);
}

TEST_P(BothModels, WavePassesUnderADeckThatItDoesNotReach)
{
  Sections sections;
  const Summary under = summary_of(flume(GetParam(), 0.06) + sections({jetty})),
                bare = summary_of(flume(GetParam(), 0.06));
  for (const char *key : {"gauges[0].max_level", "gauges[1].max_level"})
    expect_near(under, key, bare, key, 0.005);
  for (const char *key : {"bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_moment"})
    EXPECT_EQ(figure(under, key), 0) << key;

  Simulation still(basin(GetParam(), 50, 5) + sections({catamaran}) +
                   Overrides{{"Basin/Depth", "1 - x / 100"}, {"Body/Motion", "free"}});
  still.finish();
  EXPECT_NEAR(still.level(24), 0, 1e-12);
}

TEST_P(BothModels, WaveSlamsADeckThatItReaches)
{
  Sections sections;
  const Overrides input = flume(GetParam(), 0.3) + sections({jetty}) +
                          Overrides{{"Accuracy", GetParam() == "sv" ? "draft" : "standard"}};
  const Summary summary = summary_of(input),
                finer = summary_of(input + Overrides{{"Refinement", "2"}});
  expect_near(summary, "bodies[0].slam_impulse", finer, "bodies[0].slam_impulse", 0.1);
  expect_near(summary, "gauges[1].max_level", finer, "gauges[1].max_level", 0.02);
  EXPECT_LT(figure(summary, "gauges[0].max_level"), 0.15 + 1e-3);
  EXPECT_TRUE(contains(doubt(summary, "bodies[0].max_force_z"), "slam_impulse"));
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 3e-3);
}

TEST_P(BothModels, DeckUnderRaisedWaterBearsItsHead)
{
  Sections sections;
  Simulation simulation(basin(GetParam(), 50, 3) + sections({jetty}) +
                        Overrides{{"Wave/Type", "function"}, {"Wave/Level", "0.25"}});
  simulation.finish();
  EXPECT_NEAR(simulation.model.loads().bodies[0].force[2], 8 * 0.1, 1e-9);
}

TEST_P(BothModels, CaissonIsAWall)
{
  const Overrides wave = solitary(0.2, 9) + Overrides{{"End time", "20"}};
  const Summary caisson = summary_of(basin(GetParam(), 30, 0) + wave + body(20, 2, "1")),
                wall = summary_of(basin(GetParam(), 20, 0) + wave);
  expect_near(caisson, "bodies[0].runup_front", wall, "runup_right_wall", 0.005);
  expect_near(caisson, "bodies[0].max_force_x", wall, "max_force_right_wall", 0.005);
  EXPECT_EQ(figure(caisson, "bodies[0].max_force_z"), 0);
  EXPECT_LT(caisson["bodies[0].runup_back"].value_or(0), 1e-8);
}

TEST_P(BothModels, WaterWeighsOnTheSlopeOfACaisson)
{
  Sections sections;
  const Summary summary = summary_of(basin(GetParam(), 30, 20) + solitary(0.02, 9) +
                                     sections({"20.4,0.6 20,-1 23,-1 22.6,0.6"}));
  EXPECT_NEAR(figure(summary, "bodies[0].max_force_z") / figure(summary, "bodies[0].max_force_x"),
              0.25, 0.003);
}

TEST(SaintVenant, TheFaceOfARaisedDeckBearsTheWaterBeforeIt)
{
  Sections sections;
  const Summary summary = summary_of(basin("sv", 50, 20) + solitary(0.3, 9) + sections({jetty}));
  EXPECT_NEAR(figure(summary, "bodies[0].max_force_x") /
                  (std::pow(figure(summary, "bodies[0].runup_front") - 0.15, 2) / 2),
              1, 0.05);
}

TEST_P(BothModels, BedUnderABodyFallsDryAndFloodsAgain)
{
  // A long wave on a beach. Its backwash passes under the body faster than any wave.
  Sections sections;
  for (const Overrides &shape :
       {body(33, 2, "0.05"), sections({"33,0.4 33,0.2 35,0.2 35,0.4"}), body(33, 2, "0.175")})
  {
    Simulation simulation(basin(GetParam(), 52, 110) + shape +
                          Overrides{{"Basin/Depth", "min(1, (40 - x) / 40)"},
                                    {"Shallow water/Manning coefficient", "0.03"},
                                    {"Wave/Type", "function"},
                                    {"Wave/Level", "-0.6 * exp(-(x / 14)^2)"},
                                    {"Accuracy", "draft"}});
    const Budgets before = simulation.model.budgets();
    double lowest = 0, highest_since = -1;
    simulation.finish(
        [&]
        {
          const double level = simulation.level(33);
          highest_since = level < lowest ? level : std::max(highest_since, level);
          lowest = std::min(lowest, level);
        });
    EXPECT_LT(lowest, -0.16);
    EXPECT_GT(highest_since, lowest + 0.04);
    const Budgets after = simulation.model.budgets();
    EXPECT_NEAR(after.mass, before.mass, 1e-12);
    EXPECT_NEAR(after.energy + after.energy_removed, before.energy, 0.01 * before.energy);
  }
}

TEST(Hulls, DriftingBodyHitsAJetty)
{
  Sections sections;
  const Summary summary =
      summary_of(flume("sgn", 0.2) + sections({jetty}) + body(17.5, 2, "0.2", "Body 2") +
                 Overrides{{"Body 2/Motion", "free"}});
  EXPECT_TRUE(contains(summary.reason, "Body 2 hits Body")) << summary.reason;
}

TEST(Hulls, SteepSidesGiveNoFalseDryKeel)
{
  // The trough is deeper than half of either hull's mean draft.
  Sections sections;
  for (const char *outline :
       {"19.9,0.3 20.1,-0.3 22.9,-0.3 23.1,0.3", "19.5,0.6 20.5,-0.6 21.5,0.6"})
  {
    const Summary summary = summary_of(
        basin("sgn", 60, 40) + sections({outline}) +
        Overrides{{"Wave/Type", "function"}, {"Wave/Level", "-0.21 * exp(-(x / 8)^2) - 0.1"}});
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_FALSE(summary["bodies[0].first_dry_time"]) << outline;
  }
}

TEST(Hulls, ThatLongWavesCannotHaveAreRefused)
{
  Sections sections;
  const auto refusal = [](const Overrides &overrides) -> std::string
  {
    try
    {
      make_case(basin("sgn", 50, 1) + overrides);
      return "accepted";
    }
    catch (const InputError &error)
    {
      return error.what();
    }
  };
  EXPECT_TRUE(contains(refusal(sections({"20,-0.3 20,-0.4 24,-0.4 24,-0.3"})), "over and under"));
  EXPECT_TRUE(contains(refusal(sections({"20,-0.3 20,-1 24,-1 24,-0.3"})), "Basin/Depth"));
  EXPECT_TRUE(
      contains(refusal(sections({jetty}) + Overrides{{"Basin/Depth", "min(1, (27 - x) / 20)"}}),
               "dry land"));
  EXPECT_NE(refusal(sections({jetty}) + body(23, 1, "0.1", "Body 2")), "accepted");
}
} // namespace
} // namespace pontoon::testing
