#include "output/patch_mesh.h"

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// Points no further apart than @p spacing that include all of @p edges.
std::vector<double> subdivide(std::vector<double> edges, double spacing)
{
  std::sort(edges.begin(), edges.end());
  std::vector<double> points{edges.front()};
  for (const double edge : edges)
  {
    const double begin = points.back();
    if (edge - begin < 1e-9 * spacing)
      continue;
    const int n = std::max(2, static_cast<int>(std::ceil((edge - begin) / spacing - 1e-6)));
    for (int i = 1; i < n; ++i)
      points.push_back(begin + (edge - begin) * i / n);
    points.push_back(edge);
  }
  return points;
}

std::vector<double> flatten(const std::vector<Vector3> &vectors, int dimension)
{
  std::vector<double> flat;
  flat.reserve(3 * vectors.size());
  for (const auto &[x, y, z] : vectors)
    flat.insert(flat.end(), {x, dimension == 2 ? z : y, dimension == 2 ? 0 : z});
  return flat;
}

bool in_hole(const SurfaceGrid &grid, Position position)
{
  return std::any_of(grid.bodies->begin(), grid.bodies->end(),
                     [&](const Body &body) { return body.covers(position); });
}
} // namespace

std::size_t PatchMesh::points_per_patch() const
{
  std::size_t count = 1;
  for (unsigned int axis = 0; axis < cell_dimension; ++axis)
    count *= subdivisions + 1;
  return count;
}

std::vector<std::int64_t> PatchMesh::connectivity() const
{
  const std::int64_t n = subdivisions + 1;
  const std::int64_t corners[] = {0, 1, n + 1, n, n * n, n * n + 1, n * n + n + 1, n * n + n};
  const std::int64_t patch_size = points_per_patch();

  std::vector<std::int64_t> cells;
  for (std::int64_t point = 0; point < static_cast<std::int64_t>(n_points()); ++point)
  {
    // Every point begins a cell, except those on a patch's upper sides.
    const std::int64_t local = point % patch_size;
    if (local % n != n - 1 && local / n % n != n - 1 && local / (n * n) != n - 1)
      for (unsigned int corner = 0; corner < 1U << cell_dimension; ++corner)
        cells.push_back(point + corners[corner]);
  }
  return cells;
}

SurfaceGrid::SurfaceGrid(const Setting &setting, const Wave &wave, double most_points)
    : bodies(&setting.bodies)
{
  const Basin &basin = setting.basin;
  const bool plane = setting.dimension == 2;
  std::vector<double> x_edges{basin.x().begin, basin.x().end};
  std::vector<double> y_edges{basin.y().begin, basin.y().end};
  for (const Body &body : setting.bodies)
    for (const Hull &hull : body.hulls)
    {
      x_edges.insert(x_edges.end(), {hull.x.begin, hull.x.end});
      y_edges.insert(y_edges.end(), {hull.y.begin, hull.y.end});
    }

  const double wanted =
      std::min({setting.depth_scale / 10, wave.scales().shortest_length / 32, basin.length / 200});
  const double affordable = plane ? basin.length / most_points
                                  : std::max(std::sqrt(basin.length * basin.width / most_points),
                                             3 * std::max(basin.length, basin.width) / most_points);
  const double spacing = std::max(wanted, affordable);
  x = subdivide(x_edges, spacing);
  y = plane ? std::vector<double>{0} : subdivide(y_edges, spacing);
}

PatchMesh fluid_mesh(const Flow &flow, const Setting &setting)
{
  Fields fields = flow.fields();
  PatchMesh mesh;
  mesh.cell_dimension = setting.dimension;
  mesh.subdivisions = fields.subdivisions;
  mesh.points = flatten(fields.points, setting.dimension);
  mesh.arrays.push_back({"potential", 1, std::move(fields.potential)});
  mesh.arrays.push_back({"velocity", 3, flatten(fields.velocity, setting.dimension)});
  mesh.arrays.push_back({"pressure", 1, std::move(fields.pressure)});
  return mesh;
}

PatchMesh surface_mesh(const Flow &flow, const SurfaceGrid &grid)
{
  const std::size_t nx = grid.x.size();
  const bool plane = grid.y.size() == 1;
  std::vector<Vector3> nodes;
  for (const double y : grid.y)
    for (const double x : grid.x)
      nodes.push_back({x, y, flow.level({x, y}).value_or(std::nan(""))});

  const std::vector<std::size_t> corners =
      plane ? std::vector<std::size_t>{0, 1} : std::vector<std::size_t>{0, 1, nx, nx + 1};
  std::vector<Vector3> points;
  std::vector<double> levels;
  for (std::size_t first = 0; first + corners.back() < nodes.size(); ++first)
  {
    const Vector3 &low = nodes[first];
    const Vector3 &high = nodes[first + corners.back()];
    const auto dry = [&](std::size_t corner) { return std::isnan(nodes[first + corner][2]); };
    if (first % nx == nx - 1 || std::any_of(corners.begin(), corners.end(), dry) ||
        in_hole(grid, {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}))
      continue;
    for (const std::size_t corner : corners)
    {
      points.push_back(nodes[first + corner]);
      levels.push_back(points.back()[2]);
    }
  }

  PatchMesh mesh;
  mesh.cell_dimension = plane ? 1 : 2;
  mesh.points = flatten(points, plane ? 2 : 3);
  mesh.arrays.push_back({"level", 1, std::move(levels)});
  return mesh;
}
} // namespace pontoon
