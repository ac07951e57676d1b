#include "models/potential/laplace/direct_solver.h"

#include "base/vectors.h"
#include "models/potential/laplace/band_order.h"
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

  const std::size_t n_rows = number_rows(rims);
  Cliques cliques(rims.size());
  for (std::size_t rim = 0; rim < rims.size(); ++rim)
    for (const Share &share : shares_of(rims[rim]))
      cliques[rim].push_back(share.row);
  const std::vector<unsigned int> places = band_order(cliques, n_rows);
  for (unsigned int &row : rows)
    row = places[row];
  matrix = Skyline(last_rows_of(renumbered(std::move(cliques), places), n_rows));
  pending = {condensation->make_values(), matrix.make_vector(), {}, 0};
  scratch.emplace(fluid->cells.batches);

  transfers.assign(fluid->cells.batches.size(), {});
  for (const Condensation::Rim &rim : rims)
    list_transfers(rim);
  gather_fixed_entries();
}

void DirectSolver::gather_fixed_entries()
{
  matrix.entries.set_zero();
  n_moving = fluid->cells.n_moving;
  for (std::size_t batch = n_moving; batch < transfers.size(); ++batch)
    add_batch(batch);
  add_corners();

  const double *const first = matrix.entries.data(), *end = first + matrix.entries.size();
  const double *const begin = std::find_if(first, end, [](double entry) { return entry != 0; });
  while (end > begin && end[-1] == 0)
    --end;
  fixed_entries.assign(begin, end);
  first_fixed = begin - first;
}

std::size_t DirectSolver::number_rows(const std::vector<Condensation::Rim> &rims)
{
  const Mesh &mesh = fluid->mesh;
  std::vector<unsigned int> nodes;
  for (const Condensation::Rim &rim : rims)
    std::copy_if(rim.nodes.begin(), rim.nodes.end(), std::back_inserter(nodes),
                 [&](unsigned int node) { return fluid->is_unknown(node); });

  // The feet keep the nodes of a sheared column together.
  const auto key = [&](unsigned int node)
  { return std::tuple(mesh.followings[node].foot.x, mesh.points[node][2], node); };
  std::sort(nodes.begin(), nodes.end(),
            [&](unsigned int a, unsigned int b) { return key(a) < key(b); });
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

  rows.assign(mesh.n_nodes(), 0);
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
  const std::vector<Share> shares = shares_of(rim);
  for (const Share &a : shares)
  {
    batch.values.add(rim.place(a.rim_index), a.row, a.weight);
    batch.first_row = std::min(batch.first_row, a.row);
    for (const Share &b : shares)
      if (a.row >= b.row)
        batch.entries.add(
            matrix.place(a.row, b.row),
            packed_place(rim.slot % lanes, triangle_place(a.rim_index, b.rim_index), 0),
            a.weight * b.weight);
  }
}

void DirectSolver::add_batch(std::size_t batch)
{
  transfers[batch].entries.apply(condensation->factorize(batch).data(), matrix.entries.data());
}

void DirectSolver::add_corners()
{
  fluid->for_each_corner_entry(
      [&](std::size_t row, std::size_t column, double value)
      {
        if (rows[row] >= rows[column])
          matrix(rows[row], rows[column]) += value;
      });
}

void DirectSolver::reduce(const CellField &residuals)
{
  // A new shape is factorized only now, so that each batch's factors are used while they are in the
  // nearest cache.
  const bool is_new = !std::exchange(is_factorized, true);
  if (n_moving != fluid->cells.n_moving)
    gather_fixed_entries();
  if (is_new)
  {
    double *const entries = matrix.entries.data();
    std::fill_n(entries, first_fixed, 0.);
    std::fill(std::copy(fixed_entries.begin(), fixed_entries.end(), entries + first_fixed),
              entries + matrix.entries.size(), 0.);
  }

  pending.rows.set_zero();
  for (std::size_t batch = 0; batch < transfers.size(); ++batch)
  {
    if (is_new && batch < n_moving)
      add_batch(batch);
    condensation->forward(batch, residuals, transfers[batch].values, pending.cells,
                          pending.rows.data());
  }

  if (is_new)
    matrix.factorize();
  matrix.forward(pending.rows);
}

void DirectSolver::reduce(const std::vector<SparseRows::Term> &entries, Reduced &result)
{
  if (result.cells.size() == 0)
    result = {condensation->make_values(), matrix.make_vector(), {}};
  const CellBatches &batches = fluid->cells.batches;
  const std::size_t per_batch = scratch->size() / batches.size();
  for (const auto &[entry, value] : entries)
  {
    (*scratch)[entry] += value;
    std::size_t batch = entry / per_batch;
    while (result.batches.insert(batch).second && batches.continues(batch + 1))
      ++batch;
  }

  result.rows.set_zero();
  for (const std::size_t batch : result.batches)
  {
    condensation->forward(batch, *scratch, transfers[batch].values, result.cells,
                          result.rows.data());
    result.first_row = std::min(result.first_row, transfers[batch].first_row);
  }
  matrix.forward(result.rows, result.first_row);
  for (const auto &[entry, value] : entries)
    (*scratch)[entry] = 0;
}

double DirectSolver::product(const Reduced &sparse, const Reduced &other) const
{
  double sum = matrix.product(sparse.rows, other.rows, std::max(sparse.first_row, other.first_row));
  for (const std::size_t batch : sparse.batches)
    sum += condensation->product(batch, sparse.cells, other.cells);
  return sum;
}

void DirectSolver::add(double factor, const Reduced &sparse)
{
  add_multiple(factor, sparse.rows, pending.rows);
  for (const std::size_t batch : sparse.batches)
    condensation->add(batch, factor, sparse.cells, pending.cells);
}

void DirectSolver::finish(CellField &values)
{
  matrix.backward(pending.rows);
  for (std::size_t batch = transfers.size(); batch-- > 0;)
    condensation->backward(batch, transfers[batch].values, pending.rows.data(), pending.cells,
                           values);
}

unsigned int DirectSolver::solve(const Vector &right_hand_side, Vector &solution, double)
{
  CellField residuals(fluid->cells.batches), values(fluid->cells.batches);
  const std::vector<std::size_t> places = fluid->places_of_nodes();
  for (std::size_t node = 0; node < places.size(); ++node)
    residuals[places[node]] = fluid->is_unknown(node) ? -right_hand_side[node] : 0;
  reduce(residuals);
  finish(values);
  for (std::size_t node = 0; node < places.size(); ++node)
    solution[node] = fluid->is_unknown(node) ? values[places[node]] : 0;
  return 0;
}

PONTOON_REGISTER(DirectSolver, "direct",
                 "Static condensation and a banded Cholesky factorization; two dimensions only.");
} // namespace pontoon::potential
