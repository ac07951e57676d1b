#pragma once

#include "base/dense.h"
#include "bodies/forces/line_mesh.h"

namespace pontoon::response
{
/// What the inertia and the drag of a line add, in small motions of its ends, to the forces that it
/// would have if it hung at rest. The waves do not act on it.
class SwingingLine
{
public:
  SwingingLine(const Setting &setting, std::size_t index);

  /// By node, the drag across the line over the square of the speed.
  Eigen::VectorXd drags;

  struct Swing
  {
    /// For unit shifts along x, y and z of the anchor and then the fairlead, by column: the forces
    /// on those two, and each node's shift across the line.
    Eigen::Matrix<Complex, 6, 6> forces;
    std::vector<Eigen::Matrix<Complex, 3, 6>> shifts;
  };

  /// With the drag over the speed at each node.
  Swing operator()(double frequency, const double *resistances) const;

  /// Takes the six motions of each body in turn to the ends' shifts.
  Eigen::MatrixXd ends;

  /// In which the fairlead is pulled at rest.
  Eigen::Vector3d pull;

  const std::size_t index;

private:
  struct Node
  {
    Eigen::Matrix3d mass, damping, stiffness, across;

    /// Of the element that starts here, and the part of that which is by its stretch.
    Eigen::Matrix3d element, axial;
  };
  std::vector<Node> nodes;

  /// The lag of a stretch behind its tension.
  double lag;
  Eigen::Matrix<Complex, 6, 6> at_rest = Eigen::Matrix<Complex, 6, 6>::Zero();
};
} // namespace pontoon::response
