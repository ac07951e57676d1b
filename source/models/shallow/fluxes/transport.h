#pragma once

#include "models/shallow/fluxes/regime.h"

namespace pontoon::shallow
{
/// The hydrostatic part of
///
///     level_t + q_x = 0,    q_t + (q u)_x = H A,
///
/// where q = H u is the discharge and A the acceleration of a particle. Smooth flow takes central
/// differences of fourth order. Rough flow takes limited upwind fluxes, and a viscosity in bores.
class Transport
{
public:
  Transport(const Problem &problem, const Regime &regime);

  /// Sets the state at the beginning of a step, and the longest step that may follow. No cell
  /// gives away more than it holds then.
  void begin_step(const State &state, double longest_step);

  /// Fills the arrays below.
  void evaluate(const State &state);

  /// The rates of the level and of the discharge inside the pools, as the grid sees them.
  void add_up(const State &state, State &rate);

  /// What the grid's motion adds to a cell's rate. Water passes a face with the last cell's level.
  double carried_level_rate(const State &state, const Pool &pool, Index cell) const;

  /// u u_x at an inner edge, with the first u relative to the grid.
  double convection(Index edge) const;

  /// The discharge's rate at an inner edge, as H u_t + u H_t. Unlike that of add_up() it does not
  /// conserve momentum exactly, but it keeps u_t free of the level's shortest waves.
  double carried_rate(const Array &level_rate, Index edge) const;

  /// By how much a state's energy, over the density, is lower for the regime's roughness than it
  /// would be in the smooth scheme, which counts the variation within each cell.
  double energy_deficit(const State &state) const;

  /// Stops the water at edges that it cannot pass.
  void stop_at_dry_land(State &state) const;

  /// In the cells: the level less 1/12 of its second difference, whose differences give the slope
  /// at the edges to fourth order.
  Array head;
  Array momentum_flux;

  // At the edges.
  Array depth;
  Array velocity;
  Array mass_flux;
  Array acceleration;

  /// The power that bores and friction take, over the density.
  double dissipation = 0;

  /// The force of friction on the bed, over the density.
  double bed_drag = 0;

  /// The longest that the present step may be.
  double step = 0;

private:
  double head_of(const Array &level, Index cell) const;
  double edge_level(const Array &level, double heads, Index edge) const;
  double edge_rate(const Array &level_rate, Index edge) const;
  void add_grid_motion(const Pool &pool, Span cells, const State &state, State &rate);
  void smooth_edges(const Pool &pool, Span cells, const State &state);
  void smooth_cells(Span cells);
  void rough_edges(const Pool &pool, Span cells, const State &state);
  double limited_mass_flux(const State &state, Index edge) const;
  void keep_depth_positive(const Pool &pool, Span cells, const State &state);
  void rough_cells(Span cells, const State &state);
  void add_friction(Span cells);
  bool is_blocked(const State &state, Index edge, double speed) const;

  const Problem &problem;
  const Grid &grid;
  const Regime &regime;
  const State *step_start = nullptr;
  Array drag;

  /// carried_level_rate() in the cells that move.
  Array swept;
};
} // namespace pontoon::shallow
