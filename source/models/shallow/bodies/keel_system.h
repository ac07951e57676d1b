#pragma once

#include "models/shallow/grid/loops.h"

#include <Eigen/Core>

namespace pontoon::shallow
{
/// A value for the left and for the right face.
using Pair = std::array<double, 2>;

/// By surge, heave and pitch.
using Three = Eigen::Vector3d;

/// By the velocities that move the water of one cell under a body: the flows at its left and its
/// right edge, and the body's three.
using Five = Eigen::Matrix<double, 5, 1>;

/// Finds the accelerations of a body and of the water under it, and where the keel presses on that.
///
/// A cell is either free, or pressed with a pressure p >= 0, which is the multiplier of the bound
/// that the keel sets on its level. The flows at the edges of a pressed cell change together, so a
/// run of such cells has one unknown. The runs form a tridiagonal system, bordered by the body.
class KeelSystem
{
public:
  /// A cell's part of Lagrange's equations, inertia * accelerations = forces, over the density.
  struct Cell
  {
    Eigen::Matrix<double, 5, 5> inertia;
    Five forces;

    /// The bound: the right flow grows faster than the left one by at least this.
    double opening = 0;

    /// What the keel's pressure is in still water. The forces leave that out.
    double rest_pressure = 0;

    // After complete(). The pressure is less that at rest.
    Five accelerations;
    double pressure = 0;
  };

  /// The body's own part. The motions that are not free have the accelerations `forced`.
  struct Rigid
  {
    Three masses = Three::Zero();
    Three forces = Three::Zero();
    Three is_free = Three::Zero();
    Three forced = Three::Zero();
  };

  /// Solves for the cells that are pressed now, and for any heads at the two faces.
  void solve();

  /// The rate of the discharge at a face: without those heads, and for a unit of each.
  Eigen::RowVector3d face_rates(Index face) const;

  /// Finds the cells' results and the load, for heads that push along x.
  void complete(const Pair &heads);

  /// After complete(), frees the cells that the keel pulls, and presses those that would enter it,
  /// by more than these margins. Returns whether there were any.
  bool revise(double of_pressure, double of_opening);

  std::vector<Cell> cells;
  Rigid body;

  /// What the velocities of the first and of the last cell add to the discharge at its face.
  std::array<Five, 2> shares;

  /// 1 in the cells that are pressed. It is kept from one evaluation to the next, as a guess.
  Array pressed;

  /// After solve(), what takes forces on the body to its accelerations.
  Eigen::Matrix3d mobility;

  /// After complete(), the water's load on the body, less that at rest.
  Three load;

private:
  /// The edges of a run of pressed cells.
  struct Run
  {
    double diagonal = 0;
    double upper = 0;

    /// Its terms in the body's accelerations, and then its three right-hand sides.
    Eigen::Matrix<double, 1, 6> row = Eigen::Matrix<double, 1, 6>::Zero();

    Eigen::RowVector3d solution = Eigen::RowVector3d::Zero();
  };

  /// The body's rows, likewise.
  using Border = Eigen::Matrix<double, 3, 6>;

  Border condense();
  void solve_body(const Border &border);

  std::vector<Run> runs;
  Eigen::Matrix3d body_solution;

  /// By how much the last edge's flow grows faster than the first one's of its run.
  double last_lead = 0;
};
} // namespace pontoon::shallow
