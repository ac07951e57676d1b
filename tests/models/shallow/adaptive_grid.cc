// The grid follows the flow.

#include "models/shallow/simulation.h"
#include "support/results.h"

namespace pontoon::testing
{
namespace
{
TEST_P(BothModels, TsunamiFromDeepWaterIsAsOnAFineGrid)
{
  const Summary adapted = summary_of(tsunami(GetParam()));
  const Summary fixed =
      summary_of(tsunami(GetParam()) +
                 Overrides{{"Shallow water/Cell size", GetParam() == "sgn" ? "2.4" : "0.2"}});
  EXPECT_GT(figure(adapted, "grids"), 2);
  EXPECT_EQ(figure(fixed, "grids"), 1);
  for (const char *key : {"bodies[0].runup_front", "bodies[0].runup_back", "bodies[0].max_force_x"})
    EXPECT_NEAR(figure(adapted, key) / figure(fixed, key), 1, 0.02) << key;
  EXPECT_LT(figure(adapted, "mass_drift"), 1e-13);
  EXPECT_LT(figure(adapted, "energy_drift"), 5e-3);
}

TEST_P(BothModels, RefinementScalesAnAdaptedGrid)
{
  const auto steps = [&](const char *refinement)
  {
    return figure(summary_of(tsunami(GetParam()) + Overrides{{"Refinement", refinement}}), "steps");
  };
  EXPECT_NEAR(steps("0.4") / steps("0.8"), 0.5, 0.12);
}

TEST_P(BothModels, NewGridsKeepTheMassAtShoresDryKeelsAndDecks)
{
  const Summary summary = summary_of(
      tsunami(GetParam()) +
      Overrides{{"Basin/Depth", "min(12, max(1, 12 - (x - 1000) / 40)) - max(0, x - 1840) / 30"},
                {"Body/Draft", "0.08"},
                {"Body/Freeboard", "0.05"},
                {"Shallow water/Manning coefficient", "0.05"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_GT(figure(summary, "grids"), 2);
  EXPECT_GE(figure(summary, "bodies[0].dry_count"), 1);
  EXPECT_GT(figure(summary, "bodies[0].overtopped_volume"), 0);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 0.01);
}

TEST_P(BothModels, PapersCaseKeepsItsFirstGrid)
{
  for (const double amplitude : {0.2, 0.4})
    EXPECT_EQ(figure(summary_of(paper_case(GetParam(), amplitude)), "grids"), 1);
}
} // namespace
} // namespace pontoon::testing
