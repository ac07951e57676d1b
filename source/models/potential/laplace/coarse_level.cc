#include "models/potential/laplace/coarse_level.h"

#include "models/potential/laplace/low_order.h"

#include <deal.II/lac/trilinos_precondition.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>
#include <deal.II/lac/trilinos_sparsity_pattern.h>
#include <deal.II/lac/trilinos_vector.h>

#include <Epetra_MultiVector.h>
#include <Teuchos_ParameterList.hpp>

#include <map>
#include <numeric>

namespace pontoon::potential
{
using namespace dealii;

namespace
{
constexpr unsigned int nowhere = LineSmoother::nowhere;
}

struct CoarseLevel::System
{
  std::vector<types::global_dof_index> indices;
  IndexSet owned;
  TrilinosWrappers::SparseMatrix matrix;
  TrilinosWrappers::PreconditionAMG cycle;
  TrilinosWrappers::MPI::Vector sums, solution;
};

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

CoarseLevel::CoarseLevel(const FluidCells &cells, LineSmoother &smoother)
    : mesh(cells.mesh), smoother(smoother), numbers(mesh.n_nodes(), nowhere),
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

  // Trilinos' objects need MPI.
  mesh.communicator.native();
  system = std::make_unique<System>();
  number_vertices();
  values.resize(vertices.size());

  homes.assign(mesh.n_nodes(), nowhere);
  for (std::size_t index = 0; index < mesh.cell_nodes.size(); ++index)
    homes[mesh.cell_nodes[index]] = index;
  link_places();
  if (system->owned.size() > 0)
    assemble(cells);
  homes = {};
  mixtures = {};
}

CoarseLevel::~CoarseLevel() = default;

