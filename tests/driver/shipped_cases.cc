#include <pontoon/base/errors.h>
#include <pontoon/driver/run.h>

#include "driver/case_contents.h"
#include "support/paths.h"
#include "support/results.h"

#include <gtest/gtest.h>

#include <iostream>

namespace pontoon::testing
{
namespace
{
namespace fs = std::filesystem;

TEST(ShippedCases, AllPassTheCheck)
{
  int n_checked = 0;
  for (const auto &entry : fs::recursive_directory_iterator(source_directory() / "prm"))
  {
    if (entry.path().extension() != ".prm")
      continue;
    try
    {
      // The open sea is for `response`.
      const bool is_timeless = entry.path().stem() == "semi_submersible";
      EXPECT_EQ(
          (is_timeless ? Case::Contents::timeless(entry.path()) : Case::from_file(entry.path()))
              .warnings(),
          std::vector<std::string>{})
          << entry.path();
      ++n_checked;
    }
    catch (const InputError &error)
    {
      // Laboratory data and ParaView are not part of the project.
      const std::string message = error.what();
      if (contains(message, "ts3a.txt") || contains(message, "run2.csv") ||
          contains(message, "Monai_bathymetry.tif") || contains(message, "Benchmark_2_input.txt") ||
          contains(message, "ParaView"))
        std::cout << "Skipped: " << message << '\n';
      else
        ADD_FAILURE() << message;
    }
  }
  EXPECT_GT(n_checked, 0);
}
} // namespace
} // namespace pontoon::testing
