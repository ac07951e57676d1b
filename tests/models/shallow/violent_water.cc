// Dry keels, decks and breakers.

#include "models/shallow/simulation.h"
#include "support/results.h"

namespace pontoon::testing
{
namespace
{
/// A trough that lays a keel of draft 0.1 dry if it is deeper than about 0.16.
Overrides trough(const std::string &model, double depth)
{
  return basin(model, 30, 22) + body(14, 3, "0.1") +
         Overrides{{"Wave/Type", "function"},
                   {"Wave/Level", text(-depth) + " * exp(-((x - 8) / 2)^2)"},
                   {"Accuracy", model == "sv" ? "draft" : "standard"}};
}

/// The integrals of the horizontal force's magnitude, and of the squared level behind the body.
std::pair<double, double> impulse_and_wave(const Overrides &overrides)
{
  Simulation simulation(overrides);
  double impulse = 0, squares = 0, last = 0;
  simulation.finish(
      [&]
      {
        const double step = simulation.model.time() - std::exchange(last, simulation.model.time());
        impulse += step * std::abs(simulation.model.loads().bodies[0].force[0]);
        squares += step * std::pow(simulation.level(20), 2);
      });
  return {impulse, std::sqrt(squares)};
}

TEST_P(BothModels, KeelLeavesTheWaterAndEnergyNeverGrows)
{
  for (const Overrides &mount :
       {Overrides{}, Overrides{{"Body/Motion", "free heave"}, {"Body/Spring", "10"}}})
  {
    Simulation simulation(trough(GetParam(), 0.5) + energy_condition + mount);
    const Budgets before = simulation.model.budgets();
    double lowest = before.energy, most_air = 0;
    simulation.finish(
        [&]
        {
          const Budgets now = simulation.model.budgets();
          ASSERT_NEAR(now.mass, before.mass, 1e-13);
          ASSERT_NEAR(now.energy + now.energy_removed, before.energy, 2e-3 * before.energy);
          ASSERT_LT(now.energy, lowest + 3e-4 * before.energy);
          lowest = std::min(lowest, now.energy);
          most_air = std::max(most_air, simulation.model.body(0).air);

          // Air does not pull.
          if (simulation.model.body(0).air > 0)
          {
            ASSERT_GT(simulation.model.loads().bodies[0].force[2], -0.3 - 1e-8);
          }
        });
    EXPECT_GT(most_air, 0.05);
  }
}

TEST_P(BothModels, FiguresPastADryKeelConverge)
{
  const Overrides input = trough(GetParam(), 0.4);
  const auto [impulse, wave] = impulse_and_wave(input);
  const auto [finer_impulse, finer_wave] = impulse_and_wave(input + Overrides{{"Refinement", "2"}});
  EXPECT_NEAR(impulse / finer_impulse, 1, 0.02);
  EXPECT_NEAR(wave / finer_wave, 1, 0.02);
}

TEST_P(BothModels, FiguresAreSmoothAcrossTheFirstDryKeel)
{
  EXPECT_FALSE(summary_of(trough(GetParam(), 0.1))["bodies[0].first_dry_time"]);
  EXPECT_TRUE(summary_of(trough(GetParam(), 0.22))["bodies[0].first_dry_time"]);
  std::vector<std::pair<double, double>> figures;
  for (int k = 0; k <= 8; ++k)
    figures.push_back(impulse_and_wave(trough(GetParam(), 0.1 + 0.015 * k)));
  for (std::size_t k = 1; k + 1 < figures.size(); ++k)
    for (const auto member :
         {&std::pair<double, double>::first, &std::pair<double, double>::second})
      EXPECT_NEAR((figures[k - 1].*member + figures[k + 1].*member) / (2 * figures[k].*member), 1,
                  0.01);
}

TEST_P(BothModels, SeveralKeelsFallDry)
{
  Simulation simulation(trough(GetParam(), 0.5) + body(18, 2, "0.05", "Body 2") +
                        body(21, 2, "0.03", "Body 3") + Overrides{{"Accuracy", "draft"}});
  const double mass = simulation.model.budgets().mass;
  std::array<double, 3> most_air{};
  simulation.finish(
      [&]
      {
        for (std::size_t k = 0; k < most_air.size(); ++k)
          most_air[k] = std::max(most_air[k], simulation.model.body(k).air);
      });
  EXPECT_GT(*std::min_element(most_air.begin(), most_air.end()), 0);
  EXPECT_NEAR(simulation.model.budgets().mass, mass, 1e-13);
}

TEST(DryKeel, BodyThatIsLiftedClearLosesItsBuoyancy)
{
  // The keel draws water from the pools until it leaves them, at a heave of 0.09.
  Simulation simulation(basin("sv", 20, 400) + body(9, 2, "0.1") +
                        Overrides{{"Body/Motion", "forced heave"},
                                  {"Body/Heave", "0.099 * (1 - cos(min(t, 400) * pi / 400)) / 2"},
                                  {"Shallow water/Cell size", "0.5"}});
  simulation.finish();
  EXPECT_NEAR(simulation.level(3), -0.01, 1e-4);
  EXPECT_NEAR(simulation.model.body(0).air, 2 * 0.009, 5e-4);
  EXPECT_NEAR(simulation.model.loads().bodies[0].force[2], -0.2, 1e-9);
}

TEST(DryKeel, SummaryGivesTheSlamAndDoubtsItsPeak)
{
  const Overrides input = trough("sgn", 0.5);
  const Summary summary = summary_of(input);
  const Summary stopped = summary_of(input + Overrides{{"Body/Dry keel", "stop"}});
  EXPECT_EQ(stopped.status, Status::stopped);
  EXPECT_NEAR(figure(summary, "bodies[0].first_dry_time"), figure(stopped, "time"), 0.1);
  EXPECT_GE(figure(summary, "bodies[0].dry_count"), 1);
  EXPECT_TRUE(contains(doubt(summary, "bodies[0].max_force_z"), "slam_impulse"));
  EXPECT_FALSE(contains(doubt(summary, "bodies[0].slam_impulse"), "dry keel"));
  EXPECT_LT(figure(summary, "momentum_drift"), 1e-2);

  const Summary finer = summary_of(input + Overrides{{"Refinement", "2"}});
  EXPECT_NEAR(figure(summary, "bodies[0].slam_impulse") / figure(finer, "bodies[0].slam_impulse"),
              1, 0.15);
  EXPECT_FALSE(
      contains(doubt(summary_of(trough("sgn", 0.1)), "bodies[0].max_force_z"), "dry keel"));
}

TEST_P(BothModels, WaterCrossesADeckWithItsBudgetsClosed)
{
  const Overrides wall = basin(GetParam(), 36, 25) + solitary(0.3, 10) + body(20, 2, "0.9") +
                         energy_condition + Overrides{{"Accuracy", "draft"}};
  const Summary high = summary_of(wall + Overrides{{"Body/Freeboard", "2"}});
  const Summary low = summary_of(wall + Overrides{{"Body/Freeboard", "0.15"}});
  EXPECT_EQ(figure(high, "bodies[0].overtopping"), 0);
  EXPECT_EQ(figure(high, "transmitted_amplitude"),
            figure(summary_of(wall), "transmitted_amplitude"));
  EXPECT_GT(figure(low, "transmitted_amplitude"), 1.1 * figure(high, "transmitted_amplitude"));
  EXPECT_GT(figure(low, "bodies[0].overtopped_volume"), 0.1);
  EXPECT_DOUBLE_EQ(25 * figure(low, "bodies[0].overtopping"),
                   figure(low, "bodies[0].overtopped_volume"));
  EXPECT_LT(figure(low, "mass_drift"), 1e-13);
  EXPECT_LT(figure(low, "energy_drift"), 2e-3);
  EXPECT_LT(figure(low, "momentum_drift"), 1e-2);

  const Summary afloat = summary_of(wall + Overrides{{"Body/Freeboard", "0.05"},
                                                     {"Body/Draft", "0.5"},
                                                     {"Body/Motion", "free heave"},
                                                     {"Body/Spring", "5"}});
  EXPECT_GT(figure(afloat, "bodies[0].overtopped_volume"), 0.05);
  EXPECT_LT(figure(afloat, "mass_drift"), 1e-13);
  EXPECT_LT(figure(afloat, "energy_drift"), 2e-3);
}

Overrides sea(double height, double period, int waves)
{
  return basin("sgn", 20, waves * period) + open_ends +
         Overrides{{"Wave/Type", "jonswap"},
                   {"Wave/Significant height", text(height)},
                   {"Wave/Period", text(period)},
                   {"Accuracy", "draft"}};
}

TEST(Overtopping, IsWithinAFactorOfThreeOfEurOtop)
{
  const double height = 0.15;
  for (const double freeboard : {0.5, 1.})
  {
    const Summary summary = summary_of(sea(height, 9, 150) + body(15, 2, "0.95") +
                                       Overrides{{"Body/Freeboard", text(freeboard * height)}});
    const double manual =
        0.047 * std::pow(height, 1.5) * std::exp(-std::pow(2.35 * freeboard, 1.3));
    EXPECT_LT(std::abs(std::log(figure(summary, "bodies[0].overtopping") / manual)), std::log(3));
  }
}

TEST(Seas, SteepOnesFinishInSgn)
{
  int seed = 0;
  for (const auto &[draft, motion] :
       {std::pair("0.15", "fixed"), {"0.15", "free heave"}, {"0.95", "fixed"}})
  {
    const Summary summary =
        summary_of(sea(0.3, 7, 60) + body(12, 3, draft) +
                   Overrides{{"Body/Motion", motion}, {"Wave/Seed", text(++seed)}});
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "energy_drift"), 0.02) << seed;
  }
}

