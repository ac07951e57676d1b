// Hulls from mesh files, whole matrices, and the open sea.

#include "bodies/hull/surface.h"
#include "bodies/hydrostatics/statics.h"
#include "driver/case_contents.h"
#include "setting/description.h"
#include "support/meshes.h"
#include "support/paths.h"
#include "support/refusal.h"

#include <fmt/ranges.h>

namespace pontoon::testing
{
namespace
{
Case case_of(const std::string &name, const std::string &bytes,
             std::vector<Override> overrides = {})
{
  const ScratchDirectory scratch;
  overrides.push_back({"Body/Hull file", save(scratch / name, bytes)});
  return Case::Contents::timeless(
      save(scratch / "case.prm", "set Dimension = 3\nset Basin/Depth = 30\n"), overrides);
}

Body body_of(const Polygons &faces, const std::vector<Override> &overrides = {})
{
  return case_of("hull.obj", obj_of(faces), overrides).setting().bodies[0];
}

std::string refusal(const std::string &name, const std::string &bytes,
                    const std::vector<Override> &overrides = {})
{
  return refusal_of([&] { case_of(name, bytes, overrides); });
}

Polygons without(Polygons faces, std::size_t index)
{
  faces.erase(faces.begin() + index);
  return faces;
}

const Polygons barge = box_faces({-10, -4, -2}, {10, 4, 3});
const Polygons half_barge = without(without(box_faces({-10, 0, -2}, {10, 4, 0}), 5), 1);

std::string stl_of(const Polygons &faces, bool is_binary)
{
  Facets facets;
  for (const Corners &face : faces)
    add_polygon(face, facets);
  std::string text = "solid hull\r\n", bytes = "solid" + std::string(75, ' ');
  const auto put = [&](auto value)
  { bytes.append(reinterpret_cast<const char *>(&value), sizeof value); };
  put(std::uint32_t(facets.size()));
  for (const Facet &facet : facets)
  {
    text += "FACET NORMAL 0 0 0\r\n OUTER LOOP\r\n";
    bytes += std::string(12, '\0');
    for (const Vector3 &corner : facet)
    {
      text += fmt::format("  VERTEX {:e}\r\n", fmt::join(corner, " "));
      for (const double value : corner)
        put(float(value));
    }
    text += " ENDLOOP\r\nENDFACET\r\n";
    put(std::uint16_t(0));
  }
  return is_binary ? bytes : text + "endsolid\r\n";
}

std::map<std::string, std::string> files_of_barge()
{
  std::string corners, nodes, nemoh, hams;
  int count = 0;
  for (const Corners &face : half_barge)
  {
    for (const Vector3 &corner : face)
    {
      corners += fmt::format("{} {}\n", fmt::join(corner, " "), ++count);
      nodes += fmt::format("{} {}\n", count, fmt::join(corner, "\t"));
    }
    const std::string numbers =
        fmt::format("{} {} {} {}\n", count - 3, count - 2, count - 1, count);
    nemoh += numbers;
    hams += fmt::format("{} 4 {}", count / 4, numbers);
  }
  return {{"text.stl", stl_of(barge, false)},
          {"binary.STL", stl_of(barge, true)},
          {"hull.obj", obj_of(barge)},
          {"hull.gdf", "A barge\n1 9.81 ULEN GRAV\n0, 1\n4\n" + corners},
          {"hull.dat", "2 1\n" + nodes + "0 0. 0. 0.\n" + nemoh + "0 0 0 0\n"},
          {"hull.pnl", " ---Hull Mesh File---\n # Number of Panels, Nodes\n4 16 0 1\n#Nodes\n" +
                           nodes + "#End\n" + hams}};
}

TEST(HullFile, IsTheSameHullInEveryFormat)
{
  for (const auto &[name, bytes] : files_of_barge())
  {
    const Case simulation = case_of(name, bytes, {{"Body/Motion", "free"}});
    const Statics statics(simulation.setting(), 0);
    EXPECT_NEAR(displaced_volume(statics.body), 320, 1e-9) << name;
    EXPECT_NEAR(waterplane_area(statics.body), 160, 1e-9) << name;
    EXPECT_NEAR(statics.metacentric_height(rigid::roll), 64. / 24 - 1, 1e-6) << name;
  }
}

TEST(HullFile, ThatIsCutShortOrGarbledIsRefusedOrStillAHull)
{
  for (const auto &[name, bytes] : files_of_barge())
  {
    EXPECT_TRUE(mentions(refusal(name, bytes.substr(0, bytes.size() / 3)), {name})) << name;
    for (std::size_t place = 0; place < bytes.size(); place += bytes.size() / 7)
      EXPECT_NO_THROW(refusal(name, std::string(bytes).replace(place, 1, "9"))) << name;
  }
  EXPECT_TRUE(mentions(refusal("a.obj", "v 0 0 0\nv 1 x 0\n"), {"a.obj:2", "'x'"}));
  EXPECT_TRUE(mentions(refusal("a.step", "ISO-10303-21;\n"), {".stl", ".pnl"}));
}

TEST(HullFile, HasItsMetacentricHeightsAboutItsOwnAxes)
{
  const Case simulation =
      case_of("hull.obj", obj_of(barge), {{"Body/Motion", "free"}, {"Body/Heading", "60"}});
  EXPECT_NEAR(Statics(simulation.setting(), 0).metacentric_height(rigid::roll), 64. / 24 - 1, 1e-4);
}

TEST(HullFile, IsPlacedTurnedAndScaled)
{
  const Body body =
      body_of(box_faces({0, -4000, 0}, {20000, 4000, 5000}), {{"Body/Hull scale", "0.001"},
                                                              {"Body/Position", "100, 50, -2"},
                                                              {"Body/Heading", "90"},
                                                              {"Body/Motion", "free"},
                                                              {"Body/Gyration radius", "2, 5, 6"}});
  EXPECT_NEAR(body.centre.x, 100, 1e-9);
  EXPECT_NEAR(body.centre.y, 60, 1e-9);
  EXPECT_NEAR(body.mass_matrix.value()[rigid::roll][rigid::roll], 320e3 * 25, 1e-3);
  EXPECT_NEAR(underside(body.hulls[0], {103, 69}).value_or(0), -2, 1e-9);
  EXPECT_FALSE(underside(body.hulls[0], {105, 60}));
}

TEST(HullFile, FindsItsOutsideWhateverItsNormalsAndLids)
{
  Polygons ring = revolved({{5, 0}, {5, -8}, {10, -8}, {10, 0}, {5, 0}}, 48);
  const double volume = displaced_volume(body_of(ring));
  EXPECT_NEAR(volume, 8 * 75 * 24 * std::sin(pi / 24), 1e-5);

  // Its walls and its bottom are patches that do not share their corners.
  ring = revolved({{5, -8}, {5, 0}}, 48) + revolved({{5, -8}, {10, -8}}, 47) +
         revolved({{10, -8}, {10, 0}}, 48);
  for (std::size_t i = 0; i < ring.size(); i += 3)
    std::reverse(ring[i].begin(), ring[i].end());
  const Body body = body_of(ring);
  EXPECT_NEAR(displaced_volume(body), volume, 1e-3 * volume);
  EXPECT_TRUE(body.covers({7, 1}));
  EXPECT_FALSE(body.covers({1, 1}));
}

TEST(HullFile, IsTheUnionOfSolidsThatRunIntoEachOther)
{
  const Polygons pontoon = box_faces({-10, -4, -6}, {10, 4, -4});
  for (const double foot : {-6., -5., -4.})
  {
    const Body body = body_of(pontoon + box_faces({-2, -1, foot}, {3, 1, 2}));
    EXPECT_NEAR(displaced_volume(body), 320 + 40, 1e-6) << foot;
    EXPECT_NEAR(waterplane_area(body), 10, 1e-6) << foot;
  }
}

TEST(HullFile, GivesASheetAThickness)
{
  const Body body = body_of(barge + revolved({{0, -5}, {6, -5}}));
  EXPECT_NEAR(displaced_volume(body), 320 + 36 * pi * 0.025, 0.1);
}

TEST(HullFile, NamesThePlaceOfAHole)
{
  EXPECT_TRUE(mentions(refusal("a.obj", obj_of(without(barge, 2))), {"open under water", "(10, "}));
  EXPECT_TRUE(mentions(refusal("a.obj", obj_of(half_barge)), {"open under water", "symmetry"}));
  EXPECT_TRUE(
      mentions(refusal("a.obj", obj_of(barge), {{"Body/Position", "0, 0, 4"}}), {"Lower it"}));

  const std::string tube = obj_of(revolved({{5, -30}, {5, 5}}));
  EXPECT_TRUE(case_of("a.obj", tube).setting().bodies[0].hulls[0].stands_on_bed);
  EXPECT_TRUE(mentions(refusal("a.obj", tube, {{"Basin/Depth", "40"}}), {"open at its lowest"}));
}

TEST(HullFile, SettlesWithItsMassAndItsTrim)
{
  const Case simulation = case_of(
      "a.obj", obj_of(without(box_faces({-10, -4, -2}, {10, 4, 0}), 5)),
      {{"Body/Motion", "free"}, {"Body/Mass", "400e3"}, {"Body/Centre position", "0.5, 0"}});
  const Body &body = simulation.setting().bodies[0];
  EXPECT_NEAR(displaced_volume(body), 400, 1e-6);
  EXPECT_NEAR(Solid(simulation.setting(), body).centre_of_buoyancy()[0], body.centre.x, 1e-6);
  EXPECT_GT(body.freedoms[rigid::pitch].settlement, 0.03);
}

TEST(HullFile, IsDescribedByCheck)
{
  EXPECT_TRUE(mentions(
      fmt::format("{}",
                  describe_equilibrium(
                      case_of("a.obj", obj_of(barge), {{"Body/Position", "3, 2"}}).setting())),
      {"volume of 320", "waterplane of 160", "buoyancy is at (3, 2, -1)", "flotation at (3, 2)"}));
}

TEST(HullFile, HasWamitsVolumeForRealMeshes)
{
  const std::filesystem::path hulls = shared_directory() / "data/hulls";
  if (!exists(hulls))
    GTEST_SKIP() << "The meshes are not in " << hulls;
  const ScratchDirectory scratch;
  for (const auto &[file, height, volume] : {std::tuple{"volturnus_s/volturnus.gdf", "0", 20140.},
                                             {"mss_tanker/tanker.gdf", "0", 92312},
                                             {"coer_body/coer_comp.GDF", "-0.2", 0.026818},
                                             {"rm3/float.gdf", "-0.72", 725.83},
                                             {"rm3/spar.gdf", "-21.29", 886.69},
                                             {"wecsim_sphere/sphere.gdf", "-2", 261.36}})
  {
    const Case simulation = Case::Contents::timeless(
        save(scratch / "case.prm", "set Dimension = 3\nset Basin/Depth = infinite\n"),
        {{"Body/Hull file", hulls / file}, {"Body/Position", std::string("0, 0, ") + height}});
    EXPECT_NEAR(displaced_volume(simulation.setting().bodies[0]), volume, 5e-4 * volume) << file;
    EXPECT_EQ(simulation.warnings(), std::vector<std::string>()) << file;
  }
}

TEST(Matrices, AreMovedToTheCentreOfGravity)
{
  // A mass of 320e3 with radii of 3, 5 and 6, whose centre is 1 below the origin.
  const Body body = body_of(
      barge, {{"Body/Motion", "free"},
              {"Body/Centre height", "-1"},
              {"Body/Matrix origin", "0, 0, 0"},
              {"Body/Mass matrix",
               "320e3, 0, 0, 0, -320e3, 0, 0, 320e3, 0, 320e3, 0, 0, 0, 0, 320e3, 0, 0, 0, "
               "0, 320e3, 0, 3200e3, 0, 0, -320e3, 0, 0, 0, 8320e3, 0, 0, 0, 0, 0, 0, 11520e3"}});
  EXPECT_NEAR(body.mass_matrix.value()[rigid::surge][rigid::pitch], 0, 1e-6);
  EXPECT_NEAR(norm(body.gyration_radii - Vector3{3, 5, 6}), 0, 1e-9);
  EXPECT_TRUE(mentions(
      refusal("a.obj", obj_of(barge), {{"Body/Motion", "free"}, {"Body/Damping matrix", "1, 2"}}),
      {"Damping matrix", "Give 36"}));
}

TEST(OpenSea, HasNoWallsAndALevelBed)
{
  EXPECT_TRUE(mentions(refusal("a.obj", obj_of(barge), {{"Basin/Sides", "wall"}}), {"open sea"}));
  EXPECT_TRUE(
      mentions(refusal("a.obj", obj_of(barge), {{"Basin/Depth", "30 + x / 100"}}), {"not level"}));
}
} // namespace
} // namespace pontoon::testing
