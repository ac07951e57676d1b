#pragma once

#include "models/potential/dynamics/keels.h"
#include "models/potential/dynamics/solution_history.h"
#include "models/potential/laplace/direct_solver.h"

namespace pontoon::potential
{
/// Extends a potential from the surface into the water, together with the free bodies' velocities:
///
///     K Phi = sum over bodies of W b - source     below the surface,
///     mass W + b . Phi = momentum                 for each free body,
///
/// where b is that of Keels. The added mass is part of this system, so its size does not limit the
/// time step.
class HarmonicExtension
{
public:
  HarmonicExtension(Discretization &space, const Keels &keels, LaplaceSolver &solver);

  /// Moves the mesh. Returns false, and cannot solve, if that turns a cell inside out.
  bool reshape(const double *shape);

  struct Data
  {
    const double *surface_values;

    /// Null holds the free bodies at the velocities given.
    const double *momenta;

    /// Null for none.
    const CellField *source;

    double tolerance;
  };

  /// @p velocities brings those of the forced bodies, and takes back those of the free ones.
  void solve(const Data &data, SolutionHistory &history, Vector &velocities, CellField &potential);

  std::size_t n_solves = 0;
  std::size_t n_iterations = 0;

  /// Of the first solve, which has no earlier ones to start from.
  std::size_t first_iterations = 0;

private:
  /// Changes @p potential by what makes `residuals` vanish.
  void correct(CellField &potential, double tolerance);
  void describe(const Data &data, const Vector &velocities);
  void move_free_bodies(const double *momenta, Vector &velocities, CellField &potential);

  Discretization &space;
  const Mesh &mesh;
  LaplaceSolver &solver;

  /// The solver again, if it is the one that works on the cells' fields.
  DirectSolver *const direct;

  const Keels &keels;

  /// For each free body its index, and the potential of its unit velocity.
  std::vector<std::size_t> free_bodies;
  std::vector<CellField> modes;

  /// The free bodies' own and added masses.
  Skyline inertia;
  PackedArray impulses;

  /// What the history compares: the surface's levels and values, and the bodies' velocities.
  Vector description;

  CellField residuals;

  /// By node, for the other solvers: the residuals, the error that they stand for, and the guess.
  Vector sums;
  Vector error;
  Vector guess;
};
} // namespace pontoon::potential
