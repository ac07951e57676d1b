#include "cases.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
/// Linear theory by eigenfunction matching, for a draft of half the depth.
struct Linear
{
  double length, frequency;
  double reflection, transmission, force_x, force_z, added_mass, damping, heave;
};
const Linear linear_theory[] = {{2, 0.3, 0.5753, 0.8180, 0.6256, 1.9204, 2.1023, 1.9292, 1.0578},
                                {2, 0.5, 0.7850, 0.6195, 0.8212, 1.7819, 2.1356, 1.8017, 1.1774},
                                {2, 0.7, 0.8963, 0.4434, 0.8828, 1.5821, 2.1919, 1.6071, 1.3113},
                                {2, 1.0, 0.9709, 0.2393, 0.8364, 1.1961, 2.3390, 1.1925, 0.6671},
                                {2, 1.3, 0.9948, 0.1019, 0.7116, 0.7762, 2.5863, 0.6900, 0.1866},
                                {5, 0.3, 0.8534, 0.5213, 0.8761, 4.7995, 24.7307, 12.0505, 1.0850},
                                {5, 0.5, 0.9466, 0.3223, 0.9368, 4.4508, 24.9461, 11.2409, 0.7517},
                                {5, 0.7, 0.9777, 0.2102, 0.9145, 3.9481, 25.3100, 10.0077, 0.3553},
                                {5, 1.0, 0.9941, 0.1085, 0.8214, 2.9771, 26.2557, 7.3880, 0.1197},
                                {5, 1.3, 0.9989, 0.0466, 0.6961, 1.9226, 27.8332, 4.2335, 0.0413}};

const Overrides open_basin{
    {"Basin/Left end", "open"}, {"Basin/Right end", "open"}, {"Basin/Length", "25"}};

Overrides regular_waves(double frequency)
{
  return {{"Wave/Type", "regular"},
          {"Wave/Amplitude", "0.001"},
          {"Wave/Period", fmt::format("{}", 2 * M_PI / frequency)},
          {"End time", fmt::format("{}", 80 + 10 * 2 * M_PI / frequency)}};
}

TEST(PotFloating, MeetsLinearTheory)
{
  double worst = 0;
  for (const Linear &row : linear_theory)
  {
    SCOPED_TRACE(fmt::format("length {}, frequency {}", row.length, row.frequency));
    const auto expect = [&](const Summary &summary, const std::string &name, double value)
    {
      // Figures below 0.2 are held to the absolute error that this allows at 0.2.
      const double error =
          std::abs(figure(summary, "harmonic." + name) - value) / std::max(value, 0.2);
      EXPECT_LT(error, 0.015) << name;
      worst = std::max(worst, error);
    };
    const Overrides body = ideal_fluid + open_basin +
                           Overrides{{"Body/Left face", "10"},
                                     {"Body/Length", fmt::format("{}", row.length)},
                                     {"Body/Draft", "0.5"}};
    const Overrides waves = regular_waves(row.frequency);

    const Summary fixed = run_pot(body + waves);
    expect(fixed, "reflection", row.reflection);
    expect(fixed, "transmission", row.transmission);
    expect(fixed, "force_x", row.force_x);
    expect(fixed, "force_z", row.force_z);
    expect(run_pot(body + waves + Overrides{{"Body/Motion", "free heave"}}), "heave", row.heave);

    const Summary forced =
        run_pot(body + Overrides{waves.back(),
                                 {"Wave/Type", "none"},
                                 {"Body/Motion", "forced heave"},
                                 {"Body/Heave", fmt::format("0.001 * sin({} * t) * tanh(t / 10)^2",
                                                            row.frequency)}});
    expect(forced, "added_mass", row.added_mass);
    expect(forced, "damping", row.damping);
    EXPECT_LT(figure(forced, "mass_drift"), 1e-10);
    EXPECT_LT(figure(forced, "energy_drift"), 1e-3);
  }
  fmt::print("largest error {:.2f}%\n", 100 * worst);
}

