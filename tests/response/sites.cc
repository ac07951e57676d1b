// Hulls with panels at a site of finite elements, and walls that reflect in part.
#include "scans.h"
#include "support/meshes.h"
#include "support/shapes.h"

namespace pontoon::testing
{
namespace
{
const Overrides basin{
    {"Dimension", "3"}, {"Basin/Length", "6"}, {"Basin/Width", "5"}, {"Basin/Sides", "open"}};
const Overrides barge{{"Body/Left face", "2"},         {"Body/Length", "2"},
                      {"Body/Near side", "2"},         {"Body/Width", "1"},
                      {"Body/Draft", "0.4"},           {"Body/Motion", "free"},
                      {"Body/Centre height", "-0.15"}, {"Body/Gyration radius", "0.3, 0.55, 0.55"}};

/// A formula that is no constant makes a site.
const Overrides level_site{{"Basin/Depth", "1 + 1e-9 * x"}};

/// Each reading is within a share of the largest of its kind. Among drifts a moment counts as a
/// force at its lever.
void expect_alike(const Scanned &one, const Scanned &other, double share, double share_of_drift)
{
  const std::vector<response::Reading> &readings = other.scan.readings[0][0];
  for (const response::Reading &reading : readings)
  {
    const bool is_drift = reading.group == "drift";
    double largest = 0;
    for (const response::Reading &own : readings)
      if (own.group == reading.group && (is_drift || own.unit == reading.unit))
        largest =
            std::max(largest, std::abs(own.value) * (is_drift ? reading.lever / own.lever : 1));
    EXPECT_LE(std::abs(one.at(reading.name) - reading.value),
              (is_drift ? share_of_drift : share) * largest)
        << reading.name << one.at(reading.name) << reading.value;
  }
}

bool is_at_site(const Scanned &scanned)
{
  return scanned.scan.samples().solver().description.find("at a site") != std::string::npos;
}

TEST(Site, WithALevelBedIsTheOpenSea)
{
  // Two columns on a pontoon, with gauges in the near field, at its edge and beyond.
  const ScratchDirectory folder;
  const Polygons faces = box_faces({-1, -0.3, -0.6}, {1, 0.3, -0.4}) +
                         box_faces({-1, -0.3, -0.5}, {-0.4, 0.3, 0.3}) +
                         box_faces({0.4, -0.3, -0.5}, {1, 0.3, 0.3});
  const Overrides hull =
      basin + Overrides{{"Body/Hull file", save(folder / "a.obj", obj_of(faces))},
                        {"Body/Position", "1.4, 2.5, 0"},
                        {"Body/Heading", "15"},
                        {"Gauges/Positions", "(1.4, 2.5), (1.4, 3.7), (5.5, 4)"}};
  const Scanned site(hull + level_site, {1.1}, {30}), open(hull, {1.1}, {30});
  EXPECT_TRUE(is_at_site(site));
  EXPECT_FALSE(is_at_site(open));
  expect_alike(site, open, 0.01, 0.01);
}

TEST(Site, HasAQuayAsAMirrorImage)
{
  const Overrides berth =
      basin + barge + Overrides{{"Basin/Length", "4.15"}, {"Basin/Right end", "wall"}};
  const Scanned site(berth + level_site, {1}, {30});
  EXPECT_TRUE(is_at_site(site));
  expect_alike(site, Scanned(berth, {1}, {30}), 0.02, 0.02);

  // The flux of momentum through the water gives the drift in another way.
  const Scanned cells(berth + Overrides{{"Geometry", "columns"}}, {1}, {30});
  EXPECT_NEAR(site("drift_force") / cells("drift_force"), 1, 0.05);
}

TEST(Site, LeavesAFreeBodyAtAQuayNoDriftInALongWave)
{
  const Scanned scanned(
      basin + barge + Overrides{{"Basin/Length", "4.15"}, {"Basin/Right end", "wall"}}, {0.1, 1});
  EXPECT_LT(scanned("drift_force", 0), 0.02 * scanned("drift_force", 1));
}

TEST(Site, HasAQuayInAnyDirection)
{
  // A wall gives an image up to 0.7 depths away, and is left to the mesh beyond that.
  Outlines outlines;
  const ScratchDirectory folder;
  const std::string shore = outlines.plan({{0, 0}, {3, 0}, {6, 4}, {0, 4}}),
                    hull =
                        save(folder / "a.obj", obj_of(box_faces({-1, -0.4, -0.4}, {1, 0.4, 0.4})));
  const auto at = [&](double gap)
  {
    return Overrides{{"Dimension", "3"},
                     {"Basin/Plan file", shore},
                     {"Basin/Right end", "wall"},
                     {"Gauges/Positions", "(1, 2), (2.5, 3.5)"},
                     {"Body/Hull file", hull},
                     {"Body/Heading", text(std::atan2(4, 3) * 180 / pi)},
                     {"Body/Position",
                      fmt::format("{}, {}, 0", 4.5 - 0.8 * (0.4 + gap), 2 + 0.6 * (0.4 + gap))}};
  };
  const Scanned mirrored(at(0.699), {0.8}), meshed(at(0.701), {0.8});
  expect_alike(mirrored, meshed, 0.02, 0.05);
}

TEST(Site, KeepsItsWaterInALongWaveBetweenWalls)
{
  const Overrides channel = basin + barge + Overrides{{"Basin/Sides", "wall"}};
  const Scanned site(channel, {0.02}), cells(channel + Overrides{{"Geometry", "columns"}}, {0.02});
  EXPECT_TRUE(is_at_site(site));
  for (const char *name : {"added_heave", "damping_heave", "added_surge", "transmission"})
    EXPECT_NEAR(site(name) / cells(name), 1, 0.02) << name;

  // A tide takes the mesh round the hull.
  const Scanned tide(channel + Overrides{{"Accuracy", "draft"}}, {1.5e-4});
  EXPECT_NEAR(tide("added_heave") / site("added_heave"), 1, 0.03);
}

/// A geometry that is asked for by name holds the hull in its mesh.
TEST(Site, OverASlopeAgreesWithAMeshRoundTheHull)
{
  const Overrides slope =
      basin + barge + Overrides{{"Basin/Depth", "min(1.2, max(0.6, 1.35 - 0.15 * x))"}};
  expect_alike(
      Scanned(slope, {0.9}, {30}),
      Scanned(slope + Overrides{{"Geometry", "columns"}, {"Refinement", "1.3"}}, {0.9}, {30}), 0.02,
      0.05);
}

TEST(Site, CouplesDistantBerthsAsTheOpenSeaDoes)
{
  const Overrides two =
      basin + barge + Overrides{{"Accuracy", "draft"},       {"Basin/Length", "9"},
                                {"Body 2/Left face", "7"},   {"Body 2/Length", "1"},
                                {"Body 2/Near side", "2.5"}, {"Body 2/Width", "1"},
                                {"Body 2/Draft", "0.3"},     {"Wave/Type", "regular"},
                                {"Wave/Amplitude", "0.05"},  {"Wave/Period", "6"}};
  expect_alike(Scanned(two + level_site, {1}, {20}), Scanned(two, {1}, {20}), 0.02, 0.05);
}

TEST(Site, StatesErrorsThatCoverThoseOfAFinerMesh)
{
  const Overrides checked{{"Output/Check resolution", "true"}, {"Accuracy", "draft"}},
      slope{{"Basin/Depth", "min(1.2, max(0.6, 1.35 - 0.15 * x))"}};
  expect_errors_to_cover(Scanned(basin + barge + slope + checked, {0.9}, {30}),
                         Scanned(basin + barge + slope, {0.9}, {30}));

  const Overrides section = slope + Overrides{{"Basin/Length", "6"},
                                              {"Body/Left face", "2"},
                                              {"Body/Length", "2"},
                                              {"Body/Draft", "0.4"},
                                              {"Body/Motion", "free"}};
  expect_errors_to_cover(Scanned(section + checked, {0.5, 0.9, 1.4}),
                         Scanned(section + Overrides{{"Accuracy", "fine"}}, {0.5, 0.9, 1.4}));
}

TEST(Site, WithOpenSidesHasWhatItsSlopeReflects)
{
  const Overrides slope = basin + Overrides{{"Basin/Depth", "min(1, max(0.4, 1.15 - 0.15 * x))"},
                                            {"Gauges/Positions", "(5, 2.5), (1.5, 1)"}};
  const Scanned open(slope, {0.15}), walled(slope + Overrides{{"Basin/Sides", "wall"}}, {0.15});
  for (const char *gauge : {"G1", "G2"})
    EXPECT_NEAR(open(gauge) / walled(gauge), 1, 0.01) << gauge;
}

TEST(PartialWalls, SendBackTheirShareAtEveryPeriod)
{
  const std::vector<double> frequencies{0.1, 0.8, 1.5, 2.5};
  for (const double share : {0., 0.4, 0.8})
  {
    const Scanned scanned({{"Basin/Length", "8"},
                           {"Basin/Right end", "wall"},
                           {"Basin/Wall reflection", text(share)},
                           {"Basin/Depth", "0.7"}},
                          frequencies);
    for (std::size_t i = 0; i < frequencies.size(); ++i)
      EXPECT_NEAR(scanned("reflection", i), share, 0.005) << frequencies[i];
  }

  const Scanned channel({{"Dimension", "3"},
                         {"Basin/Length", "5"},
                         {"Basin/Width", "1"},
                         {"Basin/Right end", "wall"},
                         {"Basin/Wall reflection", "x > 4.9999 ? 0.4 : 1"}},
                        {0.8, 1.8});
  for (const std::size_t i : {0, 1})
    EXPECT_NEAR(channel("reflection", i), 0.4, 0.03);
}

TEST(PartialWalls, SendBackLessOfASlantingWave)
{
  const Scanned scanned(basin + Overrides{{"Basin/Right end", "wall"},
                                          {"Basin/Wall reflection", "0.5"},
                                          {"Gauges/Positions", "(6, 1), (6, 4)"}},
                        {1}, {0, 50});
  for (const std::size_t heading : {0, 1})
  {
    const double cosine = std::cos(scanned.scan.headings[heading] * pi / 180);
    for (const char *gauge : {"G1", "G2"})
      EXPECT_NEAR(scanned(gauge, 0, heading), 2 * cosine / (cosine + 1. / 3), 0.01);
  }
}

TEST(PartialWalls, ActOnPanelsAsOnAMeshRoundTheHull)
{
  const Overrides berth = basin + barge +
                          Overrides{{"Basin/Length", "4.4"},
                                    {"Basin/Right end", "wall"},
                                    {"Basin/Wall reflection", "0.4"}};
  expect_alike(
      Scanned(berth, {0.9}, {20}),
      Scanned(berth + Overrides{{"Geometry", "columns"}, {"Refinement", "1.3"}}, {0.9}, {20}), 0.02,
      0.05);
}
} // namespace
} // namespace pontoon::testing
