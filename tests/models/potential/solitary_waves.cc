#include "cases.h"

#include "support/paths.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>

namespace pontoon::testing
{
namespace
{
const char *const peak_keys[] = {"reflected_amplitude", "bodies[0].runup_front",
                                 "bodies[0].runup_back", "transmitted_amplitude"};

/// From spectral elements of degree 4 and 5 in a separate solver, good to 1e-4.
struct Peaks
{
  double amplitude, length, draft;
  double values[4];
};
const Peaks reference_peaks[] = {{0.4, 5, 0.5, {0.6740, 2.2967, 0.4259, 0.4233}},
                                 {0.2, 5, 0.5, {0.6201, 1.8965, 0.5195, 0.5144}},
                                 {0.2, 1.25, 0.5, {0.3055, 1.6379, 0.8327, 0.7986}},
                                 {0.2, 5, 0.8, {0.8104, 2.0311, 0.2868, 0.2891}}};

TEST(Pot, MeetsTheReferencePeaksAtEachAccuracy)
{
  for (const auto &[accuracy, tolerance] :
       {std::pair("draft", 1e-2), {"standard", 2e-3}, {"fine", 3e-4}})
    for (const Peaks &row : reference_peaks)
    {
      SCOPED_TRACE(fmt::format("{} {} {} {}", accuracy, row.amplitude, row.length, row.draft));
      const Summary summary =
          run_pot(paper_case + Overrides{{"Accuracy", accuracy},
                                         {"Wave/Amplitude", text(row.amplitude)},
                                         {"Body/Length", text(row.length)},
                                         {"Body/Draft", text(row.draft)},
                                         {"Basin/Length", text(40 + row.length)}});
      for (int i = 0; i < 4; ++i)
        EXPECT_NEAR(figure(summary, peak_keys[i]) / row.amplitude / row.values[i], 1, tolerance)
            << peak_keys[i];
    }
}

TEST(Pot, ClosesItsBudgets)
{
  const Overrides uneven{{"Basin/Depth", "1 - 0.3 * exp(-(x - 21)^2 / 9)"},
                         {"Body/Draft", "0.4 - 0.08 * (2.5 - abs(x - 22.5))"},
                         {"Wave/Amplitude", "0.2"}};
  for (const Overrides &overrides : {paper_case, paper_case + uneven})
  {
    const Summary summary = run_pot(overrides);
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "mass_drift"), 1e-10);
    EXPECT_LT(figure(summary, "energy_drift"), 1e-4);
    EXPECT_LT(figure(summary, "momentum_drift"), 5e-3);
  }
}

void expect_record(const std::string &name, const Overrides &overrides,
                   const std::vector<double> &gauges, double amplitude,
                   double front_until = INFINITY)
{
  std::ifstream file(shared_directory() / "reference" / name);
  if (!file)
    GTEST_SKIP() << "There is no " << name << " in " << shared_directory();
  Case simulation = pot_case(overrides + Overrides{{"Wave/Amplitude", text(amplitude)}});
  simulation.model().start({});

  std::string header;
  std::getline(file, header);
  double time = 0, expected = 0, error = 0;
  while (file >> time)
  {
    advance_to(simulation.model(), time);
    for (const double x : gauges)
    {
      file.ignore() >> expected;
      if (x != gauges[1] || time <= front_until)
        error = std::max(std::abs(level_at(simulation.model(), x) - expected), error);
    }
  }
  EXPECT_GT(simulation.model().time(), 20);
  EXPECT_LT(error / amplitude, 0.01) << name;
  fmt::print("{}: largest error {:.2f}% of the amplitude\n", name, 100 * error / amplitude);
}

TEST(Pot, FollowsTheReferenceRecords)
{
  // The highest wave leaves a wavelet at the front face that steepens and breaks. From then on the
  // level there depends on the mesh, and the record itself rings at 11% of the amplitude.
  expect_record("record_pot_0.4.csv", paper_case, {10, 20, 25, 35}, 0.4, 13);
  expect_record("record_pot_0.2.csv", paper_case, {10, 20, 25, 35}, 0.2);
  const Overrides flume{
      {"Basin/Length", "70"}, {"Body/Left face", "40"}, {"Body/Length", "4"}, {"End time", "50"}};
  expect_record("record_pot_flume.csv", paper_case + flume, {22.5, 40, 44, 57.5}, 0.23);
}

double wall_runup(const Overrides &overrides, double amplitude)
{
  return figure(run_pot(overrides + Overrides{{"Wave/Amplitude", text(amplitude)}}),
                "runup_right_wall") /
         amplitude;
}

