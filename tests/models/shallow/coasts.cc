// Open ends, beaches, and the limits of the models.

#include "models/shallow/simulation.h"
#include "support/results.h"

#include <pontoon/base/errors.h>

namespace pontoon::testing
{
namespace
{
Case shipped(const std::string &name, const Overrides &overrides)
{
  return Case::from_file(source_directory() / "prm" / name, overrides);
}

/// The message with which a run stops. The model must still show a sound state then.
std::string reason_to_stop(const Overrides &overrides)
{
  Simulation simulation(overrides);
  double last_time = 0;
  try
  {
    simulation.finish([&] { last_time = simulation.model.time(); });
  }
  catch (const RangeError &error)
  {
    EXPECT_EQ(simulation.model.time(), last_time);
    EXPECT_TRUE(std::isfinite(simulation.model.budgets().energy));
    return error.what();
  }
  return "finished";
}

::testing::AssertionResult mentions(const std::string &message, const std::string &part)
{
  return ::testing::AssertionResult(message.find(part) != std::string::npos) << message;
}

TEST_P(BothModels, SolitaryWaveLeavesThroughAnOpenEnd)
{
  Simulation simulation(basin(GetParam(), 60, 80) + solitary(0.1, 30) + open_ends);
  const Budgets before = simulation.model.budgets();
  simulation.finish();
  const Budgets after = simulation.model.budgets();
  EXPECT_LT(simulation.error({0, 60}, [](double) { return 0; }).largest, 0.01 * 0.1);
  EXPECT_NEAR(after.mass - after.mass_supplied, before.mass, 1e-13);
  EXPECT_NEAR(after.energy + after.energy_removed - after.energy_supplied, before.energy,
              5e-3 * before.energy);
}

TEST_P(BothModels, RegularWavesEnterAndLeave)
{
  for (const double period : {6., 40.})
  {
    Simulation simulation(basin(GetParam(), 3 * period, 21 * period) + open_ends +
                          Overrides{{"Wave/Type", "regular"},
                                    {"Wave/Amplitude", "1e-5"},
                                    {"Wave/Period", text(period)}});
    simulation.advance_to(20 * period);
    std::vector<double> squares(60);
    for (int k = 1; k <= 16; ++k)
    {
      simulation.advance_to((20 + k / 16.) * period);
      for (std::size_t i = 0; i < squares.size(); ++i)
        squares[i] += std::pow(simulation.level(period * i / 20) / 1e-5, 2) / 8;
    }
    // A reflection would modulate the amplitude along the basin.
    for (const double value : squares)
      ASSERT_NEAR(std::sqrt(value), 1, 0.01) << period;
  }
}

TEST_P(BothModels, TsunamiGrowsByGreensLaw)
{
  const Overrides ocean{{"Gravity", "9.81"},
                        {"Basin/Depth", "4000 * (1 - 0.5 * min(max(x - 3e5, 0) / 3e6, 1))^2"},
                        {"Wave/Type", "cosine"},
                        {"Wave/Amplitude", "0.1"},
                        {"Wave/Wavelength", "2e5"},
                        {"Wave/Position", "1.5e5"}};
  Simulation simulation(basin(GetParam(), 3.6e6, 23000) + ocean);
  double highest = 0;
  int steps = 0;
  simulation.finish(
      [&]
      {
        highest = std::max(highest, simulation.level(3.35e6));
        ++steps;
      });
  // Dispersion and the slope's reflection each take a little.
  EXPECT_NEAR(highest / (0.1 * std::sqrt(2.)), 1, 0.03);
  EXPECT_LT(steps, 3000);
}

TEST_P(BothModels, RunUpFollowsSynolakisLaw)
{
  Simulation simulation(shipped("validation/synolakis_beach.prm", {{"Model", GetParam()}}));
  const double mass = simulation.model.budgets().mass;
  double runup = 0;
  simulation.finish([&] { runup = std::max(runup, simulation.model.shoreline().value()); });
  EXPECT_NEAR(runup / (2.831 * std::sqrt(19.85) * std::pow(0.019, 1.25)), 1, 0.04);
  EXPECT_NEAR(simulation.model.budgets().mass, mass, 1e-13);
}

TEST(Beach, SvMeetsSynolakisSolution)
{
  const auto rows = read_rows(shared_directory() / "data/synolakis_beach/canonical_profiles.txt");
  if (rows.empty())
    GTEST_SKIP() << "The tables of Synolakis' solution are not at hand.";
  Simulation simulation(shipped("validation/synolakis_beach.prm", {}));
  for (std::size_t k = 1; k <= 8; ++k)
  {
    simulation.advance_to(30 + 5. * k);
    double squares = 0;
    int count = 0;
    for (const auto &row : rows)
      if (const auto level = simulation.model.level({100 - row[0]}); level && !std::isnan(row[k]))
      {
        squares += std::pow(*level - row[k], 2);
        ++count;
      }
    EXPECT_LT(std::sqrt(squares / count), 0.02 * 0.019) << "t = " << simulation.model.time();
  }
}

TEST(Beach, ShorelineInABowlFollowsThacker)
{
  // A plane surface sloshes in the bowl h = 1 - (x / 10)^2 with the frequency sqrt(2) / 10.
  const double frequency = std::sqrt(2.) / 10;
  const auto exact = [&](double x, double time)
  {
    const double shift = std::cos(frequency * time);
    return (2 * shift * (x - 13) - shift * shift) / 100;
  };
  Simulation simulation(basin("sv", 26, 50) + Overrides{{"Basin/Depth", "1 - ((x - 13) / 10)^2"},
                                                        {"Wave/Type", "function"},
                                                        {"Wave/Level", "(2 * (x - 13) - 1) / 100"},
                                                        {"Shallow water/Cell size", "0.1"}});
  for (const double time : {M_PI / frequency, 2 * M_PI / frequency})
  {
    simulation.advance_to(time);
    EXPECT_LT(simulation.error({4.5, 21.5}, [&](double x) { return exact(x, time); }).largest,
              2e-3);
    EXPECT_NEAR(simulation.model.shoreline().value(), 0.21, 6e-3);
  }
}

TEST(Beach, BreakingTurnsASteepFrontIntoABore)
{
  const Overrides beach =
      basin("sgn", 52, 38) + solitary(0.3, 12) +
      Overrides{{"Basin/Depth", "min(1, (40 - x) / 19.85)"}, {"Accuracy", "draft"}};
  EXPECT_TRUE(mentions(reason_to_stop(beach + Overrides{{"Shallow water/Overturning", "stop"}}),
                       "Shallow water/Breaking"));

  const auto runup = [&](const char *manning)
  {
    Simulation simulation(
        beach + Overrides{{"End time", "55"}, {"Shallow water/Manning coefficient", manning}});
    const Budgets before = simulation.model.budgets();
    double highest = 0;
    simulation.finish([&] { highest = std::max(highest, simulation.model.shoreline().value()); });
    EXPECT_GT(simulation.model.budgets().energy_removed, 0.2 * before.energy);
    EXPECT_NEAR(simulation.model.budgets().mass, before.mass, 1e-13);
    return highest;
  };
  const double smooth = runup("0.04");
  EXPECT_GT(smooth, 0.4);
  EXPECT_LT(runup("0.12"), 0.85 * smooth);
}

TEST(Beach, WavesBreakByDefault)
{
  const auto runup = [](const Overrides &overrides)
  {
    return figure(summary_of(basin("sgn", 52, 55) + solitary(0.3, 12) + overrides +
                             Overrides{{"Basin/Depth", "min(1, (40 - x) / 19.85)"},
                                       {"Shallow water/Manning coefficient", "0.04"},
                                       {"Accuracy", "draft"}}),
                  "runup_shoreline");
  };
  const double usual = runup({});
  EXPECT_EQ(usual,
            runup({{"Shallow water/Breaking", "yes"}, {"Shallow water/Overturning", "stop"}}));
  EXPECT_NE(usual, runup({{"Shallow water/Breaking", "off"}}));
}

TEST(Beach, SteepOnesMakeNoEnergyInSgn)
{
  for (const auto &[slope, manning] : {std::pair("0.5", "0.05"), {"0.5", "0"}, {"1", "0.03"}})
  {
    const Summary summary =
        summary_of({{"Model", "sgn"},
                    {"End time", "100"},
                    {"Basin/Length", "200"},
                    {"Basin/Depth", std::string("min(10, (180 - x) * ") + slope + ")"},
                    {"Basin/Left end", "open"},
                    {"Wave/Type", "regular"},
                    {"Wave/Amplitude", "0.75"},
                    {"Wave/Period", "8"},
                    {"Shallow water/Manning coefficient", manning}});
    EXPECT_LT(figure(summary, "energy_drift"), 5e-3) << slope << ' ' << manning;
  }
}

TEST(Beach, CompositeBeachCrestsMeetTheFlume)
{
  const auto file = shared_directory() / "data/composite_beach/ts3a.txt";
  const auto rows = read_rows(file);
  if (rows.empty())
    GTEST_SKIP() << "The composite beach's records are not at hand.";
  Simulation simulation(shipped("validation/composite_beach.prm", {{"Wave/File", file}}));
  const std::array<double, 7> gauges{0, 2.40, 4.58, 6.76, 8.22, 9.69, 10.16};
  // The gauges read up to 0.9 mm in still water.
  const auto &still =
      *std::find_if(rows.begin(), rows.end(), [](auto &row) { return row.size() == 8; });
  std::array<double, 7> measured{};
  std::array<double, 7> computed{};
  for (const auto &row : rows)
    if (row.size() == 8)
    {
      simulation.advance_to(row[0] - 265.05);
      for (std::size_t k = 0; k < gauges.size(); ++k)
      {
        measured[k] = std::max(measured[k], row[k + 1] - still[k + 1]);
        computed[k] = std::max(computed[k], simulation.level(gauges[k]));
      }
    }
  for (std::size_t k = 0; k < gauges.size(); ++k)
    EXPECT_NEAR(computed[k] / measured[k], 1, 0.11) << "G" << k + 4;
}

TEST(Beach, SeaShoalsAndBreaksAsInMaseAndKirbysFlume)
{
  const auto file = shared_directory() / "data/mase_kirby/run2.csv";
  const auto rows = read_rows(file);
  if (rows.empty())
    GTEST_SKIP() << "Mase and Kirby's records are not at hand.";

  // The sums of the level and of its square from 10 s to 50 s, in 20 cm of water down to 5 cm.
  Simulation simulation(
      shipped("validation/mase_kirby.prm", {{"Wave/File", file}, {"Accuracy", "draft"}}));
  std::array<std::array<double, 2>, 7> measured{}, computed{};
  constexpr int first = 200, count = 800;
  const auto add = [](std::array<double, 2> &sums, double level) {
    sums = {sums[0] + level, sums[1] + level * level};
  };
  for (int row = first; row < first + count; ++row)
  {
    simulation.advance_to(rows.at(row)[0]);
    for (int k = 0; k < 7; ++k)
    {
      add(measured[k], rows[row][5 + k] / 100);
      add(computed[k], simulation.level(0.5 * k));
    }
  }
  const auto deviation = [](const std::array<double, 2> &sums)
  { return std::sqrt(sums[1] / count - std::pow(sums[0] / count, 2)); };

  // The surf in 5 cm is known to be too high: by 10% over the whole record, and more in this part.
  for (int k = 0; k < 7; ++k)
    EXPECT_NEAR(deviation(computed[k]) / deviation(measured[k]), 1, k < 6 ? 0.1 : 0.16)
        << 20 - 2.5 * k << " cm";
}

TEST_P(BothModels, NarrowGapAndStiffMooringKeepTheTimeStep)
{
  const auto steps = [&](const Overrides &overrides)
  { return summary_of(paper_case(GetParam(), 0.2) + overrides)["steps"].value(); };
  const double usual = steps({});
  EXPECT_LT(steps({{"Basin/Length", "25.02"}}), 1.5 * usual);
  EXPECT_LT(steps({{"Body/Motion", "free heave"}, {"Body/Damper", "1e8"}}), 2 * usual);
}

TEST(Gap, WaterInANarrowGapRisesAsOneColumn)
{
  Simulation simulation(paper_case("sgn", 0.4, 2.5) + Overrides{{"Basin/Length", "22.53"}});
  double tilt = 0;
  simulation.finish(
      [&] { tilt = std::max(tilt, std::abs(simulation.level(22.5) - simulation.level(22.53))); });
  EXPECT_LT(tilt, 1e-3);
}

TEST_P(BothModels, StiffMooringHoldsTheBody)
{
  const Overrides fixed =
      paper_case(GetParam(), 0.2) + energy_condition + Overrides{{"Body/Drag coefficient", "0"}};
  EXPECT_NEAR(summary_of(fixed + Overrides{{"Body/Motion", "free heave"},
                                           {"Body/Damper", "1e8"}})["transmitted_amplitude"]
                  .value(),
              summary_of(fixed)["transmitted_amplitude"].value(), 1e-4);
}

TEST_P(BothModels, SaysWhyARunCannotGoOn)
{
  const Overrides paper = paper_case(GetParam());
  EXPECT_TRUE(mentions(reason_to_stop(basin(GetParam(), 45, 25) + body(20, 0.3, "0.9") +
                                      Overrides{{"Body/Motion", "free heave"},
                                                {"Body/Heave", "0.3"},
                                                {"Body/Drag coefficient", "0"}}),
                       "touches the bed"));
  EXPECT_TRUE(mentions(reason_to_stop(basin(GetParam(), 45, 25) + solitary(0.4, 20) +
                                      Overrides{{"Time step", "0.7"}}),
                       "would damp it"));
  EXPECT_TRUE(mentions(reason_to_stop(paper + Overrides{{"Time step", "0.4"}}), "are stable"));
  EXPECT_TRUE(mentions(reason_to_stop(paper + Overrides{{"Shallow water/Cell size", "2"}}),
                       "too short for the grid"));
  EXPECT_TRUE(mentions(reason_to_stop(basin(GetParam(), 45, 25) + body(20, 5, "0.1") +
                                      Overrides{{"Wave/Type", "function"},
                                                {"Body/Dry keel", "stop"},
                                                {"Wave/Level", "-0.4 * exp(-((x - 10) / 3)^2)"}}),
                       "out of the water at its left face (x = 20)"));
}

TEST(Limits, SgnRefusesWavesAboveItsHighestFrequency)
{
  const Overrides flume = basin("sgn", 20, 10) + open_ends +
                          Overrides{{"Wave/Type", "regular"}, {"Wave/Amplitude", "0.01"}};
  EXPECT_THROW(make_case(flume + Overrides{{"Wave/Period", "3.6"}}), InputError);
  const Overrides sea = basin("sgn", 20, 10) + open_ends +
                        Overrides{{"Wave/Type", "jonswap"}, {"Wave/Significant height", "0.01"}};
  EXPECT_THROW(make_case(sea + Overrides{{"Wave/Period", "3.6"}}), InputError);
  EXPECT_TRUE(
      mentions(make_case(sea + Overrides{{"Wave/Period", "6"}}).warnings().at(0), "leaves out"));
  Case longer = make_case(flume + Overrides{{"Wave/Period", "5"}});
  EXPECT_DOUBLE_EQ(longer.model().wavenumber(1, 1, 1).value(), std::sqrt(1.5));
}
} // namespace
} // namespace pontoon::testing
