#pragma once

#include "bodies/hydrostatics/assembly.h"

namespace pontoon::response
{
/// The small changes of what lines, joints and fenders bear, as complex amplitudes.
struct ConnectionAmplitudes
{
  struct OfJoint
  {
    Eigen::Vector3cd force, moment, travel;
  };

  /// By line and by fender.
  ComplexVector tensions, reactions;
  std::vector<OfJoint> joints;
};

/// Gives those for the motions of an Assembly that has all bodies.
class LinearConnections
{
public:
  explicit LinearConnections(const Assembly &all);

  /// @p unbalanced are the forces on the bodies that the joints take up.
  ConnectionAmplitudes operator()(double frequency, const ComplexVector &displacements,
                                  const ComplexVector &unbalanced) const;

private:
  Eigen::VectorXd flatten(const Connections &connections) const;

  const Setting &setting;

  /// By row the tensions, the reactions, and each joint's force, moment and travel.
  Eigen::MatrixXd by_displacement, by_velocity, by_force;
};

/// The greatest length that a vector with these amplitudes has in a period.
inline double greatest_length(const Eigen::Vector3cd &vector)
{
  return std::sqrt((vector.squaredNorm() + std::abs(vector.array().square().sum())) / 2);
}
} // namespace pontoon::response
