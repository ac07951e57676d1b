#pragma once

#include <pontoon/setting/setting.h>

#include <optional>

namespace pontoon::shallow
{
/// What is continuous across a body's face, beside the discharge.
enum class Compatibility
{
  /// C1: the pressure, averaged over the gap under the keel.
  pressure,

  /// C2: the total head, and so the flux of energy.
  energy
};

/// Whether a body is a Raft.
inline bool is_raft(const Body &body)
{
  return body.motion == Motion::free || body.motion == Motion::forced;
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

  Compatibility compatibility = Compatibility::pressure;
  std::optional<double> cell_size;
  double courant_number = 0.9;
  double manning = 0;
  Breakers breakers = Breakers::automatic;
  Overturning overturning = Overturning::go_on;

  bool breaks_from_start() const
  {
    return breakers == Breakers::automatic ? overturning == Overturning::go_on
                                           : breakers == Breakers::on;
  }

  /// C1 would make energy as a raft moves.
  Compatibility compatibility_at(const Body &body) const
  {
    return is_raft(body) ? Compatibility::energy : compatibility;
  }
};
} // namespace pontoon::shallow
