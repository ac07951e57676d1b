#include "cases.h"
#include "support/paths.h"

#include <pontoon/base/errors.h>

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
const Overrides short_basin{{"End time", "13"},        {"Basin/Length", "22"},
                            {"Wave/Type", "solitary"}, {"Wave/Amplitude", "0.2"},
                            {"Wave/Position", "6"},    {"Body/Left face", "14"},
                            {"Body/Length", "2"},      {"Body/Draft", "0.5"}};

TEST(Pot3D, BodyAcrossTheBasinGivesTheSection)
{
  const double width = 0.8;
  const Summary section = run_pot(short_basin);
  const Summary space =
      run_pot(short_basin + Overrides{{"Dimension", "3"}, {"Basin/Width", "0.8"}});
  for (const char *key : {"bodies[0].runup_front", "bodies[0].runup_back"})
    EXPECT_NEAR(figure(space, key) / figure(section, key), 1, 0.01) << key;
  for (const char *key : {"bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_moment"})
    EXPECT_NEAR(figure(space, key) / width / figure(section, key), 1, 0.01) << key;
  EXPECT_LT(figure(space, "mass_drift"), 1e-10);
  EXPECT_LT(figure(space, "energy_drift"), 1e-4);
}

TEST(Pot3D, LongWaveOverAShoalNeedsOneLayer)
{
  const Overrides shoal{{"End time", "90"},
                        {"Basin/Length", "80"},
                        {"Basin/Depth", "1 - 0.4 * exp(-(x - 55)^2 / 50)"},
                        {"Wave/Type", "cosine"},
                        {"Wave/Wavelength", "30"},
                        {"Wave/Amplitude", "0.01"},
                        {"Wave/Position", "20"}};
  const Overrides in_space = shoal + Overrides{{"Dimension", "3"}, {"Basin/Width", "3"}};
  const Summary space = run_pot(in_space);
  EXPECT_NEAR(figure(space, "runup_right_wall") / figure(run_pot(shoal), "runup_right_wall"), 1,
              2e-3);
  EXPECT_LT(figure(space, "energy_drift"), 1e-4);

  const std::string mesh = pot_case(in_space).plan().description;
  EXPECT_TRUE(contains(mesh, " in " + mesh.substr(0, mesh.find(' ')) + " columns")) << mesh;
}

TEST(Pot3D, CentredBodyGivesASymmetricFlowAndClosesItsBudgets)
{
  Case simulation =
      pot_case(short_basin + Overrides{{"Dimension", "3"},
                                       {"Accuracy", "draft"},
                                       {"End time", "10"},
                                       {"Basin/Width", "4"},
                                       {"Basin/Depth", "1 - 0.2 * exp(-(x - 17)^2 - (y - 2)^2)"},
                                       {"Body/Near side", "1"},
                                       {"Body/Width", "2"}});
  RunOptions options;
  options.write_files = false;
  const Summary summary = run(simulation, options);
  EXPECT_LT(figure(summary, "mass_drift"), 1e-10);
  EXPECT_LT(figure(summary, "energy_drift"), 1e-4);
  EXPECT_LT(figure(summary, "momentum_drift"), 5e-3);

  const Flow &flow = simulation.model();
  EXPECT_GT(std::abs(level_at(flow, 14, 2) - level_at(flow, 14, 0)), 1e-3);
  EXPECT_FALSE(flow.level({15, 2}));
  for (const double x : {12., 14., 15., 16., 18.})
    for (const double y : {0., 0.6, 1.})
      EXPECT_NEAR(level_at(flow, x, y), level_at(flow, x, 4 - y), 1e-6);
  EXPECT_NEAR(flow.loads().bodies[0].force[1], 0, 1e-6);
}

/// The relative error of the frequency of the wave cos(pi x / 2) cos(pi y / 3).
double standing_wave_error(const std::string &refinement)
{
  Case simulation = pot_case({{"Dimension", "3"},
                              {"End time", "2"},
                              {"Basin/Length", "2"},
                              {"Basin/Width", "3"},
                              {"Potential/Degree", "2"},
                              {"Potential/Cell size", "0.5"},
                              {"Accuracy", "fine"},
                              {"Refinement", refinement},
                              {"Time step", "0.1"},
                              {"Wave/Type", "function"},
                              {"Wave/Level", "1e-9 * cos(pi * x / 2) * cos(pi * y / 3)"}});
  const double k = M_PI * std::hypot(1. / 2, 1. / 3), frequency = std::sqrt(k * std::tanh(k));
  Model &model = simulation.model();
  model.start({});

  // After a quarter of the period the level is what the phase lacks.
  advance_to(model, M_PI / 2 / frequency);
  double projection = 0, norm = 0;
  for (int i = 0; i < 40; ++i)
    for (int j = 0; j < 40; ++j)
    {
      const double x = (i + 0.5) / 20, y = (j + 0.5) * 3 / 40;
      const double mode = 1e-9 * std::cos(M_PI * x / 2) * std::cos(M_PI * y / 3);
      projection += mode * level_at(model, x, y);
      norm += mode * mode;
    }
  return std::abs(projection / norm) / (M_PI / 2);
}

