#include "response/swinging_line.h"

#include "bodies/forces/hanging_line.h"
#include "bodies/forces/stretch_lag.h"

#include <utility>

namespace pontoon::response
{
namespace
{
using Eigen::Matrix3d;
using Eigen::Vector3d;

/// Over a node's weight and the line's height: what holds one that is slack.
constexpr double least_stiffness = 1e-4;

Vector3d of(const Vector3 &vector)
{
  return Vector3d(vector.data());
}

/// The inverse of a symmetric matrix, by its factors L D L^T. Cofactors would lose the digits of a
/// stiff element.
Eigen::Matrix3cd inverse_of(const Eigen::Matrix3cd &a)
{
  const auto over = [](Complex value) { return std::conj(value) / std::norm(value); };
  const Complex first = over(a(0, 0)), p = a(0, 1) * first, q = a(0, 2) * first;
  const Complex second = over(a(1, 1) - p * a(0, 1)), skew = a(1, 2) - p * a(0, 2),
                r = skew * second;
  const Complex third = over(a(2, 2) - q * a(0, 2) - r * skew), s = p * r - q;
  const Complex xy = -p * second - s * r * third, xz = s * third, yz = -r * third;
  return Eigen::Matrix3cd{
      {first + p * p * second + s * xz, xy, xz}, {xy, second - r * yz, yz}, {xz, yz, third}};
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

  Cables cable(setting, {&line}, 1);
  cable.hang(&places);
  pull = of(cable.forces(0)[1]).normalized();
  const LineMesh &mesh = cable.mesh(0);
  const std::vector<Vector3> points = cable.points(0);
  drags.resize(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const LineMesh::Node &own = mesh.nodes[i];
    const Vector3 &before = points[i - (i > 0 ? 1 : 0)],
                  &next = points[std::min(i + 1, points.size() - 1)];
    const Vector3d tangent = of(next - before).normalized();
    const Matrix3d along = tangent * tangent.transpose(), across = Matrix3d::Identity() - along;
    const double z = points[i][2];
    const auto [low, high] = std::minmax({(before[2] + z) / 2, z, (next[2] + z) / 2});
    const double band = std::max(high - low, own.thickness);
    const double wet = std::clamp(0.5 - (low + high) / (2 * band), 0., 1.);
    const double weight = own.mass * setting.gravity / mesh.height;
    Node &node = nodes.emplace_back();
    node.place = points[i];
    node.depth = setting.depth(in_plan(points[i]));
    node.across = across;
    const Matrix3d added_mass = wet * (own.added_mass[0] * across + own.added_mass[1] * along);
    node.mass = own.mass * Matrix3d::Identity() + added_mass;
    node.water_mass = wet * own.displaced_mass * Matrix3d::Identity() + added_mass;
    drags[i] = wet * own.drag[0];
    node.damping = node.water_damping =
        2 * drags[i] * (across * of(setting.current.velocity)).norm() * across;
    node.water_stiffness = 0 < wet && wet < 1 ? own.displaced_mass * setting.gravity / band : 0;
    node.stiffness = least_stiffness * weight * Matrix3d::Identity();
    node.stiffness(2, 2) += node.water_stiffness;
    if (i > 0 && i + 1 < points.size())
    {
      const auto [normal, stiffness, lead] = cable.bed_spring(0, i);
      const Matrix3d bed = stiffness * of(normal) * of(normal).transpose();
      node.stiffness += bed;
      node.damping += lead * bed;
    }

    const Vector3d chord = of(next - points[i]);
    const double stretch = i + 1 < points.size() ? chord.norm() - mesh.length(i) : 0;
    const Matrix3d axial = chord.normalized() * chord.normalized().transpose();
    const double stiffness = stretch > 0 ? mesh.stiffnesses[i] : 0;
    node.axial = stiffness * axial;
    node.element = node.axial + stiffness * stretch /
                                    std::max(chord.norm(), stretch + 1e-9 * mesh.height) *
                                    (Matrix3d::Identity() - axial);
  }
  lag = stretch_lag(line);
  at_rest = (*this)(0, drags.data(), nullptr).forces;
}

SwingingLine::Swing SwingingLine::operator()(double frequency, const double *resistances,
                                             const IncidentWave *wave) const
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

  std::vector<Eigen::Vector3cd> waters(nodes.size(), Eigen::Vector3cd::Zero()), loads = waters;
  for (std::size_t i = 0; i < nodes.size() && wave != nullptr; ++i)
  {
    const Node &node = nodes[i];
    const auto [shift, level] = wave->motion(node.place, node.depth);
    waters[i] = Eigen::Vector3cd(shift.data());
    loads[i] = rate * (node.water_damping + resistances[i] * node.across + rate * node.water_mass) *
               waters[i];
    loads[i].z() += node.water_stiffness * level;
  }

  // Each node's shift is what it has from the anchor and the wave, plus its gain times the next
  // one's.
  const std::size_t last = nodes.size() - 1;
  Swing swing{{}, {nodes.size(), Eigen::Matrix<Complex, 3, 7>::Zero()}};
  auto &shifts = swing.shifts;
  std::vector<Block> gains(last, Block::Zero());
  shifts.front().leftCols<3>().setIdentity();
  shifts.back().middleCols<3>(3).setIdentity();
  const bool has_anchor = !ends.topRows<3>().isZero(0);
  Block after = element(0);
  for (std::size_t i = 1; i < last; ++i)
  {
    const Block before = std::exchange(after, element(i));
    const Block give = inverse_of(own(i) + before + after - before * gains[i - 1]);
    gains[i] = give * after;
    if (has_anchor)
      shifts[i].leftCols<3>() = give * (before * shifts[i - 1].leftCols<3>());
    if (wave != nullptr)
      shifts[i].col(6) = give * (before * shifts[i - 1].col(6) + loads[i]);
  }

  // The columns of an anchor on the ground are never used.
  const Eigen::Index first = has_anchor ? 0 : 3, end = wave != nullptr ? 7 : 6;
  for (std::size_t i = last - 1; i > 0; --i)
    for (Eigen::Index k = first; k < end; ++k)
      shifts[i].col(k) += gains[i] * shifts[i + 1].col(k);

  swing.forces << element(0).lazyProduct(shifts[1] - shifts[0]) - own(0).lazyProduct(shifts[0]),
      element(last - 1).lazyProduct(shifts[last - 1] - shifts[last]) -
          own(last).lazyProduct(shifts[last]);
  swing.forces.col(6).head<3>() += loads.front();
  swing.forces.col(6).tail<3>() += loads.back();
  swing.forces -= at_rest;
  for (std::size_t i = 0; i <= last; ++i)
  {
    shifts[i].col(6) -= waters[i];
    for (Eigen::Index k = first; k < end; ++k)
      shifts[i].col(k) = nodes[i].across * shifts[i].col(k);
  }
  return swing;
}
} // namespace pontoon::response
