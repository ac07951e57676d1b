#pragma once

#include "grid.h"

#include <array>
#include <vector>

namespace pot_fd
{
/// The nine-point equations sum(alpha_k Phi_k) = 0 of the paper's section 3.1, and their solution
/// by successive over-relaxation. Neighbours 1 to 8 lie W, S, E, N, SW, SE, NE and NW.
class Laplace
{
public:
  /// Young's optimal factor for an error of one sine wave along the body and a depth beyond each
  /// face. Half a wave decays more slowly still, but the starting guesses leave little of it: in
  /// the paper's case this gives 1.96, and the run is fastest between 1.94 and 1.965.
  static double optimal_relaxation(const Grid &grid);

  Laplace() = default;
  Laplace(const Grid &grid, double relaxation_factor);

  /// Follows the rows that move.
  void update(const Grid &grid);

  /// Keeps the surface values, and sweeps until no other value changes by more than @p tolerance.
  /// Returns false if that does not happen.
  bool solve(const Grid &grid, std::vector<double> &potential, double tolerance) const;

  /// The water that leaves the control volume of a surface node upward.
  double surface_flux(const Grid &grid, const std::vector<double> &potential, int i) const;

private:
  void assemble(const Grid &grid, int i, int first_row);
  double sweep(const Grid &grid, std::vector<double> &potential, double *__restrict work) const;

  double relaxation = 1;

  /// The metric terms: k_11 east of each node, k_22 north of it, and k_12 on it.
  std::vector<double> k11, k22, k12;

  /// By neighbour and node: alpha_k, below the surface times relaxation / -alpha_0.
  std::array<std::vector<double>, 8> weights;
};
} // namespace pot_fd
