#include "models/potential/laplace/coarse_level.h"

#include "models/potential/mesh/links.h"

#include <cmath>
#include <map>

namespace pontoon::potential
{
namespace
{
constexpr unsigned int nowhere = VerticalOrder::nowhere, block_size = VerticalOrder::block_size;
using Block = VerticalOrder::Block;

std::vector<unsigned int> corners_of_unit_cell(const Mesh &mesh)
{
  std::vector<unsigned int> nodes(1U << mesh.dimension);
  for (unsigned int corner = 0; corner < nodes.size(); ++corner)
    for (int a = 0; a < mesh.dimension; ++a)
      nodes[corner] += (corner >> a & 1U) * mesh.basis.degree * mesh.stride(mesh.axes[a]);
  return nodes;
}

std::vector<LowOrderMatrix::Mixture> weights_of_corners(const Mesh &mesh)
{
  std::vector<LowOrderMatrix::Mixture> weights(mesh.nodes_per_cell);
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    for (unsigned int corner = 0; corner < 1U << mesh.dimension; ++corner)
    {
      double weight = 1;
      for (int a = 0; a < mesh.dimension; ++a)
      {
        const double along = mesh.basis.points[mesh.node_indices(local)[mesh.axes[a]]];
        weight *= (corner >> a & 1U) != 0 ? along : 1 - along;
      }
      if (weight > 1e-12)
        weights[local].push_back({corner, weight});
    }
  return weights;
}

/// By node, not 0 if it is a corner of any rank's cell.
Vector mark_vertices(const Mesh &mesh, const std::vector<unsigned int> &corner_nodes)
{
  Vector marks(mesh.n_nodes());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const unsigned int local : corner_nodes)
      marks[mesh.node(cell, local)] = 1;
  mesh.share(marks);
  return marks;
}
} // namespace

template <typename Visit>
void CoarseLevel::expand(std::size_t cell, unsigned int local, const Visit &visit)
{
  for (const auto &[corner, weight] : weights[local])
    if (const unsigned int node = mesh.node(cell, corner_nodes[corner]); vertices.has(node))
      visit(vertices.places[node], weight);
    else if (mesh.roles[node] == Mesh::Role::hanging)
      for (const auto &[vertex, share] : mixture_of(node, cell))
        visit(vertex, weight * share);
}

CoarseLevel::CoarseLevel(LowOrder &fine, const VerticalOrder &order)
    : mesh(order.mesh), order(order), weights(weights_of_corners(mesh)),
      corner_nodes(corners_of_unit_cell(mesh)), vertices(order, mark_vertices(mesh, corner_nodes)),
      homes(mesh.n_nodes(), nowhere)
{
  for (std::size_t index = 0; index < mesh.cell_nodes.size(); ++index)
    homes[mesh.cell_nodes[index]] = index;
  link_places();
  solver = CoarseSolver::create(assemble(fine));
  homes = std::vector<unsigned int>();
  mixtures.clear();
}

const CoarseLevel::Mixture &CoarseLevel::mixture_of(unsigned int node, std::size_t cell)
{
  if (const auto [entry, is_new] = mixtures.try_emplace(node); !is_new)
    return entry->second;

  std::map<unsigned int, double> sums;
  mesh.expand(node,
              [&](unsigned int master, double weight)
              {
                const auto add = [&](unsigned int vertex, double share)
                { sums[vertex] += weight * share; };
                if (vertices.has(master))
                  return add(vertices.places[master], 1);
                if (homes[master] != nowhere)
                  return expand(homes[master] / mesh.nodes_per_cell,
                                homes[master] % mesh.nodes_per_cell, add);

                // The larger cell is another rank's, so a vertex of this one stands in.
                for (const unsigned int local : corner_nodes)
                  if (const unsigned int corner = mesh.node(cell, local); vertices.has(corner))
                    return add(vertices.places[corner], 1);
              });
  Mixture &mixture = mixtures[node];
  for (const auto &[vertex, weight] : sums)
    if (std::abs(weight) > 1e-9)
      mixture.push_back({vertex, weight});
  return mixture;
}

void CoarseLevel::link_places()
{
  // By block of the order, where it is in `edges`.
  std::vector<unsigned int> in_edges(order.n_own / block_size);
  std::size_t n_edges = 0;
  spreading.reserve(in_edges.size() * corner_nodes.size() / 2);
  for (const auto &[foot, top] : order.lines)
    for (unsigned int first = foot; first < top; first += block_size)
    {
      const unsigned int end = std::min(first + block_size, top);
      if (spread_block(first, end))
        continue;
      spreading.push_back({first, first, 1});
      in_edges[first / block_size] = n_edges;
      for (unsigned int place = first; place < end; ++place)
      {
        const unsigned int home = homes[order.nodes[place]], to = n_edges + place - first;
        expand(home / mesh.nodes_per_cell, home % mesh.nodes_per_cell,
               [&](unsigned int vertex, double weight) {
                 links.push_back({to, vertex, static_cast<float>(weight)});
               });
      }
      n_edges += block_size;
    }
  for (Link &link : spreading)
    link.from = in_edges[link.from / block_size];
  edges.resize(n_edges);
}

