#include "cases.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// A flume 300 m long with a small wave of 8 s.
Summary run_over(const std::string &bed, const Overrides &overrides = {})
{
  return run_pot(Overrides{{"Gravity", "9.81"},
                           {"End time", "300"},
                           {"Basin/Length", "300"},
                           {"Basin/Depth", bed},
                           {"Basin/Left end", "open"},
                           {"Basin/Right end", "open"},
                           {"Wave/Type", "regular"},
                           {"Wave/Amplitude", "0.01"},
                           {"Wave/Period", "8"}} +
                 overrides);
}

/// The values are those of linear theory, by matched expansions in the modes of each depth.
TEST(PotSteps, MeetLinearTheory)
{
  for (const auto &[bed, reflection, transmission] :
       {std::tuple("if(x < 150, 10, 3)", 0.249, 1.169),
        {"if(abs(x - 150) < 15, 16, 6)", 0.346, 0.938},
        {"if(abs(x - 150) < 0.5, 2, 10)", 0.501, 0.865}})
  {
    const Summary summary = run_over(bed);
    EXPECT_NEAR(figure(summary, "harmonic.reflection"), reflection, 2e-3) << bed;
    EXPECT_NEAR(figure(summary, "harmonic.transmission"), transmission, 2e-3) << bed;
  }
}

/// A slope is among the tests of `response`, where no open end's echo blurs the comparison.
TEST(PotSteps, AreTheSameInColumnsAndInGmshsCells)
{
  const char *bed = "if(x < 150, 3, 10)";
  const Summary columns = run_over(bed, {{"Geometry", "columns"}});
  const Summary unstructured = run_over(bed, {{"Geometry", "unstructured"}});
  for (const char *key : {"harmonic.reflection", "harmonic.transmission"})
    EXPECT_NEAR(figure(columns, key), figure(unstructured, key), 2e-3) << key;
}

TEST(PotSteps, KeepTheMassAndEnergyOfASolitaryWave)
{
  const Summary summary = run_pot(
      solitary_wave + Overrides{{"Wave/Amplitude", "0.1"}, {"Basin/Depth", "if(x < 22, 1, 0.5)"}});
  EXPECT_EQ(summary.status, Status::finished);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 1e-4);
}

TEST(PotSteps, BesideAFaceOrEachOtherCostNoMoreSteps)
{
  const Overrides body{{"Body/Left face", "150"}, {"Body/Length", "10"}, {"Body/Draft", "2"}};
  const Summary flush = run_over("if(x < 150, 10, 5)", body),
                near = run_over("if(x < 149.97, 10, 5)", body);
  EXPECT_NEAR(figure(near, "harmonic.reflection"), figure(flush, "harmonic.reflection"), 1e-3);
  EXPECT_LT(figure(near, "steps"), 1.2 * figure(flush, "steps"));

  const Summary sheet = run_over("if(abs(x - 150) < 0.01, 2, 10)");
  const Summary columns = run_over("if(abs(x - 150) < 0.5, 2, 10)");
  EXPECT_NEAR(
      std::hypot(figure(sheet, "harmonic.reflection"), figure(sheet, "harmonic.transmission")), 1,
      2e-3);
  EXPECT_LT(figure(sheet, "harmonic.reflection"), figure(columns, "harmonic.reflection"));
  EXPECT_LT(figure(sheet, "steps"), 1.2 * figure(columns, "steps"));

  Case basin = pot_case(paper_case + Overrides{{"Dimension", "3"},
                                               {"Basin/Width", "4"},
                                               {"Basin/Depth", "if(x < 19.99, 1, 0.8)"}});
  EXPECT_TRUE(contains(basin.model().notes().at(0), "moved to 20"));
}

TEST(PotSteps, ThatTheMeshCannotFollowAreNamed)
{
  const auto notes_on = [](const char *bed)
  {
    Case simulation = pot_case(
        solitary_wave + Overrides{{"Dimension", "3"}, {"Basin/Width", "4"}, {"Basin/Depth", bed}});
    return simulation.model().notes();
  };
  EXPECT_TRUE(notes_on("if(x < 22, 1, 0.5)").empty());
  EXPECT_TRUE(notes_on("1 - 0.1 * y").empty());
  EXPECT_TRUE(contains(notes_on("if(x > 22 && y < 2, 0.5, 1)").at(0), "doubtful"));
}
} // namespace
} // namespace pontoon::testing
