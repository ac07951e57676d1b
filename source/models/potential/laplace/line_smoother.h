#pragma once

#include "models/potential/laplace/fluid_cells.h"
#include "models/potential/laplace/level_links.h"

namespace pontoon::potential
{
/// Gauss and Seidel's method for the low-order matrix of still water, in single precision. The
/// water is a thin layer, so it solves for a whole vertical of nodes at once. Between ranks it is
/// Jacobi's.
///
/// Its arrays are in an order of its own: this rank's unknown nodes by verticals, and then its
/// ghosts.
class LineSmoother
{
public:
  using Floats = std::vector<float, boost::alignment::aligned_allocator<float, 64>>;

  explicit LineSmoother(const FluidCells &cells);

  /// Sweeps forward from 0, and leaves what remains of the right-hand side in `residuals`. That is
  /// taken over its @p size, and the matrix over `unit`.
  void sweep_down(const Vector &right_hand_side, double size);

  /// Sweeps back from `values`, which may have been corrected. Together the two are symmetric.
  void sweep_up(Vector &solution);

  /// The nodes in that order, with gaps between the verticals; where the rank's own end; and each
  /// node's place, if it has one.
  std::vector<unsigned int> nodes;
  std::size_t n_own = 0;
  std::vector<unsigned int> places;
  static constexpr unsigned int nowhere = -1;

  struct Line
  {
    unsigned int first, end;
  };
  std::vector<Line> lines;

  Floats values, residuals;
  double unit = 1;

private:
  struct Entry
  {
    unsigned int row, column;
    float value;
  };

  void find_lines();
  void assemble(const FluidCells &cells);
  void sweep_lines_down(const Vector &right_hand_side, double factor);
  void sweep_lines_up(Vector &solution);
  void solve_line(Line line, const float *sums);

  /// Takes what the sweeps leave out, times `values`, from @p sums.
  void subtract_rest(Floats &sums);

  const Mesh &mesh;

  /// The factors L D L^T along the verticals: the entry of L left of the diagonal, and 1 / D.
  Floats factors, pivots;

  /// By vertical, minus the entries in the columns of earlier ones; and all that the sweeps leave
  /// out.
  LevelLinks lower;
  std::vector<Entry> rest;

  Floats sources;

  /// By node, and the places of those that other ranks know.
  Vector shared;
  std::vector<unsigned int> on_border;
};
} // namespace pontoon::potential
