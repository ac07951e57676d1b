#pragma once

#include "models/shallow/fluxes/transport.h"
#include "waves/entering/entering_wave.h"

namespace pontoon::shallow
{
/// The zones for the waves of SV or SGN, with room in the extent for an entering wave to fade out.
Zones fitted_zones(const Setting &setting, const Wave &wave, bool dispersive);

/// What lies beyond the basin's ends. It is slow to set up, so all grids of a run share it.
struct Surroundings
{
  Surroundings(const Setting &setting, const Zones &zones, const Wave &wave, bool dispersive);

  const Zones &zones;
  const Wave &wave;
  std::optional<EnteringWave> entering;

  /// return_flow_factor() of the left and of the right zone.
  std::array<double, 2> return_flows{};
};

/// The zone beyond an open end, where level and discharge relax toward the entering wave, if any.
class OpenEnd
{
public:
  OpenEnd(const Problem &problem, const Pool &pool, const Zone &zone, Surroundings &surroundings);

  /// Adds the entering wave of time zero.
  void add_entering_wave(State &state);

  /// Adds the relaxation to the rates, and what it supplies to the totals.
  void relax(const State &state, double time, const Transport &transport, State &rate);

  double greatest_rate;

private:
  void aim(double time);
  double target_average(Index cell) const;
  void add_sources(const State &state, State &rate);
  double power(const Transport &transport) const;
  double vertical_power(const State &state, const Transport &transport) const;

  const Problem &problem;
  Span cells;

  // These arrays begin at the zone's first cell.
  Array cell_rate;
  Array edge_rate;
  Array level_source;
  Array discharge_source;

  /// The entering wave at the edges and the cells' middles in turn, at one time.
  EnteringWave *entering = nullptr;
  std::optional<double> target_time;
  ZoneFlow target;

  /// The shares of that wave, and of its sources, that apply there.
  Array fade;
  Array source_share;

  double return_flow;
  double depth;
  Index pool_end;
};
} // namespace pontoon::shallow
