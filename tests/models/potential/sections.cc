#include "cases.h"
#include "support/shapes.h"

namespace pontoon::testing
{
namespace
{
const Overrides half_circle{{"Body/Left face", "9.6"},
                            {"Body/Length", "0.8"},
                            {"Body/Draft", "0.4"},
                            {"Body/Section", "ellipse"}};

/// With sides at 45 degrees, which go on above the water.
Polyline trapezoid(double middle, double keel, double draft)
{
  const double top = keel / 2 + draft + 0.8;
  return {{middle - top, 0.8},
          {middle - keel / 2, -draft},
          {middle + keel / 2, -draft},
          {middle + top, 0.8}};
}

Summary run_in_waves(double frequency, const Overrides &body)
{
  const double period = 2 * M_PI / frequency;
  return run_pot(Overrides{{"End time", text(120 + 15 * period)},
                           {"Basin/Length", "20"},
                           {"Basin/Left end", "open"},
                           {"Basin/Right end", "open"},
                           {"Wave/Type", "regular"},
                           {"Wave/Amplitude", "1e-3"},
                           {"Wave/Period", text(period)}} +
                 body);
}

/// The values are those of linear theory, by boundary elements.
TEST(PotSections, MeetLinearTheory)
{
  Outlines outlines;
  const Overrides sloped{{"Body/Section file", outlines.section(trapezoid(10, 0.9, 0.3))}};
  const char *keys[] = {"reflection", "transmission", "force_x", "force_z", "drift_force"};
  for (const auto &[body, values] :
       {std::pair(half_circle, std::array{0.8623, 0.5064, 0.4936, 0.4837, 0.473}),
        {sloped, {0.9029, 0.4299, 0.3595, 0.9401, 0.5186}}})
  {
    const Summary summary = run_in_waves(1.2, body);
    for (std::size_t i = 0; i < values.size(); ++i)
      EXPECT_NEAR(figure(summary, std::string("harmonic.") + keys[i]) / values[i], 1, 5e-3)
          << keys[i] << ' ' << body.back().value;
  }
}

/// All pressure on a circle points at its centre.
TEST(PotSections, GiveACircleNoMoment)
{
  EXPECT_LT(figure(run_in_waves(1.2, half_circle), "harmonic.moment"), 2e-4);
}

TEST(PotSections, KeepMassAndEnergyOnASlopedHull)
{
  Outlines outlines;
  for (const Overrides &body :
       {Overrides{{"Body/Section file", outlines.section(trapezoid(22.5, 4, 0.5))}},
        Overrides{{"Body/Left face", "20"},
                  {"Body/Length", "2"},
                  {"Body/Draft", "0.5"},
                  {"Body/Section", "ellipse"}}})
    for (const char *motion : {"fixed", "free heave"})
    {
      const Summary summary = run_pot(
          solitary_wave + body + Overrides{{"Wave/Amplitude", "0.3"}, {"Body/Motion", motion}});
      EXPECT_EQ(summary.status, Status::finished) << motion;
      EXPECT_LT(figure(summary, "mass_drift"), 1e-13) << motion;
      EXPECT_LT(figure(summary, "energy_drift"), 1e-4) << motion;
    }
}

TEST(PotSections, HaveTheBuoyancyOfTheirSides)
{
  // The body sinks slowly by 0.2 in a basin 10 long, whose level rises by what it displaces.
  Outlines outlines;
  Case simulation = pot_case({{"End time", "200"},
                              {"Basin/Length", "10"},
                              {"Wave/Type", "none"},
                              {"Body/Section file", outlines.section(trapezoid(5, 1, 0.3))},
                              {"Body/Motion", "forced heave"},
                              {"Body/Heave", "-0.2 * sin(pi * t / 400)^4"}});
  simulation.model().start({});
  advance_to(simulation.model(), 200);

  double displaced = 0;
  for (int iteration = 0; iteration < 50; ++iteration)
  {
    const double immersion = 0.2 + displaced / 10;
    displaced = (1.6 + immersion) * immersion;
  }
  EXPECT_NEAR(simulation.model().loads().bodies.at(0).force[2] / displaced, 1, 1e-3);
  EXPECT_NEAR(level_at(simulation.model(), 1), displaced / 10, 1e-4);
}

TEST(PotSections, OfABoxAreThatBox)
{
  Outlines outlines;
  const Overrides wave = solitary_wave + Overrides{{"Wave/Amplitude", "0.2"}};
  const Summary box = run_pot(paper_case + wave);
  const Overrides table{
      {"Body/Section file", outlines.section({{20, 0}, {20, -0.5}, {25, -0.5}, {25, 0}})}};
  for (const char *geometry : {"columns", "unstructured"})
  {
    const Summary summary = run_pot(wave + table + Overrides{{"Geometry", geometry}});
    for (const char *key :
         {"bodies[0].runup_front", "bodies[0].max_force_x", "bodies[0].max_moment"})
      EXPECT_NEAR(figure(summary, key) / figure(box, key), 1, 3e-3) << key << ' ' << geometry;
  }
}

TEST(PotSections, ComeFromAKeelsFormulaAtTheSameCost)
{
  const Overrides box{{"Body/Left face", "9"}, {"Body/Length", "2"}, {"Body/Draft", "0.5"}};
  const Summary round = run_in_waves(1, box + Overrides{{"Body/Bilge radius", "0.2"}});
  const Summary formula = run_in_waves(
      1, box + Overrides{{"Body/Draft", "0.3 + sqrt(max(0, 0.04 - max(0, abs(x - 10) - 0.8)^2))"}});
  for (const char *key : {"harmonic.transmission", "harmonic.force_x", "harmonic.force_z"})
    EXPECT_NEAR(figure(formula, key) / figure(round, key), 1, 1e-3) << key;
  EXPECT_LT(figure(formula, "unknowns"), 1.2 * figure(round, "unknowns"));
}

TEST(PotSections, ThatFlareHaveNoFalseLevelsAtTheirEdges)
{
  Outlines outlines;
  const Overrides basin{
      {"Dimension", "3"},        {"Accuracy", "draft"},
      {"End time", "7"},         {"Basin/Length", "10"},
      {"Basin/Width", "2"},      {"Body/Near side", "0"},
      {"Body/Width", "1"},       {"Body/Section file", outlines.section(trapezoid(5, 1.2, 0.3))},
      {"Wave/Type", "cosine"},   {"Wave/Position", "1.7"},
      {"Wave/Wavelength", "3.2"}};
  const Summary low = run_pot(basin + Overrides{{"Wave/Amplitude", "0.001"}});
  const Summary high = run_pot(basin + Overrides{{"Wave/Amplitude", "0.05"}});
  for (const char *key : {"bodies[0].runup_back", "bodies[0].runup_far"})
    EXPECT_NEAR(figure(high, key) / figure(low, key) / 50, 1, 0.15) << key;

  const Overrides vee{{"Body/Section file", outlines.section({{3.5, 0.5}, {5, -0.5}, {6.5, 0.5}})},
                      {"Wave/Amplitude", "0.01"}};
  EXPECT_TRUE(mentions(refusal_of([&] { pot_case(basin + vee); }), {"Section file", "flat keel"}));
}

TEST(PotSections, ThatAreBadAreRefusedWithThePlace)
{
  Outlines outlines;
  const auto refusal = [&](const Polyline &points)
  {
    return refusal_of(
        [&] {
          pot_case(solitary_wave + Overrides{{"Body/Section file", outlines.section(points)}});
        });
  };
  EXPECT_TRUE(
      mentions(refusal({{20, 0}, {22, -0.5}, {20, -0.5}, {22, 0}}), {"crosses", "21", "-0.25"}));
  EXPECT_TRUE(mentions(refusal({{20, 0}, {21, -1.5}, {22, 0}}), {"bed", "21"}));
  EXPECT_TRUE(mentions(refusal({{20, 0}, {24, -0.1}, {24, 0}}), {"x = 20", "degrees"}));
}
} // namespace
} // namespace pontoon::testing
