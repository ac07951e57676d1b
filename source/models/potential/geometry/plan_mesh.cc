#include "models/potential/geometry/plan_mesh.h"

#include "models/potential/geometry/upright_edges.h"
#include "setting/outlines.h"
#include "shapes/gmsh_mesher.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::potential
{
namespace
{
/// Gmsh takes about a minute for this many.
constexpr double most_unstructured_columns = 1e6;

void check_count(double columns)
{
  if (columns > most_unstructured_columns)
    throw InputError(
        "Refinement",
        fmt::format("The mesh would have about {:.2g} cells in plan, and the limit for "
                    "a plan that is no grid is {:g}. Make the basin smaller, or lower "
                    "Accuracy or Refinement.",
                    columns, most_unstructured_columns));
}

double cell_size_at(const MeshSizes &sizes, Position position, double depth)
{
  return std::min(sizes.cell_size(depth),
                  sizes.size_within({position.x, position.x}, {position.y, position.y}));
}

QuadMesh mesh_outlines(const Site &site)
{
  const Setting &setting = site.setting;
  const MeshSizes &sizes = site.sizes;
  const double least_depth = setting.depths().begin;
  MeshDomain domain{{outline_of(setting.basin)}, {}, {}, frame_of(setting.basin)};
  if (!setting.basin.outlines.empty())
    domain.borders = setting.basin.outlines;
  check_count(signed_area(domain.borders[0]) / std::pow(sizes.cell_size(least_depth), 2));

  std::vector<Path> waterlines;
  for (const MeshedHull &hull : site.hulls)
  {
    const Polygon &outline = domain.patches.emplace_back(hull.footprint());
    const double tolerance = 0.02 * sizes.size_at_face(least_depth);
    waterlines.emplace_back(simplify(closed(outline), [&](Position) { return tolerance; }));
  }
  domain.size = [&](Position position)
  {
    const double depth = std::max(site.treads.depth(position), least_depth);
    double size = cell_size_at(sizes, position, depth);
    for (const Path &waterline : waterlines)
      size = std::min(size, sizes.size_at_face(depth) +
                                sizes.growth_from_face(depth) * waterline.distance_to(position));
    return size;
  };
  try
  {
    return mesh_with_gmsh(domain);
  }
  catch (const InputError &error)
  {
    throw InputError("Geometry", error.what());
  }
}
} // namespace

PlanMesh::PlanMesh(const Site &site, bool is_grid, unsigned int merged)
    : QuadMesh(is_grid                   ? plan_grid(site, merged)
               : site.setting.basin.mesh ? *site.setting.basin.mesh
                                         : mesh_outlines(site))
{
  const Basin &basin = site.setting.basin;
  if (basin.mesh)
    take_users(site);
  if (!is_grid)
  {
    add_zone(site, &Position::x, basin.x().begin, site.sizes.extent().begin);
    add_zone(site, &Position::x, basin.x().end, site.sizes.extent().end);
    add_zone(site, &Position::y, basin.y().begin, site.sizes.breadth().begin);
    add_zone(site, &Position::y, basin.y().end, site.sizes.breadth().end);
  }
  find_bodies(site);
  if (site.setting.dimension == 2)
    return;
  if (is_grid && !basin.outlines.empty())
    fit_bodies(site);
  grade_corners(site, merged);
  orient();
}

void PlanMesh::take_users(const Site &site)
{
  find_bodies(site);
  fit_bodies(site);
  if (find_fold())
  {
    // Gmsh often gives a cell two edges on one curve, which makes a straight angle of its corner.
    cut_straight_corners();
    find_bodies(site);
    fit_bodies(site);
  }
  if (const std::optional<Position> fold = find_fold())
    throw InputError(
        "Basin/Mesh file",
        fmt::format("A body's curved outline turns the cell at ({:.6g}, {:.6g}) inside "
                    "out. Make the cells along it shorter.",
                    fold->x, fold->y));

  // Sizes are those of squares, and the user's cells may be a little over.
  constexpr double allowance = 0.3;
  double excess = site.setting.refinement;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    for (const auto &[from, to] : edge_corners)
      if (const Position middle = point(cell, {0.5, 0.5}); bodies[cell] < 0)
        excess = std::max(excess, norm(vertices[cells[cell][to]] - vertices[cells[cell][from]]) /
                                      cell_size_at(site.sizes, middle, site.treads.depth(middle)));
  const double parts = std::max(std::ceil(excess - allowance), 1.);
  check_count(cells.size() * parts * parts);
  subdivide(parts);
}

void PlanMesh::add_zone(const Site &site, double Position::*axis, double inner, double outer)
{
  if (inner == outer)
    return;
  const double depth = axis == &Position::x
                           ? site.treads.depth({inner, end_of(site.setting.basin, inner).middle()})
                           : site.setting.depths().begin;
  const Basin &basin = site.setting.basin;
  const double limit = axis == &Position::x ? site.sizes.size_within({inner, inner}, basin.y())
                                            : site.sizes.size_within(basin.x(), {inner, inner});
  extend(axis, inner, outer, std::min(site.sizes.cell_size(depth), limit));
}

void PlanMesh::find_bodies(const Site &site)
{
  bodies.assign(cells.size(), -1);
  for (std::size_t b = 0; b < site.hulls.size(); ++b)
  {
    const Region footprint(site.hulls[b].footprint());
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      if (footprint.distance(point(cell, {0.5, 0.5}), 1e-9 * site.setting.depth_scale) == 0)
        bodies[cell] = b;
  }
}

void PlanMesh::fit_bodies(const Site &site)
{
  for (std::size_t b = 0; b < site.hulls.size(); ++b)
  {
    const Polygon footprint = site.hulls[b].footprint();
    const std::vector<Edge> edges =
        border([&](std::size_t cell) { return bodies[cell] == static_cast<int>(b); });
    const std::vector<Edge> astray = fit(edges, footprint);
    if (!edges.empty() && astray.empty())
      continue;
    const Position place =
        edges.empty() ? footprint[0] : along(astray[0].first, astray[0].second, 0.5);
    throw InputError("Basin/Mesh file",
                     fmt::format("The mesh's edges do not follow the outline of {} near ({:.6g}, "
                                 "{:.6g}). Mesh the water under the body as a surface of its own.",
                                 site.hulls[b].body.name, place.x, place.y));
  }
}

void PlanMesh::grade_corners(const Site &site, unsigned int merged)
{
  const std::vector<Edge> edges = border([&](std::size_t cell) { return bodies[cell] < 0; });
  std::vector<std::pair<unsigned int, double>> excesses;
  for (const UprightEdge &upright : upright_edges(site.setting, site.sizes))
  {
    // A waterline's corner lies a little off the plan's where a side is sloped.
    const auto distance = [&](const Edge &edge)
    { return norm(vertices[edge.first] - upright.place); };
    const unsigned int vertex =
        std::min_element(edges.begin(), edges.end(),
                         [&](const Edge &a, const Edge &b) { return distance(a) < distance(b); })
            ->first;
    double size = HUGE_VAL;
    for (const auto &[from, to] : edges)
      if (from == vertex || to == vertex)
        size = std::min(size, norm(vertices[to] - vertices[from]) / merged);
    excesses.emplace_back(vertex, size / upright.cell_size);
  }
  for (auto [vertex, excess] : excesses)
    for (; excess > std::sqrt(2); excess /= 2)
      for (const std::size_t origin : grade_toward(vertex))
        bodies.push_back(int{bodies[origin]});
}
} // namespace pontoon::potential