TEST(PotFloating, OpenEndsLetRegularWavesThrough)
{
  for (const double frequency : {0.2, 0.7, 1.5, 2.5})
  {
    const Summary summary =
        run_pot(open_basin + regular_waves(frequency) + Overrides{{"Basin/Length", "10"}});
    EXPECT_LT(figure(summary, "harmonic.reflection"), 0.01) << frequency;
    EXPECT_NEAR(figure(summary, "harmonic.incident_amplitude") / 0.001, 1, 0.01) << frequency;
    EXPECT_LT(figure(summary, "mass_drift"), 1e-10);
  }
}

TEST(PotFloating, StandingWaveBeforeABodyLastsForManyPeriods)
{
  const Summary summary = run_pot(ideal_fluid + open_basin + regular_waves(1.6) +
                                  Overrides{{"Basin/Length", "10"},
                                            {"Wave/Amplitude", "0.02"},
                                            {"End time", "250"},
                                            {"Body/Left face", "7"},
                                            {"Body/Length", "0.4"},
                                            {"Body/Draft", "0.2"}});
  EXPECT_EQ(summary.status, Status::finished) << summary.reason;
  EXPECT_NEAR(
      std::hypot(figure(summary, "harmonic.reflection"), figure(summary, "harmonic.transmission")),
      1, 0.02);
}

TEST(PotFloating, OpenEndsLetASolitaryWaveOut)
{
  Case simulation = pot_case(solitary_wave + open_basin +
                             Overrides{{"Wave/Type", "exact solitary"},
                                       {"Wave/Amplitude", "0.2"},
                                       {"Basin/Length", "30"},
                                       {"Wave/Position", "15"}});
  simulation.model().start({});
  for (int time = 30; time <= 90; ++time)
  {
    advance_to(simulation.model(), time);
    ASSERT_LT(std::abs(level_at(simulation.model(), 20)), 0.01 * 0.2) << time;
  }
}

const Overrides still_basin{{"End time", "40"},           {"Basin/Length", "20"},
                            {"Wave/Type", "none"},        {"Body/Left face", "7"},
                            {"Body/Length", "6"},         {"Body/Draft", "0.5"},
                            {"Body/Motion", "free heave"}};

TEST(PotFloating, BodyLetGoKeepsTheEnergy)
{
  const Overrides let_go = still_basin + Overrides{{"Body/Heave", "0.1"}};
  const Overrides held{{"Body/Spring", "2"}, {"Body/Damper", "3"}, {"Body/Mass", "3.2"}};
  const Overrides neighbour{{"Body 2/Left face", "13.3"},
                            {"Body 2/Length", "2"},
                            {"Body 2/Draft", "0.7"},
                            {"Body 2/Motion", "free heave"}};
  for (const Overrides &overrides : {let_go, let_go + held, let_go + neighbour})
  {
    const Summary summary = run_pot(overrides);
    EXPECT_EQ(summary.status, Status::finished) << summary.reason;
    EXPECT_LT(figure(summary, "bodies[0].min_heave"), 0);
    EXPECT_LT(figure(summary, "energy_drift"), 1e-4);
    EXPECT_LT(figure(summary, "mass_drift"), 1e-10);
  }
}

TEST(PotFloating, PressureGivesTheForceThatAcceleratesTheBody)
{
  Case simulation = pot_case(still_basin + Overrides{{"Body/Heave", "0.2"}, {"Body/Length", "2"}});
  Model &model = simulation.model();
  model.start({});
  const double step = 1e-3, mass = 1;
  advance_to(model, 1 - step);
  const double before = model.body(0).velocity[rigid::heave];
  advance_to(model, 1);
  const double force = model.loads().bodies[0].force[2];
  advance_to(model, 1 + step);
  EXPECT_NEAR(mass * (model.body(0).velocity[rigid::heave] - before) / (2 * step) / force, 1, 5e-3);
}

TEST(PotFloating, StillWaterStaysStillOverAnyBed)
{
  Case simulation = pot_case(still_basin + Overrides{{"Basin/Depth", "1 + 0.3 * sin(x)"},
                                                     {"Body/Draft", "0.4 + 0.1 * cos(2 * x)"}});
  simulation.model().start({});
  advance_to(simulation.model(), 10);
  EXPECT_LT(std::abs(simulation.model().body(0).displacement[rigid::heave]), 1e-15);
  for (const double x : {0., 3.3, 7., 13., 20.})
    EXPECT_LT(std::abs(level_at(simulation.model(), x)), 1e-15);
}
} // namespace
} // namespace pontoon::testing
