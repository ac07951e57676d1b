#pragma once

#include "bodies/multibody/attitude.h"

namespace pontoon::linear
{
/// What still water and the incident wave's pressure do to a body's heave, roll and pitch beyond
/// their linear parts: flare, large angles, a keel in the air and a deck under water.
///
/// Each hull is a bundle of upright rods, each of which is lifted by the difference of the
/// pressures on its wet ends. The rods' own linear part is taken off, so low waves feel nothing of
/// them.
class Immersion
{
public:
  Immersion(const Setting &setting, const Body &body);

  /// At rest: the lower end of each rod, and then the upper ones.
  std::vector<Vector3> ends() const;

  struct Result
  {
    SixDof forces;

    /// The volume of air under the keel, and the greatest depth of water on a deck, or over the
    /// underside of a hull that is clear of it at rest.
    double air = 0, green_water = 0;
  };

  /// The @p heads are the wave's pressures at the ends, as heights of water.
  Result operator()(const SixDof &displacement, const float *heads) const;

private:
  struct Rod
  {
    /// From the centre of gravity.
    Position place;
    double bottom, top;
    double area;
    bool is_keel, is_deck, is_clear;
  };

  void add_hull(const Hull &hull, int dimension);
  void add_rods(const Hull &hull, Position place, double area);
  Result whole(const SixDof &displacement, const float *heads) const;

  const Body &body;
  double weight;
  double draft;
  std::vector<Rod> rods;

  /// Of the rods in still water: at rest, and the rates by each motion.
  SixDof at_rest;
  SixDofMatrix rates{};
};
} // namespace pontoon::linear
