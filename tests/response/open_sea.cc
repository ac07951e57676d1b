// The boundary elements, against exact solutions and against themselves.
#include "response/wamit.h"
#include "scans.h"
#include "support/meshes.h"

namespace pontoon::testing
{
namespace
{
/// Gravity and density are 1, so a frequency is the root of the deep wavenumber.
struct InOpenSea : Scanned
{
  InOpenSea(const Polygons &faces, const std::vector<double> &frequencies,
            const Overrides &more = {}, const std::vector<double> &headings = {0})
      : Scanned(
            [&](const ScratchDirectory &folder)
            {
              return Case::Contents::timeless(
                  save(folder / "case.prm",
                       "set Dimension = 3\nset Gravity = 1\nset Density = 1\nset Basin/Depth = "
                       "infinite\nset Output/Check resolution = false\n"),
                  (faces.empty()
                       ? Overrides()
                       : Overrides{{"Body/Hull file", save(folder / "hull.obj", obj_of(faces))}}) +
                      more);
            },
            frequencies, headings, 2)
  {
  }
};

const Polygons box = box_faces({-1.5, -0.5, -0.3}, {1.5, 0.5, 0.3});
const Overrides afloat{{"Body/Motion", "free"},
                       {"Body/Centre height", "-0.05"},
                       {"Body/Gyration radius", "0.35, 0.8, 0.8"}};
const Overrides rough{{"Accuracy", "draft"}};

Overrides buoy(int number, double x, double y)
{
  const std::string name = fmt::format("Body {}/", number);
  return {{name + "Plan", "ellipse"},
          {name + "Left face", text(x - 0.5)},
          {name + "Near side", text(y - 0.5)},
          {name + "Length", "1"},
          {name + "Width", "1"},
          {name + "Draft", "0.4"},
          {name + "Motion", "free heave"},
          {name + "Damper", "0.05"}};
}

/// Hulme (1982). The last two wavenumbers lie at irregular frequencies of heave and of surge.
TEST(OpenSea, MeetsHulmesHemisphere)
{
  const std::vector<double> frequencies{1, std::sqrt(2.5), 2};
  const InOpenSea sea(sphere(1, 0, pi / 2), frequencies);
  const std::array<std::array<double, 4>, 3> exact{{{0.5740, 0.3535, 0.4284, 0.2484},
                                                    {0.1961, 0.2769, 0.3988, 0.0674},
                                                    {0.1620, 0.1511, 0.4322, 0.0219}}};
  for (std::size_t i = 0; i < exact.size(); ++i)
  {
    const double volume = 2 * pi / 3;
    EXPECT_NEAR(sea("added_surge", i) / volume, exact[i][0], 0.002) << i;
    EXPECT_NEAR(sea("damping_surge", i) / (volume * frequencies[i]), exact[i][1], 0.0015) << i;
    EXPECT_NEAR(sea("added_heave", i) / volume, exact[i][2], 0.002) << i;
    EXPECT_NEAR(sea("damping_heave", i) / (volume * frequencies[i]), exact[i][3], 0.001) << i;
  }
  EXPECT_NEAR(sea.scan.samples().solver().infinite_added_mass()(2, 2) / (2 * pi / 3), 0.5, 0.002);
}

/// By multipoles, 1.5 radii down.
TEST(OpenSea, MeetsTheSubmergedSphere)
{
  const InOpenSea sea(sphere(1, -1.5), {1});
  EXPECT_NEAR(sea("damping_surge") / (4 * pi / 3), 0.11888, 6e-4);
}

/// MacCamy and Fuchs' pile, 10 m across in 30 m of water, at 10 s and 4 s. Its file is open at both
/// ends.
TEST(OpenSea, MeetsThePileOfDiffractionTheory)
{
  const InOpenSea sea(revolved({{5, -30}, {5, 3}}, 128), {2 * pi / 10, 2 * pi / 4},
                      {{"Gravity", "9.81"},
                       {"Density", "1025"},
                       {"Basin/Depth", "30"},
                       {"Gauges/Positions", "(-5, 0)"}});
  EXPECT_NEAR(sea("force_x", 0) / 1.42664e6, 1, 0.003);
  EXPECT_NEAR(sea("force_x", 1) / 836528, 1, 0.003);
  EXPECT_NEAR(sea("drift_force", 1) / 31497.7, 1, 0.005);
  EXPECT_NEAR(sea("G1", 1) / 1.6921, 1, 0.01);
}

/// Lamb's disc, far under the surface. A thickness of a thousandth adds some 0.5%.
TEST(OpenSea, GivesAThinDiscItsAddedMass)
{
  EXPECT_NEAR(
      InOpenSea(revolved({{0, -20}, {1, -20}, {1, -19.998}, {0, -19.998}}), {1})("added_heave") /
          (8. / 3),
      1.005, 0.015);
}

/// A ring with the radii 5 m and 10 m and a draft of 8 m, in 50 m of water. The values are from
/// matched eigenfunctions, 400 over the depth. The ring resonates at 6.25 s, and its pool at 6.75
/// s.
TEST(OpenSea, MeetsTheResonancesOfAMoonpool)
{
  const InOpenSea sea(revolved({{5, 0}, {5, -8}, {10, -8}, {10, 0}}, 128),
                      {2 * pi / 6.75, 2 * pi / 6.25},
                      {{"Gravity", "9.81"},
                       {"Density", "1025"},
                       {"Basin/Depth", "50"},
                       {"Body/Motion", "free heave"}});
  EXPECT_NEAR(sea("damping_heave", 0) / 3.102e6, 1, 0.05);
  EXPECT_NEAR(sea("excitation_force_z", 0) / 2.731e6, 1, 0.05);
  EXPECT_NEAR(sea("added_heave", 1) / 398200, 1, 0.02);
  EXPECT_NEAR(sea("heave", 1) / 7.077, 1, 0.05);
}

TEST(OpenSea, DoesNotDependOnADeepBedOrOnOtherPeriods)
{
  const InOpenSea deep(box, {1.5}, afloat + rough, {40}),
      bed(box, {0.3, 1.5, 3}, afloat + rough + Overrides{{"Basin/Depth", "25"}}, {40});
  for (const char *name : {"surge", "heave", "roll", "yaw", "added_heave", "damping_pitch",
                           "drift_force", "drift_moment_z"})
    EXPECT_LT(std::abs(bed.at(name, 1) / deep.at(name) - 1.), 2e-3) << name;
}

TEST(OpenSea, IsTheSameForAHullThatIsTurnedMovedOrScaled)
{
  const InOpenSea plain(box, {1.5}, afloat, {40});
  const InOpenSea turned(box, {0.15},
                         afloat + Overrides{{"Body/Hull scale", "100"},
                                            {"Body/Heading", "25"},
                                            {"Body/Position", "5e5, 6e6, 0"},
                                            {"Body/Centre height", "-5"},
                                            {"Body/Gyration radius", "35, 80, 80"}},
                         {65});
  EXPECT_LT(std::abs(turned.at("heave") / plain.at("heave") - 1.), 3e-3);
  EXPECT_LT(std::abs(100. * turned.at("yaw") / plain.at("yaw") - 1.), 3e-3);
  EXPECT_NEAR(turned.at("drift_moment_z").real() / plain.at("drift_moment_z").real(), 1e4, 2e2);
}

TEST(OpenSea, IsTheSameWithoutItsPlanesOfSymmetry)
{
  const InOpenSea even(box, {1.5}, rough, {40}),
      odd(box + box_faces({0.5, 0.2, -0.31}, {0.52, 0.22, -0.29}), {1.5}, rough, {40});
  for (const char *name :
       {"force_x", "force_y", "force_z", "moment_y", "added_yaw", "damping_heave", "drift_force_y"})
    EXPECT_NEAR(odd(name) / even(name), 1, 0.015) << name;
}

TEST(OpenSea, HasNoNegativeDamping)
{
  const InOpenSea sea(revolved({{0, -2}, {1.2, -2}, {1.2, -1.4}, {0.6, -1.4}, {0.6, 0}}, 48),
                      {0.4, 0.5, 0.6, 0.7, 0.8, 1, 2.2, 2.6}, rough);
  for (const std::vector<response::Reading> &row : sea.scan.readings[0])
    for (const response::Reading &reading : row)
      for (const char *motion : rigid::names)
        EXPECT_TRUE(reading.name != std::string("damping_") + motion || reading.value.real() >= 0)
            << reading.name;
}

TEST(OpenSea, CouplesDistantBodiesAsItDoesCloseOnes)
{
  // Buoys are solved for as one up to a fifth of the diagonal of their plan apart.
  const auto pair = [](double gap)
  {
    return buoy(1, 0, 0) + buoy(2, 1 + gap, 0) +
           Overrides{{"Basin/Depth", "2"}, {"Gauges/Positions", "(0.6, 0.9), (30, 40)"}};
  };
  const InOpenSea close({}, {1.3}, pair(0.282), {30}), apart({}, {1.3}, pair(0.284), {30});
  for (const char *name : {"heave", "body2_heave", "added_surge", "body2_damping_heave",
                           "excitation_force_x", "G1", "G2"})
    EXPECT_LT(std::abs(apart.at(name) / close.at(name) - 1.), 0.015) << name;
  for (const char *name :
       {"drift_force", "drift_force_y", "body2_drift_force", "body2_drift_force_y"})
    EXPECT_NEAR(apart.at(name).real(), close.at(name).real(), 0.05 * close("drift_force")) << name;

  const InOpenSea alone({}, {1.3}, buoy(1, 0, 0) + rough),
      far({}, {1.3}, buoy(1, 0, 0) + buoy(2, 1e5, 0) + rough);
  EXPECT_NEAR(far("heave") / alone("heave"), 1, 5e-3);
  EXPECT_NEAR(far("body2_heave") / alone("heave"), 1, 5e-3);
}

TEST(OpenSea, HasAQuayAsAMirrorImage)
{
  const Overrides basin{{"Basin/Depth", "2"},
                        {"Basin/Length", "10"},
                        {"Basin/Width", "10"},
                        {"Basin/Left end", "open"},
                        {"Basin/Sides", "open"}};
  const InOpenSea quay({}, {1.3}, basin + buoy(1, 9, 5) + rough),
      pair({}, {1.3}, buoy(1, 9, 5) + buoy(2, 11, 5) + rough + Overrides{{"Basin/Depth", "2"}});
  EXPECT_LT(std::abs(quay.at("heave") / (pair.at("heave") + pair.at("body2_heave")) - 1.), 5e-3);
}

TEST(OpenSea, FindsTheTopOfAResonanceBetweenTwoPeriods)
{
  const Polygons spar = revolved({{0, -4}, {0.5, -4}, {0.5, 0}}, 48);
  const Overrides heaving = rough + Overrides{{"Body/Motion", "free heave"}};
  const InOpenSea sparse(spar, {0.3, 0.8}, heaving);
  ASSERT_EQ(sparse.scan.resonances.size(), 1);

  // The radiation alone limits it: Haskind's relation gives the excitation, and the damping takes
  // its work.
  const double frequency = 2 * pi / sparse.scan.resonances[0].period;
  const InOpenSea top(spar, {frequency}, heaving);
  EXPECT_NEAR(sparse.scan.resonances[0].value * frequency * top("damping_heave") /
                  top("excitation_force_z"),
              1, 0.01);
}

TEST(OpenSea, StatesErrorsThatCoverThoseOfFinerPanels)
{
  const Overrides checked{{"Output/Check resolution", "true"}}, finer{{"Refinement", "1.3"}};
  const Polygons plate = revolved({{0, -1}, {0.8, -1}, {0.8, -0.9}, {0.4, -0.9}, {0.4, 0}}, 48);
  const Overrides pair = buoy(1, 0, 0) + buoy(2, 2, 1) + Overrides{{"Basin/Depth", "1"}};
  for (const auto &[faces, more] :
       {std::pair(box, afloat), {plate, Overrides()}, {Polygons(), pair}})
    expect_errors_to_cover(InOpenSea(faces, {0.8, 1.6}, more + rough + checked, {40}),
                           InOpenSea(faces, {0.8, 1.6}, more + finer, {40}));
}

/// As OpenFAST does, by Kramers and Kronig's relation.
TEST(OpenSea, GivesWamitsFilesADampingThatYieldsTheAddedMass)
{
  InOpenSea sea(box, {1.1}, {{"Basin/Depth", "1"}, {"Body/Centre height", "-0.2"}});
  const response::WamitFiles files =
      response::WamitFiles::of(sea.simulation, sea.scan, [] {}).value();
  for (const int mode : {1, 3, 5})
  {
    std::map<double, double> dampings{{0, 0}};
    double infinite = 0, own = 0, own_damping = 0;
    std::istringstream lines(files.radiation);
    for (std::string line; std::getline(lines, line);)
    {
      std::istringstream cells(line);
      const std::vector<double> row{std::istream_iterator<double>(cells), {}};
      if (row[1] != mode || row[2] != mode)
        continue;
      infinite = row[0] == 0 ? row[3] : infinite;
      if (row[0] > 0)
        dampings[2 * pi / row[0]] = 2 * pi / row[0] * row[4];
      if (std::abs(row[0] * 1.1 - 2 * pi) < 1e-4)
        own = row[3], own_damping = 1.1 * row[4];
    }
    double sum = 0;
    for (double frequency = 5e-4; frequency < 400; frequency += 1e-3)
    {
      const auto next = dampings.upper_bound(frequency), last = std::prev(next);
      const double damping = next == dampings.end()
                                 ? 0
                                 : last->second + (next->second - last->second) *
                                                      (frequency - last->first) /
                                                      (next->first - last->first);
      sum += 2 / pi * (damping - own_damping) / (frequency * frequency - 1.1 * 1.1) * 1e-3;
    }
    EXPECT_NEAR((infinite + sum) / own, 1, 0.04) << mode;
  }
}

TEST(OpenSea, RefusesWavesThatAreFarTooShort)
{
  EXPECT_TRUE(mentions(refusal_of([] { InOpenSea(box, {100}); }), {"--periods", "too short"}));
}

TEST(OpenSea, ResolvesANarrowResonanceInASea)
{
  const Overrides swell =
      afloat + rough +
      Overrides{{"Body/Drag coefficient", "0"}, {"Body/Gyration radius", "0.5, 0.8, 0.8"},
                {"Wave/Type", "jonswap"},       {"Wave/Significant height", "0.01"},
                {"Wave/Period", "8"},           {"Wave/Heading", "90"}};
  const InOpenSea sea(box, {1}, swell, {90});
  const std::vector<Harmonic> harmonics = sea.simulation.wave().harmonics();
  std::vector<double> frequencies(harmonics.size());
  std::transform(harmonics.begin(), harmonics.end(), frequencies.begin(),
                 std::mem_fn(&Harmonic::frequency));
  const InOpenSea each(box, frequencies, swell, {90});
  double squares = 0;
  for (std::size_t i = 0; i < harmonics.size(); ++i)
    squares += std::pow(harmonics[i].amplitude * each("roll", i), 2);
  EXPECT_NEAR(figure(sea.scan.summary, "bodies[0].significant_roll") / std::sqrt(2 * squares), 1,
              0.01);
}
} // namespace
} // namespace pontoon::testing
