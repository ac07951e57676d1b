#pragma once

#include "models/deck.h"
#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"

namespace pontoon::potential
{
/// The water on all decks. Each edge of one takes its water from the surface beside it, evenly over
/// a step. To take a step back, keep a copy.
class Decks : public Term
{
public:
  explicit Decks(const Discretization &space);

  bool empty() const { return all.empty(); }

  /// Runs the decks through the step that starts from @p shape. Returns the energy that they gain,
  /// or nothing if they were and stay dry.
  std::optional<double> advance(double step, const double *shape);

  /// By node, the volume that comes to the surface in unit time. It is empty if there is none.
  Vector sources;

  double volume(const double *shape) const override;
  double momentum() const;

  double add_forces(const double *shape, double *forces) const override;

  /// Counts the work of the sources.
  void add_rates(const Stage &stage, Vector &rate) override;

  double overtopped(std::size_t hull) const;
  void add_loads(Loads &loads, const double *shape) const override;

  void serialize(Archive &archive);

private:
  /// The nodes beside an edge, with shares that add up to 1, and the length of surface that they
  /// stand for.
  struct Mouth
  {
    std::vector<SparseRows::Term> shares;
    double reach = 0;

    double level(const double *shape) const;
  };

  /// The deck is that of the hull where the case has it at rest, so it outlasts a mesh.
  struct OnHull
  {
    std::size_t hull;
    Deck deck;
    std::shared_ptr<const std::vector<Mouth>> mouths;
  };

  /// Takes a point of the still waterline, and the direction away from the hull.
  Mouth find_mouth(Position end, Position outward, double room_behind) const;
  std::vector<Mouth> find_mouths(const OnHull &own) const;

  double energy(const double *shape) const;

  /// Takes the points of a deck to the basin.
  Attitude attitude_of(const OnHull &own, const double *shape) const;
  Deck::Place place_of(const OnHull &own, const double *shape) const;

  template <typename Value>
  double sum(const Value &value) const;

  const Discretization *space;
  std::vector<OnHull> all;
};
} // namespace pontoon::potential
