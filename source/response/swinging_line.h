#pragma once

#include "base/dense.h"
#include "bodies/forces/line_mesh.h"
#include "response/incident_wave.h"

namespace pontoon::response
{
/// What the inertia and the drag of a line add, in small motions of its ends, to the forces that it
/// would have if it hung at rest. A wave acts on it as that would be without the bodies.
class SwingingLine
{
public:
  SwingingLine(const Setting &setting, std::size_t index);

  /// By node, the drag across the line over the square of the speed.
  Eigen::VectorXd drags;

  struct Swing
  {
    /// For unit shifts along x, y and z of the anchor and then the fairlead, and for the wave, by
    /// column: the forces on those two, and each node's shift through the water across the line.
    Eigen::Matrix<Complex, 6, 7> forces;
    std::vector<Eigen::Matrix<Complex, 3, 7>> shifts;
  };

  /// With the drag over the speed at each node. There may be no wave.
  Swing operator()(double frequency, const double *resistances, const IncidentWave *wave) const;

  /// Takes the six motions of each body in turn to the ends' shifts.
  Eigen::MatrixXd ends;

  /// In which the fairlead is pulled at rest.
  Eigen::Vector3d pull;

  const std::size_t index;

private:
  struct Node
  {
    Vector3 place;
    double depth;
    Eigen::Matrix3d mass, damping, stiffness, across;

    /// The parts of those that act on the water's motion too, with the water that it displaces.
    Eigen::Matrix3d water_mass, water_damping;
    double water_stiffness;

    /// Of the element that starts here, and the part of that which is by its stretch.
    Eigen::Matrix3d element, axial;
  };
  std::vector<Node> nodes;

  /// The lag of a stretch behind its tension.
  double lag;
  Eigen::Matrix<Complex, 6, 7> at_rest = Eigen::Matrix<Complex, 6, 7>::Zero();
};
} // namespace pontoon::response
