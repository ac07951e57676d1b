#include "response/swinging_line.h"

#include "bodies/forces/hanging_line.h"
#include "bodies/forces/stretch_lag.h"
#include "shapes/polygon.h"

#include <Eigen/LU>

namespace pontoon::response
{
namespace
{
using Eigen::Matrix3d;
using Eigen::Vector3d;

/// Over a node's weight and the line's height: what holds it on the bed, and one that is slack.
constexpr double bed_stiffness = 3e3;
constexpr double least_stiffness = 1e-4;

Vector3d of(const Vector3 &vector)
{
  return Vector3d(vector.data());
}
} // namespace

SwingingLine::SwingingLine(const Setting &setting, std::size_t index)
    : ends(Eigen::MatrixXd::Zero(6, 6 * setting.bodies.size())), index(index)
{
  const Line &line = setting.lines[index];
  const Kinematics rest(setting);
  const Ends places = ends_of(line, rest);
  for (const int end : {0, 1})
    if (const Carrier body = end == 0 ? line.anchor_body : line.body)
      for (const std::size_t motion : rigid::motions)
        ends.block<3, 1>(3 * end, 6 * *body + motion) =
            of(rest[body].velocity(SixDof::only(motion, 1), places[end]));

  Cable cable(setting, line, 1);
  cable.hang(places);
  pull = of(cable.forces()[1]).normalized();
  const LineMesh &mesh = cable.mesh();
  const std::vector<Vector3> points = cable.points();
  drags.resize(points.size());
  double mass = 0;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const LineMesh::Node &own = mesh.nodes[i];
    const Vector3 &next = points[std::min(i + 1, points.size() - 1)];
    const Vector3d tangent = of(next - points[i - (i > 0 ? 1 : 0)]).normalized();
    const Matrix3d along = tangent * tangent.transpose(), across = Matrix3d::Identity() - along;
    const double z = points[i][2], wet = std::clamp(0.5 - z / own.thickness, 0., 1.);
    const double weight = own.mass * setting.gravity / mesh.height;
    Node &node = nodes.emplace_back();
    node.across = across;
    node.mass = own.mass * Matrix3d::Identity() +
                wet * (own.added_mass[0] * across + own.added_mass[1] * along);
    drags[i] = wet * own.drag[0];
    node.damping = 2 * drags[i] * (across * of(setting.current.velocity)).norm() * across;
    node.stiffness = least_stiffness * weight * Matrix3d::Identity();
    if (0 < wet && wet < 1)
      node.stiffness(2, 2) += own.displaced_mass * setting.gravity / own.thickness;
    if (z + setting.depth(in_plan(points[i])) < mesh.height / bed_stiffness)
      node.stiffness += bed_stiffness * weight * across * Vector3d::UnitZ().asDiagonal() * across;
    mass += own.mass;

    const Vector3d chord = of(next - points[i]);
    const double stretch = i + 1 < points.size() ? chord.norm() - mesh.length(i) : 0;
    const Matrix3d axial = chord.normalized() * chord.normalized().transpose();
    const double stiffness = stretch > 0 ? mesh.stiffnesses[i] : 0;
    node.axial = stiffness * axial;
    node.element = node.axial + stiffness * stretch /
                                    std::max(chord.norm(), stretch + 1e-9 * mesh.height) *
                                    (Matrix3d::Identity() - axial);
  }
  lag = stretch_lag(line, mass);
  at_rest = (*this)(0, drags.data()).forces;
}

SwingingLine::Swing SwingingLine::operator()(double frequency, const double *resistances) const
{
  using Block = Eigen::Matrix3cd;
  const Complex rate = -imaginary * frequency;
  const auto own = [&](std::size_t i) -> Block
  {
    const Node &node = nodes[i];
    return node.stiffness + rate * (node.damping + resistances[i] * node.across + rate * node.mass);
  };
  const auto element = [&](std::size_t i) -> Block
  { return nodes[i].element + rate * lag * nodes[i].axial; };

  // Each node's shift is what it has from the anchor, plus its gain times the next one's.
  const std::size_t last = nodes.size() - 1;
  Swing swing{{}, {nodes.size(), Eigen::Matrix<Complex, 3, 6>::Zero()}};
  std::vector<Block> gains(last, Block::Zero());
  swing.shifts.front().leftCols<3>().setIdentity();
  swing.shifts.back().rightCols<3>().setIdentity();
  for (std::size_t i = 1; i < last; ++i)
  {
    const Block before = element(i - 1), after = element(i);
    const Eigen::PartialPivLU<Block> factors(own(i) + before + after - before * gains[i - 1]);
    for (int k = 0; k < 3; ++k)
    {
      gains[i].col(k) = factors.solve(after.col(k));
      swing.shifts[i].col(k) = factors.solve(before * swing.shifts[i - 1].col(k));
    }
  }
  for (std::size_t i = last - 1; i > 0; --i)
    swing.shifts[i] += gains[i] * swing.shifts[i + 1];

  const auto &shifts = swing.shifts;
  swing.forces << element(0) * (shifts[1] - shifts[0]) - own(0) * shifts[0],
      element(last - 1) * (shifts[last - 1] - shifts[last]) - own(last) * shifts[last];
  swing.forces -= at_rest;
  for (std::size_t i = 0; i <= last; ++i)
    swing.shifts[i] = nodes[i].across * swing.shifts[i];
  return swing;
}
} // namespace pontoon::response
