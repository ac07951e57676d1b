#include "models/potential/laplace/coarse_solver.h"

#include "models/potential/laplace/line_smoother.h"

#include <Eigen/SparseCholesky>
#include <Epetra_CrsMatrix.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>
#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include <numeric>

namespace pontoon::potential
{
namespace
{
/// Fitted to the cookbook's barge: with about so many vertices the two take equally long.
constexpr std::size_t most_factorized = 3000;

/// This rank's rows as the libraries take them: the places of an order without its gaps. The
/// columns of other ranks follow its own.
struct Rows
{
  explicit Rows(const LowOrderMatrix &network)
  {
    const VerticalOrder &order = network.order;
    Vector indices(network.n_columns);
    for (const auto &[first, end] : order.lines)
      for (unsigned int place = first; place < end; ++place)
      {
        indices[place] = places.size();
        places.push_back(place);
      }
    std::iota(indices.begin() + order.n_own, indices.end(), places.size());
    n_global = order.mesh.communicator.sum(places.size());

    std::vector<Eigen::Triplet<double>> entries;
    const auto add = [&](unsigned int row, unsigned int column, double value)
    { entries.emplace_back(indices[row], indices[column], value); };
    for (const unsigned int place : places)
    {
      add(place, place, network.diagonal[place]);
      network.for_each(place,
                       [&](unsigned int other, double value)
                       {
                         add(place, other, value);
                         add(other, place, value);
                       });
    }
    for (const auto &[row, column, value] : network.outer)
      add(row, column, value);
    matrix.resize(places.size(), places.size() + network.n_columns - order.n_own);
    matrix.setFromTriplets(entries.begin(), entries.end());

    const std::size_t first = count_before(places.size(), order.mesh.communicator);
    for (const unsigned int place : places)
      columns.push_back(indices[place] += first);
    network.halo.update(indices.data());
    columns.insert(columns.end(), indices.begin() + order.n_own, indices.end());
  }

  /// By row.
  std::vector<unsigned int> places;

  /// By column, its row among those of all ranks.
  std::vector<int> columns;
  std::size_t n_global;

  Eigen::SparseMatrix<double, Eigen::RowMajor> matrix;
};

Epetra_CrsMatrix to_epetra(const Rows &rows, const Epetra_MpiComm &ranks)
{
  const int n_rows = rows.places.size(), n_columns = rows.columns.size();
  const int *starts = rows.matrix.outerIndexPtr();
  std::vector<int> lengths(n_rows);
  std::transform(starts + 1, starts + 1 + n_rows, starts, lengths.begin(), std::minus<>());

  Epetra_CrsMatrix matrix(Copy, Epetra_Map(static_cast<int>(rows.n_global), n_rows, 0, ranks),
                          Epetra_Map(-1, n_columns, rows.columns.data(), 0, ranks), lengths.data(),
                          true);
  for (int row = 0; row < n_rows; ++row)
    matrix.InsertMyValues(row, lengths[row], rows.matrix.valuePtr() + starts[row],
                          rows.matrix.innerIndexPtr() + starts[row]);
  matrix.FillComplete();
  return matrix;
}

class Factors : public CoarseSolver
{
public:
  Factors(const LowOrderMatrix &network, const Rows &rows)
      : places(rows.places), values(network.order.zeros()), compact(places.size()),
        factors(rows.matrix)
  {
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
  AlgebraicMultigrid(const LowOrderMatrix &network, const Rows &rows)
      : places(rows.places), smoother(network),
        entries(to_epetra(rows, Epetra_MpiComm(network.order.mesh.communicator.native()))),
        residuals(entries.RowMap()), changes(entries.RowMap())
  {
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
  Epetra_CrsMatrix entries;
  Epetra_Vector residuals, changes;
  std::optional<ML_Epetra::MultiLevelPreconditioner> cycle;
};
} // namespace

std::unique_ptr<CoarseSolver> CoarseSolver::create(const LowOrderMatrix &network)
{
  const Rows rows(network);
  if (rows.n_global == 0 ||
      (network.order.mesh.communicator.size() == 1 && rows.n_global <= most_factorized))
    return std::make_unique<Factors>(network, rows);
  return std::make_unique<AlgebraicMultigrid>(network, rows);
}
} // namespace pontoon::potential
