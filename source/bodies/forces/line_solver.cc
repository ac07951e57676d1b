#include "bodies/forces/line_solver.h"

#include <algorithm>

namespace pontoon
{
namespace
{
using Matrix = std::array<Vector3, 3>;

/// matrix += across * I + (along - across) * axis axis^T.
inline void add_axial(double across, double along, const Vector3 &axis, Matrix &matrix)
{
  const Vector3 scaled = (along - across) * axis;
  for (std::size_t i = 0; i < 3; ++i)
  {
    matrix[i] = matrix[i] + axis[i] * scaled;
    matrix[i][i] += across;
  }
}

/// Picard's stiffness for friction, with which a node that turns back does not overshoot.
inline double holding_of(const LineSolver::Node &node)
{
  return node.grip > 0 ? node.grip / std::max(norm(node.slip()), node.give) : 0;
}

/// Adds what acts on a node beside its elements.
inline void add_own(LineSolver::Node &node, Matrix &matrix, Vector3 &force)
{
  const Vector3 way = node.place - node.guess;
  force = force + node.load - node.across * way -
          (node.along - node.across) * dot(node.tangent, way) * node.tangent;
  force[2] -= node.upward * way[2];
  add_axial(node.across, node.along, node.tangent, matrix);
  matrix[2][2] += node.upward;

  node.is_pushed = node.push() > 0;
  node.holding = holding_of(node);
  if (!node.is_pushed && node.holding == 0)
    return;
  force = force + std::max(node.push(), 0.) * node.normal - node.holding * node.slip();
  add_axial(node.holding, node.is_pushed ? node.bed_stiffness : 0, node.normal, matrix);
}

/// Sets an element's stiffness and its pull on the node before it. It is taut unless closing its
/// slack against the nodes' own @p resistance would take more than its tension.
inline void linearize(LineSolver::Element &element, double resistance, Matrix &matrix,
                      Vector3 &pull)
{
  const double stretch = element.length - element.slack_length;
  const double weight = std::min(resistance / element.stiffness, 1.);
  element.is_taut = (1 - weight) * element.tension + weight * element.stiffness * stretch > 0;
  matrix = {};
  pull = {};
  if (!element.is_taut)
    return;
  add_axial(std::max(element.tension, 0.) / element.length, element.stiffness, element.direction,
            matrix);
  pull = element.stiffness * stretch * element.direction;
}
} // namespace

void LineSolver::measure()
{
  for (std::size_t i = 0; i < elements.size(); ++i)
  {
    Element &element = elements[i];
    const Vector3 chord = nodes[i + 1].place - nodes[i].place;
    element.length = std::max(norm(chord), 1e-12 * std::abs(element.slack_length));
    element.direction = 1 / element.length * chord;
  }
}

void LineSolver::eliminate()
{
  rows.resize(nodes.size());
  Matrix matrix;
  Vector3 force;
  linearize(elements[0], nodes[1].along, matrix, force);
  force = -1 * force;
  for (std::size_t i = 1; i < elements.size(); ++i)
  {
    Matrix next;
    Vector3 pull;
    linearize(elements[i], nodes[i].along, next, pull);
    add_own(nodes[i], matrix, force);
    for (std::size_t k = 0; k < 3; ++k)
      matrix[k] = matrix[k] + next[k];
    force = force + pull;

    auto &[lower, inverse, coupling, values] = rows[i];
    inverse[0] = 1 / matrix[0][0];
    lower[0] = matrix[0][1] * inverse[0];
    lower[1] = matrix[0][2] * inverse[0];
    inverse[1] = 1 / (matrix[1][1] - lower[0] * matrix[0][1]);
    const double skew = matrix[1][2] - lower[0] * matrix[0][2];
    lower[2] = skew * inverse[1];
    inverse[2] = 1 / (matrix[2][2] - lower[1] * matrix[0][2] - lower[2] * skew);

    coupling[0] = next[0];
    coupling[1] = next[1] - lower[0] * coupling[0];
    coupling[2] = next[2] - lower[1] * coupling[0] - lower[2] * coupling[1];
    values[0] = force[0];
    values[1] = force[1] - lower[0] * values[0];
    values[2] = force[2] - lower[1] * values[0] - lower[2] * values[1];

    matrix = next;
    force = -1 * pull;
    for (std::size_t k = 0; k < 3; ++k)
    {
      const Vector3 scaled = inverse[k] * coupling[k];
      force = force + values[k] * scaled;
      for (std::size_t j = 0; j < 3; ++j)
        matrix[j] = matrix[j] - coupling[k][j] * scaled;
    }
  }
}

double LineSolver::iterate(double most_turn)
{
  eliminate();
  rows.front().values = rows.back().values = {};
  double turn = 0;
  for (std::size_t i = elements.size(); i-- > 0;)
  {
    auto &[lower, inverse, coupling, step] = rows[i];
    if (i > 0)
    {
      for (std::size_t k = 0; k < 3; ++k)
        step[k] = inverse[k] * (step[k] + dot(coupling[k], rows[i + 1].values));
      step[1] -= lower[2] * step[2];
      step[0] -= lower[0] * step[1] + lower[1] * step[2];
    }
    const Vector3 change = rows[i + 1].values - step;
    turn = std::max(turn, dot(change, change) / std::pow(elements[i].slack_length, 2));
  }

  const double share = turn > most_turn * most_turn ? most_turn / std::sqrt(turn) : 1;
  double furthest = 0;
  for (std::size_t i = 0; i < elements.size(); ++i)
  {
    Element &element = elements[i];
    const Vector3 &step = rows[i].values;
    const double stretch =
        element.length - element.slack_length + dot(element.direction, rows[i + 1].values - step);
    element.tension +=
        share * ((element.is_taut ? element.stiffness * stretch : 0) - element.tension);
    nodes[i].place = nodes[i].place + share * step;
    furthest = std::max(furthest, dot(step, step));
  }
  measure();
  return std::sqrt(furthest);
}

double LineSolver::imbalance() const
{
  // What the elements' lengths are off by may add up along a taut line.
  double greatest = 0, misfit = 0, compliance = 0;
  for (std::size_t i = 0; i < elements.size(); ++i)
  {
    const Element &element = elements[i];
    const Node &node = nodes[i];
    const double own = 1 / element.stiffness;
    const double excess = element.length - element.slack_length - element.tension * own;
    const double wrong = element.is_taut ? std::abs(excess) : std::max(excess, 0.);
    misfit += wrong;
    compliance += own;
    greatest =
        std::max({greatest, -element.tension, wrong * std::min(node.along, element.stiffness)});
    if (i > 0 && node.is_pushed != (node.push() > 0))
      greatest = std::max(greatest, std::abs(node.push()));
    if (i > 0 && node.grip > 0)
    {
      const double slip = norm(node.slip());
      greatest =
          std::max(greatest, std::abs(node.holding - node.grip / std::max(slip, node.give)) * slip);
    }
  }
  return std::isfinite(misfit) ? std::max(greatest, misfit / compliance) : HUGE_VAL;
}
} // namespace pontoon
