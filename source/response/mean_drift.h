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
  MeanDrift(const LinearSystem &system, const potential::Support &support, Position centre);

  /// Supports that end at the basin's edges, and the cells whose values they need.
  static std::vector<potential::Support> supports_of(const Water &water);
  static std::vector<std::size_t> cells_of(const Water &water, const potential::Support &support);

  /// Along x, and in three dimensions along y and about the vertical through the centre, per unit
  /// density: the matrix F for which the flow solutions * c has the load Re(c^H F c).
  using Forms = std::array<ComplexMatrix, 3>;
  Forms operator()(double frequency, const ComplexMatrix &solutions) const;

private:
  /// The velocity at each point, and the potential at each of the surface's, from the unknowns.
  std::array<Eigen::SparseMatrix<double, Eigen::RowMajor>, 3> velocities;
  Eigen::SparseMatrix<double, Eigen::RowMajor> potentials;

  /// By point: the weights of u . (them) u; by load those of -|u|^2 / 2, and of g level^2 / 2; and
  /// its x and y from the centre.
  std::array<Eigen::VectorXd, 3> slopes, pressures, strips;
  std::array<Eigen::VectorXd, 2> arms;
  std::vector<unsigned int> axes;
  double gravity;
};
} // namespace pontoon::response
