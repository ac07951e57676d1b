#pragma once

#include "response/linear_system.h"

namespace pontoon::response
{
/// Walls that send back the share R of a wave's amplitude head-on, at every period. On them
///
///     dPhi/dn = i k (1 - R) / (1 + R) Phi,
///
/// with the wavenumber of the depth at the wall. A wall at an end goes on so through the layers of
/// the open sides.
class PartialWalls
{
public:
  explicit PartialWalls(const LinearSystem &system);

  /// What they add to the diagonal of K. It is empty if all walls reflect all.
  ComplexVector change(double frequency) const;

  /// (1 - R) / (1 + R) at the nearest place of the basin.
  static double admittance(const Setting &setting, Position place);

  /// The area is times the admittance.
  struct Node
  {
    Eigen::Index unknown;
    Complex area;
    double depth;
  };
  std::vector<Node> nodes;

private:
  const LinearSystem &system;
};
} // namespace pontoon::response
