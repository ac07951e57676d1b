#include "support/analytic_model.h"
#include "support/paths.h"
#include "support/results.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
PONTOON_REGISTER(AnalyticModel, "analytic", "A flow given by formulas.");

namespace
{
constexpr double amplitude = 0.4;

Summary run_analytic(const std::vector<Override> &overrides = {})
{
  return run_without_files(analytic_case(overrides));
}

std::vector<Override> regular_waves(std::vector<Override> more = {})
{
  more.insert(more.begin(), {{"Wave/Type", "regular"},
                             {"Wave/Amplitude", "0.01"},
                             {"Wave/Period", "7.3"},
                             {"Basin/Left end", "open"},
                             {"Basin/Right end", "open"},
                             {"End time", "150"}});
  return more;
}

TEST(Peaks, AreExactWithLongSteps)
{
  const Summary summary = run_analytic();
  EXPECT_NEAR(figure(summary, "bodies[0].runup_front"), 1.6 * amplitude, 1e-7);
  EXPECT_NEAR(figure(summary, "bodies[0].runup_back"), 0.4 * amplitude, 1e-7);
  EXPECT_NEAR(figure(summary, "transmitted_amplitude"), 0.4 * amplitude, 1e-7);
  EXPECT_NEAR(figure(summary, "bodies[0].max_force_x"), 2 * amplitude, 1e-7);
  EXPECT_NEAR(figure(summary, "bodies[0].max_force_z"), 3 * amplitude, 1e-7);

  // The incident crest, which starts on the same gauge, is higher.
  EXPECT_NEAR(figure(summary, "reflected_amplitude"), 0.6 * amplitude, 1e-7);
  EXPECT_NEAR(figure(summary, "gauges[0].max_level"), amplitude, 1e-4);
}

TEST(Peaks, AreEitherRightOrMissingWhateverTheEndTime)
{
  const std::map<std::string, double> exact = {
      {"reflected_amplitude", 0.6}, {"transmitted_amplitude", 0.4}, {"runup_left_wall", 0.6},
      {"runup_right_wall", 0.4},    {"bodies[0].runup_front", 1.6}, {"bodies[0].runup_back", 0.4},
      {"bodies[0].max_force_x", 2.}};
  for (int end_time = 1; end_time <= 35; ++end_time)
  {
    const Summary summary = run_analytic({{"End time", std::to_string(end_time)}});
    for (const auto &[key, ratio] : exact)
      if (summary[key] || end_time == 35)
        EXPECT_NEAR(figure(summary, key), ratio * amplitude, 1e-6) << key << " at " << end_time;
      else
        EXPECT_TRUE(contains(hint(summary, key), "End time")) << key << " at " << end_time;
  }
}

TEST(Peaks, DoNotTakeTheIncidentWaveForTheReflectedOne)
{
  const Summary summary = run_analytic({{"Wave/Amplitude", "0.4"}, {"End time", "12"}});
  EXPECT_TRUE(summary["bodies[0].runup_front"]);
  EXPECT_FALSE(summary["reflected_amplitude"]);
  EXPECT_TRUE(contains(hint(run_analytic(regular_waves()), "reflected_amplitude"), "harmonic"));
}

TEST(Peaks, SayWhenTheTransmittedWaveIsAnEcho)
{
  const auto has_note = [](const std::string &end_time)
  {
    const Summary summary = run_analytic({{"Model", "sgn"}, {"End time", end_time}});
    EXPECT_TRUE(summary["transmitted_amplitude"]);
    return !summary.notes.empty() && contains(summary.notes.back(), "echo");
  };
  EXPECT_FALSE(has_note("25"));
  EXPECT_TRUE(has_note("42"));
}

TEST(Peaks, SayWhenTheWaveComesFromTheRight)
{
  const Summary summary =
      run_analytic({{"Model", "sgn"}, {"Wave/Position", "35"}, {"Wave/Direction", "left"}});
  ASSERT_EQ(summary.notes.size(), 1U);
  EXPECT_TRUE(contains(summary.notes[0], "mirror the case"));
}

TEST(Peaks, AreTheHighestAlongEachFaceInThreeDimensions)
{
  const Summary summary = run_analytic({{"Dimension", "3"},
                                        {"Basin/Width", "10"},
                                        {"Body/Near side", "2"},
                                        {"Body/Width", "4"},
                                        {"Gauges/Positions", "(20, 5), (35, 0)"}});
  EXPECT_NEAR(figure(summary, "bodies[0].runup_front"), 1.6 * 1.6 * amplitude, 1e-6);
  EXPECT_NEAR(figure(summary, "bodies[0].runup_near"), 1.2 * 1.6 * amplitude, 1e-6);
  EXPECT_NEAR(figure(summary, "gauges[0].max_level"), 1.5 * 1.6 * amplitude, 1e-6);
  EXPECT_NEAR(figure(summary, "gauges[1].max_level"), 0.4 * amplitude, 1e-6);
}

TEST(Gauges, RecordTheLevelAtRegularTimesAndNothingInsideABody)
{
  const ScratchDirectory scratch;
  Case simulation =
      analytic_case({{"Output/Directory", scratch.path()}, {"Gauges/Positions", "20, 22, 30.5"}});
  const Summary summary = run(simulation);

  auto columns = read_columns(scratch / "gauges.csv");
  ASSERT_EQ(columns["time"].size(), 501U);
  for (std::size_t row = 0; row <= 500; ++row)
  {
    const double time = 0.05 * row;
    EXPECT_NEAR(columns["time"][row], time, 1e-12);
    EXPECT_NEAR(columns["G1"][row], analytic_model(simulation).exact_level(20, time), 1e-6);
    EXPECT_NEAR(columns["G3"][row], analytic_model(simulation).exact_level(30.5, time), 1e-6);
    EXPECT_TRUE(std::isnan(columns["G2"][row]));
  }
  EXPECT_TRUE(contains(hint(summary, "gauges[1].max_level"), "inside a body"));
  EXPECT_NEAR(read_columns(scratch / "forces.csv")["body1_force_x"].at(200), 2 * amplitude, 1e-3);
}

TEST(Observers, RefuseWhatTheyCannotDo)
{
  for (const Override &bad : std::vector<Override>{{"Gauges/Positions", "10, 46"},
                                                   {"Gauges/Positions", "10, twenty"},
                                                   {"Gauges/Positions", "(10, 2)"},
                                                   {"Output/Record interval", "1e-9"},
                                                   {"Output/Field interval", "1e-6"}})
    try
    {
      analytic_case({bad});
      ADD_FAILURE() << bad.value << " was accepted";
    }
    catch (const InputError &error)
    {
      EXPECT_TRUE(contains(error.what(), bad.key)) << error.what();
    }
}

TEST(Forces, CloseTheBudgetOfMomentum)
{
  EXPECT_LT(figure(run_analytic(), "momentum_drift"), 1e-7);
  const Summary short_steps =
      run_analytic({{"Analytic/Step", "1e-3"}, {"Analytic/Smooth", "false"}});
  EXPECT_LT(figure(short_steps, "momentum_drift"), 1e-4);
  EXPECT_NEAR(figure(short_steps, "bodies[0].max_force_x"), 2 * amplitude, 1e-4);
}

TEST(Budgets, StopARunThatDoesNotKeepThem)
{
  for (const auto &[fault, words] :
       {std::pair{"leak", "mass"}, {"gain", "gained"}, {"loss", "lost"}, {"nan", "finite"}})
  {
    const Summary summary = run_analytic({{"Analytic/Fault", fault}});
    EXPECT_EQ(summary.status, Status::stopped) << fault;
    EXPECT_TRUE(contains(summary.reason, words)) << summary.reason;
    EXPECT_LT(figure(summary, "time"), 20);
  }
}

TEST(Budgets, LetBoresDissipate)
{
  const Summary summary = run_analytic({{"Analytic/Fault", "loss"}, {"Analytic/Smooth", "false"}});
  EXPECT_EQ(summary.status, Status::finished);
  EXPECT_NEAR(figure(summary, "energy_drift"), 0.4, 1e-6);
}

TEST(Harmonic, SeparatesIncidentAndReflectedWaves)
{
  const Summary summary = run_analytic(regular_waves());
  EXPECT_NEAR(figure(summary, "harmonic.incident_amplitude"), 0.01, 1e-8);
  EXPECT_NEAR(figure(summary, "harmonic.reflection"), AnalyticModel::reflection, 1e-6);
  EXPECT_NEAR(figure(summary, "harmonic.transmission"), AnalyticModel::transmission, 1e-6);
  EXPECT_NEAR(figure(summary, "harmonic.force_x"), 2, 1e-6);
  EXPECT_NEAR(figure(summary, "bodies[0].harmonic.force_z"), 3, 1e-6);
  EXPECT_NEAR(figure(summary, "gauges[3].harmonic_1"), 0.004, 1e-8);
  EXPECT_NEAR(figure(summary, "gauges[3].harmonic_2"), 0.0004, 1e-8);
  EXPECT_NEAR(figure(summary, "gauges[3].harmonic_3"), 0, 1e-8);
}

TEST(Harmonic, SaysWhenTheRunIsNotSteady)
{
  for (const Override &change : {Override{"End time", "40"}, {"Analytic/Growth", "0.003"}})
  {
    const Summary summary = run_analytic(regular_waves({change}));
    EXPECT_TRUE(contains(hint(summary, "harmonic.incident_amplitude"), "not yet steady"));
  }
}

TEST(Harmonic, GivesHeaveAndAbsorbedPower)
{
  const Summary summary =
      run_analytic(regular_waves({{"Body/Motion", "free heave"}, {"Body/Damper", "5"}}));
  const double velocity = 0.005 * 2 * M_PI / 7.3;
  EXPECT_NEAR(figure(summary, "harmonic.heave"), 0.5, 1e-6);
  EXPECT_NEAR(figure(summary, "bodies[0].absorbed_power"), 2.5 * velocity * velocity * 1.04, 1e-9);
  EXPECT_NEAR(figure(summary, "bodies[0].max_heave"), 0.0055, 1e-8);
}

TEST(Harmonic, GivesAddedMassAndDamping)
{
  const Summary summary = run_analytic(regular_waves({{"Wave/Type", "none"},
                                                      {"Body/Motion", "forced heave"},
                                                      {"Body/Heave", "0.01 * sin(0.7 * t)"}}));
  EXPECT_NEAR(figure(summary, "harmonic.added_mass"), AnalyticModel::added_mass, 1e-5);
  EXPECT_NEAR(figure(summary, "harmonic.damping"), AnalyticModel::damping, 1e-5);
}

TEST(Heave, IntegratesTheDampersPower)
{
  // For the heave a/2 sech^2(t/2), the integral of the velocity squared is 2 a^2 / 15.
  const Summary summary = run_analytic({{"Body/Motion", "free heave"}, {"Body/Damper", "3"}});
  EXPECT_NEAR(figure(summary, "bodies[0].absorbed_energy"), 0.4 * amplitude * amplitude, 1e-6);
  EXPECT_NEAR(figure(summary, "bodies[0].max_heave"), amplitude / 2, 1e-7);
}

TEST(Fields, AreIndexedAtTheirIntervalAndAtTheEnd)
{
  const ScratchDirectory scratch;
  Case simulation =
      analytic_case({{"Output/Directory", scratch.path()}, {"Output/Field interval", "10"}});
  run(simulation);

  const std::string index = read_file(scratch / "solution.pvd");
  EXPECT_TRUE(contains(index, R"(timestep="20" part="0" file="fields/solution-00002.vtu")"));
  EXPECT_TRUE(contains(index, R"(timestep="25" part="0" file="fields/solution-00003.vtu")"));
  const std::string fluid = read_file(scratch / "fields/solution-00003.vtu");
  for (const char *name :
       {"\"potential\"", "\"velocity\" NumberOfComponents=\"3\"", "\"pressure\""})
    EXPECT_TRUE(contains(fluid, name)) << name;
  EXPECT_TRUE(contains(read_file(scratch / "fields/surface-00003.vtu"), "\"level\""));
}

TEST(Surface, HasAsManyRowsHoweverManyTheSteps)
{
  const ScratchDirectory scratch;
  Case simulation = analytic_case({{"Output/Directory", scratch.path()},
                                   {"Output/Field interval", "0"},
                                   {"Analytic/Step", "0.002"}});
  run(simulation);
  auto columns = read_columns(scratch / "surface.csv");
  EXPECT_EQ(columns["time"].size(), 251U);
  EXPECT_NEAR(columns["S1"].back(), analytic_model(simulation).exact_level(0, 25), 1e-6);
  EXPECT_FALSE(exists(scratch / "solution.pvd"));
}
} // namespace
} // namespace pontoon::testing
