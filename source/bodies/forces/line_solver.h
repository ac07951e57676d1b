#pragma once

#include "base/vectors.h"

#include <pontoon/base/six_dof.h>

#include <vector>

namespace pontoon
{
/// Newton's method for the nodes of a line whose ends are held: at rest, or at the end of an
/// implicit step. Elements only pull, and the bed only pushes.
///
/// The tensions are unknowns of their own. So a guess that stretches a stiff element does not give
/// it a huge tension, and one that shortens it does not make it slack.
class LineSolver
{
public:
  struct Node
  {
    Vector3 place{};

    /// All but the elements and the bed give the force `load` at the `guess`, which falls with the
    /// way from there: across the line, along its tangent, and upward.
    Vector3 guess{}, load{}, tangent{};
    double across = 0, along = 0, upward = 0;

    /// The bed pushes with bed_stiffness * (floor - normal . place).
    Vector3 normal{};
    double floor = 0, bed_stiffness = 0;

    /// Friction holds it to a point, like a spring up to its `grip`.
    Vector3 stuck{};
    double grip = 0, give = 0;

    double push() const { return bed_stiffness * (floor - dot(normal, place)); }
    Vector3 slip() const
    {
      const Vector3 way = place - stuck;
      return way - dot(way, normal) * normal;
    }

    /// As the last iteration had them.
    bool is_pushed = false;
    double holding = 0;
  };

  struct Element
  {
    /// Its tension is stiffness * (length - slack_length), or else 0.
    double slack_length = 0, stiffness = 0;
    double tension = 0;

    double length = 0;
    Vector3 direction{};
    bool is_taut = false;
  };

  std::vector<Node> nodes;
  std::vector<Element> elements;

  /// Sets the elements' lengths and directions. To be called after a node has been moved.
  void measure();

  /// Turns no element by more than @p most_turn. Returns how far the node went that went furthest.
  double iterate(double most_turn);

  /// A measure of the forces that the last iteration has left out of balance.
  double imbalance() const;

private:
  using Matrix = std::array<Vector3, 3>;

  /// A node's equations, once those before it are gone: the factors L D L^T, and what they leave of
  /// the next element's stiffness and of the forces.
  struct Row
  {
    Vector3 lower, inverse_pivots;
    Matrix coupling;
    Vector3 values;
  };

  void eliminate();
  std::vector<Row> rows;
};
} // namespace pontoon
