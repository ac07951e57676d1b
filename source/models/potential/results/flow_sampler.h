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
        potential_rates(space.batches), mesh_velocities(space.batches, space.layout.basis)
  {
  }

  /// To be called when the equations have evaluated another state.
  void invalidate() { is_current = false; }

  /// Computes them, unless that is done already. All ranks call it together.
  void update();

  Vector3 point(std::size_t cell, unsigned int local) const;
  Vector3 velocity(std::size_t cell, unsigned int local) const
  {
    return velocities.at(cell, local);
  }

  /// -Phi_t - g z.
  double linear_pressure(std::size_t cell, unsigned int local) const;
  double pressure(std::size_t cell, unsigned int local) const;

  double vertical_mesh_velocity(std::size_t cell, unsigned int local) const
  {
    return mesh_velocities.at(cell, local);
  }

  /// How fast a spring's stretch grows.
  double stretch_rate(const Spring &spring) const;

  /// The integral of the velocity along x.
  double momentum();

  Fields fields();

private:
  Equations &equations;
  const Discretization &space;
  bool is_current = false;
  GradientField velocities;
  CellField potential_rates;
  EndField mesh_velocities;
};

inline double dot(const Vector3 &a, const Vector3 &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
} // namespace pontoon::potential
