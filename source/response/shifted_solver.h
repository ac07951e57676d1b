#pragma once

#include "response/sparse_factors.h"

namespace pontoon::response
{
/// Solves (K - nu M) u = f for many nu from the factors G of one, nu0.
///
/// M is diagonal, and 0 but on the surface. So u = G f + (nu - nu0) G M u, and only the surface's
/// values have to be found. They are sought in a basis that all nu share, which grows by the
/// residuals until they are small: the full orthogonalization method, by blocks and with recycling.
/// The basis ends up about as large as the number of modes that the water has between the nu.
class ShiftedSolver
{
public:
  /// The factors are those for nu0, the @p centre. The surface's unknowns come first, and only the
  /// first @p n_watched of all are returned.
  /// @p strictness multiplies the tolerances.
  ShiftedSolver(SparseFactors &factors, const ComplexVector &masses, Eigen::Index size,
                Eigen::Index n_watched, double centre, double strictness);

  /// G f, as a product.
  struct Started
  {
    ComplexMatrix solutions, weights;
    ComplexMatrix columns(Eigen::Index first, Eigen::Index count) const
    {
      return solutions * weights.middleCols(first, count);
    }
  };
  Started start(const SparseMatrix &sources);

  /// Takes G f to u.
  ComplexMatrix finish(double nu, const ComplexMatrix &started);

private:
  void extend(ComplexMatrix directions);

  SparseFactors &factors;
  const ComplexVector &masses;
  Eigen::Index size, n_watched;
  double centre, strictness;

  /// The first `count` columns: V on the surface, G M V, and V^H G M V.
  ComplexMatrix basis, images, projection;
  Eigen::Index count = 0;
};
} // namespace pontoon::response
