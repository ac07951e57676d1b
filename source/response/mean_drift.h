#pragma once

#include "models/potential/results/support.h"
#include "response/linear_system.h"

namespace pontoon::response
{
/// The mean level force on a body, which is of second order but follows from the flow of the first.
///
/// The mean flux of momentum, u u - |u|^2 I / 2 in the water and g level^2 I / 2 at the surface,
/// has no divergence. So the force is its integral against the gradient of the body's Support, less
/// what the bed takes within that. This holds for any number of bodies over any bed, and stays away
/// from the hull's corners.
class MeanDrift
{
public:
  MeanDrift(const LinearSystem &system, const potential::Support &support);

  /// Supports that end at the basin's edges, and the cells whose values they need.
  static std::vector<potential::Support> supports_of(const Water &water);
  static std::vector<std::size_t> cells_of(const Water &water, const potential::Support &support);

  /// Along x and y, per unit density: the matrix F for which the flow solutions * c has the force
  /// Re(c^H F c).
  std::array<ComplexMatrix, 2> operator()(double frequency, const ComplexMatrix &solutions) const;

private:
  /// The velocity at each point, and the potential at each of the surface's, from the unknowns.
  std::array<Eigen::SparseMatrix<double, Eigen::RowMajor>, 3> velocities;
  Eigen::SparseMatrix<double, Eigen::RowMajor> potentials;

  /// Along x and y, by point: the weights of u . (them) u, of -|u|^2 / 2, and of g level^2 / 2.
  std::array<Eigen::VectorXd, 3> slopes;
  std::array<Eigen::VectorXd, 2> pressures, strips;
  double gravity;
};
} // namespace pontoon::response
