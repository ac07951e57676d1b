#pragma once

#include "models/shallow/bodies/passage.h"
#include "models/shallow/fluxes/breaking.h"
#include "models/shallow/grid/tridiagonal.h"

namespace pontoon::shallow
{
/// SGN's dispersive pressure P. With b the slope of the depth and A a particle's acceleration,
///
///     (1 + s b^2 / 4) A = -g level_x + (P_x - 3 b P / (2 H)) / H - s b b_x u^2 / 4,
///     3 P / (s H^3) = A_x - 2 u_x^2 + 3 (b A + b_x u^2) / (2 H).
///
/// The share s is Regime::dispersion(). It weights the vertical motion's energy as a whole, so the
/// equations keep the energy wherever the water keeps its share.
///
/// A breaker's viscous stress nu (H u_x + 3 b u / 2) acts as P does, and counts as a part of it.
///
/// The second equation is integrated over each cell, as in Numerov's method. That gives fourth
/// order from one tridiagonal system, which runs through all the pools and under the bodies.
class DispersivePressure
{
public:
  DispersivePressure(const Problem &problem, const Regime &regime);

  /// Finds the equations' coefficients in the pools.
  void describe(const State &state, const Breaking &breaking, Transport &transport);

  /// Finds the pressure, and may be called again when a passage has changed its equations.
  void solve(const std::deque<Passage> &passages, const Transport &transport);

  /// Turns the transport's hydrostatic accelerations into SGN's.
  void accelerate(Transport &transport) const;

  /// The energy, over the density, that the state last described has gained by the regime's change.
  double energy_gained(const Transport &transport) const;

  /// In the cells: P less 1/24 of its second difference, whose differences give P_x at the edges.
  Array pressure;

private:
  void describe(const Pool &pool, const State &state, const Transport &transport);
  void add_stress(Span cells, const Breaking &breaking, Transport &transport);
  void resist_onset(Span cells, Transport &transport);
  double spreading(Index cell, const Transport &transport) const;
  double vertical_energy(Index cell, const Transport &transport) const;
  void add_slopes(const Pool &pool, Transport &transport);
  void assemble(const Pool &pool, Index first_row, const Transport &transport);
  void couple(const Passage &passage, Index left_row);
  void accelerate(const Pool &pool, Transport &transport) const;

  const Grid &grid;
  const Regime &regime;
  double thinnest;

  // In the cells: 3 dx / H^3, and the integral of the terms without P or A.
  Array compliance;
  Array source;

  // At the edges: A gains mobility * ((1 - lean) P_right - (1 + lean) P_left).
  Array mobility;
  Array lean;

  Tridiagonal system;
};
} // namespace pontoon::shallow