TEST(Pot3D, StandingWaveHasTheLinearPeriodAtTwiceTheDegree)
{
  const double coarse = standing_wave_error("1"), fine = standing_wave_error("2");
  EXPECT_LT(coarse, 2e-3);
  EXPECT_GT(std::log2(coarse / fine), 3.5);
}

TEST(Pot3D, BenchmarksHumpMeetsItsConvergedRecords)
{
  const std::filesystem::path file = shared_directory() / "reference/hump_3d.csv";
  if (!exists(file))
    GTEST_SKIP() << file << " is missing.";
  const ScratchDirectory scratch;
  Case simulation = Case::from_file(source_directory() / "prm/benchmarks/hump_3d.prm",
                                    {{"Output/Directory", scratch / "out"}});
  EXPECT_EQ(run(simulation).status, Status::finished);
  const auto right = read_columns(file), found = read_columns(scratch / "out/gauges.csv");
  for (const char *gauge : {"G1", "G2"})
    for (std::size_t row = 0; row < right.at(gauge).size(); ++row)
      ASSERT_NEAR(found.at(gauge).at(row), right.at(gauge)[row], 1e-3 * 0.3) << gauge << row;
}

TEST(Pot3D, RegularWavesPassAsInTheSection)
{
  const Overrides flume{
      {"End time", "110"},        {"Accuracy", "draft"},       {"Basin/Length", "16"},
      {"Basin/Left end", "open"}, {"Basin/Right end", "open"}, {"Wave/Type", "regular"},
      {"Wave/Period", "7"},       {"Wave/Amplitude", "0.001"}, {"Body/Left face", "7"},
      {"Body/Length", "1"},       {"Body/Draft", "0.5"}};
  const Summary section = run_pot(flume);
  const Summary space = run_pot(flume + Overrides{{"Dimension", "3"}, {"Basin/Width", "0.7"}});
  for (const char *key : {"harmonic.reflection", "harmonic.transmission"})
    EXPECT_NEAR(figure(space, key), figure(section, key), 0.015) << key;
}

TEST(Pot3D, DragLeavesASymmetricCaseSymmetric)
{
  Case simulation = pot_case({{"Dimension", "3"},
                              {"Accuracy", "draft"},
                              {"End time", "2"},
                              {"Basin/Length", "5"},
                              {"Basin/Width", "3"},
                              {"Wave/Type", "function"},
                              {"Wave/Level", "0.2 * exp(-x^2)"},
                              {"Body/Left face", "2"},
                              {"Body/Length", "0.9"},
                              {"Body/Width", "0.7"},
                              {"Body/Draft", "0.25"},
                              {"Body/Motion", "free"},
                              {"Body/Centre height", "-0.1"}});
  simulation.model().start({});
  advance_to(simulation.model(), 2);
  const SixDof motion = simulation.model().body(0).displacement;
  for (const std::size_t aside : {rigid::sway, rigid::roll, rigid::yaw})
    EXPECT_LT(std::abs(motion[aside]), 1e-4 * motion[rigid::surge]) << aside;
}

TEST(Pot3D, BodiesThatAreNearlyInLineCostNoMoreThanThoseThatAre)
{
  const auto row = [](const char *near_side)
  {
    return run_pot(ideal_fluid + Overrides{{"Dimension", "3"},
                                           {"Accuracy", "draft"},
                                           {"End time", "7"},
                                           {"Basin/Length", "7"},
                                           {"Basin/Width", "3"},
                                           {"Wave/Type", "function"},
                                           {"Wave/Level", "0.1 * exp(-x^2)"},
                                           {"Body/Left face", "2"},
                                           {"Body/Length", "1"},
                                           {"Body/Width", "1"},
                                           {"Body/Draft", "0.3"},
                                           {"Body 2/Left face", "4"},
                                           {"Body 2/Length", "1"},
                                           {"Body 2/Near side", near_side},
                                           {"Body 2/Width", "1"},
                                           {"Body 2/Draft", "0.3"}});
  };
  const Summary in_line = row("1"), beside = row("1.001");
  EXPECT_EQ(figure(beside, "steps"), figure(in_line, "steps"));
  EXPECT_NEAR(figure(beside, "bodies[1].runup_front") / figure(in_line, "bodies[1].runup_front"), 1,
              1e-3);
}

TEST(Pot3D, RefusesWhatItCannotTake)
{
  const Overrides space = short_basin + Overrides{{"Dimension", "3"}, {"Basin/Width", "2"}};
  EXPECT_THROW(pot_case(space + Overrides{{"Basin/Length", "1e5"}, {"Basin/Width", "1e5"}}),
               InputError);

  EXPECT_THROW(pot_case(space + Overrides{{"Potential/Laplace solver", "direct"}}), InputError);
}
} // namespace
} // namespace pontoon::testing
