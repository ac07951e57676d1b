#include "models/potential/laplace/coarse_level.h"

#include "models/potential/mesh/links.h"

#include <cmath>
#include <map>
#include <numeric>

namespace pontoon::potential
{
namespace
{
constexpr unsigned int nowhere = VerticalOrder::nowhere;
}

template <typename Visit>
void CoarseLevel::expand(std::size_t cell, unsigned int local, const Visit &visit)
{
  for (const auto &[corner, weight] : weights[local])
    if (const unsigned int node = mesh.node(cell, corner_nodes[corner]); numbers[node] != nowhere)
      visit(numbers[node], weight);
    else if (mesh.roles[node] == Mesh::Role::hanging)
      for (const auto &[vertex, share] : mixture_of(node, cell))
        visit(vertex, weight * share);
}

CoarseLevel::CoarseLevel(LowOrder &fine, const VerticalOrder &order, LineSmoother &smoother)
    : mesh(order.mesh), order(order), smoother(smoother), numbers(mesh.n_nodes(), nowhere),
      weights(mesh.nodes_per_cell), shared(mesh.n_nodes())
{
  for (unsigned int corner = 0; corner < 1U << mesh.dimension; ++corner)
  {
    corner_nodes.push_back(0);
    for (int a = 0; a < mesh.dimension; ++a)
      corner_nodes.back() += (corner >> a & 1U) * mesh.basis.degree * mesh.stride(mesh.axes[a]);
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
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
  }

  CoarseSolver::Matrix matrix;
  number_vertices(matrix);
  values.resize(vertices.size());

  homes.assign(mesh.n_nodes(), nowhere);
  for (std::size_t index = 0; index < mesh.cell_nodes.size(); ++index)
    homes[mesh.cell_nodes[index]] = index;
  link_places();
  assemble(fine, matrix);
  solver = CoarseSolver::create(matrix, mesh.communicator);
  homes = {};
  mixtures = {};
}

void CoarseLevel::number_vertices(CoarseSolver::Matrix &matrix)
{
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const unsigned int local : corner_nodes)
      shared[mesh.node(cell, local)] = 1;
  mesh.share(shared);
  for (std::size_t place = 0; place < order.n_unknown; ++place)
    if (const unsigned int node = order.nodes[place]; node != nowhere && shared[node] > 0)
    {
      numbers[node] = vertices.size();
      vertices.push_back(node);
      matrix.n_own += node < mesh.n_owned ? 1 : 0;
    }

  Vector counts(mesh.communicator.size());
  counts[mesh.communicator.rank()] = matrix.n_own;
  mesh.communicator.sum(counts);
  const std::size_t first =
      std::accumulate(counts.begin(), counts.begin() + mesh.communicator.rank(), 0.);
  matrix.n_global = std::accumulate(counts.begin(), counts.end(), 0.);
  for (std::size_t vertex = 0; vertex < matrix.n_own; ++vertex)
    shared[vertices[vertex]] = first + vertex;
  mesh.update_ghosts(shared);
  for (const unsigned int node : vertices)
    matrix.indices.push_back(shared[node]);
}

const CoarseLevel::Mixture &CoarseLevel::mixture_of(unsigned int node, std::size_t cell)
{
  if (const auto [entry, is_new] = mixtures.try_emplace(node); !is_new)
    return entry->second;

  std::map<unsigned int, double> sums;
  mesh.expand(
      node,
      [&](unsigned int master, double weight)
      {
        const auto add = [&](unsigned int vertex, double share) { sums[vertex] += weight * share; };
        if (numbers[master] != nowhere)
          return add(numbers[master], 1);
        if (homes[master] != nowhere)
          return expand(homes[master] / mesh.nodes_per_cell, homes[master] % mesh.nodes_per_cell,
                        add);

        // The larger cell is another rank's, so a vertex of this one stands in.
        for (const unsigned int local : corner_nodes)
          if (const unsigned int vertex = numbers[mesh.node(cell, local)]; vertex != nowhere)
            return add(vertex, 1);
      });
  Mixture &mixture = mixtures[node];
  for (const auto &[vertex, weight] : sums)
    if (std::abs(weight) > 1e-9)
      mixture.push_back({vertex, weight});
  return mixture;
}

