#pragma once

#include "support/paths.h"
#include "support/variations.h"

#include <fmt/core.h>

#include <functional>

namespace pontoon::testing
{
/// A plane, from the survey's lower left corner.
inline double depth_at(double east, double north)
{
  return 10 - 0.01 * east + 0.004 * north;
}

/// Elevations every 10 m over 400 m by 300 m.
inline std::string ascii_grid(double unit = 1, const std::function<bool(int, int)> &is_hole = {})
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

  std::filesystem::path translated(const std::filesystem::path &file, const std::string &options,
                                   const std::string &name,
                                   const std::string &tool = "gdal_translate") const
  {
    const std::string command =
        fmt::format("{} -q {} '{}' '{}'", tool, options, file.string(), (scratch / name).string());
    EXPECT_EQ(std::system(command.c_str()), 0) << command;
    return scratch / name;
  }

  ScratchDirectory scratch;
};
} // namespace pontoon::testing
