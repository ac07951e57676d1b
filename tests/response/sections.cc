#include "scans.h"

namespace pontoon::testing
{
namespace
{
const Overrides box{{"Basin/Length", "12"},
                    {"Body/Left face", "5"},
                    {"Body/Length", "2"},
                    {"Body/Draft", "0.5"},
                    {"Body/Centre height", "-0.1"}};
const Overrides afloat{
    {"Body/Motion", "free"}, {"Body/Gyration radius", "0.6"}, {"Body/Surge spring", "0.02"}};

using Expected = std::vector<std::pair<const char *, std::vector<double>>>;

void expect_values(const Scanned &scanned, const Expected &expected)
{
  for (const auto &[name, values] : expected)
    for (std::size_t i = 0; i < values.size(); ++i)
      EXPECT_NEAR(scanned(name, i), values[i], 3e-3 * values[i]) << name << ' ' << i;
}

/// The values here and in the next test are those of linear theory, by boundary elements.
TEST(Response, OfAFixedBoxMeetsLinearTheory)
{
  expect_values({box, {0.5, 0.8, 1.1}}, {{"reflection", {0.785, 0.93, 0.9825}},
                                         {"transmission", {0.6195, 0.3677, 0.1862}},
                                         {"force_x", {0.8212, 0.8813, 0.7998}},
                                         {"force_z", {1.782, 1.463, 1.055}},
                                         {"moment_y", {0.3041, 0.2842, 0.2006}},
                                         {"drift_force", {0.5667, 0.698, 0.653}},
                                         {"added_surge", {0.7076, 0.3565, 0.1688}},
                                         {"added_mass", {2.136, 2.231, 2.41}},
                                         {"added_pitch", {0.3111, 0.2617, 0.2501}},
                                         {"damping_surge", {0.3826, 0.5388, 0.5911}},
                                         {"damping", {1.802, 1.484, 1.028}}});
}

TEST(Response, OfAFreeBoxMeetsLinearTheory)
{
  expect_values({box + afloat, {0.5, 0.8, 1.1}}, {{"reflection", {0.1391, 0.5554, 0.9511}},
                                                  {"surge", {1.91, 1.052, 0.4978}},
                                                  {"heave", {1.177, 1.23, 0.4381}},
                                                  {"pitch", {0.5945, 2.282, 0.8481}},
                                                  {"drift_force", {0.01779, 0.2489, 0.6119}}});
}

TEST(Response, KeepsTheEnergyOverAStepAndPastTwoBodies)
{
  const std::vector<double> frequencies{0.1, 0.4, 0.9, 1.5};
  const Scanned scanned(box + afloat +
                            Overrides{{"Basin/Depth", "if(abs(x - 9) < 1, 0.6, 1)"},
                                      {"Body 2/Left face", "2"},
                                      {"Body 2/Length", "1"},
                                      {"Body 2/Draft", "0.3"},
                                      {"Body 2/Section", "ellipse"}},
                        frequencies);
  for (std::size_t i = 0; i < frequencies.size(); ++i)
    EXPECT_NEAR(std::hypot(scanned("reflection", i), scanned("transmission", i)), 1, 1e-3);
}

TEST(Response, OverASteepSlopeIsTheSameInColumnsAndInGmshsCells)
{
  const Overrides bed{{"Basin/Length", "30"},
                      {"Basin/Depth", "max(0.3, min(1, 1 - 5 * (x - 15)))"}};
  const Scanned columns(bed + Overrides{{"Geometry", "columns"}}, {0.8});
  const Scanned unstructured(bed + Overrides{{"Geometry", "unstructured"}}, {0.8});
  for (const char *name : {"reflection", "transmission"})
    EXPECT_NEAR(columns(name), unstructured(name), 3e-4) << name;
}

TEST(Response, AgreesWithARunOnLinesAndWithVortices)
{
  const Overrides moored = box + afloat +
                           Overrides{{"Body/Drag coefficient", "3"},
                                     {"Body/Surge damper", "0.1"},
                                     {"Line/Anchor", "0.5"},
                                     {"Line/Fairlead", "5, -0.3"},
                                     {"Line/Length", "4.7"},
                                     {"Line/Weight", "0.002"},
                                     {"Line/Stiffness", "5"},
                                     {"Wave/Type", "regular"},
                                     {"Wave/Amplitude", "0.004"},
                                     {"Wave/Period", text(2 * M_PI / 0.8)},
                                     {"End time", "400"}};
  const Scanned scanned(moored, {0.8});
  const Summary summary = summary_of(Case::from_text(open_water, moored));
  for (const std::string name :
       {"reflection", "transmission", "surge", "heave", "pitch", "force_x", "force_z", "moment"})
    EXPECT_NEAR(figure(summary, "harmonic." + name) / scanned(name), 1, 0.02) << name;
  EXPECT_LT(std::hypot(scanned("reflection"), scanned("transmission")), 0.995);
}

/// The values are those of linear theory, by matched expansions.
TEST(Response, GivesTheFiguresOfASea)
{
  const Scanned scanned({{"Gravity", "9.81"},
                         {"Basin/Depth", "6"},
                         {"Basin/Length", "40"},
                         {"Body/Left face", "18"},
                         {"Body/Length", "4"},
                         {"Body/Draft", "1.2"},
                         {"Wave/Type", "jonswap"},
                         {"Wave/Significant height", "0.1"},
                         {"Wave/Period", "5"}},
                        {1});
  EXPECT_NEAR(figure(scanned.scan.summary, "sea.incident_height"), 0.1, 1e-9);
  EXPECT_NEAR(figure(scanned.scan.summary, "sea.reflection"), 0.678, 5e-3);
  EXPECT_NEAR(figure(scanned.scan.summary, "sea.transmission"), 0.735, 5e-3);
}

TEST(Response, RefusesWhatItCannotDo)
{
  EXPECT_TRUE(mentions(refusal_of([] { Scanned(box, {1}, {30}); }), {"Dimension = 3"}));
  EXPECT_TRUE(mentions(refusal_of([] { Scanned(box, {1e-7}); }), {"--periods", "unit"}));
}

/// A box of 10 by 3 m in 12 m of water, at 3 s, 60 s, 628 s and 12 hours.
TEST(Response, AtOnePeriodDoesNotDependOnTheOthers)
{
  const Overrides box{{"Gravity", "9.81"},     {"Density", "1000"},      {"Basin/Depth", "12"},
                      {"Basin/Length", "100"}, {"Body/Left face", "45"}, {"Body/Length", "10"},
                      {"Body/Draft", "3"},     {"Body/Motion", "free"}};
  const std::vector<double> frequencies{2 * M_PI / 43200, 0.01, 2 * M_PI / 60, 2 * M_PI / 3};
  const Scanned all(box, frequencies);
  for (std::size_t i = 0; i < frequencies.size(); ++i)
  {
    const Scanned alone(box, {frequencies[i]});
    for (const char *name : {"added_mass", "damping", "added_surge", "damping_surge", "added_pitch",
                             "surge", "heave", "excitation_force_x", "transmission"})
      EXPECT_NEAR(all.at(name, i).real() - alone.at(name).real(), 0, 3e-3 * alone(name))
          << name << i;
  }

  std::vector<double> many{2 * M_PI / 43200};
  for (int i = 1; i <= 150; ++i)
    many.push_back(0.02 * i);
  const Scanned dense(box, many);
  for (const double mass :
       {all("added_mass", 0), all("added_mass", 1), dense("added_mass", 0), dense("added_mass", 1)})
    EXPECT_NEAR(mass, 32200, 100);
}
} // namespace
} // namespace pontoon::testing
