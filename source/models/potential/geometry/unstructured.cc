#include "base/constants.h"
#include "models/potential/geometry/blocks.h"
#include "models/potential/geometry/hull.h"
#include "models/potential/geometry/water_outlines.h"
#include "shapes/gmsh_mesher.h"

#include <fmt/core.h>

namespace pontoon::potential
{
namespace
{
/// Gmsh's cells are less regular than columns, so they are smaller by this factor.
constexpr double caution = 0.7;

/// Gmsh takes some seconds for this many.
constexpr double most_columns = 1e5;

/// A hull under water is at least this many cells long or high.
constexpr double cells_along_hull = 3;

/// The waves over a hull are those of the water that covers it.
double size_near_submerged(const Hull &hull, const Setting &setting, const MeshSizes &sizes,
                           Position point)
{
  const Rectangle box = bounds(hull.section);
  const double own =
      std::min(caution * sizes.cell_size(-box.y.end),
               std::max(box.x.length(), box.y.length()) / (cells_along_hull * setting.refinement));
  return own + sizes.growth() / 2 * Rectangle{box.x, {box.y.begin, 0}}.distance(point);
}

/// A section of any shape, in quadrilaterals from Gmsh.
class Unstructured : public Geometry, Blocks
{
public:
  Estimate prepare(const Setting &setting, const MeshSizes &sizes) override
  {
    if (setting.dimension != 2)
      throw InputError("Geometry", "'unstructured' meshes sections only. Choose auto.");
    const double columns =
        sizes.extent().length() /
        std::min(caution * sizes.cell_size(setting.depths().begin), setting.depth_scale);
    if (columns > most_columns)
      throw InputError(
          "Basin/Length",
          fmt::format("An unstructured mesh would be {:.2g} cells long, and the limit is "
                      "{:g}. Shorten the basin, or lower Accuracy or Refinement.",
                      columns, most_columns));

    vertices.clear();
    blocks.clear();
    corners.clear();
    hulls.clear();
    for (const MeshedHull &hull : hulls_of(setting))
      hulls.emplace_back(hull.wetted());
    const std::vector<std::vector<Polygon>> pools = water_outlines(setting);
    const auto size = [&](Position point) { return size_at(setting, sizes, point); };
    mesh = {};
    try
    {
      for (const std::vector<Polygon> &borders : pools)
        mesh.append(mesh_with_gmsh({borders, {}, size, {}}));
    }
    catch (const InputError &error)
    {
      throw InputError("Geometry", error.what());
    }
    // Waves are let in along the basin's ends, so no cell may lie across those.
    const Interval basin = setting.basin.x();
    for (const auto &[inner, outer] :
         {std::pair(basin.begin, sizes.extent().begin), {basin.end, sizes.extent().end}})
      mesh.extend(&Position::x, inner, outer, sizes.cell_size(setting.depth({inner})));
    mesh.orient();
    list_blocks();
    for (const std::vector<Polygon> &borders : pools)
      for (const Polygon &border : borders)
        find_corners(setting, sizes, border);

    Estimate estimate{1. * blocks.size(), columns, "from Gmsh"};
    for (const auto &[vertex, levels] : corners)
      estimate.cells += 9 * levels;
    return estimate;
  }

  using Geometry::create;
  void create(const Setting &, const MeshSizes &,
              dealii::Triangulation<2, 2> &triangulation) const override
  {
    fill(triangulation);
  }

private:
  Vector3 chart(std::size_t block, const Vector3 &unit) const override
  {
    const Position point = mesh.point(block, {unit[0], unit[2]});
    return {point.x, 0, point.y};
  }

  unsigned int levels(std::size_t block, const Vector3 &unit) const override
  {
    if (std::fmod(unit[0], 1) != 0 || std::fmod(unit[2], 1) != 0)
      return 0;
    const auto corner = corners.find(mesh.cells[block][std::lround(unit[0] + 2 * unit[2])]);
    return corner == corners.end() ? 0 : corner->second;
  }

