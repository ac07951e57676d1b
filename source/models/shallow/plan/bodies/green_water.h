#pragma once

#include "bodies/multibody/element.h"
#include "models/deck.h"
#include "models/shallow/plan/grid/mesh.h"

namespace pontoon::shallow::plan
{
/// Joins a body's deck, which all ranks have, to the cells round it. What passes an edge leaves or
/// enters those along the waterline's normal there. In SGN they reach as far as the pressure does,
/// as a narrower sink would dig a hole. All is over the density.
class GreenWater
{
public:
  GreenWater(const Mesh &mesh, const Body &body);

  /// Advances the deck from the present levels. Returns the energy that this has lost.
  double advance(const Attitude &attitude, double step);

  /// Takes that step's volumes from the levels.
  void exchange(const Attitude &attitude) const;

  /// At the centre: the water's weight, and what the sides lack above the deck.
  SixDof weight(const Attitude &attitude) const;
  SixDof relief(const Attitude &attitude) const;

  double energy(const Attitude &attitude) const { return deck.energy(place_of(attitude)); }

  Deck deck;

private:
  /// Where an edge meets the sea, at rest.
  struct Mouth
  {
    Position place, normal;
  };

  struct Share
  {
    Block *block;
    Index slot;
    double weight;
  };

  GreenWater(const Mesh &mesh, const Hull &hull, double freeboard);

  /// So many cells out from a mouth, and so far along the waterline.
  Position outside(const Attitude &attitude, std::size_t edge, double cells, double along) const;

  /// This rank's cells that feed an edge, or that it feeds.
  std::vector<Share> shares_of(const Attitude &attitude, std::size_t edge) const;

  Deck::Place place_of(const Attitude &attitude) const;
  SixDof load_of(const Attitude &attitude, const Deck::Push &push) const;

  const Mesh &mesh;
  const double freeboard, cell;

  // By edge.
  std::vector<Mouth> mouths;
  std::vector<double> levels, volumes;
};
} // namespace pontoon::shallow::plan
