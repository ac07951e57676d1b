#include "models/potential/laplace/fluid_problem.h"

#include "base/vectors.h"

namespace pontoon::potential
{
FluidProblem::FluidProblem(const FluidCells &cells)
    : cells(cells), mesh(cells.mesh), batch_values(mesh.nodes_per_cell),
      batch_shares(mesh.nodes_per_cell)
{
  for (unsigned int node = 0; node < mesh.n_owned; ++node)
    if (mesh.roles[node] != Mesh::Role::unknown)
      known_nodes.push_back(node);

  const CellBatches &batches = cells.batches;
  nodes.reserve(batches.cells.size() * mesh.nodes_per_cell);
  for (std::size_t first = 0; first < batches.cells.size(); first += lanes)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      for (std::size_t slot = first; slot < first + lanes; ++slot)
        nodes.push_back(batches.cells[slot] == CellBatches::vacant
                            ? mesh.n_nodes()
                            : mesh.node(batches.cells[slot], local));
}

void FluidProblem::apply(const Vector &values, Vector &result) const
{
  complete(values);
  result.assign(size() + 1, 0.);
  for (std::size_t batch = 0; batch < cells.batches.size(); ++batch)
  {
    gather(batch, batch_values.data());
    cells.stiffness(batch, batch_values.packs(), batch_shares.packs());
    scatter(batch, batch_shares.data(), result);
  }
  finish_sums(result);
}

void FluidProblem::set_cells(const Vector &values, CellField &field) const
{
  complete(values);
  for (std::size_t batch = 0; batch < cells.batches.size(); ++batch)
    gather(batch, field.data() + batch * batch_values.size());
}

void FluidProblem::subtract_from_cells(const Vector &values, CellField &field) const
{
  complete(values);
  for (std::size_t place = 0; place < nodes.size(); ++place)
    field[place] -= complete_values[nodes[place]];
}

void FluidProblem::assemble(const CellField &shares, Vector &sums) const
{
  sums.assign(size() + 1, 0.);
  for (std::size_t batch = 0; batch < cells.batches.size(); ++batch)
    scatter(batch, shares.data() + batch * batch_shares.size(), sums);
  finish_sums(sums);
}

std::vector<std::size_t> FluidProblem::places_of_nodes() const
{
  std::vector<std::size_t> places(size() + 1);
  for (std::size_t place = 0; place < nodes.size(); ++place)
    places[nodes[place]] = place;
  places.pop_back();
  return places;
}

void FluidProblem::complete(const Vector &values) const
{
  complete_values.resize(size() + 1);
  std::copy_n(values.begin(), n_owned(), complete_values.begin());
  for (const unsigned int node : known_nodes)
    complete_values[node] = 0;
  mesh.update_ghosts(complete_values);
  mesh.distribute(complete_values);
}

void FluidProblem::gather(std::size_t batch, double *values) const
{
  const std::size_t count = batch_values.size();
  for (std::size_t i = 0; i < count; ++i)
    values[i] = complete_values[nodes[batch * count + i]];
}

void FluidProblem::scatter(std::size_t batch, const double *shares, Vector &sums) const
{
  const std::size_t count = batch_shares.size();
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i)
    sums[nodes[batch * count + i]] += shares[i];
}

void FluidProblem::finish_sums(Vector &sums) const
{
  sums.pop_back();
  mesh.condense(sums);
  mesh.collect_ghosts(sums);
  for (const unsigned int node : known_nodes)
    sums[node] = 0;
}

void FluidProblem::expand_entry(unsigned int row, unsigned int column, double value,
                                const Entry &entry) const
{
  mesh.expand(row,
              [&](unsigned int i, double row_weight)
              {
                mesh.expand(column,
                            [&](unsigned int j, double column_weight)
                            {
                              if (is_unknown(i) && is_unknown(j))
                                entry(i, j, row_weight * column_weight * value);
                            });
              });
}

void FluidProblem::for_each_corner_entry(const Entry &entry) const
{
  for (const CornerTerm &term : cells.corners)
    for (const unsigned int a : term.nodes)
      for (const unsigned int b : term.nodes)
        expand_entry(mesh.node(term.cell, a), mesh.node(term.cell, b),
                     a == b ? term.stiffness : -term.stiffness, entry);
}

void FluidProblem::for_each_entry(const Entry &entry) const
{
  for_each_corner_entry(entry);

  const unsigned int n = mesh.nodes_per_cell;
  Vector matrix(n * n);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    std::fill(matrix.begin(), matrix.end(), 0.);
    for (unsigned int node = 0; node < n; ++node)
    {
      const FluidCells::NodeMetric metric = cells.metric_at(cell, node);
      const auto gradients = cells.shape_gradients(node, metric);
      for (const auto &[i, a] : gradients)
        for (const auto &[j, b] : gradients)
          matrix[i * n + j] += metric.volume * dot(a, b);
    }
    for (unsigned int i = 0; i < n; ++i)
      for (unsigned int j = 0; j < n; ++j)
        if (matrix[i * n + j] != 0)
          expand_entry(mesh.node(cell, i), mesh.node(cell, j), matrix[i * n + j], entry);
  }
}
} // namespace pontoon::potential
