#pragma once

#include "base/dense.h"

#include <Eigen/SparseCore>

#include <memory>

namespace pontoon::response
{
using SparseMatrix = Eigen::SparseMatrix<Complex>;

constexpr const char *smaller_scan = "Leave out the shortest of --periods, draw the basin's edges "
                                     "closer to the bodies, or set Accuracy = draft.";

/// The factors of a complex symmetric matrix, less a multiple of a diagonal one.
class SparseFactors
{
public:
  /// @p lower has the diagonal and what lies below it, and outlives the factors. A section's are
  /// Eigen's, and a basin's those of MUMPS, which is much faster there but has to start MPI.
  static std::unique_ptr<SparseFactors> create(const SparseMatrix &lower, int dimension);
  virtual ~SparseFactors() = default;

  /// Of the matrix with @p change added to the first entries of its diagonal. Throws RangeError.
  virtual void factorize(const ComplexVector &change) = 0;

  /// Replaces each column by the solution for it.
  virtual void solve(ComplexMatrix &columns) = 0;
};
} // namespace pontoon::response
