#include "models/potential/laplace/coarse_solver.h"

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
constexpr std::size_t most_factorized = 8000;

class Factors : public CoarseSolver
{
public:
  explicit Factors(const Matrix &matrix) : size(matrix.n_own)
  {
    std::vector<Eigen::Triplet<double>> entries;
    for (int row = 0; row < size; ++row)
      for (const auto &[column, value] : matrix.rows[row])
        entries.emplace_back(row, column, value);
    Eigen::SparseMatrix<double> sparse(size, size);
    sparse.setFromTriplets(entries.begin(), entries.end());
    factors.compute(sparse);
  }

  void solve(float *values) override
  {
    Eigen::Map<Eigen::VectorXf> own(values, size);
    own = Eigen::VectorXd(factors.solve(own.cast<double>())).cast<float>();
  }

private:
  int size;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
};

class AlgebraicMultigrid : public CoarseSolver
{
public:
  AlgebraicMultigrid(const Matrix &matrix, const Communicator &ranks)
      : map(static_cast<int>(matrix.n_global), static_cast<int>(matrix.n_own), 0,
            Epetra_MpiComm(ranks.native())),
        entries(Copy, map, 7), sums(map), solution(map)
  {
    std::vector<int> columns;
    Vector values;
    for (std::size_t row = 0; row < matrix.rows.size(); ++row)
    {
      columns.clear();
      values.clear();
      for (const auto &[column, value] : matrix.rows[row])
      {
        columns.push_back(matrix.indices[column]);
        values.push_back(value);
      }
      entries.InsertGlobalValues(static_cast<int>(matrix.indices[row]), columns.size(),
                                 values.data(), columns.data());
    }
    entries.GlobalAssemble();

    Teuchos::ParameterList options;
    ML_Epetra::SetDefaults("SA", options);
    options.set("ML output", 0);
    options.set("initialize random seed", true);
    options.set("coarse: max size", 1000);

    // Chebyshev's smoother works alike on any number of ranks. With the threshold, aggregates
    // follow the strong direction of flat cells.
    options.set("smoother: type", "Chebyshev");
    options.set("smoother: sweeps", 2);
    options.set("smoother: Chebyshev alpha", 5.);
    options.set("aggregation: type", "Uncoupled");
    options.set("aggregation: threshold", 0.02);
    cycle.emplace(entries, options);
  }

  void solve(float *values) override
  {
    std::copy_n(values, sums.MyLength(), sums.Values());
    cycle->ApplyInverse(sums, solution);
    std::copy_n(solution.Values(), sums.MyLength(), values);
  }

private:
  Epetra_Map map;
  Epetra_FECrsMatrix entries;
  Epetra_Vector sums, solution;
  std::optional<ML_Epetra::MultiLevelPreconditioner> cycle;
};
} // namespace

std::unique_ptr<CoarseSolver> CoarseSolver::create(const Matrix &matrix, const Communicator &ranks)
{
  if (matrix.n_global == 0 || (ranks.size() == 1 && matrix.n_global <= most_factorized))
    return std::make_unique<Factors>(matrix);
  return std::make_unique<AlgebraicMultigrid>(matrix, ranks);
}
} // namespace pontoon::potential