  double size_at(const Setting &setting, const MeshSizes &sizes, Position point) const
  {
    const double depth = std::max(setting.depth({point.x}), -point.y);
    double size = std::min(caution * sizes.cell_size(depth) - sizes.growth() / 2 * point.y,
                           depth / setting.refinement);
    for (const Body &body : setting.bodies)
      for (const Hull &hull : body.hulls)
        if (hull.pierces())
          for (const double x : {hull.x.begin, hull.x.end})
            size = std::min(
                size, caution * (sizes.size_at_face(depth) +
                                 sizes.growth_from_face(depth) * norm(point - Position{x, 0})));
        else if (hull.immersion == Hull::Immersion::submerged)
          size = std::min(size, size_near_submerged(hull, setting, sizes, point));
    for (const auto &[end, x] :
         {std::pair(setting.basin.left_end, 0.), {setting.basin.right_end, setting.basin.length}})
      if (end == End::wall)
        size = std::min(size, sizes.size_at_wall(depth) + sizes.growth() * std::abs(point.x - x));
    return size;
  }

  void list_blocks()
  {
    for (const Position &vertex : mesh.vertices)
      vertices.push_back({vertex.x, 0, vertex.y});
    constexpr unsigned int face_corners[4][2] = {{0, 2}, {1, 3}, {0, 1}, {2, 3}};
    for (const QuadMesh::Cell &cell : mesh.cells)
    {
      Block &block = blocks.emplace_back();
      std::copy(cell.begin(), cell.end(), block.vertices.begin());
      for (unsigned int face = 0; face < 4; ++face)
      {
        const unsigned int from = cell[face_corners[face][0]], to = cell[face_corners[face][1]];
        const double length = norm(mesh.vertices[to] - mesh.vertices[from]);
        for (std::size_t b = 0; b < hulls.size(); ++b)
          if (hulls[b].distance_to(mesh.along(from, to, 0.5)) < 1e-6 * length)
            block.names[face] = boundary::body(b);
      }
    }
  }

  void find_corners(const Setting &setting, const MeshSizes &sizes, const Polygon &water)
  {
    const std::vector<Path> pieces = split_at_corners(water);
    for (std::size_t i = 0; i < pieces.size(); ++i)
    {
      const Path &before = pieces[(i + pieces.size() - 1) % pieces.size()], &after = pieces[i];
      const Position corner = after.at(0);
      const double angle = -turn(before.points().end()[-2], corner, after.points()[1]);
      if (angle <= 0 || corner.y == 0)
        continue;

      const auto is_nearer = [&](Position a, Position b)
      { return norm(a - corner) < norm(b - corner); };
      const unsigned int vertex =
          std::min_element(mesh.vertices.begin(), mesh.vertices.end(), is_nearer) -
          mesh.vertices.begin();
      double size = 0;
      for (const QuadMesh::Cell &cell : mesh.cells)
        for (const auto &[from, to] : QuadMesh::edge_corners)
          if (cell[from] == vertex)
            size = std::max(size, norm(mesh.vertices[cell[to]] - corner));

      // The cells here are no rectangles, so they count on no corner's terms.
      const double depth = std::max(setting.depth({corner.x}), -corner.y);
      corners[vertex] =
          sizes.corner_levels(size * corner_weight(std::min(angle, pi / 3), 1),
                              std::min({before.length(), after.length(), -corner.y}), depth);
    }
  }

  std::vector<Path> hulls;
  QuadMesh mesh;

  /// By vertex, how often its cells are halved.
  std::map<unsigned int, unsigned int> corners;
};
} // namespace

PONTOON_REGISTER(Unstructured, "unstructured",
                 "Quadrilaterals from Gmsh, for sections with overhangs, stepped keels, hulls "
                 "under water or rugged beds.");
} // namespace pontoon::potential
