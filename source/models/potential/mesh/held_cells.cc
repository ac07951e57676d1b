#include "models/potential/mesh/held_cells.h"

#include "models/potential/geometry/upright_edges.h"
#include "setting/outlines.h"

#include <set>
#include <unordered_set>

namespace pontoon::potential
{
namespace
{
/// In sizes at a face. A deck takes its water from a square of one.
constexpr double deck_reach = 1.5;

/// By node.
std::vector<bool> find_collars(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
                               const Polyline &positions)
{
  std::vector<bool> is_inside(positions.size());
  const auto add = [&](const auto &contains)
  {
    for (std::size_t node = 0; node < positions.size(); ++node)
      is_inside[node] = is_inside[node] || contains(positions[node]);
  };
  for (const MeshedHull &hull : hulls_of(setting))
  {
    const Region plan(outline_of(hull.shape));
    const double reach =
        std::max(hull.greatest_draft(), deck_reach * sizes.size_at_face(setting.depths().end));
    add([&](Position at) { return plan.distance(at, reach) < reach; });
  }
  for (const DeformationZone &zone : mesh.zones)
    add([&](Position at) { return zone.carry(at) > 0; });
  for (const UprightEdge &edge : upright_edges(setting, sizes))
    add([&](Position at) { return norm(at - edge.place) < edge.core; });
  return is_inside;
}

/// Cells of the whole surface, and their nodes.
struct Selection
{
  void add(std::size_t cell)
  {
    cells[cell] = true;
    for (unsigned int local = 0; local < whole.nodes_per_cell; ++local)
      nodes[whole.nodes_of(cell)[local]] = true;
  }

  /// Adds the cells at these nodes.
  void surround(const std::vector<bool> &marked)
  {
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      if (std::any_of(whole.nodes_of(cell), whole.nodes_of(cell) + whole.nodes_per_cell,
                      [&](unsigned int node) { return marked[node]; }))
        add(cell);
  }

  void add_layer() { surround(std::vector<bool>(nodes)); }

  /// Completes the rows of cells that lie between the two values of a coordinate.
  void fill_rows(Interval zone, double Position::*along, double Position::*across, double slack)
  {
    const auto middle = [&](std::size_t cell) { return whole.position_of({cell, {0.5, 0.5}}); };
    std::vector<std::size_t> inside;
    std::set<double> rows;
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      if (zone.contains(middle(cell).*along))
      {
        inside.push_back(cell);
        if (cells[cell])
          rows.insert(middle(cell).*across);
      }
    for (const std::size_t cell : inside)
      if (const auto row = rows.lower_bound(middle(cell).*across - slack);
          row != rows.end() && *row < middle(cell).*across + slack)
        add(cell);
  }

  const SurfaceMesh &whole;
  std::vector<bool> cells = std::vector<bool>(whole.n_cells());
  std::vector<bool> nodes = std::vector<bool>(whole.size());
};

/// Adds the cells whose rise the nodes of this rank's water follow.
void add_feet(const Mesh &mesh, Selection &held)
{
  std::vector<bool> is_seen(mesh.n_nodes());
  Position last{HUGE_VAL, HUGE_VAL};
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int foot = 0; foot < mesh.verticals_per_cell; ++foot)
      for (unsigned int local = foot; local < mesh.nodes_per_cell; local += mesh.verticals_per_cell)
      {
        const unsigned int node = mesh.node(cell, local);
        if (const Following &own = mesh.followings[node];
            !is_seen[node] && own.per_level != 0 && norm(own.foot - last) > 0)
          held.add(held.whole.nearest(last = own.foot).cell);
        is_seen[node] = true;
      }
}
} // namespace

std::vector<bool> held_cells(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
                             const SurfaceCells &all, const SurfaceMesh &whole)
{
  Selection held{whole};
  held.surround(find_collars(setting, sizes, mesh, all.positions));
  for (std::size_t cell = 0; cell < all.cells.size(); ++cell)
    if (all.cells[cell].follows_a_body)
      held.add(cell);

  // The mesh's ghosts lie in the first layer, or have no rate to find.
  const auto mark = [&](std::size_t first, std::size_t end)
  {
    std::unordered_set<std::size_t> indices;
    for (std::size_t node = first; node < end; ++node)
      if (mesh.roles[node] == Mesh::Role::surface)
        indices.insert(mesh.global_index(node));
    for (std::size_t node = 0; node < whole.size(); ++node)
      held.nodes[node] = held.nodes[node] || indices.count(all.indices[node]) > 0;
  };
  mark(0, mesh.n_owned);
  held.add_layer();
  mark(mesh.n_owned, mesh.n_nodes());
  held.add_layer();
  add_feet(mesh, held);

  // The sides come last, since each node there needs one at the wall.
  const Basin &basin = setting.basin;
  const double slack = 1e-6 * setting.depth_scale;
  for (const Interval zone : {Interval{-HUGE_VAL, basin.x().begin}, {basin.x().end, HUGE_VAL}})
    held.fill_rows(zone, &Position::x, &Position::y, slack);
  for (const Interval zone : {Interval{-HUGE_VAL, basin.y().begin}, {basin.y().end, HUGE_VAL}})
    held.fill_rows(zone, &Position::y, &Position::x, slack);

  // Deep water may follow no surface, but a mesh has a cell.
  if (std::find(held.cells.begin(), held.cells.end(), true) == held.cells.end())
    held.add(0);
  return held.cells;
}
} // namespace pontoon::potential
