// Random valid cases in every model: each closes its budgets, and stops only for a true reason.

#include <pontoon/driver/run.h>

#include "support/environment.h"
#include "support/jobs/job.h"
#include "support/results.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <ctime>

namespace pontoon::testing
{
namespace
{
/// The levels at equal distances along a stretch, but for those inside the body.
std::vector<std::optional<double>> levels_along(const Flow &flow, Interval stretch, int n_pieces)
{
  std::vector<std::optional<double>> levels;
  for (int i = 0; i <= n_pieces; ++i)
    levels.push_back(flow.level({stretch.begin + stretch.length() * i / n_pieces}));
  return levels;
}

Interval surroundings(const Case &simulation, double x, double distance)
{
  return {std::max(x - distance, 0.), std::min(x + distance, simulation.setting().basin.length)};
}

/// The least height of the surface above the keel within a draft of x, in drafts.
double wetted_share(Case &simulation, double x)
{
  const double draft = simulation.setting().bodies[0].hulls[0].draft(x);
  double lowest = HUGE_VAL;
  for (const auto &level :
       levels_along(simulation.model(), surroundings(simulation, x, draft), 400))
    lowest = std::min(lowest, level.value_or(HUGE_VAL));
  return 1 + (lowest - simulation.model().body(0).displacement[rigid::heave]) / draft;
}

/// The greatest slope of the surface within a depth of x.
double slope_near(Case &simulation, double x)
{
  constexpr int n_pieces = 200;
  const Interval stretch = surroundings(simulation, x, simulation.setting().depth_scale);
  const auto levels = levels_along(simulation.model(), stretch, n_pieces);
  double steepest = 0;
  for (std::size_t i = 1; i < levels.size(); ++i)
    if (const auto left = levels[i - 1], right = levels[i]; left && right)
      steepest = std::max(steepest, std::abs(*right - *left) * n_pieces / stretch.length());
  return steepest;
}

/// Holds the reason for a stop against the last good state, and returns its kind.
std::string check_reason(const Job &drawn, Case &simulation, const std::string &reason)
{
  if (contains(reason, "`pressure` condition"))
  {
    const Budgets budgets = simulation.model().budgets();
    EXPECT_TRUE(drawn.value("Body/Motion") == "free heave" &&
                drawn.value("Shallow water/Compatibility") == "pressure");
    EXPECT_GT(-budgets.energy_removed, 0.2 * budgets.energy);
    return "driven by C1";
  }

  const std::size_t place = reason.find("x = ");
  if (place == std::string::npos)
  {
    ADD_FAILURE() << "A valid case stops for no reason that lies in the flow.";
    return "other";
  }
  const double x = std::stod(reason.substr(place + 4));
  const double depth = simulation.setting().depth_scale;

  if (contains(reason, "out of the water"))
  {
    EXPECT_LT(wetted_share(simulation, x), 0.25);
    return "dry keel";
  }
  if (contains(reason, "touches the bed"))
  {
    const double clearance = depth - simulation.setting().bodies[0].hulls[0].draft(x);
    EXPECT_LT(clearance + simulation.model().body(0).displacement[rigid::heave], 0.1 * clearance);
    return "grounding";
  }

  // All that is left is a wave that breaks. The highest steady wave has a slope of 30 degrees.
  EXPECT_NE(drawn.value("Model"), "sv") << "SV takes bores.";
  EXPECT_GT(simulation.wave().scales().amplitude, 0.1 * depth) << "A low wave does not break.";
  EXPECT_GT(slope_near(simulation, x), std::tan(M_PI / 6));
  EXPECT_TRUE(contains(reason, "break"));
  return "breaking";
}

/// What the cases of one model came to.
struct Tally
{
  std::map<std::string, int> outcomes;
  double mass_drift = 0;
  double energy_drift = 0;
  double seconds = 0;
  unsigned int slowest_seed = 0;
};

void check_case(const Job &drawn, Tally &tally)
{
  const unsigned int seed = drawn.seed;
  const std::clock_t start = std::clock();
  Case simulation = Case::from_text(drawn.text());
  RunOptions options;
  options.write_files = false;
  const Summary summary = run(simulation, options);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  SCOPED_TRACE(summary.reason);

  const double mass_drift = figure(summary, "mass_drift");
  const double energy_drift = figure(summary, "energy_drift");
  EXPECT_LT(mass_drift, 1e-13);
  EXPECT_LT(energy_drift, 5e-3);
  const std::string outcome = summary.status == Status::finished
                                  ? "finished"
                                  : check_reason(drawn, simulation, summary.reason);
  fmt::print("{} {}: {}, drifts {:.0e} and {:.0e}, {:.2f} s\n", seed, drawn.title(), outcome,
             mass_drift, energy_drift, seconds);
  std::fflush(stdout);

  ++tally.outcomes[outcome];
  tally.mass_drift = std::max(tally.mass_drift, mass_drift);
  tally.energy_drift = std::max(tally.energy_drift, energy_drift);
  if (seconds > tally.seconds)
  {
    tally.seconds = seconds;
    tally.slowest_seed = seed;
  }
}

TEST(RandomCases, CloseTheirBudgetsAndStopOnlyForATrueReason)
{
  const unsigned int first = from_environment("PONTOON_SEED", 1);
  const unsigned int count = from_environment("PONTOON_CASES", 45);
  std::map<std::string, Tally> tallies;
  for (unsigned int seed = first; seed < first + count; ++seed)
  {
    const Job drawn = draw_job(seed, one_box());
    SCOPED_TRACE(drawn.text());
    EXPECT_NO_THROW(check_case(drawn, tallies[drawn.value("Model")]));
  }

  for (const auto &[model, tally] : tallies)
  {
    fmt::print("{}:", model);
    for (const auto &[outcome, n_cases] : tally.outcomes)
      fmt::print(" {} {},", n_cases, outcome);
    fmt::print(" worst drifts {:.1e} and {:.1e}, slowest {:.1f} s (seed {})\n", tally.mass_drift,
               tally.energy_drift, tally.seconds, tally.slowest_seed);
  }
}
} // namespace
} // namespace pontoon::testing
