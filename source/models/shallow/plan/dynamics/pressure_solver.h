#pragma once

#include "models/shallow/plan/dynamics/pressure.h"
#include "models/shallow/plan/grid/mesh.h"

namespace pontoon::shallow::plan
{
/// Solves the assembled system by conjugate gradients with Jacobi's preconditioner, in the form of
/// Chronopoulos and Gear, which has one sum over the ranks in each iteration.
///
/// The guess is extrapolated, and the pressure reaches about a depth, so a few iterations do. A
/// multigrid would take longer to set up in each step than they take. Blocks that have converged
/// drop out, so still water costs little, and the many iterations under a hull stay there.
class PressureSolver
{
public:
  using Vector = Field Pressure::*;

  /// Adds to `image` what free bodies make of a vector. Returns the product of the two, which all
  /// ranks share.
  using Bodies = std::function<double(Vector)>;

  explicit PressureSolver(const Mesh &mesh) : mesh(mesh) {}

  void solve(const Blocks &blocks, const Bodies &bodies);

  /// Fills the solution's sides.
  static void fill_solution(Block &block);

  /// Each counts by the share of the blocks that took part.
  double n_iterations = 0;

private:
  /// Of the first terms of the blocks' tallies.
  std::vector<double> sums(const Blocks &blocks, std::size_t count) const;

  /// Drops those that have converged, with all their neighbours, unless more than @p most are left.
  bool shrink(Blocks &active, double enough, double most) const;

  const Mesh &mesh;
};
} // namespace pontoon::shallow::plan
