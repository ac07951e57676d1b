// Open sides, waves with a heading, and bodies that float in three dimensions.

#include "base/memory_archive.h"
#include "cases.h"
#include "support/refusal.h"

namespace pontoon::testing
{
namespace
{
const Overrides open_sea{{"Dimension", "3"},         {"Accuracy", "draft"},
                         {"Basin/Length", "8"},      {"Basin/Width", "6"},
                         {"Basin/Left end", "open"}, {"Basin/Right end", "open"},
                         {"Basin/Sides", "open"}};

const Overrides barge{
    {"Dimension", "3"},      {"Accuracy", "draft"},         {"End time", "6"},
    {"Basin/Length", "7"},   {"Basin/Width", "5"},          {"Body/Left face", "2"},
    {"Body/Length", "3"},    {"Body/Width", "1.5"},         {"Body/Draft", "0.4"},
    {"Body/Motion", "free"}, {"Body/Centre height", "-0.1"}};

TEST(PotOpenWater, LetsSteepWavesThroughFromAnyHeading)
{
  const Overrides wave = open_sea + Overrides{{"End time", "100"},
                                              {"Wave/Type", "regular"},
                                              {"Wave/Amplitude", "0.08"},
                                              {"Wave/Period", "7"}};
  const double in_section =
      figure(run_pot(wave + Overrides{{"Dimension", "2"}, {"Accuracy", "standard"}}),
             "gauges[0].harmonic_1");
  for (const char *heading : {"0", "35", "-110"})
  {
    const Summary summary =
        run_pot(wave + Overrides{{"Wave/Heading", heading},
                                 {"Gauges/Positions", "(0, 0), (4, 3), (8, 1), (2, 6)"}});
    for (int gauge = 0; gauge < 4; ++gauge)
      EXPECT_NEAR(figure(summary, fmt::format("gauges[{}].harmonic_1", gauge)) / in_section, 1,
                  0.02)
          << heading << ' ' << gauge;
  }
}

TEST(PotOpenWater, SendsBackLittleOfARing)
{
  // The walls of the large basin are too far to be heard in this time. The ring meets the zones
  // square on beside the first gauge, and at 45 degrees beside the second.
  const auto records = [](const Overrides &basin, double middle)
  {
    Case simulation =
        pot_case(open_sea + basin +
                 Overrides{{"End time", "16"},
                           {"Potential/Cell size", "0.7"},
                           {"Potential/Degree", "3"},
                           {"Wave/Type", "function"},
                           {"Wave/Level", fmt::format("0.001 * (1 - ((x - {0})^2 + (y - {0})^2) / "
                                                      "3) * exp(-((x - {0})^2 + (y - {0})^2) / 3)",
                                                      middle)}});
    simulation.model().start({});
    std::array<std::vector<double>, 2> levels;
    for (int i = 1; i <= 32; ++i)
    {
      advance_to(simulation.model(), 0.5 * i);
      levels[0].push_back(level_at(simulation.model(), middle + 1, middle + 5));
      levels[1].push_back(level_at(simulation.model(), middle + 5, middle + 5));
    }
    return levels;
  };
  const auto open = records({{"Basin/Length", "12"}, {"Basin/Width", "12"}}, 6);
  const auto large = records({{"Basin/Length", "28"},
                              {"Basin/Width", "28"},
                              {"Basin/Left end", "wall"},
                              {"Basin/Right end", "wall"},
                              {"Basin/Sides", "wall"}},
                             14);
  for (const std::size_t gauge : {0, 1})
  {
    double height = 0, error = 0;
    for (std::size_t i = 0; i < open[gauge].size(); ++i)
    {
      height = std::max(height, std::abs(large[gauge][i]));
      error = std::max(error, std::abs(open[gauge][i] - large[gauge][i]));
    }
    EXPECT_LT(error, 0.02 * height) << gauge;
  }
}

TEST(PotOpenWater, LeavesAWaveAlongXAsItIsBetweenWalls)
{
  const Overrides shoaling{{"Dimension", "3"},        {"Accuracy", "draft"},
                           {"End time", "12"},        {"Basin/Length", "24"},
                           {"Basin/Width", "2"},      {"Basin/Depth", "min(1, 1.3 - x / 40)"},
                           {"Wave/Type", "solitary"}, {"Wave/Amplitude", "0.2"},
                           {"Wave/Position", "9"},    {"Gauges/Positions", "(18, 0)"}};
  EXPECT_NEAR(figure(run_pot(shoaling + Overrides{{"Basin/Sides", "open"}}), "gauges[0].max_level"),
              figure(run_pot(shoaling), "gauges[0].max_level"), 1e-4);
}

TEST(PotOpenWater, SpreadsASeaAboutItsHeading)
{
  const Overrides sea =
      open_sea +
      Overrides{{"End time", "1"},    {"Wave/Type", "jonswap"}, {"Wave/Significant height", "0.01"},
                {"Wave/Period", "7"}, {"Wave/Heading", "20"},   {"Wave/Spreading", "15"}};
  double energy = 0, mean = 0, variance = 0;
  const Case simulation = pot_case(sea);
  for (const Harmonic &harmonic : simulation.wave().harmonics())
  {
    const double weight = harmonic.amplitude * harmonic.amplitude,
                 aside = harmonic.heading * 180 / M_PI - 20;
    energy += weight;
    mean += weight * aside;
    variance += weight * aside * aside;
  }
  EXPECT_NEAR(mean / energy, 0, 1.5);
  EXPECT_NEAR(std::sqrt(variance / energy), 15, 1.5);
  EXPECT_TRUE(mentions(refusal_of(
                           [&] {
                             pot_case(sea + Overrides{{"Basin/Sides", "wall"}});
                           }),
                       {"Wave/Heading", "Sides = open"}));
}

TEST(PotFree3D, KeepsEnergyAndMomentumInAllSixMotions)
{
  for (const Overrides &shape :
       {Overrides{}, {{"Body/Plan", "ellipse"}, {"Basin/Depth", "1 - 0.02 * y"}}})
  {
    const Summary summary =
        run_pot(barge + shape +
                Overrides{{"Body/Roll", "0.15"}, {"Body/Pitch", "0.08"}, {"Body/Yaw", "0.1"}});
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "mass_drift"), 1e-13);
    EXPECT_LT(figure(summary, "energy_drift"), 1e-3);
    EXPECT_LT(figure(summary, "momentum_drift"), 1e-3);
    EXPECT_LT(figure(summary, "bodies[0].min_roll"), -0.05);
  }
}