bool CoarseLevel::spread_block(unsigned int first, unsigned int end)
{
  const unsigned int n_feet = mesh.verticals_per_cell;
  const auto foot_of = [&](unsigned int node) { return homes[node] % n_feet; };
  const unsigned int foot = foot_of(order.nodes[first]);
  const Mixture &around = weights[foot];
  if (around.size() == 1)
    return false;

  const std::size_t start = spreading.size();
  for (unsigned int place = first; place < end; ++place)
  {
    // Cells that share a node may have it at different feet, so any of the weights may be meant.
    const unsigned int node = order.nodes[place];
    const Mixture &own = weights[foot_of(node)];
    bool fits = own.size() == around.size();
    for (const auto &[corner, weight] : own)
    {
      const unsigned int beside =
          mesh.cell_nodes[homes[node] - foot_of(node) + corner_nodes[corner]];
      const Link link{first, order.places[beside] - (place - first), static_cast<float>(weight)};
      if (place == first)
        spreading.push_back(link);
      fits = fits && order.places[beside] < order.n_own && link.from % block_size == 0 &&
             weights[foot_of(beside)].size() == 1 &&
             std::any_of(spreading.begin() + start, spreading.end(),
                         [&](const Link &other) {
                           return other.from == link.from &&
                                  std::abs(other.weight - link.weight) < 1e-6;
                         });
    }
    if (!fits)
    {
      spreading.resize(start);
      return false;
    }
  }
  return true;
}

LowOrderMatrix CoarseLevel::assemble(LowOrder &fine)
{
  // Each link gives its energy, in a flow along it, to the cell's edges beside it.
  Links to_edges;
  for (std::size_t link = 0; link < fine.links.size(); ++link)
  {
    const auto [local, axis] = fine.links[link];
    const unsigned int i = mesh.node_indices(local)[axis];
    const double length = mesh.basis.points[i + 1] - mesh.basis.points[i];
    for (const auto &[corner, weight] : weights[local - i * mesh.stride(axis)])
      to_edges.add(3 * corner + axis, link, weight * length * length);
  }

  LowOrderMatrix network(vertices);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    std::array<double, 24> conductances{};
    to_edges.apply(fine.conductances(cell).data(), conductances.data());
    for (unsigned int corner = 0; corner < corner_nodes.size(); ++corner)
      for (const unsigned int axis : mesh.axes)
        if (const double conductance = conductances[3 * corner + axis]; conductance > 0)
        {
          const std::array ends{corner_nodes[corner],
                                corner_nodes[corner] + mesh.basis.degree * mesh.stride(axis)};
          network.add_link({mesh.node(cell, ends[0]), mesh.node(cell, ends[1])}, conductance,
                           [&](unsigned int end, const auto &visit)
                           { expand(cell, ends[end], visit); });
        }
  }
  network.complete();
  return network;
}

PONTOON_VECTORIZED void CoarseLevel::restrict_to_vertices(const Floats &residuals)
{
  std::fill(edges.begin(), edges.end(), 0.F);
  for (const auto &[to, from, weight] : spreading)
    *reinterpret_cast<Block *>(&edges[from]) +=
        weight * *reinterpret_cast<const Block *>(&residuals[to]);
  std::fill(sums.begin(), sums.end(), 0.F);
  for (const auto &[to, from, weight] : links)
    sums[from] += weight * edges[to];
}

PONTOON_VECTORIZED void CoarseLevel::add_interpolation(const Floats &changes, Floats &values)
{
  std::fill(edges.begin(), edges.end(), 0.F);
  for (const auto &[to, from, weight] : links)
    edges[to] += weight * changes[from];
  for (const auto &[to, from, weight] : spreading)
    *reinterpret_cast<Block *>(&values[to]) += weight * *reinterpret_cast<Block *>(&edges[from]);
}

void CoarseLevel::correct(const Floats &residuals, Floats &values)
{
  restrict_to_vertices(residuals);
  vertices.ghosts.collect(sums.data());
  Floats &changes = solver->solve(sums);
  vertices.ghosts.update(changes.data());
  add_interpolation(changes, values);
}
} // namespace pontoon::potential
