#pragma once

#include "models/shallow/bodies/channel.h"
#include "models/shallow/bodies/face.h"
#include "models/shallow/grid/tridiagonal.h"

namespace pontoon::shallow
{
/// The water under a keel that air has reached. It lies in cells, each either free, or pressed by
/// the keel with a pressure p >= 0. With the total depth H and the head f,
///
///     level_t + q_x = 0,    q_t + (q u)_x = -H f_x,
///     f = g level + p + (H level_tt / 3 + level_t^2 / 6 in SGN).
///
/// Where all cells are pressed, these are the equations of the Channel. The clearance s between
/// keel and water obeys s_tt + 2 s_t / T + s / T^2 >= 0, with equality wherever p > 0. So water
/// comes to rest on the keel within a few times T, which is less than a step, and does not bounce.
class Cavity
{
public:
  /// A value for the left and for the right face.
  using Pair = std::array<double, 2>;

  /// A free body's acceleration is (force + lift) / mass. Another's is given.
  struct Mount
  {
    std::optional<double> acceleration;
    double mass = 0;
    double force = 0;
  };

  Cavity(const Problem &problem, const Channel &channel, double cell_size);

  /// The unknowns for a channel that is just full: the cells' levels, the discharges between them,
  /// and last the body's velocity.
  Array unknowns(const Channel::Motion &motion) const;

  /// The unknowns for the state that a cavity on other cells has last evaluated.
  Array unknowns(const Cavity &other) const;

  /// Takes the unknowns, with the discharges at the faces, and finds the fluxes.
  void evaluate(const Array &values, double body_heave, const Pair &at_faces);

  /// The water just inside a face.
  Column inner_column(Index face) const;

  /// Solves the equations for the cells that are pressed now. The discharges at the faces then
  /// change at free_rates + response * (the dispersive pressures in the two cells next to them).
  void respond(const std::array<Face, 2> &faces, const Mount &mount, Pair &free_rates,
               std::array<Pair, 2> &response);

  /// Finds the results below for these dispersive pressures.
  void complete(const Pair &pressures);

  /// After complete(), frees the cells that the keel pulls, and presses those that would enter it.
  /// Returns whether there were any.
  bool revise();

  /// Those of the unknowns, after complete().
  void write_rates(Array &rates) const;

  double air() const;
  bool is_full() const;

  /// The least depth of a cell.
  double shallowest() const { return *std::min_element(depth.begin(), depth.end()); }

  /// The inverse of the shortest time in which a wave crosses a cell.
  double stability_rate() const;

  /// Over the density: the water's kinetic energy, and the potential energy that the air has taken
  /// from a full channel.
  double energy() const;
  double momentum() const;

  /// Visits each cell as a slice, with its complete column.
  template <typename Visitor>
  void walk(const Visitor &visit) const
  {
    for (Index i = 0; i < cells.size(); ++i)
      visit(cells[i], column(i));
  }

  Index size() const { return cells.size(); }

  /// T.
  double settling_time = 1;

  /// 1 in the cells that are pressed. It is kept from one evaluation to the next, as a guess.
  Array pressed;

  // The results. The lift and the power that impacts and bores take are over the density.
  Pair face_rates{};
  double acceleration = 0;
  double lift = 0;
  double dissipation = 0;

private:
  /// The heads in the cells, and the body's acceleration.
  struct Solution
  {
    Array heads;
    double acceleration = 0;
  };

  void find_fluxes();
  void solve(double known, const Pair &outer_heads, Solution &solution);
  double pressure_in(Index cell, double known, const Solution &solution) const;
  double edge_rate(Index edge, double known, const Pair &outer_heads, const Array &heads) const;
  Column column(Index cell) const;

  double clearance(Index cell) const { return cells[cell].gap + heave - depth[cell]; }
  double level(Index cell) const { return depth[cell] - cells[cell].depth; }
  double rising(Index cell) const { return (discharge[cell] - discharge[cell + 1]) / width; }
  double edge_depth(Index edge) const;
  double edge_resistance(Index edge) const;

  const Problem &problem;
  const Channel &channel;
  std::vector<Channel::Slice> cells;
  double width;

  /// Of the vertical motion: 1/3 in SGN, and 0 in SV.
  double vertical;

  double heave = 0;
  double body_velocity = 0;
  double bore_loss = 0;
  Pair head_per_pressure{};

  // In the cells. The level may accelerate by `allowance` more than the keel.
  Array depth;
  Array resistance;
  Array momentum_flux;
  Array free_head;
  Array allowance;
  Array pressure;

  // At the edges, where q_t = drive + mobility * (the head on the left less that on the right).
  Array discharge;
  Array velocity;
  Array advection;
  Array drive;
  Array mobility;
  Array discharge_rate;

  Tridiagonal system;

  /// Without dispersive pressures, and for a unit of each.
  std::array<Solution, 3> parts;
  Solution pushed;
  Solution total;
};
} // namespace pontoon::shallow
