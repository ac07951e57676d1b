#pragma once

#include "models/deck.h"
#include "models/shallow/bodies/face.h"

namespace pontoon::shallow
{
/// Joins a deck to the pools. What passes its edges in a step leaves or enters the cells next to
/// the faces, evenly over that step. In SGN they are those whose level a sudden discharge through
/// the face would change, as exp(-sqrt(3) distance / depth). A narrower sink would dig a hole.
class GreenWater
{
public:
  GreenWater(const Keel &keel, const std::array<Face, 2> &faces);

  /// Advances the deck by a step that is going to start from these levels at the faces.
  void begin_step(const std::array<double, 2> &levels, double step, Deck::Place place);

  /// Ends the exchange of that step.
  void end_step() { mouths[0].discharge = mouths[1].discharge = 0; }

  /// How fast it lowers the level of a cell beside a face.
  double sink(Index face, Index cell) const;

  /// Adds the exchange to a stage's rates, and its loss of energy to their totals.
  void add_to(const Transport &transport, State &rate) const;

  Deck deck;

private:
  /// The cells that feed one edge, and their shares of its water, per unit of length.
  struct Mouth
  {
    Span cells;
    Array shares;
    double reach = 0;
    double discharge = 0;
  };

  double strength(const Mouth &mouth) const;

  const Problem &problem;
  std::array<Mouth, 2> mouths;

  /// The power that the deck's water gains in the step.
  double power = 0;
};
} // namespace pontoon::shallow
