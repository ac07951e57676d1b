#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"
#include "models/potential/terms/open_ends.h"
#include "models/potential/terms/open_water.h"

namespace pontoon::potential
{
/// The zones beyond the basin's open edges, which let waves in and out.
class RelaxationZones : public Term
{
public:
  RelaxationZones(const Discretization &space, const Wave &wave, const Zones &zones);

  /// Adds the entering wave of time zero.
  void add_entering_wave(double *levels, double *potentials)
  {
    ends.add_entering_wave(levels, potentials);
  }

  void add_rates(const Stage &stage, Vector &rate) override;
  double greatest_rate() const override { return ends.greatest_rate() + sides.greatest_rate(); }

  /// Whether they pull the potential toward values of their own, and not only its differences.
  const bool pin_potential;

private:
  const Discretization &space;
  const bool is_open;
  OpenEnds ends;
  OpenWater sides;

  /// By node, their share of the rates of level and potential, and their power on a unit of area.
  Vector level_pull, potential_pull, powers;
};
} // namespace pontoon::potential
