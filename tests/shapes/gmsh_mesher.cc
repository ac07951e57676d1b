#include "shapes/gmsh_mesher.h"

#include <pontoon/base/errors.h>

#include <gtest/gtest.h>

namespace pontoon::testing
{
namespace
{
void add_arc(Position centre, double radius, int from, int to, int step, Polygon &outline)
{
  for (int degrees = from; degrees != to + step; degrees += step)
    outline.push_back(centre + radius * unit_vector(degrees * M_PI / 180));
}

MeshDomain small_hull_in_long_waves()
{
  MeshDomain domain{{{{0, 0}, {300, 0}, {300, 300}, {0, 300}}}, {{}}, {}, {}};
  add_arc({150, 150}, 5, 0, 358, 2, domain.patches[0]);
  domain.size = [](Position) { return 200.; };
  return domain;
}

TEST(Gmsh, GradesTheCellsFromASmallHullToFarWalls)
{
  const QuadMesh mesh = mesh_with_gmsh(small_hull_in_long_waves());
  for (const QuadMesh::Cell &cell : mesh.cells)
    for (const auto &[from, to] : QuadMesh::edge_corners)
      EXPECT_LT(norm(mesh.vertices[cell[from]] - mesh.vertices[cell[to]]),
                5 + norm(mesh.vertices[cell[from]] - Position{150, 150}));
}

TEST(Gmsh, MeshesRoundAThinMoleAndKeepsNoTraceOfIt)
{
  const QuadMesh before = mesh_with_gmsh(small_hull_in_long_waves());
  const std::string path = std::getenv("PATH");

  // Chords that span the mole's two sides cross each other.
  Polygon shore{{0, 0}, {200, 0}, {200, 100}};
  add_arc({60, 100}, 61, 0, -12, -2, shore);
  add_arc({60, 100}, 70, -12, -22, -2, shore);
  add_arc({60, 100}, 61, -22, -80, -2, shore);
  add_arc({60, 100}, 60, -80, 0, 2, shore);
  shore.push_back({0, 100});
  for (const double size : {8., 12., 16., 24.})
    EXPECT_FALSE(mesh_with_gmsh({{shore}, {}, [=](Position) { return size; }, {}}).find_fold());

  EXPECT_EQ(mesh_with_gmsh(small_hull_in_long_waves()).cells, before.cells);
  EXPECT_EQ(std::getenv("PATH"), path);
}
} // namespace
} // namespace pontoon::testing
