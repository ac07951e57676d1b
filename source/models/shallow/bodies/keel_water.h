#pragma once

#include "models/shallow/bodies/column.h"
#include "models/shallow/bodies/keel_system.h"
#include "models/shallow/grid/keel.h"
#include "models/shallow/grid/state.h"

namespace pontoon::shallow
{
/// The water under a keel, in cells that move along x with the faces, at the speed U.
///
/// At the offset s, with c that of the centre of gravity, the keel has risen by
/// heave - (s - c) pitch. A cell's level is the keel's less its air, and the discharge is
///
///     q = flow + U level - heave_t s + pitch_t (s / 2 - c) s,    so that    air_t = flow_x.
///
/// The flow is linear in each cell. The kinetic energy is that of Column, with the vertical
/// velocity level_t + (u - U) keel_x at the top, and Lagrange's equations keep it exactly.
///
/// While no air can reach the keel, the water is sealed: all flows are the same, and the cells need
/// only follow the shapes. Once it is vented they are fine enough for waves.
class KeelWater
{
public:
  /// A body's unknowns are its displacements, its velocities, the flows at the edges, and the air
  /// in the cells. Sealed water has one flow and no air.
  static constexpr Index first_flow = 6;

  /// The grid has been laid for this shift of the faces, and has cells of this size beside them.
  KeelWater(const Problem &problem, const Keel &keel, double laid_shift, double pool_size);

  /// Lays the cells, and presses them all.
  void lay(bool vented);

  /// The offsets of the edges.
  Array edges() const;

  /// The unknowns on these cells for vented ones on @p others.
  Array adopt(const Array &others, const Array &unknowns) const;

  /// Takes the unknowns, and lays the cells if they are not theirs. These are the pools' levels.
  void read(const Array &unknowns, const Pair &outer_levels);

  /// Sets up the cells of the system. With T the settling time, the keel's bound is
  ///
  ///     air_tt + 2 air_t / T + air / T^2 >= 0.
  ///
  /// So water comes to rest on the keel within a few T, and does not bounce.
  void describe();

  /// Those of the unknowns, once the system is complete.
  void write_rates(Array &rates) const;

  /// What the velocities of an end cell add to the discharge at its face, under this level, and to
  /// the keel's own rising there.
  Five discharge_at(Index face, double level) const;
  Five lifting_at(Index face) const;

  /// Those of a cell.
  Five velocities(Index cell) const;

  /// The water just inside a face. Its accelerations and head are left zero.
  Column face_column(Index face) const;

  /// Those of the cells, once the system is complete. The water that passes the faces carries
  /// this much vertical momentum along x.
  std::vector<Column> columns(const Pair &carried) const;

  double shift() const { return drifting.tail<3>().dot(place); }
  double drift() const { return drifting.tail<3>().dot(velocity); }
  double rise(double offset) const { return place[1] - (offset - centre) * place[2]; }
  double keel_height(const Keel::Slice &slice) const { return rise(slice.offset) - slice.draft; }
  double level(Index cell) const { return keel_height(slices[cell]) - air[cell]; }
  bool is_drained(Index cell) const { return true_height(cell) <= film(cell); }
  double bed(const Keel::Slice &slice) const
  {
    return -slice.depth - slice.bed_slope * (shift() - laid_shift);
  }

  /// Over the density, and less those at rest.
  double energy() const;
  double momentum() const;
  double volume() const;

  /// The power that bores, films and impacts take, over the density, once the system is complete.
  double dissipation(const Pair &outer_level_rates) const;

  /// The inverse of the shortest time in which a wave crosses a vented cell.
  double stability_rate() const;

  /// Whether water is about to hit the keel, or is hitting it.
  bool is_slamming() const;

  Index size() const { return slices.size(); }

  /// The next cell to a side, or this one if a face or a jump of the keel lies there.
  Index neighbour(Index cell, int side) const
  {
    const Index other = cell + side;
    return other < size() && slices[other].piece == slices[cell].piece ? other : cell;
  }

