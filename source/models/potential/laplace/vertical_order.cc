#include "models/potential/laplace/vertical_order.h"

#include <cmath>

namespace pontoon::potential
{
VerticalOrder::VerticalOrder(const Mesh &mesh) : mesh(mesh)
{
  find_lines();
  n_own = nodes.size();
  for (unsigned int node = mesh.n_owned; node < mesh.n_nodes(); ++node)
    if (mesh.roles[node] == Mesh::Role::unknown)
      nodes.push_back(node);
  n_unknown = nodes.size();
  nodes.insert(nodes.end(), mesh.hanging.begin(), mesh.hanging.end());
  fill_block();
  spare = nodes.size();
  nodes.resize(spare + block_size, nowhere);

  places.assign(mesh.n_nodes(), spare);
  for (unsigned int place = 0; place < nodes.size(); ++place)
    if (nodes[place] != nowhere)
      places[nodes[place]] = place;
  for (std::size_t row = 0; row < mesh.hanging.size(); ++row)
    for (const auto &[master, weight] : mesh.masters[row])
      if (places[master] < n_unknown)
        ties.push_back({places[mesh.hanging[row]], places[master], static_cast<float>(weight)});

  if (mesh.communicator.size() == 1)
    return;
  shared.resize(mesh.n_owned);
  shared.resize(mesh.n_nodes(), 1);
  mesh.collect_ghosts(shared);
  for (unsigned int place = 0; place < n_own; ++place)
    if (nodes[place] != nowhere && shared[nodes[place]] != 0)
      on_border.push_back(place);
}

void VerticalOrder::fill_block()
{
  nodes.resize((nodes.size() + block_size - 1) / block_size * block_size, nowhere);
}

void VerticalOrder::find_lines()
{
  const auto is_own = [&](unsigned int node)
  { return node < mesh.n_owned && mesh.roles[node] == Mesh::Role::unknown; };
  std::vector<unsigned int> above(mesh.n_nodes(), nowhere);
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

  const double grain = 1e-6 * (mesh.points[mesh.node(0, mesh.nodes_per_cell - 1)][2] -
                               mesh.points[mesh.node(0, 0)][2]);
  std::vector<std::tuple<double, double, unsigned int>> feet;
  for (unsigned int node = 0; node < mesh.n_owned; ++node)
    if (is_own(node) && has_lower[node] == 0)
      feet.emplace_back(std::round(mesh.points[node][0] / grain), mesh.points[node][1], node);
  std::sort(feet.begin(), feet.end());

  // Of each run, first every other vertical and then those between.
  constexpr std::size_t run = 2 * std::size_t{block_size};
  for (std::size_t i = 0; i < feet.size(); ++i)
  {
    const std::size_t first = i / run * run, shuffled = first + 2 * i % run + i % run / block_size;
    const auto begin = static_cast<unsigned int>(nodes.size());
    for (unsigned int node = std::get<2>(feet[first + run <= feet.size() ? shuffled : i]);
         node != nowhere; node = above[node])
      nodes.push_back(node);
    lines.push_back({begin, static_cast<unsigned int>(nodes.size())});
    fill_block();
  }
}

void VerticalOrder::update_ghosts(Floats &values) const
{
  if (shared.empty())
    return;
  for (const unsigned int place : on_border)
    shared[nodes[place]] = values[place];
  mesh.update_ghosts(shared);
  for (std::size_t place = n_own; place < n_unknown; ++place)
    values[place] = shared[nodes[place]];
}

void VerticalOrder::collect_ghosts(Floats &sums) const
{
  if (shared.empty())
    return;
  for (const unsigned int place : on_border)
    shared[nodes[place]] = 0;
  for (std::size_t place = n_own; place < n_unknown; ++place)
    shared[nodes[place]] = std::exchange(sums[place], 0.F);
  mesh.collect_ghosts(shared);
  for (const unsigned int place : on_border)
    sums[place] += shared[nodes[place]];
}

void VerticalOrder::distribute(Floats &values) const
{
  std::fill(values.begin() + n_unknown, values.end(), 0.F);
  for (const auto &[place, master, weight] : ties)
    values[place] += weight * values[master];
}

void VerticalOrder::condense(Floats &sums) const
{
  for (const auto &[place, master, weight] : ties)
    sums[master] += weight * sums[place];
}
} // namespace pontoon::potential
