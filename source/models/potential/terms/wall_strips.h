#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"
#include "models/potential/terms/narrow_pools.h"

#include <pontoon/waves/wave.h>

namespace pontoon::potential
{
/// The strips of AbsorbingWalls.
class WallStrips : public Term
{
public:
  WallStrips(const Discretization &space, const Wave &wave);

  /// Before add_rates(), from the levels and all forces on them, and the surface's present areas.
  void find_pulls(const double *levels, const double *forces, const Vector &areas,
                  const NarrowPools &pools);

  void add_rates(const Stage &stage, Vector &rate) override;
  double greatest_rate() const override { return fastest; }

private:
  const Discretization &space;

  /// By node, or empty: the rate, and what that adds to the level's.
  Vector rates, pulls;

  double inflow = 0, power = 0;
  double fastest = 0;
};
} // namespace pontoon::potential
