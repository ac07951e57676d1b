// Reference values, exact solutions and orders of convergence.

#include "models/shallow/simulation.h"

#include <complex>

namespace pontoon::testing
{
INSTANTIATE_TEST_SUITE_P(Shallow, BothModels, ::testing::Values("sgn", "sv"),
                         [](const auto &test) { return test.param; });

namespace
{
Overrides cell_size(double size)
{
  return {{"Shallow water/Cell size", text(size)}};
}

Case benchmark(const std::string &name, const Overrides &overrides = {})
{
  return Case::from_file(source_directory() / "prm/benchmarks" / name, overrides);
}

TEST(PaperCase, PeaksMeetTheReferenceValues)
{
  struct Row
  {
    std::string model;
    std::string compatibility;
    double amplitude, length, draft;
    std::array<double, 4> peaks;
  };
  // From the paper's own scheme (SGN) and from finite volumes (SV) on cells of 0.005 depths.
  const std::vector<Row> rows{{"sgn", "pressure", 0.4, 5, 0.5, {0.6008, 2.0016, 0.4113, 0.4501}},
                              {"sgn", "energy", 0.4, 5, 0.5, {0.5865, 1.9941, 0.4487, 0.4884}},
                              {"sv", "pressure", 0.4, 5, 0.5, {0, 2.0059, 0.3714, 0.3714}},
                              {"sv", "energy", 0.4, 5, 0.5, {0, 2.0059, 0.3704, 0.3703}},
                              {"sgn", "pressure", 0.2, 5, 0.5, {0.5838, 1.7882, 0.5140, 0.5395}},
                              {"sgn", "energy", 0.2, 5, 0.5, {0.5791, 1.7833, 0.5289, 0.5554}},
                              {"sv", "pressure", 0.2, 5, 0.5, {0.77, 1.8160, 0.4831, 0.4831}},
                              {"sv", "energy", 0.2, 5, 0.5, {0.77, 1.8161, 0.4824, 0.4824}},
                              {"sgn", "pressure", 0.2, 1.25, 0.5, {0.2416, 1.4004, 0.8309, 0.8562}},
                              {"sv", "pressure", 0.2, 1.25, 0.5, {0.49, 1.4773, 0.8009, 0.8008}},
                              {"sgn", "pressure", 0.2, 5, 0.8, {0.7782, 1.9593, 0.2950, 0.3080}},
                              {"sv", "pressure", 0.2, 5, 0.8, {0.88, 1.9383, 0.2789, 0.2789}}};
  const std::array<std::string, 4> keys{"reflected_amplitude", "bodies[0].runup_front",
                                        "bodies[0].runup_back", "transmitted_amplitude"};
  for (const Row &row : rows)
  {
    SCOPED_TRACE(fmt::format("{} {} {} {} {}", row.model, row.compatibility, row.amplitude,
                             row.length, row.draft));
    const Summary summary =
        summary_of(paper_case(row.model, row.amplitude, row.length, row.draft) +
                   Overrides{{"Shallow water/Compatibility", row.compatibility}});
    for (std::size_t k = row.peaks[0] > 0 ? 0 : 1; k < 4; ++k)
      EXPECT_NEAR(summary[keys[k]].value_or(0) / row.amplitude / row.peaks[k], 1,
                  k == 0 && row.model == "sv" ? 0.02 : 0.005)
          << keys[k];
    EXPECT_LT(summary["mass_drift"].value(), 1e-13);
  }
}

TEST(PaperCase, DoesNotBreak)
{
  const Summary usual = summary_of(paper_case("sgn")),
                unbroken =
                    summary_of(paper_case("sgn") + Overrides{{"Shallow water/Breaking", "false"}});
  for (const char *key : {"reflected_amplitude", "transmitted_amplitude", "bodies[0].max_force_x"})
    EXPECT_EQ(usual[key].value(), unbroken[key].value()) << key;
}

TEST(PaperCase, SgnFollowsTheReferenceRecords)
{
  const auto rows = read_rows(shared_directory() / "reference/record_sgn_0.4.csv");
  if (rows.empty())
    GTEST_SKIP() << "The reference records are not at hand.";
  Simulation simulation(paper_case("sgn"));
  const std::array<double, 4> gauges{10, 20, 25, 35};
  std::array<double, 4> errors{};
  for (const auto &row : rows)
  {
    simulation.advance_to(row[0]);
    for (std::size_t k = 0; k < 4; ++k)
      errors[k] = std::max(errors[k], std::abs(simulation.level(gauges[k]) - row[k + 1]) / 0.4);
  }
  EXPECT_LT(std::max(errors[0], errors[3]), 0.01);
  EXPECT_LT(std::max(errors[1], errors[2]), 0.03);
}

TEST(PaperCase, SgnConvergesAtTheFace)
{
  std::vector<double> levels;
  for (const char *refinement : {"1", "2", "6"})
  {
    Simulation simulation(paper_case("sgn") + Overrides{{"Refinement", refinement}});
    simulation.advance_to(9);
    levels.push_back(simulation.level(20));
  }
  EXPECT_LT(std::abs(levels[0] - levels[2]), 4e-4);
  EXPECT_LT(std::abs(levels[1] - levels[2]), 0.6 * std::abs(levels[0] - levels[2]));
}

TEST(PaperCase, SgnLoadsSettleOnVeryFineGrids)
{
  // Ripples of a few cells that grew near a face would show in the loads first.
  const Overrides input = paper_case("sgn", 0.4, 1.25) + Overrides{{"End time", "18"}};
  const Summary standard = summary_of(input);
  const Summary finest = summary_of(input + Overrides{{"Refinement", "10"}});
  for (const char *key : {"bodies[0].max_force_x", "bodies[0].max_force_z", "bodies[0].max_moment"})
    EXPECT_NEAR(standard[key].value() / finest[key].value(), 1, 5e-3) << key;
  EXPECT_LT(finest["energy_drift"].value(), 1e-4);
}

double soliton_error(const Overrides &overrides)
{
  Simulation simulation(benchmark("sgn_soliton.prm", overrides));
  simulation.finish();
  const auto exact = [](double x)
  { return 0.2 / std::pow(std::cosh(std::sqrt(0.125) * (x - 40 - 100 * std::sqrt(1.2))), 2); };
  return simulation.error({0, 200}, exact).largest / 0.2;
}

TEST(Convergence, SgnSolitaryWaveIsOfFourthOrder)
{
  const double error = soliton_error(cell_size(0.2));
  EXPECT_LT(error, 1e-4);
  EXPECT_GT(std::log2(error / soliton_error(cell_size(0.1))), 3.9);
  EXPECT_LT(soliton_error({}), 1e-3);
}

TEST_P(BothModels, GradedGridOverASmoothBedKeepsTheOrder)
{
  const auto simulate = [&](const char *refinement)
  {
    return basin(GetParam(), 120, 30) + solitary(0.02, 50) + cell_size(0.8) +
           Overrides{{"Basin/Depth", "0.8 - 0.2 * tanh((x - 70) / 8)"}, {"Refinement", refinement}};
  };
  Simulation finest(simulate("8"));
  finest.finish();
  std::vector<double> errors;
  for (const char *refinement : {"1", "2"})
  {
    Simulation simulation(simulate(refinement));
    simulation.finish();
    errors.push_back(
        simulation.error({40, 110}, [&](double x) { return finest.level(x); }).largest);
  }
  // SGN's terms in the bed's slope are of second order, and small.
  EXPECT_GT(std::log2(errors[0] / errors[1]), GetParam() == "sv" ? 3.7 : 3.) << errors[0];
}

/// Stoker's solution for the depths 2 and 1, as a level at t = 20.
std::function<double(double)> stoker()
{
  const auto velocity = [](double depth) { return 2 * (std::sqrt(2.) - std::sqrt(depth)); };
  const double middle =
      bisect([&](double h) { return (h - 1) * std::sqrt((h + 1) / (2 * h)) - velocity(h); }, 1, 2);
  return [=](double x)
  {
    const double speed = (x - 50) / 20;
    const double fan = std::pow(2 * std::sqrt(2.) - speed, 2) / 9;
    return speed > middle * velocity(middle) / (middle - 1) ? 0 : std::clamp(fan, middle, 2.) - 1;
  };
}

TEST(Convergence, DamBreakIsOfFirstOrderAndFreeOfWiggles)
{
  Simulation fine(benchmark("dam_break.prm"));
  Simulation coarse(benchmark("dam_break.prm", {{"Refinement", "0.25"}}));
  fine.finish();
  coarse.finish();
  const auto exact = stoker();
  const double error = fine.error({0, 100}, exact).mean;
  EXPECT_LT(error, 1.4e-4);
  EXPECT_GT(std::log2(coarse.error({0, 100}, exact).mean / error) / 2, 0.9);

  const double height = exact(65);
  for (int i = 0; i < 4000; ++i)
  {
    const double level = fine.level(60 + i * 0.005);
    ASSERT_TRUE(-1e-3 * height < level && level < 1.001 * height) << level;
  }
}

TEST(Convergence, DamBreakOnADryBedFollowsRitter)
{
  Simulation simulation(basin("sv", 40, 5) + Overrides{{"Wave/Type", "function"},
                                                       {"Basin/Depth", "x < 1 ? 1 : 0"},
                                                       {"Wave/Level", "x < 20 ? 1 : 0"}});
  simulation.finish();
  for (int x = 16; x < 29; ++x)
    EXPECT_NEAR(simulation.level(x), std::pow(2 - (x - 20) / 5., 2) / 9, 4e-3) << x;
}

TEST(Convergence, SimpleWaveOfExample3)
{
  // Each level travels at 3 sqrt(g H) - 2 sqrt(g h).
  const auto initial = [](double x)
  { return std::abs(x - 20) < 10 ? 0.05 * (1 + std::cos(M_PI * (x - 20) / 10)) : 0; };
  const auto exact = [&](double x)
  {
    const auto overshoot = [&](double start)
    { return start + 15 * (3 * std::sqrt(1 + initial(start)) - 2) - x; };
    return initial(bisect(overshoot, -20, 60));
  };
  std::vector<double> inside;
  std::vector<double> everywhere;
  for (const double size : {0.2, 0.05})
  {
    Simulation simulation(basin("sv", 60, 15) + cell_size(size) +
                          Overrides{{"Wave/Type", "simple wave"},
                                    {"Wave/Amplitude", "0.1"},
                                    {"Wave/Wavelength", "20"},
                                    {"Wave/Position", "20"}});
    simulation.finish();
    inside.push_back(simulation.error({28, 39}, exact).largest);
    everywhere.push_back(simulation.error({0, 60}, exact).mean);
  }
  // The curvature jumps at the wave's two ends.
  EXPECT_GT(std::log2(inside[0] / inside[1]) / 2, 3.5);
  EXPECT_GT(std::log2(everywhere[0] / everywhere[1]) / 2, 2.);
  EXPECT_LT(everywhere[1], 1e-6);
}

TEST(LongWaves, BothModelsApproachPotUnderAnUnevenKeel)
{
  const auto simulate = [](const char *model)
  {
    return summary_of(basin(model, 200, 140) + solitary(0.01, 50) +
                      body(100, 30, "0.2 + 0.02 * abs(x - 110)") +
                      Overrides{{"Basin/Depth", "0.9 - 0.1 * tanh((x - 115) / 10)"},
                                {"Body/Motion", "free heave"},
                                {"Body/Spring", "30"}});
  };
  const Summary potential = simulate("pot");
  for (const char *model : {"sgn", "sv"})
  {
    const Summary shallow = simulate(model);
    for (const char *figure :
         {"runup_front", "runup_back", "max_heave", "max_force_x", "max_force_z", "max_moment"})
    {
      const std::string key = std::string("bodies[0].") + figure;
      EXPECT_NEAR(shallow[key].value() / potential[key].value(), 1, 0.03) << model << " " << key;
    }
  }
}

/// Small waves of frequency 0.5, and a body of length 2 and draft 0.5 between open ends.
struct LinearTheory
{
  static constexpr double frequency = 0.5;
  static constexpr double length = 2;
  static constexpr double gap = 0.5;
  static constexpr std::complex<double> rate{0, -frequency};

