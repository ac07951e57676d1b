#include "models/potential/laplace/coarse_solver.h"

#include "models/potential/laplace/line_smoother.h"

#include <Eigen/SparseCholesky>
#include <Epetra_FECrsMatrix.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>
#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

namespace pontoon::potential
{
namespace
{
/// Fitted to the cookbook's barge: with about so many vertices the two take equally long.
constexpr std::size_t most_factorized = 3000;

/// The libraries' rows are the places of an order without its gaps.
class Rows
{
public:
  explicit Rows(const VerticalOrder &order) : indices(order.nodes.size())
  {
    for (const auto &[first, end] : order.lines)
      for (unsigned int place = first; place < end; ++place)
        places.push_back(place);
    const std::size_t first = count_before(places.size(), order.mesh.communicator);
    for (std::size_t row = 0; row < places.size(); ++row)
      indices[places[row]] = first + row;
    order.ghosts.update(indices.data());
    n_global = order.mesh.communicator.sum(places.size());
  }

  /// Calls visit(row, column, value) for this rank's share of the lower half.
  template <typename Visit>
  void for_each(const Network &network, const Visit &visit) const
  {
    for (unsigned int place = 0; place < network.order.n_unknown; ++place)
      if (network.order.nodes[place] != VerticalOrder::nowhere)
      {
        const int row = indices[place];
        visit(row, row, network.diagonal[place]);
        network.for_each(place, [&](unsigned int other, double value)
                         { visit(row, static_cast<int>(indices[other]), value); });
      }
  }

  /// By row of this rank's own.
  std::vector<unsigned int> places;
  std::size_t n_global;

private:
  /// By place, the row among those of all ranks.
  Vector indices;
};

class Factors : public CoarseSolver
{
public:
  Factors(const Network &network, const Rows &rows)
      : places(rows.places), values(network.order.zeros()), compact(places.size())
  {
    std::vector<Eigen::Triplet<double>> entries;
    rows.for_each(network, [&](int row, int column, double value)
                  { entries.emplace_back(row, column, value); });
    Eigen::SparseMatrix<double> sparse(compact.size(), compact.size());
    sparse.setFromTriplets(entries.begin(), entries.end());
    factors.compute(sparse);
  }

  Floats &solve(const Floats &sums) override
  {
    for (std::size_t row = 0; row < places.size(); ++row)
      compact[row] = sums[places[row]];
    compact = factors.solve(compact);
    for (std::size_t row = 0; row < places.size(); ++row)
      values[places[row]] = compact[row];
    return values;
  }

private:
  std::vector<unsigned int> places;
  Floats values;
  Eigen::VectorXd compact;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
};

/// On the vertices themselves, sweeps by verticals are faster and stronger than ML's smoothers.
class AlgebraicMultigrid : public CoarseSolver
{
public:
  AlgebraicMultigrid(const Network &network, const Rows &rows)
      : places(rows.places), smoother(network),
        map(static_cast<int>(rows.n_global), static_cast<int>(places.size()), 0,
            Epetra_MpiComm(network.order.mesh.communicator.native())),
        entries(Copy, map, 7), residuals(map), changes(map)
  {
    rows.for_each(network,
                  [&](int row, int column, double value)
                  {
                    entries.InsertGlobalValues(row, 1, &value, &column);
                    if (row != column)
                      entries.InsertGlobalValues(column, 1, &value, &row);
                  });
    entries.GlobalAssemble();

    Teuchos::ParameterList options;
    ML_Epetra::SetDefaults("SA", options);
    options.set("ML output", 0);
    options.set("initialize random seed", true);
    options.set("coarse: max size", 1000);

    // Chebyshev's smoother works alike on any number of ranks. With the threshold, aggregates
    // follow the strong direction of flat cells.
    options.set("smoother: type", "Chebyshev");
    options.set("smoother: type (level 0)", "do-nothing");
    options.set("smoother: sweeps", 2);
    options.set("smoother: Chebyshev alpha", 5.);
    options.set("aggregation: type", "Uncoupled");
    options.set("aggregation: threshold", 0.02);
    cycle.emplace(entries, options);
  }

  Floats &solve(const Floats &sums) override
  {
    smoother.sweep_down(sums);
    for (std::size_t row = 0; row < places.size(); ++row)
      residuals.Values()[row] = smoother.residuals[places[row]];
    cycle->ApplyInverse(residuals, changes);
    for (std::size_t row = 0; row < places.size(); ++row)
      smoother.values[places[row]] += changes.Values()[row];
    smoother.sweep_up(sums);
    return smoother.values;
  }

private:
  std::vector<unsigned int> places;
  LineSmoother smoother;
  Epetra_Map map;
  Epetra_FECrsMatrix entries;
  Epetra_Vector residuals, changes;
  std::optional<ML_Epetra::MultiLevelPreconditioner> cycle;
};
} // namespace

std::unique_ptr<CoarseSolver> CoarseSolver::create(const Network &network)
{
  const Rows rows(network.order);
  if (rows.n_global == 0 ||
      (network.order.mesh.communicator.size() == 1 && rows.n_global <= most_factorized))
    return std::make_unique<Factors>(network, rows);
  return std::make_unique<AlgebraicMultigrid>(network, rows);
}
} // namespace pontoon::potential
