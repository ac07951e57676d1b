#pragma once

#include "models/potential/dynamics/discretization.h"
#include "models/potential/dynamics/term.h"
#include "waves/entering/entering_wave.h"
#include "waves/entering/oblique_waves.h"

namespace pontoon::potential
{
/// The zones beyond the basin's open edges, which pull the surface toward a target, and so let
/// waves in and out.
///
/// At an end the target is the EnteringWave, or rest. The pull is on the potential's slope along x
/// there, since a long wave leaves the potential itself at a new constant as it passes.
///
/// A direct zone pulls on the potential. Among waves with a heading all are such, and their target
/// is ObliqueWaves. A wave along x, of any height and over any bed, is the same all across a side's
/// zone, and what a body scatters dies out before the outer wall. So there the target is the
/// surface at that wall.
class RelaxationZones : public Term
{
public:
  /// Throws an InputError if the cells of a zone do not lie along x and y.
  RelaxationZones(const Discretization &space, const Wave &wave, const Zones &zones);

  /// Adds the entering wave of time zero.
  void add_entering_wave(double *levels, double *potentials);

  void add_rates(const Stage &stage, Vector &rate) override;
  double greatest_rate() const override;

  /// Whether they pull the potential toward values of their own, and not only its differences.
  const bool pin_potential;

private:
  /// A line of nodes along x through a cell of an end's zone, and the station of each: the place in
  /// the arrays below that it shares with all nodes of its x.
  struct Piece
  {
    SurfaceSpace::Line line;
    bool leads_left;
    std::array<unsigned int, Basis::highest_degree + 1> stations;
  };

  /// A node of a direct zone, and the one at the wall that it follows.
  struct Follower
  {
    unsigned int node, leader;
    double rate;
  };

  void add_end(const Zone &zone, double return_flow);
  void add_direct_zones(const Wave &wave, const Zones &zones);
  void aim(double time);

  /// Sets @p result in the ends' zones to the integral of slopes(piece), from 0 in the basin.
  template <typename Slopes>
  void integrate(const Slopes &slopes, Vector &result) const;

  void pull(const double *levels, const double *potentials);

  const Discretization &space;
  const SurfaceSpace &surface;
  const bool is_open;

  /// From the basin outward.
  std::vector<Piece> pieces;

  // By station. Those of the left zone come first, and have the entering wave.
  Vector places, rates, return_flows;
  ZoneFlow target;
  std::optional<EnteringWave> entering;

  std::vector<Follower> followers;
  std::optional<ObliqueWaves> oblique;

  /// By node, their share of the rates of level and potential, and their power on a unit of area.
  Vector level_pull, potential_pull, powers;
};
} // namespace pontoon::potential
