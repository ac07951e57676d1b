#pragma once

#include <pontoon/setting/setting.h>

#include <vector>

namespace pot_fd
{
/// The paper's grid: the image of a rectangle with a notch for the body. Columns are fixed, evenly
/// spaced under the body and in geometric progression away from it. Rows are fixed up to the keel,
/// and share the water above it evenly. Node (i, j) is in column i and row j.
class Grid
{
public:
  Grid() = default;
  Grid(const pontoon::Setting &setting, int n_columns, int n_rows, int columns_under_body);

  /// The paper's N_1, N_2, j_l, j_r and j_b.
  int columns = 0, rows = 0, front = 0, back = 0, keel = 0;

  double depth = 0, draft = 0;

  /// By column. The level is 0 under the body.
  std::vector<double> x, level;

  /// Nodes have a border of unused ones around them, so that every stencil can have nine points.
  int stride() const { return rows + 3; }
  int size() const { return (columns + 3) * stride(); }
  int node(int i, int j) const { return (i + 1) * stride() + j + 1; }

  bool has_surface(int i) const { return i <= front || i >= back; }
  int top(int i) const { return has_surface(i) ? rows : keel; }

  /// Whether there is water in the cell to the upper right of a node.
  bool wet(int i, int j) const
  {
    return i >= 0 && i < columns && j >= 0 && j < (i < front || i >= back ? rows : keel);
  }

  /// How much of the surface's motion a row follows.
  double share(int j) const { return j > keel ? double(j - keel) / (rows - keel) : 0; }

  double z(int i, int j) const
  {
    return j > keel ? (level[i] + draft) * share(j) - draft : (depth - draft) * j / keel - depth;
  }

  /// The length of surface that belongs to a column.
  double surface_width(int i) const;

  /// The x-derivative of values on the surface. At walls and faces it vanishes.
  double surface_slope(const std::vector<double> &values, int i) const;
};

/// The derivative at the middle one of three unevenly spaced points, to second order.
inline double central_difference(double step_before, double rise_before, double step_after,
                                 double rise_after)
{
  return (rise_before * step_after / step_before + rise_after * step_before / step_after) /
         (step_before + step_after);
}
} // namespace pot_fd
