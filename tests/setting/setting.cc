#include "support/paths.h"
#include "support/variations.h"

namespace pontoon::testing
{
namespace
{
const Changes body{"Body/Left face=20", "Body/Length=5", "Body/Draft=0.5"};

TEST(Setting, HasABodyOnlyIfOneIsDescribed)
{
  EXPECT_TRUE(basin_with({}).setting().bodies.empty());
  EXPECT_TRUE(basin_with(body, {"Body/Left face=", "Body/Length=", "Body/Draft="})
                  .setting()
                  .bodies.empty());
  EXPECT_TRUE(mentions(warnings_of(basin_with({"Body/Motion=free heave"})), {"Motion", "ignored"}));
  expect_refusals({}, {{{"Body/Draft=0.5"}, {"Body/Left face", "not set"}},
                       {{"Body/Left face=1", "Body/Length=2"}, {"Body/Draft", "not set"}}});
}

TEST(Setting, OrdersBodiesByNumberAndPoolsByPlace)
{
  const Case simulation = basin_with(
      body, {"body10/left face=5", "Body 10/Length=1", "Body 10/Draft=0.1", "Body 1/Length=4"});
  const Setting &setting = simulation.setting();
  ASSERT_EQ(setting.bodies.size(), 2U);
  EXPECT_EQ(setting.bodies[1].name, "Body 10");
  std::vector<double> edges;
  for (const Interval &pool : setting.pools())
    edges.insert(edges.end(), {pool.begin, pool.end});
  EXPECT_EQ(edges, (std::vector<double>{0, 5, 6, 20, 24, 45}));
}

TEST(Setting, GapAndLengthDisplaceEachOther)
{
  const Case with_gap = basin_with(body, {"Basin/Gap=0.25"});
  EXPECT_EQ(with_gap.setting().basin.length, 25.25);
  EXPECT_EQ(with_gap.with({{"Body/Length", "10"}}).setting().basin.length, 30.25);
  EXPECT_EQ(with_gap.with({{"Basin/Length", "50"}}).setting().basin.length, 50);
  expect_refusals(body, {{{"Basin/Gap=1", "Basin/Length=30"}, {"only one"}}});
  expect_refusals({}, {{{"Basin/Gap=1"}, {"Basin/Gap", "no body"}}});
}

TEST(Setting, AFreeBodyWeighsWhatItDisplaces)
{
  const Changes cutout{"Body/Motion=free heave", "Density=1025",
                       "Body/Draft=min(0.5, 0.2 + 0.3*abs(x - 22.1234))"};
  const Case simulation = basin_with(body, cutout);
  EXPECT_NEAR(simulation.setting().bodies[0].mass, 1025 * (2.5 - 0.3), 1e-8);
  EXPECT_EQ(warnings_of(simulation), "");
  EXPECT_TRUE(mentions(warnings_of(basin_with(body, {"Body/Motion=free heave", "Body/Mass=3"})),
                       {"Body/Mass", "sink", "-0.1"}));
}

TEST(Setting, TakesBedAndKeelFromTables)
{
  const ScratchDirectory scratch;
  const std::string bed = save(scratch / "bed.csv", "x;depth\n45;0,8\n10;2\n");
  const std::string keel = save(scratch / "keel.txt", "20 0.5\n22 0.2\n25 0.5\n");
  const Case simulation =
      basin_with(body).with({{"Basin/Depth file", bed}, {"Body/Draft file", keel}});
  const Setting &setting = simulation.setting();
  EXPECT_DOUBLE_EQ(setting.depth({27.5}), 1.4);
  EXPECT_EQ(setting.depth({50}), 0.8);
  EXPECT_EQ(setting.depth_scale, 2);
  EXPECT_DOUBLE_EQ(setting.bodies[0].hulls[0].draft(21), 0.35);
  EXPECT_TRUE(mentions(warnings_of(simulation), {"Basin/Depth file", "from 10 to 45", "level"}));
  EXPECT_TRUE(mentions(warnings_of(basin_with(body, {"Body/Draft file=" + keel})),
                       {"Body/Draft: It is ignored", "Body/Draft file"}));
  expect_refusals(body,
                  {{{"Body/Draft file=" + keel, "Body/Left face=30"}, {"Draft file", "left end"}},
                   {{"Body/Draft file=" + bed}, {"Body/Draft file", "reaches the bed"}}});
}

TEST(Setting, CountsElevationsUpwardFromADatum)
{
  const ScratchDirectory scratch;
  const auto bed = [&](const std::string &table) -> Changes {
    return {"Basin/Depth=", "Basin/Depth file=" + save(scratch / "bed.csv", table).string()};
  };
  const auto depth_of = [](const Case &simulation) { return simulation.setting().depth({0}); };

  for (const std::string heading : {"elevation", "BedLevel", "z"})
  {
    const Case simulation = basin_with(bed("x," + heading + "\n0,-1\n45,-0.5"));
    EXPECT_EQ(depth_of(simulation), 1) << heading;
    EXPECT_TRUE(mentions(warnings_of(simulation), {"upward", "Basin/Still level"}));
  }

  const Changes above_datum = bed("x,elevation\n0,0.25\n45,0.5");
  expect_refusals(above_datum, {{{}, {"upward", "Basin/Still level"}}});
  EXPECT_EQ(depth_of(basin_with(above_datum, {"Basin/Still level=2"})), 1.75);
  EXPECT_EQ(depth_of(basin_with(above_datum, {"Basin/Depth direction=down"})), 0.25);
  EXPECT_EQ(depth_of(basin_with(bed("x,depth (CD)\n0,3\n45,2"), {"Basin/Still level=2"})), 5);

  const Changes negative = bed("x,depth\n0,-3\n45,-2");
  expect_refusals(negative, {{{}, {"Basin/Depth direction = up"}}});
  EXPECT_EQ(depth_of(basin_with(negative, {"Basin/Depth direction=up"})), 3);
}

TEST(Setting, PlacesBodiesAcrossTheBasin)
{
  const Case spanning = basin_with(body, {"Model=pot", "Dimension=3", "Basin/Width=10"});
  EXPECT_EQ(spanning.setting().pools().size(), 2U);

  const Case centred = spanning.with({{"Body/Width", "4"}, {"Basin/Depth", "1 + y/100"}});
  EXPECT_EQ(centred.setting().bodies[0].y.begin, 3);
  EXPECT_EQ(centred.setting().bodies[0].displaced_mass, 10);
  EXPECT_EQ(centred.setting().pools().size(), 1U);
  EXPECT_DOUBLE_EQ(centred.setting().depth_scale, 1.1);

  const Case abreast = centred.with({{"Body 2/Left face", "21"},
                                     {"Body 2/Length", "2"},
                                     {"Body 2/Draft", "0.5"},
                                     {"Body 2/Near side", "8"},
                                     {"Body 2/Width", "2"}});
  EXPECT_EQ(abreast.setting().bodies[1].y.end, 10);
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             abreast.with({{"Body 2/Near side", "7"}});
                           }),
                       {"touches"}));
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             abreast.with({{"Body 2/Near side", "9"}});
                           }),
                       {"outside"}));
}