TEST(Seas, PumpNoRipplesBesideABodyInSgn)
{
  // Water that surges through the gap leaves ripples far shorter than the depth, which stay there.
  const Summary summary = summary_of(sea(0.3, 15.5, 60) + body(10, 4, "0.6") + energy_condition +
                                     Overrides{{"Accuracy", "standard"}});
  EXPECT_LT(figure(summary, "energy_drift"), 0.01);
  for (const std::string &note : summary.notes)
    EXPECT_FALSE(contains(note, "45 degrees")) << note;
}

TEST_P(BothModels, SeaThatBreaksOnABeachClosesItsBudgets)
{
  const Summary summary =
      summary_of(sea(0.3, 8, 15) + Overrides{{"Model", GetParam()},
                                             {"Basin/Depth", "1 - x / 15"},
                                             {"Basin/Right end", "wall"},
                                             {"Shallow water/Manning coefficient", "0.04"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
  EXPECT_LT(figure(summary, "energy_drift"), 0.01);
}

TEST(Breaking, LeavesNoGridNoise)
{
  // A wave of 0.7 depths breaks on the composite beach, and comes back from its wall.
  const Overrides beach =
      basin("sgn", 55, 60) + solitary(0.7, 6) +
      Overrides{{"Basin/Depth", "1 - max(0, min(x, 37.4) - 17.4) / 53 - max(0, min(x, 50.9) - "
                                "37.4) / 150 - max(0, x - 50.9) / 13"},
                {"Shallow water/Breaking", "true"},
                {"Accuracy", "draft"}};
  Simulation coarse(beach), fine(beach + Overrides{{"Refinement", "3"}});
  const double energy = fine.model.budgets().energy;

  // The height of a zigzag between points 0.05 apart.
  double noise = 0;
  for (int time = 1; time <= 60; ++time)
    for (Simulation *simulation : {&coarse, &fine})
    {
      simulation->advance_to(time);
      for (int i = 2; i < 1098; ++i)
      {
        const auto at = [&](int k) { return simulation->level(0.05 * (i + k)); };
        noise = std::max(noise, std::abs(at(-2) + at(2) - 4 * (at(-1) + at(1)) + 6 * at(0)) / 16);
      }
    }
  EXPECT_LT(noise, 1e-3);
  EXPECT_LT(coarse.error({0, 55}, [&](double x) { return fine.level(x); }).largest, 0.02);
  const Budgets budgets = fine.model.budgets();
  EXPECT_GT(budgets.energy_removed, 0.3 * energy);
  EXPECT_NEAR(budgets.energy + budgets.energy_removed, energy, 1e-3 * energy);
}
} // namespace
} // namespace pontoon::testing
