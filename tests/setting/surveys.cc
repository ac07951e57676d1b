#include "support/paths.h"
#include "support/variations.h"

#include <fmt/core.h>

#include <random>

namespace pontoon::testing
{
namespace
{
/// A plane, from the survey's lower left corner.
double depth_at(double east, double north)
{
  return 10 - 0.01 * east + 0.004 * north;
}

/// Elevations every 10 m over 400 m by 300 m.
std::string ascii_grid(double unit = 1, const std::function<bool(int, int)> &is_hole = {})
{
  std::string grid =
      "ncols 41\nnrows 31\nxllcenter 500000\nyllcenter 4000000\ncellsize 10\nNODATA_value -9999\n";
  for (int row = 30; row >= 0; --row, grid += '\n')
    for (int column = 0; column <= 40; ++column)
      grid += fmt::format("{:.6f} ", is_hole && is_hole(column, row)
                                         ? -9999
                                         : -depth_at(10 * column, 10 * row) / unit);
  return grid;
}

class Surveys : public ::testing::Test
{
protected:
  Case over(const std::filesystem::path &file, const Changes &further = {}) const
  {
    return basin_with({"Model=pot", "Dimension=3", "Gravity=9.81", "Basin/Length=200",
                       "Basin/Width=100", "Basin/Depth file=" + file.string(),
                       "Basin/Survey origin=500100, 4000050"},
                      further);
  }

  static void expect_plane(const Case &simulation, double tolerance = 1e-4)
  {
    for (const Position at : {Position{0, 0}, {33, 71}, {200, 100}, {104, 52}})
      EXPECT_NEAR(simulation.setting().depth(at), depth_at(100 + at.x, 50 + at.y), tolerance);
  }

  ScratchDirectory scratch;
};

TEST_F(Surveys, ComeFromGridsOfAllFormats)
{
  const auto grid = save(scratch / "bed.asc", ascii_grid());
  expect_plane(over(grid));
  for (const auto &[name, options] :
       {std::pair("bed.tif", "-a_srs EPSG:32633"),
        {"bed.nc", "-of netCDF -a_srs EPSG:32633"},
        {"packed.tif", "-ot Int16 -scale 0 -1 0 -1000 -a_scale 0.001"}})
  {
    ASSERT_EQ(std::system(fmt::format("gdal_translate -q {} '{}' '{}'", options, grid.string(),
                                      (scratch / name).string())
                              .c_str()),
              0);
    expect_plane(over(scratch / name), 1e-3);
  }
  expect_plane(over(save(scratch / "feet.asc", ascii_grid(0.3048)), {"Basin/Depth unit=ft"}));
}

TEST_F(Surveys, ComeFromScatteredPoints)
{
  std::mt19937 random(1);
  std::string named = "Easting;Northing;Depth [cm]\n", bare;
  for (int i = 0; i < 900; ++i)
  {
    const double east = random() % 4000 / 10., north = random() % 3000 / 10.;
    named += fmt::format("{:.1f};{:.1f};{:.4f}\n", 500000 + east, 4000000 + north,
                         i == 7 ? -9999 : 100 * depth_at(east, north));
    bare += fmt::format("{:.1f} {:.1f} {:.6f}\n", 500000 + east, 4000000 + north,
                        -depth_at(east, north));
  }
  expect_plane(over(save(scratch / "named.csv", named)));
  expect_plane(over(save(scratch / "bare.xyz", bare)));
}

TEST_F(Surveys, MayBeInDegrees)
{
  // At 60 degrees north one of longitude is 55,800 m.
  std::string points = "lon,lat,depth\n";
  for (int row = 0; row < 20; ++row)
    for (int column = 0; column < 20; ++column)
      points += fmt::format("{:.6f},{:.6f},{:.4f}\n", 5 + 0.0005 * column, 60 + 0.0002 * row,
                            20 - 0.01 * 55800 * 0.0005 * column);
  EXPECT_NEAR(over(save(scratch / "bed.csv", points), {"Basin/Survey origin=5, 60"})
                  .setting()
                  .depth({150, 50}),
              18.5, 2e-3);
}

TEST_F(Surveys, GiveASectionItsTransect)
{
  const Case simulation =
      over(save(scratch / "bed.asc", ascii_grid()), {"Dimension=2", "Basin/Survey heading=30"});
  EXPECT_NEAR(simulation.setting().depth({120}), depth_at(100 + 120 * std::sqrt(0.75), 50 + 60),
              1e-4);
}

TEST_F(Surveys, HaveSmallHolesFilledAndAnOpenEndLevelled)
{
  const Case holed = over(save(
      scratch / "bed.asc", ascii_grid(1, [](int i, int j) { return i / 3 == 7 && j / 3 == 3; })));
  EXPECT_NEAR(holed.setting().depth({120, 50}), depth_at(220, 100), 0.05);
  EXPECT_TRUE(mentions(warnings_of(holed), {"no data", "filled in"}));

  const Case open = over(scratch / "bed.asc", {"Basin/Left end=open"});
  EXPECT_NEAR(open.setting().depth({0, 0}), open.setting().depth({0, 100}), 1e-9);
  EXPECT_TRUE(mentions(warnings_of(open), {"blended", "Basin/Apron"}));
}

TEST_F(Surveys, AreRefusedWithTheCure)
{
  const std::string grid = ascii_grid();
  EXPECT_TRUE(mentions(
      refusal_of([&] { over(save(scratch / "bed.asc", grid), {"Basin/Survey origin=0, 0"}); }),
      {"no data for 100%", "Survey origin"}));
  EXPECT_TRUE(mentions(refusal_of([&] { over(save(scratch / "cut.asc", grid.substr(0, 3000))); }),
                       {"cut.asc", "cut short"}));
  EXPECT_TRUE(mentions(refusal_of([&] { over(save(scratch / "bed.tif", "II*")); }),
                       {"bed.tif", "cannot read"}));
}

TEST_F(Surveys, AreNoTablesWithOneDepthForEachX)
{
  const Case simulation =
      over(save(scratch / "line.csv", "x,y,depth\n0,5,10\n100,7,8\n150,6,7\n200,9,6\n"));
  EXPECT_DOUBLE_EQ(simulation.setting().depth({50, 80}), 9);
}
} // namespace
} // namespace pontoon::testing