void CoarseLevel::link_places()
{
  const unsigned int n = mesh.nodes_per_cell, n_feet = mesh.verticals_per_cell;
  const auto is_on_edge = [&](unsigned int node)
  { return weights[homes[node] % n % n_feet].size() == 1; };
  for (const auto &[first, end] : order.lines)
  {
    for (unsigned int place = first; place < end; ++place)
    {
      const unsigned int node = order.nodes[place], cell = homes[node] / n, local = homes[node] % n;
      const Mixture &around = weights[local % n_feet];
      const auto beside = [&](const SparseRows::Term &corner)
      { return mesh.node(cell, corner_nodes[corner.index] + local / n_feet * n_feet); };
      const auto is_plain = [&](const SparseRows::Term &corner)
      { return order.places[beside(corner)] < order.n_own && is_on_edge(beside(corner)); };
      if (!is_on_edge(node) && std::all_of(around.begin(), around.end(), is_plain))
        for (const SparseRows::Term &corner : around)
          spreading.add(place, order.places[beside(corner)], corner.weight);
      else
        expand(cell, local,
               [&](unsigned int vertex, double weight) {
                 links.push_back({place, vertex, static_cast<float>(weight)});
               });
    }
    spreading.close_group();
  }
}

PONTOON_VECTORIZED void CoarseLevel::restrict_residuals()
{
  float *const residuals = smoother.residuals.data();
  spreading.apply<true>(0, spreading.n_groups(), residuals, residuals);
  std::fill(values.begin(), values.end(), 0.F);
  for (const auto &[place, vertex, weight] : links)
    values[vertex] += weight * residuals[place];
}

PONTOON_VECTORIZED void CoarseLevel::add_correction()
{
  Floats &changes = smoother.residuals;
  std::fill(changes.begin(), changes.end(), 0.F);
  for (const auto &[place, vertex, weight] : links)
    changes[place] += weight * values[vertex];
  spreading.apply<false>(0, spreading.n_groups(), changes.data(), smoother.values.data());
  for (std::size_t place = 0; place < changes.size(); ++place)
    smoother.values[place] += changes[place];
}

void CoarseLevel::assemble(LowOrder &fine, CoarseSolver::Matrix &matrix)
{
  std::vector<Mixture> &rows = matrix.rows;
  rows.resize(vertices.size());
  for (Mixture &row : rows)
    row.reserve(2 * mesh.dimension + 1);
  const auto add = [](Mixture &row, unsigned int column, double value)
  {
    const auto same = std::find_if(
        row.begin(), row.end(), [&](const SparseRows::Term &term) { return term.index == column; });
    (same != row.end() ? *same : row.emplace_back(SparseRows::Term{column, 0})).weight += value;
  };

  // Each link gives its energy, in a flow along it, to the cell's edges beside it.
  Links to_edges;
  for (std::size_t link = 0; link < fine.links.size(); ++link)
  {
    const auto [local, axis] = fine.links[link];
    const unsigned int i = mesh.node_indices(local)[axis];
    const double length = mesh.basis.points[i + 1] - mesh.basis.points[i];
    for (const auto &[corner, weight] : weights[local - i * mesh.stride(axis)])
      to_edges.add(3 * corner + axis, link, weight * length * length / smoother.unit);
  }

  Mixture ends;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    std::array<double, 24> edges{};
    to_edges.apply(fine.conductances(cell).data(), edges.data());
    for (unsigned int corner = 0; corner < corner_nodes.size(); ++corner)
      for (const unsigned int axis : mesh.axes)
      {
        ends.clear();
        for (unsigned int end = 0; end < 2 && edges[3 * corner + axis] > 0; ++end)
          expand(cell, corner_nodes[corner] + end * mesh.basis.degree * mesh.stride(axis),
                 [&](unsigned int vertex, double weight)
                 { add(ends, vertex, end == 0 ? weight : -weight); });
        for (const auto &[row, row_weight] : ends)
          for (const auto &[column, column_weight] : ends)
            add(rows[row], column, edges[3 * corner + axis] * row_weight * column_weight);
      }
  }
}

void CoarseLevel::correct()
{
  restrict_residuals();

  const auto exchange = [&](void (Mesh::*pass)(Vector &) const)
  {
    if (mesh.communicator.size() == 1)
      return;
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
      shared[vertices[vertex]] = values[vertex];
    (mesh.*pass)(shared);
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
      values[vertex] = shared[vertices[vertex]];
  };
  exchange(&Mesh::collect_ghosts);
  solver->solve(values.data());
  exchange(&Mesh::update_ghosts);
  add_correction();
}
} // namespace pontoon::potential
