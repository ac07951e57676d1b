#pragma once

#include "models/potential/laplace/low_order_matrix.h"

namespace pontoon::potential
{
/// The inverse of the coarse level's matrix, or a symmetric matrix near to it.
class CoarseSolver
{
public:
  /// Cholesky's factors for a small matrix on one rank, which then needs no MPI. Otherwise a cycle
  /// of Trilinos' algebraic multigrid.
  static std::unique_ptr<CoarseSolver> create(const LowOrderMatrix &network);
  virtual ~CoarseSolver() = default;

  /// Takes the sums at the rank's own places to their values, which last until the next call.
  virtual Floats &solve(const Floats &sums) = 0;
};
} // namespace pontoon::potential
