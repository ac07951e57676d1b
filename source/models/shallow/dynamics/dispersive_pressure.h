#pragma once

#include "models/shallow/bodies/passage.h"
#include "models/shallow/dynamics/tridiagonal.h"

namespace pontoon::shallow
{
/// SGN's dispersive pressure P. With b the slope of the depth and A a particle's acceleration,
///
///     (1 + b^2 / 4) A = -g level_x + (P_x - 3 b P / (2 H)) / H - b b_x u^2 / 4,
///     3 P / H^3 = A_x - 2 u_x^2 + 3 (b A + b_x u^2) / (2 H).
///
/// The second equation is integrated over each cell, as in Numerov's method. That gives fourth
/// order from one tridiagonal system, which runs through all the pools and under the bodies.
class DispersivePressure
{
public:
  DispersivePressure(const Problem &problem, const Regime &regime);

  /// Finds the pressure, and turns the transport's hydrostatic accelerations into SGN's.
  void solve(const State &state, const std::vector<Passage> &passages, Transport &transport);

  /// In the cells: P less 1/24 of its second difference, whose differences give P_x at the edges.
  Array pressure;

private:
  void describe(const Pool &pool, const State &state, const Transport &transport);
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
