#pragma once

#include "models/potential/laplace/level_links.h"
#include "models/potential/laplace/low_order_matrix.h"
#include "models/potential/laplace/tridiagonals.h"

namespace pontoon::potential
{
/// Gauss and Seidel's method for a network. The water is a thin layer, so it solves for whole
/// verticals of nodes at once. Between ranks it is Jacobi's.
class LineSmoother
{
public:
  explicit LineSmoother(const LowOrderMatrix &network);

  /// Sweeps forward from 0, and leaves what remains of the right-hand side in `residuals`.
  void sweep_down(const Floats &right_hand_side);

  /// Sweeps back from `values`, which may have been corrected. Together the two are symmetric.
  void sweep_up(const Floats &right_hand_side);

  Floats values, residuals;

private:
  void sweep_groups_down(const Floats &right_hand_side);
  void sweep_groups_up(const Floats &right_hand_side);

  /// Takes what the sweeps leave out, times `values`, from the residuals.
  void subtract_rest();

  const VerticalOrder &order;

  /// Verticals that follow each other and are no neighbours form a group. By group: the place where
  /// it begins, its own matrices, and minus the entries in the columns of earlier groups.
  std::vector<unsigned int> starts{0};
  Tridiagonals verticals;
  LevelLinks lower;

  std::vector<LowOrderMatrix::Entry> rest;
  const Ghosts halo;
};
} // namespace pontoon::potential
