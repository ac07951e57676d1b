#pragma once

#include "models/shallow/fluxes/transport.h"

namespace pontoon::shallow
{
/// The zones for the waves of SV or SGN, with room in the extent for an entering wave to fade out.
Zones fitted_zones(const Setting &setting, const Wave &wave, bool dispersive);

/// The zone beyond an open end, where level and discharge relax toward the entering wave, if any.
class OpenEnd
{
public:
  OpenEnd(const Problem &problem, const Pool &pool, const Zone &zone, const Wave *entering);

  /// Adds the relaxation to the rates, and what it supplies to the totals.
  void relax(const State &state, double time, const Transport &transport, State &rate);

  double greatest_rate;

private:
  void aim(double time);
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
  std::optional<EnteringWave> wave;
  std::optional<double> target_time;
  Array target_level;
  Array target_velocity;
  Array fade;
  double depth;
};
} // namespace pontoon::shallow
