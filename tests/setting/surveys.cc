#include "setting/surveys.h"

#include <random>

namespace pontoon::testing
{
namespace
{
TEST_F(Surveys, ComeFromGridsOfAllFormats)
{
  const auto grid = save(scratch / "bed.asc", ascii_grid());
  expect_plane(over(grid));
  for (const auto &[name, options] :
       {std::pair("bed.tif", "-a_srs EPSG:32633"),
        {"bed.nc", "-of netCDF -a_srs EPSG:32633"},
        {"packed.tif", "-ot Int16 -scale 0 -1 0 -1000 -a_scale 0.001"}})
    expect_plane(over(translated(grid, options, name)), 1e-3);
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
  const Case simulation = over(save(scratch / "named.csv", named + "NaN;4000000;5\n"));
  expect_plane(simulation);
  EXPECT_TRUE(mentions(warnings_of(simulation), {"named.csv:9", "gap", "1 more"}));
  expect_plane(over(save(scratch / "bare.xyz", bare)));
}

TEST_F(Surveys, KeepARockThatWasSoundedClosely)
{
  // With so many points on the rock, the mean spacing is far below that of the others.
  for (const double step : {3., 0.15})
  {
    std::string points = "x y depth\n";
    for (int x = -500; x <= 1000; x += 250)
      for (int y = -500; y <= 1000; y += 250)
        points += fmt::format("{} {} 12\n", x, y);
    const int reach = std::round(15 / step);
    for (int i = -reach; i <= reach; ++i)
      for (int j = -reach; j <= reach; ++j)
        points += fmt::format("{:.2f} {:.2f} {:.4f}\n", 126 + i * step, 53 + j * step,
                              std::min(3 + step * std::hypot(i, j), 12.));
    const Case simulation = over(save(scratch / "rock.xyz", points), {"Basin/Survey origin=0, 0"});
    EXPECT_NEAR(simulation.setting().depths().begin, 3, 1e-6);
    EXPECT_NEAR(simulation.setting().depth({132, 53}), 9, 1e-6);
    EXPECT_NEAR(simulation.setting().depth({10, 10}), 12, 1e-6);
    EXPECT_EQ(warnings_of(simulation), "");
  }
}

TEST_F(Surveys, KeepTheDetailAtABodyInALargeBasin)
{
  // Cells of 1 m, with a trench of 2 m by 2 m.
  const auto trench = save(scratch / "trench.asc", "ncols 2\nnrows 2\nxllcorner 1500\nyllcorner "
                                                   "1500\ncellsize 1\n-14 -14\n-14 -14\n");
  const auto grid = translated(trench, "-projwin 0 3000 3000 0 -co COMPRESS=PACKBITS", "wide.tif");
  const Case simulation =
      over(grid, {"Basin/Survey origin=0, 0", "Basin/Length=3000", "Basin/Width=3000",
                  "Basin/Still level=10", "Body/Left face=1490", "Body/Length=20",
                  "Body/Near side=1490", "Body/Width=20", "Body/Draft=2"});
  EXPECT_NEAR(simulation.setting().depth({1501, 1501}), 24, 1e-6);
  EXPECT_NEAR(simulation.setting().depth({1504, 1501}), 10, 1e-6);
}

TEST_F(Surveys, MayBeInDegrees)
{
  // At 60 degrees north one of longitude is 55,800 m.
  std::string points;
  for (int row = 0; row < 20; ++row)
    for (int column = 0; column < 20; ++column)
      points += fmt::format("{:.6f},{:.6f},{:.4f}\n", 5 + 0.0005 * column, 60 + 0.0002 * row,
                            20 - 0.01 * 55800 * 0.0005 * column);
  const auto depth_with = [&](const std::string &header, const std::string &system)
  {
    return over(save(scratch / "bed.csv", header + points),
                {"Basin/Survey origin=5, 60", "Basin/Survey system=" + system})
        .setting()
        .depth({150, 50});
  };
  EXPECT_NEAR(depth_with("lon,lat,depth\n", ""), 18.5, 2e-3);
  EXPECT_NEAR(depth_with("longitude,latitude,depth\ndegrees_east,degrees_north,m\n", ""), 18.5,
              2e-3);
  EXPECT_NEAR(depth_with("Units: feet\nlon,lat,depth\n", ""), 18.5 * 0.3048, 2e-3);
  EXPECT_NEAR(depth_with("", "EPSG:4326"), 18.5, 2e-3);
  EXPECT_TRUE(mentions(refusal_of([&] { depth_with("", ""); }), {"Survey system = EPSG:4326"}));
  EXPECT_TRUE(
      mentions(refusal_of([&] { depth_with("", "EPSG:1"); }), {"Survey system", "no known"}));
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
