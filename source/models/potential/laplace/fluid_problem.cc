#include "models/potential/laplace/fluid_problem.h"

namespace pontoon::potential
{
namespace
{
/// The shape functions whose gradient is not zero at a node, all on the lines through it.
std::vector<std::pair<unsigned int, Vector3>> shape_gradients(const FluidCells &cells,
                                                              std::size_t cell, unsigned int node)
{
  const int dimension = cells.mesh.dimension;
  const unsigned int n = cells.basis.size;
  const auto indices = cells.node_indices(node);
  const auto &size = cells.mesh.cells[cell].size;

  std::vector<std::pair<unsigned int, Vector3>> gradients;
  unsigned int stride = 1;
  for (int axis = 0; axis < 3; axis += dimension == 3 ? 1 : 2, stride *= n)
    for (unsigned int j = 0; j < n; ++j)
    {
      Vector3 gradient{};
      gradient[axis] = cells.basis.derivative[indices[axis] * n + j];
      gradient[2] /= cells.height(cell, node);
      for (int a = 0; a < dimension - 1; ++a)
        gradient[a] = (gradient[a] - cells.slope(cell, node, a) * gradient[2]) / size[a];
      gradients.emplace_back(node - indices[axis] * stride + j * stride, gradient);
    }
  return gradients;
}
} // namespace

FluidProblem::FluidProblem(const FluidCells &cells)
    : cells(cells), mesh(cells.mesh), batch_values(mesh.nodes_per_cell),
      batch_shares(mesh.nodes_per_cell)
{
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
    gather(batch, batch_values.packs());
    cells.stiffness(batch, batch_values.packs(), batch_shares.packs());
    scatter(batch, batch_shares.packs(), result);
  }
  finish_sums(result);
}

void FluidProblem::add_to_cells(double factor, const Vector &values, CellField &field) const
{
  complete(values);
  for (std::size_t place = 0; place < nodes.size(); ++place)
    field[place] += factor * complete_values[nodes[place]];
}

void FluidProblem::assemble(const CellField &shares, Vector &sums) const
{
  sums.assign(size() + 1, 0.);
  for (std::size_t batch = 0; batch < cells.batches.size(); ++batch)
    scatter(batch, shares.batch(batch), sums);
  finish_sums(sums);
}

void FluidProblem::complete(const Vector &values) const
{
  complete_values.resize(size() + 1);
  for (std::size_t node = 0; node < n_owned(); ++node)
    complete_values[node] = mesh.roles[node] == Mesh::Role::unknown ? values[node] : 0;
  mesh.update_ghosts(complete_values);
  mesh.distribute(complete_values);
}

void FluidProblem::gather(std::size_t batch, Pack *values) const
{
  const std::size_t count = batch_values.size();
  for (std::size_t i = 0; i < count; ++i)
    reinterpret_cast<double *>(values)[i] = complete_values[nodes[batch * count + i]];
}

void FluidProblem::scatter(std::size_t batch, const Pack *shares, Vector &sums) const
{
  const std::size_t count = batch_shares.size();
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i)
    sums[nodes[batch * count + i]] += reinterpret_cast<const double *>(shares)[i];
}

void FluidProblem::finish_sums(Vector &sums) const
{
  sums.pop_back();
  mesh.condense(sums);
  mesh.collect_ghosts(sums);
  for (std::size_t node = 0; node < n_owned(); ++node)
    sums[node] = mesh.roles[node] == Mesh::Role::unknown ? sums[node] : 0;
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

void FluidProblem::for_each_spring_entry(const Entry &entry) const
{
  for (const Spring &spring : cells.springs)
    for (const unsigned int a : spring.nodes)
      for (const unsigned int b : spring.nodes)
        expand_entry(mesh.node(spring.cell, a), mesh.node(spring.cell, b),
                     a == b ? spring.stiffness : -spring.stiffness, entry);
}

void FluidProblem::for_each_entry(const Entry &entry) const
{
  for_each_spring_entry(entry);

  const unsigned int n = mesh.nodes_per_cell;
  Vector matrix(n * n);
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
  {
    std::fill(matrix.begin(), matrix.end(), 0.);
    for (unsigned int node = 0; node < n; ++node)
    {
      const auto gradients = shape_gradients(cells, cell, node);
      const double volume = cells.volume(cell, node);
      for (const auto &[i, a] : gradients)
        for (const auto &[j, b] : gradients)
          matrix[i * n + j] += volume * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]);
    }
    for (unsigned int i = 0; i < n; ++i)
      for (unsigned int j = 0; j < n; ++j)
        if (matrix[i * n + j] != 0)
          expand_entry(mesh.node(cell, i), mesh.node(cell, j), matrix[i * n + j], entry);
  }
}
} // namespace pontoon::potential
