#include "models/potential/laplace/vertical_order.h"

#include <cmath>

namespace pontoon::potential
{
VerticalOrder::VerticalOrder(const Mesh &mesh) : mesh(mesh)
{
  const auto is_own = [&](unsigned int node)
  { return node < mesh.n_owned && mesh.roles[node] == Mesh::Role::unknown; };
  Nodes above(mesh.n_nodes(), nowhere);
  std::vector<unsigned char> has_lower(mesh.n_nodes());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = mesh.verticals_per_cell; local < mesh.nodes_per_cell; ++local)
      if (const unsigned int low = mesh.node(cell, local - mesh.verticals_per_cell),
          high = mesh.node(cell, local);
          above[low] == nowhere && has_lower[high] == 0 && is_own(low) && is_own(high) &&
          mesh.points[high][2] > mesh.points[low][2])
      {
        above[low] = high;
        has_lower[high] = 1;
      }

  Nodes feet;
  for (unsigned int node = 0; node < mesh.n_owned; ++node)
    if (is_own(node) && has_lower[node] == 0)
      feet.push_back(node);
  lay_lines(feet, above);

  Nodes needed;
  const auto need = [&](unsigned int node, double /*weight*/)
  {
    if (node >= mesh.n_owned && mesh.roles[node] == Mesh::Role::unknown)
      needed.push_back(node);
  };
  if (mesh.communicator.size() > 1)
    for (const unsigned int node : mesh.cell_nodes)
      mesh.expand(node, need);
  add_ghosts(std::move(needed));
}

VerticalOrder::VerticalOrder(const VerticalOrder &finer, const Vector &is_kept) : mesh(finer.mesh)
{
  Nodes feet, above(mesh.n_nodes(), nowhere), needed;
  for (const auto &[first, end] : finer.lines)
    for (unsigned int place = first, last = nowhere; place < end; ++place)
      if (const unsigned int node = finer.nodes[place]; is_kept[node] != 0)
        last = (last == nowhere ? feet.emplace_back() : above[last]) = node;
  lay_lines(feet, above);

  std::copy_if(&finer.nodes[finer.n_own], &finer.nodes[finer.n_unknown], std::back_inserter(needed),
               [&](unsigned int node) { return is_kept[node] != 0; });
  add_ghosts(std::move(needed));
}

void VerticalOrder::fill_block()
{
  nodes.resize((nodes.size() + block_size - 1) / block_size * block_size, nowhere);
}

void VerticalOrder::lay_lines(const Nodes &feet, const Nodes &above)
{
  const double grain = 1e-6 * (mesh.points[mesh.node(0, mesh.nodes_per_cell - 1)][2] -
                               mesh.points[mesh.node(0, 0)][2]);
  std::vector<std::tuple<double, double, unsigned int>> sorted;
  sorted.reserve(feet.size());
  for (const unsigned int node : feet)
    sorted.emplace_back(std::round(mesh.points[node][0] / grain), mesh.points[node][1], node);
  std::sort(sorted.begin(), sorted.end());

  // Of each run, first every other vertical and then those between.
  constexpr std::size_t run = 2 * std::size_t{block_size};
  for (std::size_t i = 0; i < feet.size(); ++i)
  {
    const std::size_t first = i / run * run, shuffled = first + 2 * i % run + i % run / block_size;
    const auto begin = static_cast<unsigned int>(nodes.size());
    for (unsigned int node = std::get<2>(sorted[first + run <= feet.size() ? shuffled : i]);
         node != nowhere; node = above[node])
      nodes.push_back(node);
    lines.push_back({begin, static_cast<unsigned int>(nodes.size())});
    fill_block();
  }
  n_own = nodes.size();
}

void VerticalOrder::add_ghosts(Nodes needed)
{
  const std::size_t first = count_before(n_own, mesh.communicator);
  std::vector<std::size_t> copied;
  if (mesh.communicator.size() > 1)
  {
    Vector indices(mesh.n_nodes());
    for (const auto &[foot, top] : lines)
      for (unsigned int place = foot; place < top; ++place)
        indices[nodes[place]] = first + place;
    mesh.update_ghosts(indices);
    std::sort(needed.begin(), needed.end(),
              [&](unsigned int a, unsigned int b) { return indices[a] < indices[b]; });
    needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
    for (const unsigned int node : needed)
      copied.push_back(indices[node]);
  }
  ghosts = Ghosts(first, n_own, copied, mesh.communicator);

  nodes.insert(nodes.end(), needed.begin(), needed.end());
  n_unknown = nodes.size();
  fill_block();
  spare = nodes.size();
  nodes.resize(spare + block_size, nowhere);

  places.assign(mesh.n_nodes(), spare);
  for (unsigned int place = 0; place < n_unknown; ++place)
    if (nodes[place] != nowhere)
      places[nodes[place]] = place;
}
} // namespace pontoon::potential