TEST(Setting, RefusesTheImpossibleAndGivesTheRange)
{
  expect_refusals(
      body,
      {{{"Body/Draft=1.2"}, {"Body/Draft", "above 0 and below the depth, 1"}},
       {{"Body/Draft=-0.5"}, {"Body/Draft", "negative", "Draft = 0.5"}},
       {{"Body/Draft=0"}, {"Body/Draft", "out of the water"}},
       {{"Basin/Depth=min(1, 0.4 + 1000*abs(x - 22.00123))"}, {"Body/Draft", "x = 22.0012"}},
       {{"Basin/Depth=1 - x/10"}, {"Body/Left face", "dry land"}},
       {{"Body/Left face=42"}, {"Body/Left face", "below 40"}},
       {{"Body/Left face=0"}, {"Body/Left face", "above 0"}},
       {{"Body/Length=50"}, {"Body/Length", "below Basin/Length = 45"}},
       {{"Basin/Depth=-1"}, {"Basin/Depth", "downward"}},
       {{"Basin/Depth=1e30"}, {"Basin/Depth", "units"}},
       {{"Basin/Depth=1 + y"}, {"Basin/Depth", "formula in x "}},
       {{"Basin/Depth=min(1, 9 - x/4)", "Basin/Right end=open"}, {"Right end", "dry land"}},
       {{"Body 2/Left face=25", "Body 2/Length=1", "Body 2/Draft=0.1"}, {"Body 2", "touches"}},
       {{"Body 2/Left face=19", "Body 2/Length=2", "Body 2/Draft=0.1"}, {"Body 2", "overlaps"}},
       {{"Body 101/Length=1"}, {"1 to 100"}},
       {{"Body/Motion=forced heave", "Body/Heave=-0.03*t"}, {"Body/Heave", "bed", "above -0.5"}},
       {{"Body/Motion=forced heave", "Body/Heave=0.03*t"}, {"Body/Heave", "out of still water"}},
       {{"Body/Motion=free heave", "Body/Heave=0.1*t"}, {"Body/Heave", "forced heave"}},
       {{"Body/Motion=free heave", "Body/Mass=6"}, {"Body/Mass", "between 0 and 5"}},
       {{"Dimension=3"}, {"Basin/Width"}}});
}

TEST(Setting, PointsOutKeysWithNoEffect)
{
  EXPECT_TRUE(
      mentions(warnings_of(basin_with(body, {"Body/Spring=2", "Body/Heave=0.1", "Basin/Width=3"})),
               {"Body/Spring: It is ignored", "Body/Heave: It is ignored", "Dimension = 3"}));
  EXPECT_EQ(warnings_of(basin_with(body, {"Body/Spring=0.0", "Basin/Width=auto"})), "");
}
} // namespace
} // namespace pontoon::testing
