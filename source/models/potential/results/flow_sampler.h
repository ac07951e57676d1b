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
      : equations(equations), space(equations.space), velocities(*space.mesh, space.mesh->dimension)
  {
  }

  /// To be called when the equations have evaluated another state.
  void invalidate() { is_current = false; }

  /// Computes them, unless that is done already. All ranks call it together.
  void update();

  Vector3 point(std::size_t cell, unsigned int local) const;
  Vector3 velocity(std::size_t cell, unsigned int local) const
  {
    return velocities.vector(cell, local);
  }

  /// -Phi_t - g z.
  double linear_pressure(std::size_t cell, unsigned int local) const;
  double pressure(std::size_t cell, unsigned int local) const;

  double vertical_mesh_velocity(std::size_t cell, unsigned int local) const
  {
    return node_velocities[space.mesh->node(cell, local)];
  }

  /// The integral of the velocity along x.
  double momentum();

  Fields fields();

private:
  Equations &equations;
  const Discretization &space;
  bool is_current = false;
  CellField velocities;
  Vector potential_rates;
  Vector node_velocities;
};

inline double dot(const Vector3 &a, const Vector3 &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
} // namespace pontoon::potential
