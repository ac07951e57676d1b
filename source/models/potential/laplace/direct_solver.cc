#include "models/potential/laplace/direct_solver.h"

#include "models/potential/laplace/elimination.h"

#include <pontoon/base/errors.h>

namespace pontoon::potential
{
double DirectSolver::prepare(int dimension, unsigned int degree)
{
  if (dimension != 2)
    throw InputError("Potential/Laplace solver",
                     "The direct solver is for two dimensions. Choose multigrid, or auto.");
  return 400. + 12 * degree * degree;
}

void DirectSolver::start(const LaplaceProblem &problem)
{
  fluid = &dynamic_cast<const FluidProblem &>(problem);
  const std::vector<Condensation::Rim> rims = condensation.emplace(fluid->cells).rims();

  std::vector<unsigned int> last_rows(number_rows(rims));
  for (const Condensation::Rim &rim : rims)
  {
    const std::vector<Share> shares = shares_of(rim);
    const auto [first, last] = std::minmax_element(
        shares.begin(), shares.end(), [](const Share &a, const Share &b) { return a.row < b.row; });
    last_rows[first->row] = std::max(last_rows[first->row], last->row);
  }
  matrix = Skyline(last_rows);
  row_values = matrix.make_vector();

  transfers.resize(fluid->cells.batches.size());
  for (const Condensation::Rim &rim : rims)
    list_transfers(rim);

  for (std::size_t batch = fluid->cells.batches.n_moving; batch < transfers.size(); ++batch)
    add_batch(batch);
  add_springs();
  fixed_entries = matrix.entries;
}

std::size_t DirectSolver::number_rows(const std::vector<Condensation::Rim> &rims)
{
  const Mesh &mesh = fluid->mesh;
  std::vector<unsigned int> nodes;
  for (const Condensation::Rim &rim : rims)
    std::copy_if(rim.nodes.begin(), rim.nodes.end(), std::back_inserter(nodes),
                 [&](unsigned int node) { return fluid->is_unknown(node); });
  std::sort(nodes.begin(), nodes.end(),
            [&](unsigned int a, unsigned int b) { return mesh.points[a] < mesh.points[b]; });
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

  rows.resize(mesh.n_nodes());
  for (unsigned int row = 0; row < nodes.size(); ++row)
    rows[nodes[row]] = row;
  return nodes.size();
}

std::vector<DirectSolver::Share> DirectSolver::shares_of(const Condensation::Rim &rim) const
{
  std::vector<Share> shares;
  for (unsigned int i = 0; i < rim.nodes.size(); ++i)
    fluid->mesh.expand(rim.nodes[i],
                       [&](unsigned int node, double weight)
                       {
                         if (fluid->is_unknown(node))
                           shares.push_back({i, rows[node], weight});
                       });
  return shares;
}

void DirectSolver::list_transfers(const Condensation::Rim &rim)
{
  Transfers &batch = transfers[rim.slot / lanes];
  for (std::size_t i = 0; i < rim.nodes.size(); ++i)
    batch.places.push_back(rim.place(i));

  const std::vector<Share> shares = shares_of(rim);
  for (const Share &a : shares)
  {
    batch.values.add(rim.place(a.rim_index), a.row, a.weight);
    for (const Share &b : shares)
      if (a.row >= b.row)
        batch.entries.add(matrix.place(a.row, b.row),
                          std::size_t{triangle_place(a.rim_index, b.rim_index)} * lanes +
                              rim.slot % lanes,
                          a.weight * b.weight);
  }
}

void DirectSolver::add_batch(std::size_t batch)
{
  transfers[batch].entries.apply(condensation->factorize(batch).data(), matrix.entries.data());
}

void DirectSolver::add_springs()
{
  fluid->for_each_spring_entry(
      [&](std::size_t row, std::size_t column, double value)
      {
        if (rows[row] >= rows[column])
          matrix(rows[row], rows[column]) += value;
      });
}

void DirectSolver::relax(const CellField &residuals, CellField &values)
{
  // A new shape is factorized only now, so that each batch's factors are used while they are in the
  // nearest cache.
  const bool is_new = !std::exchange(is_factorized, true);
  if (is_new)
    matrix.entries = fixed_entries;

  double *rim_values = condensation->values.data();
  row_values.set_zero();
  for (std::size_t batch = 0; batch < transfers.size(); ++batch)
  {
    if (is_new && batch < fluid->cells.batches.n_moving)
      add_batch(batch);
    condensation->forward(batch, residuals);
    transfers[batch].values.apply_transposed(rim_values, row_values.data());
    for (const unsigned int place : transfers[batch].places)
      rim_values[place] = 0;
  }

  if (is_new)
    matrix.factorize();
  matrix.solve(row_values);

  for (std::size_t batch = transfers.size(); batch-- > 0;)
  {
    transfers[batch].values.apply(row_values.data(), rim_values);
    condensation->backward(batch, values);
  }
}

unsigned int DirectSolver::solve(const Vector &right_hand_side, Vector &solution, double)
{
  CellField residuals(fluid->cells.batches), values(fluid->cells.batches);
  const Mesh &mesh = fluid->mesh;
  std::vector<std::size_t> places(mesh.n_nodes());
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      places[mesh.node(cell, local)] = values.place(cell, local);

  for (std::size_t node = 0; node < places.size(); ++node)
    residuals[places[node]] = fluid->is_unknown(node) ? -right_hand_side[node] : 0;
  relax(residuals, values);
  for (std::size_t node = 0; node < places.size(); ++node)
    solution[node] = fluid->is_unknown(node) ? values[places[node]] : 0;
  return 0;
}

PONTOON_REGISTER(DirectSolver, "direct",
                 "Static condensation and a banded Cholesky factorization; two dimensions only.");
} // namespace pontoon::potential
