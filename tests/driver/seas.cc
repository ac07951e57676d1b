// Seeded storms on a pontoon: each runs to its end, and closes its budgets.

#include "support/environment.h"
#include "support/results.h"
#include "support/running.h"
#include "waves/dispersion.h"

#include <gtest/gtest.h>

#include <random>

namespace pontoon::testing
{
namespace
{
/// Two hundred waves of up to 0.05 of the peak's length and 0.3 depths, on a draft of at least half
/// their height. SGN and SV get the seas that are long enough for them.
Overrides random_sea(unsigned int seed)
{
  std::mt19937 generator(seed);
  const auto between = [&](double low, double high)
  { return low * std::pow(high / low, static_cast<double>(generator()) / std::mt19937::max()); };

  const double depth = between(2, 30), length = depth * between(2, 30);
  const double period = 2 * M_PI / linear_frequency(2 * M_PI / length, depth, 9.81);
  const double height = std::min(0.05 * length, 0.3 * depth) * std::min(between(0.4, 1.3), 1.);
  const double draft = std::min(height * std::max(between(0.35, 3), 0.5), 0.6 * depth);
  const double body = length * between(0.05, 0.6);
  const char *models[] = {"pot", "sgn", "sv"};
  return {{"Model", models[length > 12 * depth ? seed % 3 : 0]},
          {"End time", text(200 * 0.8 * period)},
          {"Basin/Depth", text(depth)},
          {"Basin/Length", text(2 * length + body)},
          {"Basin/Left end", "open"},
          {"Basin/Right end", "open"},
          {"Body/Left face", text(1.2 * length)},
          {"Body/Length", text(body)},
          {"Body/Draft", text(draft)},
          {"Body/Motion", seed % 2 == 0 ? "fixed" : "free heave"},
          {"Wave/Type", "jonswap"},
          {"Wave/Significant height", text(height)},
          {"Wave/Period", text(period)},
          {"Wave/Seed", text(seed)},
          {"Output/Field interval", "0"}};
}

/// A trough draws the surface steeply down at the face, under a keel that has risen.
TEST(RandomSeas, GoOnWhereTheSurfaceDipsBetweenItsNodes)
{
  const Summary summary = summary_of(
      Case::from_text("set Model = pot", random_sea(21) + Overrides{{"End time", "430"}}));
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "energy_drift"), 2e-3);
}

TEST(RandomSeas, RunToTheirEndAndCloseTheirBudgets)
{
  const unsigned int first = from_environment("PONTOON_SEED", 1);
  for (unsigned int seed = first; seed < first + from_environment("PONTOON_SEAS", 3); ++seed)
  {
    const Overrides sea = random_sea(seed);
    std::string file;
    for (const Override &line : sea)
      file += fmt::format("set {} = {}\n", line.key, line.value);
    SCOPED_TRACE(fmt::format("PONTOON_SEED={}:\n{}", seed, file));

    const Summary summary = summary_of(Case::from_text(file));
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "mass_drift"), 1e-11);
    EXPECT_LT(figure(summary, "energy_drift"), 0.02);
    fmt::print("{} {}: {}, keel {}, drifts {:.0e} and {:.0e}, {:.1f} s\n", seed, summary.model,
               summary.status == Status::finished ? "finished" : "stopped",
               summary["bodies[0].first_dry_time"] ? "dry" : "wet", figure(summary, "mass_drift"),
               figure(summary, "energy_drift"), figure(summary, "solve_seconds"));
    std::fflush(stdout);
  }
}
} // namespace
} // namespace pontoon::testing
