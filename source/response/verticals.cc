#include "response/verticals.h"

#include "base/constants.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"

#include <map>

namespace pontoon::response
{
namespace
{
using potential::Mesh;

/// In depths that the waves reach: how far from a hull all nodes are kept.
constexpr double near_field = 0.4;

/// Fitted so that thinning out changes the reference barge's figures by about 0.1%.
std::size_t nodes_for(double wavenumber_times_depth)
{
  return std::ceil(2.4 + 1.7 * std::sqrt(wavenumber_times_depth));
}

/// By node, whether it is in a cell at which the flow is singular.
std::vector<bool> find_creased(const potential::Discretization &space)
{
  const Mesh &mesh = *space.mesh;
  std::vector<bool> has_corner(mesh.cells.size()), is_creased(mesh.n_nodes());
  for (const potential::CornerTerm &term : space.cells.corners)
    has_corner[term.cell] = true;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      if (const unsigned int node = mesh.node(cell, local);
          has_corner[cell] || mesh.roles[node] == Mesh::Role::hanging)
        is_creased[node] = true;
  return is_creased;
}

/// Those of a vertical, from the top down, that lie nearest to Chebyshev's points.
std::vector<unsigned int> choose_leaders(const Mesh &mesh, const std::vector<unsigned int> &nodes,
                                         std::size_t count)
{
  std::vector<unsigned int> leaders;
  auto next = nodes.begin();
  for (std::size_t i = 0; i < count; ++i)
  {
    const double z = mesh.points[nodes.back()][2] * (1 - std::cos(pi * i / (count - 1))) / 2;
    next =
        std::min_element(next, nodes.end() - (count - 1 - i),
                         [&](unsigned int a, unsigned int b) {
                           return std::abs(mesh.points[a][2] - z) < std::abs(mesh.points[b][2] - z);
                         });
    leaders.push_back(*next++);
  }
  return leaders;
}
} // namespace

potential::SparseRows thin_out_verticals(const Water &water)
{
  const potential::Discretization &space = water.space.value();
  const Mesh &mesh = *space.mesh;
  const Setting &setting = water.setting;

  std::map<std::pair<long, long>, std::vector<unsigned int>> verticals;
  const double grain = 1e-6 * setting.depth_scale;
  for (unsigned int node = 0; node < mesh.n_nodes() && mesh.dimension == 3; ++node)
    verticals[{std::lround(mesh.points[node][0] / grain + 0.1),
               std::lround(mesh.points[node][1] / grain + 0.1)}]
        .push_back(node);

  std::vector<Region> hulls;
  for (const Body &body : setting.bodies)
    hulls.emplace_back(outline_of(body));
  const std::vector<bool> is_creased = find_creased(space);

  std::vector<std::vector<potential::SparseRows::Term>> rows(mesh.n_nodes());
  for (auto &[key, nodes] : verticals)
  {
    std::sort(nodes.begin(), nodes.end(),
              [&](unsigned int a, unsigned int b)
              { return mesh.points[a][2] > mesh.points[b][2]; });
    const Position place{mesh.points[nodes[0]][0], mesh.points[nodes[0]][1]};
    const double depth = -mesh.points[nodes.back()][2];

    // The faces of two bodies that are in line but for round-off leave several verticals at one
    // place.
    const auto is_on_surface = [&](unsigned int node)
    { return mesh.roles[node] == Mesh::Role::surface; };
    if (std::count_if(nodes.begin(), nodes.end(), is_on_surface) != 1 ||
        depth < 0.99 * setting.depth(place) ||
        std::any_of(nodes.begin(), nodes.end(),
                    [&](unsigned int node) { return is_creased[node]; }))
      continue;
    const double reach = near_field * space.sizes.active_depth(depth);
    const std::size_t count =
        nodes_for(depth * linear_wavenumber(water.frequencies.end, depth, setting.gravity));
    const auto is_near = [&](const Berth &berth)
    { return berth.distance(place) < water.standoff(berth) + 2 * water.cell_at(berth); };
    if (4 * count > 3 * nodes.size() ||
        std::any_of(water.berths.begin(), water.berths.end(), is_near) ||
        std::any_of(hulls.begin(), hulls.end(),
                    [&](const Region &hull) { return hull.distance(place, reach) < reach; }))
      continue;

    const std::vector<unsigned int> leaders = choose_leaders(mesh, nodes, count);
    for (const unsigned int node : nodes)
      if (std::count(leaders.begin(), leaders.end(), node) == 0)
        for (const unsigned int leader : leaders)
        {
          double weight = 1;
          for (const unsigned int other : leaders)
            if (other != leader)
              weight *= (mesh.points[node][2] - mesh.points[other][2]) /
                        (mesh.points[leader][2] - mesh.points[other][2]);
          rows[node].push_back({leader, weight});
        }
  }

  potential::SparseRows result;
  for (const auto &row : rows)
  {
    result.terms.insert(result.terms.end(), row.begin(), row.end());
    result.close_row();
  }
  return result;
}
} // namespace pontoon::response
