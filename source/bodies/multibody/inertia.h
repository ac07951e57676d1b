#pragma once

#include "bodies/multibody/attitude.h"

namespace pontoon
{
/// A body's own inertia. In a section it is per unit width.
class Inertia
{
public:
  explicit Inertia(const Body &body);

  /// The matrix of its kinetic energy in the rates of its displacement.
  SixDofMatrix matrix(const Attitude &attitude = {}) const;

  /// Its diagonal at rest.
  SixDof diagonal() const;

  /// The derivatives of the kinetic energy by the angles, and the rates that the momenta have as
  /// the body turns at steady rates. Lagrange's equations are
  /// matrix * accelerations = forces + by_angles - turning.
  struct Gyroscopic
  {
    SixDof by_angles, turning;
  };
  Gyroscopic gyroscopic(const Attitude &attitude, const SixDof &rates) const;

private:
  /// The momentum and the angular momentum, at a velocity of the centre and a spin.
  SixDof momenta(const Attitude &attitude, const Vector3 &velocity, const Vector3 &spin) const;

  /// Along the body's own axes, and what takes those to the basin's at rest.
  SixDofMatrix own;
  Attitude principal;
};
} // namespace pontoon