TEST(Pot, RunsUpABareWall)
{
  const Overrides bare = solitary_wave + Overrides{{"Basin/Length", "40"}, {"Wave/Position", "20"}};
  EXPECT_NEAR(wall_runup(bare, 0.4) / 2.49051, 1, 5e-4);
  EXPECT_NEAR(wall_runup(bare, 0.2) / 2.16368, 1, 5e-4);

  const Overrides exact = bare + Overrides{{"Wave/Type", "exact solitary"}};
  EXPECT_NEAR(wall_runup(exact, 0.2) / 2.12063, 1, 5e-4);
  EXPECT_NEAR(wall_runup(exact, 0.4) / 2.30930, 1, 5e-4);
  EXPECT_NEAR(wall_runup(exact, 0.5) / 2.4768, 1, 5e-4);
}

TEST(Pot, RunsUpANarrowGapWithoutTinySteps)
{
  const Overrides longer = paper_case + Overrides{{"End time", "30"}};
  const Overrides narrowest = longer + Overrides{{"Body/Length", "10"}, {"Basin/Length", "30.05"}};
  EXPECT_NEAR(wall_runup(longer + Overrides{{"Basin/Length", "25.2"}}, 0.2) / 2.677, 1, 3e-3);
  EXPECT_NEAR(wall_runup(narrowest, 0.2) / 2.624, 1, 3e-3);

  const Overrides low{{"Wave/Amplitude", "0.2"}};
  EXPECT_LT(figure(run_pot(narrowest + low), "steps"), 2 * figure(run_pot(longer + low), "steps"));
}

TEST(Pot, ScalesWithDepthGravityAndDensity)
{
  const Summary unit = run_pot(paper_case);
  for (const double depth : {0.0763, 40.})
  {
    Overrides metres{{"Gravity", "9.81"},
                     {"Density", "1000"},
                     {"Wave/Type", "solitary"},
                     {"End time", text(25 * std::sqrt(depth / 9.81))}};
    for (const auto &[key, depths] : {std::pair("Basin/Depth", 1.),
                                      {"Basin/Length", 45},
                                      {"Body/Left face", 20},
                                      {"Body/Length", 5},
                                      {"Body/Draft", 0.5},
                                      {"Wave/Amplitude", 0.4},
                                      {"Wave/Position", 10}})
      metres.push_back({key, text(depths * depth)});
    const Summary scaled = run_pot(metres);
    for (const char *key : peak_keys)
      EXPECT_NEAR(figure(scaled, key) / depth, figure(unit, key), 1e-8) << key;
    EXPECT_NEAR(figure(scaled, "bodies[0].max_force_x") / (9810 * depth * depth),
                figure(unit, "bodies[0].max_force_x"), 1e-7);
  }
}

TEST(Pot, FeelsARaisedLevelAsHydrostatics)
{
  Case simulation = pot_case({{"End time", "1"},
                              {"Basin/Length", "12"},
                              {"Body/Left face", "3"},
                              {"Body/Length", "4"},
                              {"Body/Draft", "0.3 + 0.05 * x"},
                              {"Wave/Type", "function"},
                              {"Wave/Level", "0.1"}});
  simulation.model().start({});
  advance_to(simulation.model(), 1);
  const Loads loads = simulation.model().loads();
  EXPECT_NEAR(loads.bodies[0].force[0], 0, 1e-11);
  EXPECT_NEAR(loads.bodies[0].force[2], 0.1 * 4, 1e-11);
  EXPECT_NEAR(loads.bodies[0].moment, 0, 1e-11);
  EXPECT_NEAR(loads.right_wall, (1.1 * 1.1 - 1) / 2, 1e-11);
  EXPECT_NEAR(loads.left_wall, -loads.right_wall, 1e-11);
}

TEST(Pot, CarriesATroughDeeperThanTheDraft)
{
  const Summary summary = run_pot({{"End time", "3"},
                                   {"Basin/Length", "45"},
                                   {"Body/Left face", "30"},
                                   {"Body/Length", "5"},
                                   {"Body/Draft", "0.05"},
                                   {"Wave/Type", "function"},
                                   {"Wave/Level", "-0.2 * exp(-(x - 10)^2 / 9)"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_LT(figure(summary, "energy_drift"), 1e-4);
}

TEST(Pot, ExplainsWhatItCannotCompute)
{
  const auto reason = [](const Overrides &overrides)
  {
    const Summary summary = run_pot(overrides);
    EXPECT_EQ(summary.status, Status::stopped);
    return summary.reason;
  };
  EXPECT_NE(reason(paper_case + Overrides{{"Time step", "1.5"}}).find("Time step"),
            std::string::npos);
  EXPECT_THROW(pot_case(solitary_wave + Overrides{{"Potential/Cell size", "4"}}), InputError);
  EXPECT_THROW(pot_case(solitary_wave + Overrides{{"Basin/Depth", "min(1, 8 - x / 5)"}}),
               InputError);
}
} // namespace
} // namespace pontoon::testing
