#pragma once

#include "models/shallow/bodies/column.h"
#include "models/shallow/fluxes/transport.h"
#include "models/shallow/grid/keel.h"

namespace pontoon::shallow
{
/// The half cell between a body's face and the middle of the pool's last cell. Its momentum
/// balance and the compatibility condition give the total head just under the keel as
///
///     known_head + head_per_pressure * (the cell's dispersive pressure) - side * inertia * q_t.
struct Face
{
  /// @p side is 1 for a body's left face, and -1 for its right face.
  Face(const Problem &problem, const Keel &keel, const Pool &pool, int side);

  /// Sets the members below. @p inner is the column just under the keel, which has the height
  /// @p keel.
  void evaluate(const State &state, const Regime &regime, const Transport &transport,
                const Column &inner, double keel);

  /// Completes the outer column, once the dispersive pressure and q_t are known.
  void finish(double cell_pressure, double discharge_rate);

  /// In SGN, replaces the rates next to the face by Transport::carried_rate(). Where the fluxes
  /// turn from central to upwind, short waves would otherwise grow at the rate u / dx.
  void carry(const Regime &regime, const Transport &transport, State &rate) const;

  /// A particle's acceleration at the face.
  double acceleration(double discharge_rate) const
  {
    return (discharge_rate - advection) / cell_depth;
  }

  const Problem &problem;
  const Pool &pool;
  int side;
  Index cell;
  Index edge;

  Column outer;
  double cell_depth = 0;
  double known_head = 0;
  double head_per_pressure = 0;
  double inertia = 0;

  /// The bed's slope, and the weight of the face's acceleration in the cell's equation for the
  /// dispersive pressure.
  double slope = 0;
  double weight = 1;

  Compatibility compatibility;

  /// Whether C1 holds now. At a dry face the two conditions are the same, and C2 keeps the energy.
  bool by_pressure = false;

  /// The head that vortices take from the water that passes along x, which known_head has, and
  /// their power.
  double vortex_head = 0;
  double vortex_power = 0;

  /// The rate of the last cell's level.
  double level_rate = 0;

private:
  double level(const Transport &transport) const;
  double carried_advection(const Transport &transport, double stretching) const;

  /// 1 for a pool much narrower than deep, and 0 for one several depths long.
  double narrowness = 0;

  /// The bed's height over what the grid has, and a bilge's drag over U |U|.
  double bed_offset = 0;
  double resistance = 0;

  /// The part -(q u)_x of q_t, and what the face's own motion adds.
  double advection = 0;
  double cell_head = 0;
  bool hydrostatic = true;
};
} // namespace pontoon::shallow
