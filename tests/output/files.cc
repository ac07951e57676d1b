#include "output/checksum.h"
#include "output/csv_file.h"
#include "output/patch_mesh.h"
#include "support/paths.h"

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
TEST(PatchMesh, ConnectsCellsInVtkOrder)
{
  PatchMesh mesh;
  mesh.cell_dimension = 2;
  mesh.subdivisions = 2;
  mesh.points.resize(3 * 9);
  EXPECT_EQ(mesh.connectivity(),
            (std::vector<std::int64_t>{0, 1, 4, 3, 1, 2, 5, 4, 3, 4, 7, 6, 4, 5, 8, 7}));
  mesh.cell_dimension = 3;
  mesh.subdivisions = 1;
  mesh.points.resize(3 * 8);
  EXPECT_EQ(mesh.connectivity(), (std::vector<std::int64_t>{0, 1, 3, 2, 4, 5, 7, 6}));
}

TEST(Files, ChecksumIsTheStandardOneInAnyPieces)
{
  EXPECT_EQ(crc32("123456789"), 0xCBF43926U);
  EXPECT_EQ(crc32("6789", crc32("12345")), 0xCBF43926U);
}

TEST(Files, TextStaysTextInACell)
{
  EXPECT_EQ(csv_cell(""), "");
  EXPECT_EQ(csv_cell("-0.5"), "-0.5");
  EXPECT_EQ(csv_cell("free heave"), "free heave");
  EXPECT_EQ(csv_cell("a, \"b\""), "\"a, \"\"b\"\"\"");
  EXPECT_EQ(csv_cell("=1+x"), "\"'=1+x\"");
}

TEST(Files, AFailedWriteLeavesTheOldFile)
{
  const ScratchDirectory scratch;
  write_atomically(scratch / "file", "old");
  std::filesystem::create_directory(scratch / "file.partial");
  EXPECT_THROW(write_atomically(scratch / "file", "new"), std::runtime_error);
  EXPECT_EQ(read_file(scratch / "file"), "old");
}
} // namespace
} // namespace pontoon::testing
