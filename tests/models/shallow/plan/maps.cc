// The maps of a flood lie over the survey that gave its bed.

#include "input/survey/gdal.h"
#include "models/shallow/plan/cases.h"

#include <pontoon/base/errors.h>

namespace pontoon::testing
{
namespace
{
TEST(Maps, LieOverATurnedSurvey)
{
  try
  {
    survey::gdal();
  }
  catch (const InputError &error)
  {
    GTEST_SKIP() << error.what();
  }

  // A beach that rises toward the north, with its shoreline 300 from the southern edge.
  const ScratchDirectory folder;
  std::string grid = "ncols 2\nnrows 5\nxllcenter 412000\nyllcenter 6080000\ncellsize 100\n";
  for (const int height : {5, 0, -5, -5, -5})
    grid += fmt::format("{0} {0}\n", height);
  Case flood = make_case(Overrides{{"Model", "sv"},
                                   {"Dimension", "3"},
                                   {"End time", "50"},
                                   {"Accuracy", "draft"},
                                   {"Basin/Length", "400"},
                                   {"Basin/Width", "20"},
                                   {"Basin/Depth file", written(folder.path() / "beach.asc", grid)},
                                   {"Basin/Depth direction", "up"},
                                   {"Basin/Survey system", "EPSG:32633"},
                                   {"Basin/Survey origin", "412050, 6080000"},
                                   {"Basin/Survey heading", "90"},
                                   {"Gauges/Positions", "(150, 10)"},
                                   {"Output/Directory", folder.path() / "out"},
                                   {"Output/Check resolution", "false"}} +
                         solitary(0.3, 100));
  const Summary summary = run(flood, {});

  const auto map = survey::gdal().open(folder.path() / "out/maps/max_level.tif", {}, "");
  EXPECT_NE(map->system.name.find("33N"), std::string::npos) << map->system.name;
  EXPECT_NEAR(map->corner.x, 412030, 1e-6);
  EXPECT_NEAR(map->corner.y, 6080400, 1e-6);
  const auto at = [&](double northing)
  {
    const int row = static_cast<int>((northing - 400) / map->across.y);
    return map->read({0, row}, {1, row + 1}).front();
  };
  const double reach = *summary["runup_shoreline"] / 0.05;
  EXPECT_NEAR(at(150), *summary["gauges[0].max_level"], 0.003);
  EXPECT_GT(at(300 + reach / 2), 0.3);
  EXPECT_TRUE(std::isnan(at(305 + reach)));
  EXPECT_NEAR(*summary["inundated_area"] / (20 * reach), 1, 0.05);
}
} // namespace
} // namespace pontoon::testing