void CoarseLevel::number_vertices()
{
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (const unsigned int local : corner_nodes)
      shared[mesh.node(cell, local)] = 1;
  mesh.share(shared);
  for (const unsigned int node : smoother.nodes)
    if (node != nowhere && shared[node] > 0)
    {
      numbers[node] = vertices.size();
      vertices.push_back(node);
      n_own += node < mesh.n_owned ? 1 : 0;
    }

  Vector counts(mesh.communicator.size());
  counts[mesh.communicator.rank()] = n_own;
  mesh.communicator.sum(counts);
  const std::size_t first =
      std::accumulate(counts.begin(), counts.begin() + mesh.communicator.rank(), 0.);
  system->owned.set_size(std::accumulate(counts.begin(), counts.end(), 0.));
  system->owned.add_range(first, first + n_own);
  for (std::size_t vertex = 0; vertex < n_own; ++vertex)
    shared[vertices[vertex]] = first + vertex;
  mesh.update_ghosts(shared);
  for (const unsigned int node : vertices)
    system->indices.push_back(shared[node]);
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
  for (const auto &[first, end] : smoother.lines)
  {
    for (unsigned int place = first; place < end; ++place)
    {
      const unsigned int node = smoother.nodes[place], cell = homes[node] / n,
                         local = homes[node] % n;
      const Mixture &around = weights[local % n_feet];
      const auto beside = [&](const SparseRows::Term &corner)
      { return mesh.node(cell, corner_nodes[corner.index] + local / n_feet * n_feet); };
      const auto is_plain = [&](const SparseRows::Term &corner)
      { return smoother.places[beside(corner)] < smoother.n_own && is_on_edge(beside(corner)); };
      if (!is_on_edge(node) && std::all_of(around.begin(), around.end(), is_plain))
        for (const SparseRows::Term &corner : around)
          spreading.add(place, smoother.places[beside(corner)], corner.weight);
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
  LineSmoother::Floats &changes = smoother.residuals;
  std::fill(changes.begin(), changes.end(), 0.F);
  for (const auto &[place, vertex, weight] : links)
    changes[place] += weight * values[vertex];
  spreading.apply<false>(0, spreading.n_groups(), changes.data(), smoother.values.data());
  for (std::size_t place = 0; place < changes.size(); ++place)
    smoother.values[place] += changes[place];
}

void CoarseLevel::assemble(const FluidCells &cells)
{
  std::vector<Mixture> rows(vertices.size());
  const auto add = [](Mixture &row, unsigned int column, double value)
  {
    const auto same = std::find_if(
        row.begin(), row.end(), [&](const SparseRows::Term &term) { return term.index == column; });
    (same != row.end() ? *same : row.emplace_back(SparseRows::Term{column, 0})).weight += value;
  };

  // Each link gives its energy, in a flow along it, to the cell's edges beside it.
  Mixture ends;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    std::array<std::array<double, 3>, 8> edges{};
    for_each_link(cells, cell,
                  [&](unsigned int local, unsigned int axis, double conductance)
                  {
                    const unsigned int i = mesh.node_indices(local)[axis];
                    for (const auto &[corner, weight] : weights[local - i * mesh.stride(axis)])
                      edges[corner][axis] +=
                          weight * conductance *
                          std::pow(mesh.basis.points[i + 1] - mesh.basis.points[i], 2) /
                          smoother.unit;
                  });
    for (unsigned int corner = 0; corner < corner_nodes.size(); ++corner)
      for (const unsigned int axis : mesh.axes)
      {
        ends.clear();
        for (unsigned int end = 0; end < 2 && edges[corner][axis] > 0; ++end)
          expand(cell, corner_nodes[corner] + end * mesh.basis.degree * mesh.stride(axis),
                 [&](unsigned int vertex, double weight)
                 { add(ends, vertex, end == 0 ? weight : -weight); });
        for (const auto &[row, row_weight] : ends)
          for (const auto &[column, column_weight] : ends)
            add(rows[row], column, edges[corner][axis] * row_weight * column_weight);
      }
  }

  const MPI_Comm ranks = mesh.communicator.native();
  TrilinosWrappers::SparsityPattern pattern(system->owned, ranks, 7);
  std::vector<types::global_dof_index> columns;
  Vector entries;
  const auto for_each_row = [&](const auto &visit)
  {
    for (std::size_t row = 0; row < rows.size(); ++row)
    {
      columns.clear();
      entries.clear();
      for (const auto &[column, value] : rows[row])
      {
        columns.push_back(system->indices[column]);
        entries.push_back(value);
      }
      if (!columns.empty())
        visit(system->indices[row]);
    }
  };
  for_each_row([&](types::global_dof_index row)
               { pattern.add_entries(row, columns.begin(), columns.end()); });
  pattern.compress();
  system->matrix.reinit(pattern);
  for_each_row([&](types::global_dof_index row) { system->matrix.add(row, columns, entries); });
  system->matrix.compress(VectorOperation::add);

  system->sums.reinit(system->owned, ranks);
  system->solution.reinit(system->sums);
  TrilinosWrappers::PreconditionAMG::AdditionalData options;
  // Chebyshev's smoother works alike on any number of ranks. With the threshold, aggregates follow
  // the strong direction of flat cells.
  options.smoother_type = "Chebyshev";
  options.smoother_sweeps = 2;
  options.aggregation_threshold = 0.02;
  Teuchos::ParameterList list;
  std::unique_ptr<Epetra_MultiVector> modes;
  options.set_parameters(list, modes, system->matrix);
  list.set("coarse: max size", 1000);
  list.set("smoother: Chebyshev alpha", 5.);
  system->cycle.initialize(system->matrix, list);
}

void CoarseLevel::correct()
{
  if (system->owned.size() == 0)
    return;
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
  std::copy_n(values.begin(), n_own, system->sums.begin());
  system->cycle.vmult(system->solution, system->sums);
  std::copy_n(system->solution.begin(), n_own, values.begin());
  exchange(&Mesh::update_ghosts);
  add_correction();
}
} // namespace pontoon::potential
