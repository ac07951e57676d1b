#pragma once

#include "models/shallow/fluxes/transport.h"
#include "waves/absorbing_walls.h"

namespace pontoon::shallow
{
/// The strips of AbsorbingWalls, at the two ends.
class WallStrips
{
public:
  WallStrips(const Problem &problem, const Wave &wave);

  void absorb(const State &state, const Transport &transport, State &rate) const;

  double greatest_rate = 0;

private:
  const Problem &problem;

  /// A cell, and the discharge that a unit of its level loses. So one that a body squeezes takes as
  /// much as before.
  std::vector<std::pair<Index, double>> sinks;
};
} // namespace pontoon::shallow