  bool is_vented = false;
  std::vector<Keel::Slice> slices;
  std::array<Keel::Slice, 2> ends{};

  /// U.
  Five drifting;

  Three place = Three::Zero(), velocity = Three::Zero();
  Array flow, air;
  double settling_time = 1;
  KeelSystem system;

private:
  struct Flow;
  Flow flow_in(Index cell) const;
  void describe(Index cell);
  void find_heights(const Pair &outer_levels);
  double true_height(Index cell) const { return level(cell) - bed(slices[cell]); }
  double height(Index cell) const { return heights[cell].value; }
  double film(Index cell) const
  {
    return smaller(problem.film_depth(), slices[cell].depth - slices[cell].draft);
  }

  void add_losses();
  void add_friction();
  void spread_discharges();
  void spread_levels();
  void damp_ripples();

  /// From 0 for a cell that touches the keel to 1 for one with a free surface.
  double exposure(Index cell) const;

  /// What the velocities add to the rate of a cell's level.
  Five rising(Index cell) const;

  /// Rises to 1 as the current becomes as fast as long waves. Then all differences count as jumps.
  double torrent(Index cell) const;

  /// That of bores, over the cell's width.
  double viscosity(Index cell) const;

  /// The discharge as the body sees it.
  double passing(Index cell) const;

  Five discharges(double offset, double left_share, double level) const;
  double keel_slope(const Keel::Slice &slice) const;
  double closing(Index cell) const { return (flow[cell] - flow[cell + 1]) / slices[cell].width; }

  const Problem &problem;
  const Keel &keel;
  double laid_shift;
  double centre;

  /// Of the cells, sealed and vented.
  std::array<double, 2> sizes{};

  /// Of the vertical motion: 1/3 in SGN, and 0 in SV.
  double vertical;

  /// The height that a cell's inertia goes with. At the foot of a bore it is a share of the water's
  /// on one side, which could not enter otherwise. A drained cell has that of a film.
  struct Height
  {
    double value = 0;
    int lender = 0;
  };
  std::vector<Height> heights;
  static constexpr double lent_share = 0.6;

  /// The power that add_losses() takes.
  double loss = 0;

  /// What spread_levels() adds to the rates of the levels.
  Array spreading;
};

/// A cell's kinetic energy is (mass u^2 + rising_mass w^2 + spread_mass level_t^2) / 2, where w is
/// the vertical velocity at the top plus half that at the bed. The last term comes from the change
/// of u within the cell.
struct KeelWater::Flow
{
  double level, height, bed_slope, keel_slope;
  bool is_wet;

  /// What the velocities add to u and to level_t.
  Five along, rising;

  double u, level_rate, w;
  double mass, rising_mass, spread_mass;

  /// The height's rate over itself, and the rates that the keel's slope, u and w have at steady
  /// velocities.
  double growth, tilting, u_rate, w_rate;

  /// Of w by u.
  double lean() const { return keel_slope - bed_slope / 2; }

  // The energy's derivatives.
  double by_w() const { return rising_mass * w; }
  double by_u() const { return mass * u + lean() * by_w(); }
  double by_height() const
  {
    const double masses = mass * square(u) + by_w() * w - spread_mass * square(level_rate);
    return is_wet ? (masses / 2 - by_u() * u) / height : 0;
  }
  double by_level(double drift) const { return by_height() + by_u() * drift / height; }
};

inline Five KeelWater::discharges(double offset, double left_share, double level) const
{
  return {left_share, 1 - left_share, level, -offset,
          (offset / 2 - centre) * offset + level * keel.lever};
}

inline Five KeelWater::rising(Index cell) const
{
  const double per_width = 1 / slices[cell].width;
  return {per_width, -per_width, 0, 1, centre - slices[cell].offset};
}
} // namespace pontoon::shallow
