#pragma once

#include "models/potential/dynamics/rigid_bodies.h"
#include "models/potential/dynamics/solution_history.h"
#include "models/potential/laplace/direct_solver.h"
#include "models/potential/terms/dry_keels.h"

namespace pontoon::potential
{
/// Extends a potential from the surface into the water, together with the movers' velocities:
///
///     K Phi = sum over movers of W b - source     below the surface,
///     mass W + b . Phi = momentum - impulse       for each free motion and loose plate,
///
/// where b is that of GeneralizedNormals. The added mass is part of this system, so its size does
/// not limit the time step. Only a plate has an impulse: it is never negative, and is 0 unless the
/// plate's velocity is at its bound.
///
/// The movers' part is solved with their modes. An iterative solver keeps those of an earlier shape
/// for as long as a few rounds of correction make up for that. The direct one takes them only half
/// way, and finishes them together with the rest.
class HarmonicExtension
{
public:
  HarmonicExtension(Discretization &space, GeneralizedNormals &normals, RigidBodies &bodies,
                    const DryKeels &dry_keels, LaplaceSolver &solver);

  /// Moves the mesh. Returns false, and cannot solve, if that turns a cell inside out.
  bool reshape(const double *shape);

  struct Data
  {
    const double *surface_values;

    /// Null holds all movers at the velocities given.
    const double *momenta;

    /// Null for none.
    const CellField *source;

    double tolerance;

    /// Whether the plates that were at their bounds in the solve before are those that are now.
    bool keeps_contacts = false;

    /// With momenta: the rate that each constraint's gap is to have, and then its impulse.
    const Vector *gap_rates = nullptr;
    Vector *joint_impulses = nullptr;
  };

  /// @p velocities brings those of the forced bodies and the plates' bounds, and takes back all.
  void solve(const Data &data, SolutionHistory &history, Vector &velocities, CellField &potential);

  /// What a mover has of itself, at these velocities.
  double own_momentum(std::size_t mover, const Vector &velocities) const;

  /// The changes of the free movers' velocities that make up for @p lacks of momentum, in the shape
  /// of the last solve.
  Vector respond(const Vector &lacks) const;

  /// Drops the modes of earlier shapes.
  void forget();

  LaplaceSolver &solver;

  /// By mover, from the last solve that found the contacts.
  Vector impulses;

  std::size_t n_solves = 0;
  std::size_t n_iterations = 0;

  /// Of the first solve, which has no earlier ones to start from.
  std::size_t first_iterations = 0;

private:
  void find_residuals(const Data &data, const Vector &velocities, const CellField &potential);

  /// Changes @p potential by what makes `residuals` vanish, and returns the iterations.
  unsigned int correct(CellField &potential, double tolerance);

  void solve_directly(const Data &data, bool is_coupled, Vector &velocities, CellField &potential);

  void describe(const Data &data, const Vector &velocities);

  /// Gives the movers their velocities, and adds their modes to @p potential.
  void move(const Data &data, Vector &velocities, CellField &potential);

  /// Changes the velocities, and returns by how much, for a potential with these integrals().
  Vector find_velocities(const Data &data, Vector lacks, Vector &velocities);

  /// Finds a mover's mode and its row of the inertia, unless this shape has them.
  void find_mode(std::size_t mover, double tolerance);

  /// b . values for each of the candidates, over all ranks, by mover.
  Vector integrals(const CellField &values) const;

  /// Factorizes the free movers' inertia.
  void weigh();

  /// Adds to the @p changes of the velocities what the joints' impulses do.
  void hold_joints(const Data &data, const Vector &velocities, Vector &changes) const;

  Discretization &space;
  const Mesh &mesh;

  /// The solver again, if it is the one that works on the cells' fields.
  DirectSolver *const direct;

  GeneralizedNormals &normals;
  RigidBodies &bodies;
  const DryKeels &dry_keels;

  /// The free motions and the loose plates, and those of them that no keel holds back.
  std::vector<std::size_t> candidates;
  std::vector<std::size_t> free_movers;
  std::optional<Skyline> free_inertia;

  /// By mover: the potential of its unit velocity, and the momenta that this gives all movers.
  struct Mode
  {
    std::optional<CellField> potential;
    DirectSolver::Reduced reduced;
    Vector inertia;
    bool is_current = false;
  };
  std::vector<Mode> modes;
  bool keeps_modes = false;
  bool has_reduced_modes = false;

  /// What the history compares: the shape, the surface's values, and the movers' velocities or
  /// momenta.
  Vector description;

  CellField residuals;

  /// By node, for the other solvers: the residuals, the error that they stand for, and the guess,
  /// which ends with the movers' velocities.
  std::vector<std::size_t> places;
  Vector sums;
  Vector error;
  Vector guess;
};
} // namespace pontoon::potential
