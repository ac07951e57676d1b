#pragma once

#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// The inverse of the coarse level's matrix, or a symmetric matrix near to it.
class CoarseSolver
{
public:
  /// A rank's share of the matrix. Its own rows come first.
  struct Matrix
  {
    /// The columns count as the rows do.
    std::vector<std::vector<SparseRows::Term>> rows;

    /// By row its index among those of all ranks, in which the rank's own follow each other.
    std::vector<std::size_t> indices;
    std::size_t n_own = 0, n_global = 0;
  };

  /// Cholesky's factors for a small matrix on one rank, which then needs no MPI. Otherwise a cycle
  /// of Trilinos' algebraic multigrid.
  static std::unique_ptr<CoarseSolver> create(const Matrix &matrix, const Communicator &ranks);
  virtual ~CoarseSolver() = default;

  /// Takes the sums of the rank's own rows to their values.
  virtual void solve(float *values) = 0;
};
} // namespace pontoon::potential
