#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"

#include <pontoon/waves/wave.h>

namespace pontoon::potential
{
/// The strips of AbsorbingWalls.
class WallStrips : public Term
{
public:
  WallStrips(const Discretization &space, const Wave &wave);

  void add_rates(const Stage &stage, Vector &rate) override;
  double greatest_rate() const override { return fastest; }

private:
  const Discretization &space;

  /// By node, or empty: the rate, what that takes of the level, and its power on a unit of area.
  Vector rates, pulls, powers;
  double fastest = 0;
};
} // namespace pontoon::potential
