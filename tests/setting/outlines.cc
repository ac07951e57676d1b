#include "setting/outline_input.h"
#include "support/paths.h"
#include "support/savings.h"
#include "support/variations.h"

#include <fmt/core.h>

namespace pontoon::testing
{
namespace
{
/// Rows for a circle round (30, 30), clockwise if its @p radius is negative.
std::string circle(double radius, const std::string &label = {}, int n_points = 24)
{
  std::string rows;
  for (int i = 0; i < n_points; ++i)
    rows += fmt::format("{:.4f},{:.4f}{}\n", 30 + std::abs(radius) * std::cos(i * M_PI / 12),
                        30 + radius * std::sin(i * M_PI / 12), label);
  return rows;
}

class Outlines : public ::testing::Test
{
protected:
  std::vector<Loop> loops_in(const std::string &bytes) const
  {
    Remarks remarks;
    return read_loops(save(scratch / "plan.csv", bytes), "y", "Plan file", 9.81, remarks);
  }

  Case case_with(const std::string &key, const std::string &bytes, Changes further = {}) const
  {
    further.push_back(key + '=' + save(scratch / "plan.csv", bytes).string());
    return basin_with({"Model=pot", "Dimension=3", "Basin/Length=60", "Basin/Width=60",
                       "Basin/Depth=10", "Accuracy=draft"},
                      further);
  }

  ScratchDirectory scratch;
};

TEST_F(Outlines, KeepTheirLoopsApartHoweverThoseAreSeparated)
{
  Parts files{circle(10, {}, 25) + circle(-5, {}, 25),
              "x,y,ring\n" + circle(10, ",0") + circle(-5, ",1"),
              replace_all(circle(10) + '\n' + circle(-5), "\n", "\n\n"),
              circle(10) + "NaN,NaN\n" + circle(-5) + "NaN,NaN\n",
              replace_all(circle(10), "20.0000,30", "\n20.0000,30") + '\n' + circle(-5)};
  for (const char *between : {"\n", ",\n", "# moonpool\n", ">\n", "> -Ph\n", "x,y\n", "inner\n"})
    for (const double radius : {5., -5.})
      files.push_back("x,y\n" + circle(10) + between + circle(radius));
  for (const std::string &bytes : files)
  {
    const std::vector<Loop> loops = loops_in(bytes);
    ASSERT_EQ(loops.size(), 2U) << bytes;
    EXPECT_EQ(loops[0].points.size(), 24U);
    EXPECT_EQ(loops[1].points.size(), 24U);
  }
}

TEST_F(Outlines, WithNothingBetweenThemAreNotJoinedInSilence)
{
  EXPECT_EQ(loops_in(circle(10) + circle(5)).size(), 2U);
  const std::string slit = circle(10) + replace_all(circle(-5), "35.0000,30.0000\n", "");
  EXPECT_TRUE(mentions(refusal_of([&] { loops_in(slit + "35,30\n"); }), {"second loop may begin"}));
  EXPECT_EQ(loops_in(slit + "35,30\n40,30\n").size(), 1U);

  // A dock in the shape of a U.
  EXPECT_EQ(loops_in("0,9\n0,0\n9,0\n9,9\n6,9\n6,3\n3,3\n3,9\n").size(), 1U);
}

TEST_F(Outlines, AreNotPartedByAStrayEmptyLine)
{
  const auto with = [](const std::string &between)
  { return replace_all(circle(10), "20.0000,30", between + "20.0000,30"); };
  EXPECT_EQ(loops_in(with("\n")).size(), 1U);
  EXPECT_TRUE(mentions(refusal_of([&] { loops_in(with("NaN,NaN\n")); }), {"plan.csv:14", "gap"}));
  EXPECT_TRUE(mentions(refusal_of([&] { loops_in("1,1\n0,1\n0,0\n1,0\n\n5,0\n6,0\n6,1\n5,1\n"); }),
                       {"plan.csv:6", "second loop may begin"}));
}

TEST_F(Outlines, OfABodyHaveOneLoopInPlanAndAnyInSection)
{
  EXPECT_TRUE(mentions(
      refusal_of(
          [&] { case_with("Body/Plan file", circle(10) + '\n' + circle(-5), {"Body/Draft=2"}); }),
      {"plan.csv:26", "second loop"}));
  const Case catamaran =
      case_with("Body/Section file", "20,1\n20,-1\n22,-1\n22,1\n\n26,1\n26,-1\n28,-1\n28,1\n",
                {"Dimension=2"});
  EXPECT_EQ(catamaran.setting().bodies[0].hulls.size(), 2U);
}

TEST_F(Outlines, OfABasinAreItsBorderAndIslands)
{
  const std::string border = "0,0\n60,0\n60,60\n0,60\n";
  const std::vector<Polygon> shores =
      case_with("Basin/Plan file", circle(5) + '\n' + border).setting().basin.outlines;
  ASSERT_EQ(shores.size(), 2U);
  EXPECT_EQ(signed_area(shores[0]), 3600);
  EXPECT_NEAR(signed_area(shores[1]), -300 * std::sin(M_PI / 12), 0.01);
  EXPECT_TRUE(mentions(
      refusal_of([&]
                 { case_with("Basin/Plan file", border + '\n' + circle(9) + '\n' + circle(5)); }),
      {"plan.csv:31", "outside the water"}));
}

TEST_F(Outlines, ComeFromAMeshWhosePartsAreInTwoPhysicalGroups)
{
  const std::string four = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n"
                           "$Entities\n0 0 1 0\n1 0 0 0 60 40 0 2 1 2 0\n$EndEntities\n"
                           "$Nodes\n1 4 1 4\n2 1 0 4\n1\n2\n3\n4\n0 0 0\n60 0 0\n60 40 0\n0 40 0\n"
                           "$EndNodes\n$Elements\n1 1 1 1\n2 1 3 1\n1 1 2 3 4\n$EndElements\n",
                    two = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                          "$Nodes\n4\n1 0 0 0\n2 60 0 0\n3 60 40 0\n4 0 40 0\n$EndNodes\n"
                          "$Elements\n2\n1 3 2 1 1 1 2 3 4\n2 3 2 2 1 1 2 3 4\n$EndElements\n";
  const auto read = [&](const std::string &bytes)
  {
    return basin_with({"Model=pot", "Dimension=3",
                       "Basin/Mesh file=" + save(scratch / "plan.msh", bytes).string()});
  };
  for (const std::string &bytes : {four, two})
    EXPECT_EQ(signed_area(read(bytes).setting().basin.outlines.at(0)), 2400);
  EXPECT_TRUE(
      mentions(refusal_of([&] { read(replace_all(two, "$Nodes\n4", "$Nodes\n900000000")); }),
               {"plan.msh", "cannot read"}));
}
} // namespace
} // namespace pontoon::testing
