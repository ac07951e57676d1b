#pragma once

#include "models/potential/mesh/cell_field.h"

#include <pontoon/models/flow.h>

namespace pontoon::potential
{
/// Something that acts on the water and the bodies beside the flow's own energy. Equations holds a
/// list of them, and calls each function in the order below. All are per unit density but the
/// loads.
///
/// States and their rates are laid out as Discretization says.
class Term
{
public:
  Term() = default;
  Term(const Term &) = default;
  Term &operator=(const Term &) = default;
  virtual ~Term() = default;

  /// Adds the forces on the shape that it stores energy for, and returns that energy.
  virtual double add_forces(const double * /*shape*/, double * /*forces*/) const { return 0; }

  /// A stage of a time step.
  struct Stage
  {
    double time;
    const Vector &state;

    /// Of the flow alone: through the surface by node, and by mover.
    const Vector &fluxes;
    const Vector &velocities;

    /// By mover, whether it has no momentum of its own.
    const std::vector<bool> &is_held;
  };

  /// Adds to the rates of the state, and counts what it supplies and takes in their totals.
  virtual void add_rates(const Stage & /*stage*/, Vector & /*rate*/) {}

  /// As of the last rates, a pressure that does not speed the water up, as minus a rate of the
  /// potential.
  virtual void add_pressure(CellField & /*potential_rates*/) const {}

  /// What the pressure on the mesh lacks of the loads, which have an entry for each hull.
  virtual void add_loads(Loads & /*loads*/, const double * /*shape*/) const {}

  /// What it adds to the water's volume.
  virtual double volume(const double * /*shape*/) const { return 0; }

  /// A bound on how fast it acts on this rank, for the time step.
  virtual double greatest_rate() const { return 0; }
};
} // namespace pontoon::potential
