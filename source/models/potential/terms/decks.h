#pragma once

#include "models/deck.h"
#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"

namespace pontoon::potential
{
/// The water on all decks, in strips along x. A strip takes its water from the surface beside its
/// two ends, evenly over a step. To take a step back, keep a copy.
class Decks : public Term
{
public:
  explicit Decks(const Discretization &space);

  bool empty() const { return strips.empty(); }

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

  double overtopped(std::size_t body) const;
  void add_loads(Loads &loads, const double *shape) const override;

  void serialize(Archive &archive);

private:
  /// The nodes beside one end of a strip, with shares that add up to 1, and the area they stand
  /// for.
  struct Edge
  {
    std::vector<SparseRows::Term> shares;
    double area = 0;

    double level(const double *shape) const;
  };

  struct Strip
  {
    std::size_t body;
    double middle, width;
    std::array<Edge, 2> edges;
    Deck deck;
  };

  double energy(const double *shape) const;
  void add_strip(std::size_t body, Interval y);

  /// The point of the body at rest under the middle of a strip, and the strip's place in a pose.
  Position middle_of(const Strip &strip) const;
  Deck::Place place_of(const Strip &strip, const double *shape) const;

  template <typename Value>
  double sum(const Value &value) const;

  const Discretization *space;
  std::vector<Strip> strips;
};
} // namespace pontoon::potential
