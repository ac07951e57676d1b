#pragma once

#include "bodies/forces/lanes.h"

#include <vector>

namespace pontoon::bundle
{
/// Newton's method for the nodes of lines whose ends are held: at rest, or at the end of an
/// implicit step. Elements only pull, and the bed only pushes.
///
/// The tensions are unknowns of their own. So a guess that stretches a stiff element does not give
/// it a huge tension, and one that shortens it does not make it slack.
class LineSolver
{
public:
  struct alignas(sizeof(Lanes)) Node
  {
    Triple place;

    /// It is 1, or 0 for a node that is held.
    Lanes freedom{};

    /// All but the elements and the bed give the force `load` at the `guess`, which falls by
    /// `resistance` times the way from there. `along` is that matrix's value along the line.
    Triple guess, load;
    Tensor resistance;
    Lanes along{};

    /// The bed pushes with bed_stiffness * (floor - normal . place).
    Triple normal;
    Lanes floor{}, bed_stiffness{};

    /// Friction holds it to a point, like a spring up to its `grip`.
    Triple stuck;
    Lanes grip{};

    /// At its place: the bed's push, were that to pull too, and the way along the bed from where it
    /// is stuck, with the length of that or the `give`, whichever is more.
    Lanes push{};
    Triple slip;
    Lanes slip_length{};
  };

  struct alignas(sizeof(Lanes)) Element
  {
    /// Its tension is stiffness * (length - slack_length), or else 0.
    Lanes slack_length{}, stiffness{}, compliance{};
    Lanes tension{};

    Lanes length{}, inverse_length{};
    Triple direction;

    /// It is 1 or 0, as the last iteration had it.
    Lanes tautness{};
  };

  explicit LineSolver(std::size_t n_nodes) : nodes(n_nodes), elements(n_nodes - 1), rows(n_nodes) {}

  /// Finds what follows from the nodes' places. To be called when all else has been set.
  void measure();

  /// Turns no element by more than @p most_turn. If @p slides_on, a node that slides is taken not
  /// to turn back, which is quicker and mostly right.
  void iterate(double most_turn, bool slides_on);

  std::vector<Node> nodes;
  std::vector<Element> elements;

  /// The way at which friction has its whole grip.
  Lanes give{};

  /// Of the last iteration: how far the node went that went furthest, and a measure of the forces
  /// that it has left out of balance.
  Lanes furthest{}, imbalance{};

  /// A node's equations, once those before it are gone: the factors L D L^T, and what they leave of
  /// the next element's stiffness and of the forces.
  struct alignas(sizeof(Lanes)) Row
  {
    Triple lower, inverse_pivots;
    Triple coupling[3];
    Triple values;
  };
  std::vector<Row> rows;
};
} // namespace pontoon::bundle
