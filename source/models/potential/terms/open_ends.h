#pragma once

#include "models/potential/mesh/surface_space.h"
#include "waves/entering/entering_wave.h"

namespace pontoon::potential
{
/// The zones' pull on the surface. It acts on the potential's slope along x, not on the potential,
/// which a long wave leaves at a new constant as it passes.
class OpenEnds
{
public:
  /// Throws an InputError if the cells of a zone do not lie along x.
  OpenEnds(const Setting &setting, const Wave &wave, const Zones &zones, const Mesh &mesh,
           const SurfaceSpace &surface);

  double greatest_rate() const
  {
    return pieces.empty() ? 0
                          : *std::max_element(rates.begin(), rates.end()) +
                                (entering ? entering->greatest_rate() : 0);
  }

  /// Fills the zones' part of the two rates.
  void pull(double time, const double *levels, const double *potentials, double *level_rates,
            double *potential_rates);

  /// Adds the entering wave of time zero.
  void add_entering_wave(double *levels, double *potentials);

private:
  /// Returns the place of a cell that does not lie along x, if there is one.
  std::optional<Vector3> add_zone(const Zone &zone, double return_flow);

  void aim(double time);

  /// Sets @p result in the zones to the integral of slope(piece, node in it), starting from 0 in
  /// the basin.
  template <typename Slope>
  void integrate(const Slope &slope, double *result) const;

  /// A line of nodes along x through a cell, and the station of each: the place in the arrays below
  /// that it shares with all nodes of its x.
  struct Piece
  {
    SurfaceSpace::Line line;
    bool leads_left;
    std::array<unsigned int, Basis::highest_degree + 1> stations;
  };

  const SurfaceSpace &surface;

  /// From the basin outward.
  std::vector<Piece> pieces;

  // By station. Those of the left zone come first, and have the entering wave.
  Vector places;
  Vector rates;
  Vector return_flows;
  ZoneFlow target;
  std::optional<EnteringWave> entering;
};
} // namespace pontoon::potential
