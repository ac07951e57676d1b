#include "response/shifted_solver.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>
#include <pontoon/base/errors.h>

namespace pontoon::response
{
namespace
{
/// Of the residual, over the solution. The figures then change by less than 1e-4.
constexpr double tolerance = 3e-5;

/// The square of what may be left out of a source.
constexpr double least_square = 1e-12;

/// The factors are read once for this many right-hand sides.
constexpr Eigen::Index block = 32;

/// A source may be nothing, as the heave of a caisson is.
double inverse_or_zero(double size)
{
  return size > 0 ? 1 / size : 0;
}
} // namespace

ShiftedSolver::ShiftedSolver(SparseFactors &factors, const ComplexVector &masses, Eigen::Index size,
                             Eigen::Index n_watched, double centre, double strictness)
    : factors(factors), masses(masses), size(size), n_watched(n_watched), centre(centre),
      strictness(strictness), basis(masses.size(), 0), images(n_watched, 0)
{
}

ShiftedSolver::Started ShiftedSolver::start(const SparseMatrix &sources)
{
  // The waves of neighbouring frequencies are much alike, so a few mixtures of them serve for all.
  const ComplexMatrix products = SparseMatrix(sources.adjoint()) * sources;
  const Eigen::VectorXd sizes = products.diagonal().real().cwiseSqrt();
  const Eigen::VectorXd inverses = sizes.unaryExpr(&inverse_or_zero);
  const auto scaling = inverses.asDiagonal();
  const Eigen::SelfAdjointEigenSolver<ComplexMatrix> modes(scaling * products * scaling);
  const Eigen::Index rank =
      (modes.eigenvalues().array() > least_square * strictness * strictness).count();
  const ComplexMatrix mixtures = modes.eigenvectors().rightCols(rank);

  Started started{ComplexMatrix(n_watched, rank), mixtures.adjoint() * sizes.asDiagonal()};
  for (Eigen::Index first = 0; first < rank; first += block)
  {
    ComplexMatrix columns =
        sources * (scaling * mixtures.middleCols(first, std::min(block, rank - first)));
    factors.solve(columns);
    started.solutions.middleCols(first, columns.cols()) = columns.topRows(n_watched);
  }
  return started;
}

void ShiftedSolver::extend(ComplexMatrix directions)
{
  const Eigen::Index n = masses.size();
  Eigen::ColPivHouseholderQR<ComplexMatrix> pivoted(directions);
  pivoted.setThreshold(1e-2);
  const Eigen::Index added = std::min({pivoted.rank(), block, n - count});
  directions = pivoted.householderQ() * ComplexMatrix::Identity(n, added);
  directions -= basis.leftCols(count) * (basis.leftCols(count).adjoint() * directions);
  directions = directions.householderQr().householderQ() * ComplexMatrix::Identity(n, added);

  ComplexMatrix columns = ComplexMatrix::Zero(size, added);
  columns.topRows(n) = masses.asDiagonal() * directions;
  factors.solve(columns);

  if (count + added > basis.cols())
  {
    const Eigen::Index room = count + added + 2 * block;
    basis.conservativeResize(Eigen::NoChange, room);
    images.conservativeResize(Eigen::NoChange, room);
    projection.conservativeResize(room, room);
  }
  basis.middleCols(count, added) = directions;
  images.middleCols(count, added) = columns.topRows(n_watched);
  projection.block(count, 0, added, count) = directions.adjoint() * images.topLeftCorner(n, count);
  projection.block(0, count, count + added, added) =
      basis.leftCols(count + added).adjoint() * columns.topRows(n);
  count += added;
}

ComplexMatrix ShiftedSolver::finish(double nu, const ComplexMatrix &started)
{
  const Eigen::Index n = masses.size();
  const double shift = nu - centre;
  if (shift == 0)
    return started;

  const auto given = started.topRows(n);
  while (true)
  {
    const ComplexMatrix projected = basis.leftCols(count).adjoint() * given;
    ComplexMatrix weights = projected;
    if (count > 0)
      weights =
          (ComplexMatrix::Identity(count, count) - shift * projection.topLeftCorner(count, count))
              .partialPivLu()
              .solve(projected);

    const ComplexMatrix on_surface = given + shift * (images.topLeftCorner(n, count) * weights);
    ComplexMatrix residuals = on_surface - basis.leftCols(count) * weights;
    for (Eigen::Index column = 0; column < residuals.cols(); ++column)
      residuals.col(column) *= inverse_or_zero(on_surface.col(column).norm());
    if (!residuals.allFinite())
      throw RangeError("The linear problem has no finite solution at one of these periods. Ask for "
                       "fewer at a time, or change them slightly.");
    if (count == n || !(residuals.colwise().norm().maxCoeff() > tolerance * strictness))
      return started + shift * (images.leftCols(count) * weights);
    extend(residuals);
  }
}
} // namespace pontoon::response
