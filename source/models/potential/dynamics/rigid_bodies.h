#pragma once

#include "bodies/hydrostatics/hydrostatics.h"
#include "bodies/multibody/multibody.h"
#include "models/potential/dynamics/generalized_normals.h"

namespace pontoon::potential
{
/// The bodies' own part of the equations: their inertia, the motions that are prescribed, and the
/// forces of still water on the hull as it is wetted at rest, and of the Multibody.
///
/// A mover's momentum P is its row of the inertia times the velocities, plus b . Phi. Within a step
/// the state has p = P - G^T mu, where G has the joints' constraints by row, and their impulses mu
/// are found with the velocities. Then p_t = the other forces - (dG/dt)^T mu.
class RigidBodies
{
public:
  RigidBodies(const Discretization &space, const GeneralizedNormals &normals);

  bool is_free(std::size_t mover) const;

  /// Takes the inertia and the joints to the attitudes of this shape.
  void update(const double *shape);

  /// A rigid mover's row of the inertia, times velocities that are by mover.
  double momentum(std::size_t mover, const Vector &velocities) const;

  /// Adds @p factor times the rates that the momenta have as the bodies turn at steady velocities.
  void add_turning(double factor, const Vector &velocities, double *rates) const;

  /// From where the case has the body at rest, which the mesh's rest may have left.
  SixDof displacement(std::size_t body, const double *shape) const;

  void start(Vector &state) const;

  /// Sets those of the movers that are forced.
  void prescribe(double time, Vector &velocities, Vector &accelerations) const;

  /// What the hulls, as they are wetted at rest, give to the water's volume.
  double volume(const double *shape) const;

  struct Energies
  {
    double own = 0;

    /// The part of the energy supplied that is no integral over time.
    double supplied = 0;
  };

  /// Takes the water's forces in @p rate to the rates of the momenta and the totals.
  Energies add_rates(double time, const Vector &state, const CellField &potential,
                     const Vector &velocities, const Vector &accelerations, Vector &rate);

  /// Before a step from the state of the last rates. It takes the joints' impulses into that, and
  /// lets the lines go ahead. It changes the rates as a new evaluation would.
  void begin_step(Interval step, const std::function<Vector(const Vector &)> &mobility,
                  const Water &water, const Vector &accelerations, Vector &state, Vector &rate);
  void end_step(const double *shape);

  /// A bound on the rates at which bodies bob and dampers act, as of the last rates.
  double greatest_rate() const;

  /// By constraint and then by mover: G.
  std::vector<Vector> joint_rows;

  /// The rates at which the gaps are to close, and their accelerations at steady velocities, with
  /// the sign turned.
  Vector closing_rates(double settling_time) const;
  Vector closing_accelerations() const;

  /// By constraint: mu, which the solve for the velocities sets.
  Vector joint_impulses;

  Multibody system;

  /// As of the last rates.
  Kinematics at;

private:
  struct Moving
  {
    std::size_t index;

    /// Its hulls as they are wetted at rest; and what it displaces beyond those, since a keel that
    /// is a formula has been traced.
    Hydrostatics wetted;
    double lost_volume;

    /// What `wetted` gives to the water's volume at rest.
    double rest_volume;

    /// What makes the energy 0 in equilibrium.
    double datum;

    SixDof added_mass;
  };

  /// What the Multibody and the joints' impulses give to the rates of the momenta and the totals.
  struct Share
  {
    Vector forces;
    double damped = 0, supplying = 0;
    Energies energies;
  };
  Share share_at(double time, const Vector &accelerations) const;
  void add(double factor, const Share &own, Vector &rate) const;

  Vector by_mover(const BodyVector &values) const;

  PotentialEnergy hydrostatics(const Moving &moving, const SixDof &displacement) const;

  const Freedom &freedom_of(std::size_t mover) const;

  const Discretization &space;
  const Setting &setting;
  const Plates &movers;
  const GeneralizedNormals &normals;
  std::vector<Moving> bodies;

  /// By body, its own if it floats.
  std::vector<SixDofMatrix> inertias;

  Constraints constraints;
  Share last_share;
};
} // namespace pontoon::potential