TEST(PotFree3D, CountsWhatVorticesTake)
{
  const auto run_with = [](const char *drag)
  {
    return run_pot(barge + Overrides{{"Body/Roll", "0.15"},
                                     {"End time", "4"},
                                     {"Body/Drag coefficient", drag}});
  };
  const Summary damped = run_with("2");
  EXPECT_LT(figure(damped, "energy_drift"), 1e-3);
  EXPECT_LT(figure(damped, "bodies[0].min_roll") / figure(run_with("0"), "bodies[0].min_roll"),
            0.98);
}

TEST(PotFree3D, AcrossTheBasinMovesAsItsSection)
{
  const Overrides section =
      solitary_wave + Overrides{{"End time", "16"},        {"Basin/Length", "30"},
                                {"Wave/Amplitude", "0.2"}, {"Body/Left face", "19"},
                                {"Body/Length", "2"},      {"Body/Draft", "0.4"},
                                {"Body/Motion", "free"},   {"Body/Centre height", "-0.1"}};
  const Summary flat = run_pot(section + Overrides{{"Body/Gyration radius", "0.6"}});
  const Summary wide = run_pot(section + Overrides{{"Dimension", "3"},
                                                   {"Basin/Width", "0.8"},
                                                   {"Body/Freedom", "surge, heave, pitch"},
                                                   {"Body/Gyration radius", "0.4, 0.6, 0.6"}});
  EXPECT_GT(figure(flat, "bodies[0].max_surge"), 0.7);
  for (const char *key : {"bodies[0].max_surge", "bodies[0].max_heave", "bodies[0].max_pitch"})
    EXPECT_NEAR(figure(wide, key) / figure(flat, key), 1, 0.01) << key;
  EXPECT_LT(figure(wide, "energy_drift"), 1e-3);
}

