#pragma once

#include "models/potential/dynamics/equations.h"

namespace pontoon::potential
{
/// Velocity and pressure at the nodes of each cell, for the state that the equations hold. They
/// are per unit density, and jump a little between cells.
class FlowSampler
{
public:
  explicit FlowSampler(Equations &equations)
      : equations(equations), space(equations.space), velocities(space.batches),
        potential_rates(space.batches), mesh_velocities(space.batches)
  {
  }

  /// To be called when the equations have evaluated another state.
  void invalidate() { is_current = false; }

  /// Computes them, unless that is done already. All ranks call it together.
  void update();

  Vector3 velocity(std::size_t cell, unsigned int local) const
  {
    return velocities.at(cell, local);
  }

  /// -Phi_t - g z.
  double linear_pressure(std::size_t cell, unsigned int local) const;
  double pressure(std::size_t cell, unsigned int local) const;

  Vector3 mesh_velocity(std::size_t cell, unsigned int local) const
  {
    return mesh_velocities(cell, local);
  }

  /// How fast the stretch of a corner's term grows.
  double stretch_rate(const CornerTerm &term) const;

  /// The integral of the velocity along x.
  double momentum();

  Fields fields();

private:
  /// Of a corner's term, from a potential and the movers' velocities, or from their rates.
  double stretch(const CornerTerm &term, const CellField &values, const Vector &mover_rates) const;

  Equations &equations;
  const Discretization &space;
  bool is_current = false;
  GradientField velocities;
  CellField potential_rates;
  Placement mesh_velocities;
};
} // namespace pontoon::potential
