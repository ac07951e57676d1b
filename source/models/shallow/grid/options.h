#pragma once

#include "bodies/multibody/freedoms.h"

#include <optional>

namespace pontoon::shallow
{
/// What is continuous across a body's face, beside the discharge.
enum class Compatibility
{
  /// C1 at a fixed body, as in the paper, and C2 at one that moves.
  automatic,

  /// C1: the pressure, averaged over the gap under the keel.
  pressure,

  /// C2: the total head, and so the flux of energy.
  energy
};

inline bool moves(const Body &body)
{
  return roams(body) || moves_in(body, rigid::heave);
}

/// Whether SGN's steep fronts break.
enum class Breakers
{
  /// They do, unless the run is to stop at one.
  automatic,
  on,
  off
};

/// What becomes of a run without breaking when a wave overturns.
enum class Overturning
{
  go_on,
  stop
};

/// The choice of model, and the subsection `Shallow water`.
struct Options
{
  /// SGN if set, and SV if not.
  bool dispersive = false;

  Compatibility compatibility = Compatibility::automatic;
  std::optional<double> cell_size;
  double courant_number = 0.9;
  double manning = 0;

  /// In plan: Manning's coefficient by place, and how often cells are halved at shores and fronts.
  Profile roughness;
  std::optional<int> levels;

  Breakers breakers = Breakers::automatic;
  Overturning overturning = Overturning::go_on;

  /// By Setting::bodies: 1 where C1 holds, and 0 where C2 does.
  std::vector<double> by_pressure;

  bool breaks_from_start() const
  {
    return breakers == Breakers::automatic ? overturning == Overturning::go_on
                                           : breakers == Breakers::on;
  }
};
} // namespace pontoon::shallow
