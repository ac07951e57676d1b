#include "simulation.h"

#include "support/refusal.h"
#include "support/results.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace pontoon::testing
{
namespace
{
Overrides flume(const std::string &model, const std::string &bed, double length, double period)
{
  return basin(model, length, 40 * period) + open_ends +
         Overrides{{"Basin/Depth", bed},
                   {"Wave/Type", "regular"},
                   {"Wave/Amplitude", "1e-5"},
                   {"Wave/Period", text(period)}};
}

TEST(ShallowSteps, MeetLambsValues)
{
  for (const auto &[model, behind] :
       {std::pair("sv", 0.05), {"sv", 0.3}, {"sv", 0.8}, {"sv", 3}, {"sgn", 0.3}, {"sgn", 2}})
  {
    const Summary summary =
        summary_of(flume(model, fmt::format("if(x < 200, 1, {})", behind), 400, 100));
    const double ratio = std::sqrt(behind);
    EXPECT_NEAR(figure(summary, "harmonic.reflection"), std::abs(1 - ratio) / (1 + ratio), 5e-3)
        << model << ' ' << behind;
    EXPECT_NEAR(figure(summary, "harmonic.transmission") * (1 + ratio) / 2, 1, 0.01)
        << model << ' ' << behind;
  }
}

TEST(ShallowSteps, AreSmoothedForSgnWhichSaysSo)
{
  const Overrides trench = flume("sgn", "if(abs(x - 25) < 2.5, 2.67, 1)", 50, 10.2);
  const Summary standard = summary_of(trench),
                fine = summary_of(trench + Overrides{{"Accuracy", "fine"}});
  const double reflection = figure(standard, "harmonic.reflection");
  EXPECT_NEAR(std::hypot(reflection, figure(standard, "harmonic.transmission")), 1, 2e-3);
  EXPECT_NEAR(reflection, figure(fine, "harmonic.reflection"), 5e-3);
  EXPECT_TRUE(mentions(standard.notes.at(0), {"smoothed", "x = 21.6"}));
}

TEST(ShallowSteps, OfAnyHeightKeepTheEnergyOfASolitaryWave)
{
  for (const double behind : {0.4, 0.5, 0.7, 0.9, 0.98, 1.5, 4.})
  {
    const Summary summary =
        summary_of(basin("sgn", 40, 22) + solitary(0.1, 10) +
                   Overrides{{"Basin/Depth", fmt::format("if(x < 22, 1, {})", behind)}});
    EXPECT_EQ(summary.status, Status::finished) << behind;
    EXPECT_LT(figure(summary, "energy_drift"), 0.01) << behind;
  }
}

TEST(ShallowSteps, BesideABodyAreRefusedBySgn)
{
  const Overrides beside{{"Basin/Depth", "if(x < 19.9, 2, 1)"}};
  EXPECT_TRUE(mentions(refusal_of([&] { make_case(paper_case("sgn") + beside); }),
                       {"x = 19.9", "Body", "pot"}));
  EXPECT_NO_THROW(make_case(paper_case("sv") + beside));
}

TEST(ShallowSections, TakeTheNearestKeelAndSaySo)
{
  for (const char *model : {"sv", "sgn"})
  {
    const Summary summary =
        summary_of(paper_case(model, 0.2) +
                   Overrides{{"Body/Section", "ellipse"}, {"Body/Motion", "free heave"}});
    EXPECT_EQ(summary.status, Status::finished);
    EXPECT_TRUE(mentions(fmt::format("{}", fmt::join(summary.notes, " ")),
                         {"keel profile nearest", "Body"}));
  }
}
} // namespace
} // namespace pontoon::testing
