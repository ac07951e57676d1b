#include "scans.h"

#include "response/wamit.h"
#include "waves/dispersion.h"

namespace pontoon::testing
{
namespace
{
const Overrides barge{{"Dimension", "3"},
                      {"Basin/Length", "6"},
                      {"Basin/Width", "4.5"},
                      {"Basin/Sides", "open"},
                      {"Body/Left face", "1.5"},
                      {"Body/Length", "3"},
                      {"Body/Width", "1.5"},
                      {"Body/Draft", "0.4"},
                      {"Body/Motion", "free"},
                      {"Body/Centre height", "-0.1"},
                      {"Body/Gyration radius", "0.5, 0.8, 0.85"},
                      {"Body/Surge spring", "0.02"},
                      {"Body/Sway spring", "0.02"},
                      {"Body/Yaw spring", "0.02"}};

/// The numbers on the line of a WAMIT file that begins with these.
std::vector<double> line_of(const std::string &file, const std::vector<double> &start)
{
  std::istringstream lines(file);
  for (std::string line; std::getline(lines, line);)
  {
    std::istringstream cells(line);
    std::vector<double> values{std::istream_iterator<double>(cells), {}};
    if (std::equal(start.begin(), start.end(), values.begin(),
                   [](double a, double b) { return std::abs(a - b) < 1e-4; }))
      return values;
  }
  return std::vector<double>(7, NAN);
}

TEST(Response3D, OfAWallAtTheEndOfAChannelIsAWholeReflectionOnTheCoarsestMesh)
{
  const std::vector<double> frequencies{0.58, 0.62, 0.66, 0.71};
  const Scanned scanned({{"Dimension", "3"},
                         {"Accuracy", "draft"},
                         {"Basin/Length", "18.6"},
                         {"Basin/Width", "3"},
                         {"Basin/Right end", "wall"}},
                        frequencies);
  for (std::size_t i = 0; i < frequencies.size(); ++i)
    EXPECT_NEAR(scanned("reflection", i), 1, 0.01);
}

/// The values are from the boundary-element solver HAMS (Liu 2019), and good to 1%.
TEST(Response3D, OfABargeMeetsBoundaryElementsAndHaskindsRelation)
{
  std::vector<double> headings{30, -30};
  for (int i = 0; i < 12; ++i)
    headings.push_back(15 + 30 * i);
  Scanned scanned(barge, {0.7, 1.3}, headings);
  for (const auto &[name, value] : std::map<std::string, double>{{"excitation_force_x", 1.012},
                                                                 {"excitation_force_y", 0.9034},
                                                                 {"excitation_force_z", 2.576},
                                                                 {"excitation_moment_x", 0.2091},
                                                                 {"excitation_moment_y", 1.403},
                                                                 {"excitation_moment_z", 0.3336},
                                                                 {"surge", 1.002},
                                                                 {"sway", 0.6068},
                                                                 {"heave", 1.071},
                                                                 {"roll", 0.4661},
                                                                 {"pitch", 0.6878},
                                                                 {"yaw", 0.3626},
                                                                 {"added_surge", 0.5313},
                                                                 {"added_sway", 1.373},
                                                                 {"added_heave", 3.167},
                                                                 {"added_roll", 0.24},
                                                                 {"added_pitch", 1.695},
                                                                 {"added_yaw", 0.6179},
                                                                 {"damping_heave", 1.76}})
  {
    EXPECT_NEAR(scanned(name) / value, 1, 0.02) << name;
    EXPECT_NEAR(scanned(name, 0, 1) / scanned(name), 1, 1e-3) << name;
  }

  const double k = linear_wavenumber(1.3, 1, 1);
  for (const auto &[load, motion] :
       {std::pair("force_x", "surge"), {"force_z", "heave"}, {"moment_z", "yaw"}})
  {
    double squares = 0;
    for (std::size_t heading = 2; heading < headings.size(); ++heading)
      squares += std::pow(scanned(std::string("excitation_") + load, 1, heading), 2) / 12;
    EXPECT_NEAR(k * squares / (4 * linear_group_velocity(k, 1, 1)) /
                    scanned(std::string("damping_") + motion, 1),
                1, 0.002)
        << motion;
  }

  // With exp(+i frequency t), a long wave's force along x leads its crest by a quarter period.
  const response::WamitFiles files =
      response::WamitFiles::of(scanned.simulation, scanned.scan, [] {}).value();
  const double period = 2 * M_PI / 0.7;
  EXPECT_NEAR(line_of(files.hydrostatics, {3, 3})[2], 4.5, 1e-4);
  EXPECT_NEAR(line_of(files.radiation, {period, 3, 3})[4], 1.76 / 0.7, 0.03);
  EXPECT_NEAR(line_of(files.radiation, {period, 1, 5})[3],
              line_of(files.radiation, {period, 5, 1})[3], 1e-4);
  EXPECT_NEAR(line_of(files.excitation, {period, 30, 1})[4], 90, 25);
}

/// A geometry that is asked for by name takes the finite elements.
TEST(Response3D, IsTheSameByPanelsAndByFiniteElements)
{
  const Overrides waves{{"Wave/Type", "regular"},
                        {"Wave/Amplitude", "0.05"},
                        {"Wave/Period", "6"},
                        {"Gauges/Positions", "(1, 2), (4, 3.6)"}};
  const Overrides second{{"Body/Length", "1.6"},  {"Body 2/Left face", "3.4"},
                         {"Body 2/Length", "1"},  {"Body 2/Near side", "1.9"},
                         {"Body 2/Width", "1.2"}, {"Body 2/Draft", "0.3"}};
  const Overrides berth = barge + waves + second + Overrides{{"Basin/Right end", "wall"}};
  const Scanned panels(berth, {1.2}, {30}),
      cells(berth + Overrides{{"Geometry", "columns"}, {"Refinement", "1.4"}}, {1.2}, {30});
  EXPECT_TRUE(mentions(panels.scan.samples().solver().description, {"boundary elements"}));
  EXPECT_TRUE(mentions(cells.scan.samples().solver().description, {"finite elements"}));
  for (const char *name : {"surge", "sway", "heave", "pitch", "yaw", "G1", "G2", "added_heave",
                           "damping_heave", "excitation_force_x", "drift_force", "drift_force_y",
                           "drift_moment_z", "body2_drift_force"})
    EXPECT_LT(std::abs(panels.at(name) - cells.at(name)), 0.03 * std::max(cells(name), 1.))
        << name << panels.at(name) << cells.at(name);

  // The roll is near its resonance, where the two ways to measure the slip at a bilge tell.
  EXPECT_NEAR(panels("roll") / cells("roll"), 1, 0.1);
}

TEST(Response3D, AtOnePeriodDoesNotDependOnTheOthers)
{
  // In 10 m of water twelve hours, and between walls five minutes.
  const double tolerance = 1e-3;
  for (const auto &[sides, lowest] : {std::pair("open", 1.5e-4), {"wall", 0.02}})
  {
    const Overrides box = barge + Overrides{{"Accuracy", "draft"}, {"Basin/Sides", sides}};
    const Scanned both(box, {lowest, 1.3}), slow(box, {lowest}), quick(box, {1.3});
    for (const char *name : {"added_mass", "damping", "added_surge", "added_pitch", "heave",
                             "excitation_force_x", "excitation_moment_y"})
    {
      EXPECT_NEAR(both(name, 0) / slow(name), 1, tolerance) << sides << ' ' << name;
      EXPECT_NEAR(both(name, 1) / quick(name), 1, tolerance) << sides << ' ' << name;
    }
  }
}

/// A buoy and a spar in deep water, each at one long period. The values are Capytaine 2.3.1's.
TEST(Response3D, ResolvesASmallHullInALongWave)
{
  const auto expect = [](double basin, double depth, double diameter, double draft, double period,
                         const std::map<std::string, double> &values)
  {
    const Scanned scanned({{"Dimension", "3"},
                           {"Gravity", "9.81"},
                           {"Density", "1025"},
                           {"Basin/Length", text(basin)},
                           {"Basin/Width", text(basin)},
                           {"Basin/Depth", text(depth)},
                           {"Basin/Sides", "open"},
                           {"Body/Plan", "ellipse"},
                           {"Body/Left face", text((basin - diameter) / 2)},
                           {"Body/Length", text(diameter)},
                           {"Body/Width", text(diameter)},
                           {"Body/Draft", text(draft)}},
                          {2 * M_PI / period});
    for (const auto &[name, value] : values)
      EXPECT_NEAR(scanned(name) / value, 1, 0.02) << name << ' ' << draft;
  };
  expect(30, 50, 5, 2, 12,
         {{"added_surge", 2.193e+04},
          {"added_heave", 3.754e+04},
          {"excitation_force_x", 1.814e+04},
          {"excitation_force_z", 1.767e+05}});
  expect(300, 320, 9.4, 120, 20,
         {{"added_surge", 8.372e+06},
          {"added_heave", 2.168e+05},
          {"excitation_force_x", 9.8e+05},
          {"excitation_force_z", 2.045e+05}});
}

TEST(Response3D, TakesTwoBodiesThatAreInLineButForRoundOff)
{
  const auto added_mass = [](const char *side)
  {
    return Scanned(barge + Overrides{{"Accuracy", "draft"},
                                     {"Body/Length", "1"},
                                     {"Body/Near side", "1.5"},
                                     {"Body/Drag coefficient", "0.2"},
                                     {"Body 2/Left face", "3.5"},
                                     {"Body 2/Length", "1"},
                                     {"Body 2/Near side", side},
                                     {"Body 2/Width", "1.5"},
                                     {"Body 2/Draft", "0.4"}},
                   {0.7})("added_mass");
  };
  EXPECT_NEAR(added_mass("1.50000001") / added_mass("1.5"), 1, 0.01);
}

TEST(Response3D, AgreesWithARunOfTheFreeBargeInObliqueWaves)
{
  const Overrides waves =
      barge + Overrides{{"Accuracy", "draft"},       {"End time", "75"},
                        {"Wave/Type", "regular"},    {"Wave/Amplitude", "0.002"},
                        {"Wave/Period", "7.5"},      {"Wave/Heading", "30"},
                        {"Body/Surge damper", "1"},  {"Body/Sway damper", "1"},
                        {"Body/Roll damper", "0.2"}, {"Body/Yaw damper", "1"},
                        {"Body/Pitch damper", "0.5"}};
  const Scanned scanned(waves, {2 * M_PI / 7.5}, {30});
  const Summary summary = summary_of(Case::from_text(open_water, waves));
  for (const std::string name : {"surge", "sway", "heave", "roll", "pitch", "yaw", "force_x",
                                 "force_y", "force_z", "moment_y"})
    EXPECT_NEAR(figure(summary, "harmonic." + name) / scanned(name), 1, 0.03) << name;
  EXPECT_LT(figure(summary, "energy_drift"), 0.01);
}
} // namespace
} // namespace pontoon::testing