TEST(PotFree3D, WithARoundHullMovesAsItsSectionAndKeepsItsEnergy)
{
  const Overrides round{
      {"Accuracy", "draft"},          {"End time", "4"},       {"Basin/Length", "7"},
      {"Body/Left face", "2.5"},      {"Body/Length", "2"},    {"Body/Draft", "0.5"},
      {"Body/Section", "ellipse"},    {"Body/Motion", "free"}, {"Body/Centre height", "-0.1"},
      {"Body/Drag coefficient", "0"}, {"Body/Heave", "0.05"},  {"Body/Pitch", "0.1"}};
  const Overrides space =
      round + Overrides{{"Dimension", "3"}, {"Body/Gyration radius", "0.4, 0.6, 0.6"}};
  const Summary flat = run_pot(round + Overrides{{"Body/Gyration radius", "0.6"}});
  const Summary wide =
      run_pot(space + Overrides{{"Basin/Width", "0.8"}, {"Body/Freedom", "surge, heave, pitch"}});
  for (const char *key : {"bodies[0].min_pitch", "bodies[0].max_surge"})
    EXPECT_NEAR(figure(wide, key) / figure(flat, key), 1, 0.02) << key;

  const Summary loose = run_pot(space + Overrides{{"Basin/Width", "4"},
                                                  {"Body/Width", "1.6"},
                                                  {"Body/Roll", "0.05"},
                                                  {"End time", "2"}});
  EXPECT_LT(figure(loose, "energy_drift"), 1e-3);
  EXPECT_LT(figure(loose, "momentum_drift"), 5e-3);
  EXPECT_LT(figure(loose, "mass_drift"), 1e-12);
}

TEST(PotFree3D, GoesOnPastADryKeelAsItsSectionDoes)
{
  const Overrides section{{"Accuracy", "draft"},
                          {"End time", "3"},
                          {"Basin/Length", "7"},
                          {"Wave/Type", "function"},
                          {"Wave/Level", "-0.3 * exp(-2 * x^2)"},
                          {"Wave/Velocity", "0"},
                          {"Body/Left face", "2"},
                          {"Body/Length", "2"},
                          {"Body/Draft", "0.06"},
                          {"Body/Motion", "forced"},
                          {"Body/Drag coefficient", "0"},
                          {"Body/Pitch", "0.02 * sin(t)^2"}};
  const Summary flat = run_pot(section);
  const Summary wide = run_pot(section + Overrides{{"Dimension", "3"}, {"Basin/Width", "0.5"}});
  EXPECT_NEAR(figure(wide, "bodies[0].first_dry_time"), figure(flat, "bodies[0].first_dry_time"),
              0.1);

  EXPECT_LT(figure(wide, "energy_drift"), 0.02);
  EXPECT_LT(figure(wide, "mass_drift"), 1e-12);
}

TEST(PotFree3D, ResumesAfterItHasDriftedAndYawed)
{
  const Overrides input = ideal_fluid + barge +
                          Overrides{{"Basin/Width", "7"},
                                    {"Body/Sway", "0.8"},
                                    {"Body/Sway spring", "0.2"},
                                    {"Body/Yaw", "0.3"},
                                    {"Body/Yaw spring", "0.1"}};
  Case unbroken = pot_case(input), resumed = pot_case(input);
  MemoryArchive archive;
  unbroken.model().start({});
  const double energy = unbroken.model().budgets().energy;
  advance_to(unbroken.model(), 4.5);
  ASSERT_LT(unbroken.model().body(0).displacement[rigid::sway], 0.45);
  unbroken.model().serialize(archive);
  archive.is_restoring = true;
  resumed.model().start({});
  resumed.model().serialize(archive);
  for (Case *simulation : {&unbroken, &resumed})
    advance_to(simulation->model(), 5);
  EXPECT_EQ(resumed.model().body(0).displacement[rigid::yaw],
            unbroken.model().body(0).displacement[rigid::yaw]);
  EXPECT_NEAR(unbroken.model().budgets().energy / energy, 1, 5e-3);
}
} // namespace
} // namespace pontoon::testing