  explicit LinearTheory(const std::string &model)
      : dispersion(model == "sgn" ? 1. / 3 : 0),
        speed(std::sqrt(1 - dispersion * frequency * frequency)),
        added_mass(std::pow(length, 3) / (12 * gap) + dispersion * gap * length),
        damping(speed * length * length / 2),
        input(basin(model, 62, 250) + body(30, length, "0.5") + open_ends + energy_condition)
  {
  }

  double dispersion, speed, added_mass, damping;
  Overrides input;
  Overrides wave{{"Wave/Type", "regular"},
                 {"Wave/Amplitude", "1e-4"},
                 {"Wave/Period", text(2 * M_PI / frequency)}};
};

TEST_P(BothModels, FixedBodyMeetsLinearTheory)
{
  const LinearTheory theory(GetParam());
  const Summary summary = summary_of(theory.input + theory.wave);
  const auto transmission =
      1. / (1. + theory.rate * theory.length / theory.gap / (2 * theory.speed));
  EXPECT_NEAR(summary["harmonic.transmission"].value(), std::abs(transmission), 3e-3);
  EXPECT_NEAR(summary["harmonic.reflection"].value(), std::abs(1. - transmission), 3e-3);
  EXPECT_NEAR(summary["harmonic.force_z"].value(), theory.speed * theory.speed * theory.length,
              0.01);
}

TEST_P(BothModels, MooredBodyMeetsLinearTheory)
{
  const LinearTheory theory(GetParam());
  const Summary summary = summary_of(
      theory.input + theory.wave +
      Overrides{{"Body/Motion", "free heave"}, {"Body/Spring", "0.5"}, {"Body/Damper", "1"}});
  const double mass = theory.length * 0.5 + theory.added_mass;
  const auto impedance =
      theory.length + 0.5 + theory.rate * (theory.damping + 1 + theory.rate * mass);
  EXPECT_NEAR(summary["harmonic.heave"].value() * std::abs(impedance) /
                  (theory.speed * theory.speed * theory.length),
              1, 5e-3);
  EXPECT_LT(summary["energy_drift"].value(), 5e-3);
}

TEST_P(BothModels, ForcedBodyHasItsAddedMassAndDamping)
{
  const LinearTheory theory(GetParam());
  Simulation simulation(theory.input + Overrides{{"Body/Motion", "forced heave"},
                                                 {"Body/Heave", "1e-4 * sin(0.5 * t)"}});
  for (int time = 200; time < 213; ++time)
  {
    simulation.advance_to(time);
    const double heave = 1e-4 * std::sin(0.5 * time);
    const double velocity = 0.5e-4 * std::cos(0.5 * time);
    EXPECT_NEAR(simulation.model.body(0).displacement[rigid::heave], heave, 1e-14);
    EXPECT_NEAR(simulation.model.loads().bodies[0].force[2],
                (theory.added_mass / 4 - theory.length) * heave - theory.damping * velocity, 1e-6);
  }
}
} // namespace
} // namespace pontoon::testing
