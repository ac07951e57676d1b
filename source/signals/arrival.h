#pragma once

#include <pontoon/observers/observer.h>

#include "signals/peak.h"
#include "waves/course.h"

namespace pontoon
{
/// When the crest passes one place, estimated from the case alone. Ahead of it run ripples whose
/// peaks look like results, so a peak counts only if the run was long enough.
struct Arrival
{
  /// No crest, however steep, comes sooner.
  double earliest = 0;

  /// Even a low one has passed by then.
  double latest = 0;

  /// How long a wave takes to pass.
  double duration = 0;

  /// Those of the wave.
  double amplitude = 0;
  double depth = 0;

  /// Whether a single wave travels, in which case a crest like an earlier one is an echo that may
  /// rise further, and no sign of a steady state.
  bool single = false;

  /// Why @p peak is not yet the result at @p now; empty if it is. @p gain is about what a level of
  /// 1 makes of the signal, which tells the wave from ripples and round-off.
  std::string doubt(const Peak &peak, double now, double gain = 1) const;
};

/// Follows the wave along its course: from its crest at time zero, the left end, or the bodies that
/// make it.
class Arrivals
{
public:
  explicit Arrivals(const Context &context);

  const Course course;

  Arrival at(double x) const;

  /// The arrival at @p x of what @p mirror reflects.
  Arrival reflected(double mirror, double x) const;

  /// The time that the wave takes from one end of the basin to the other.
  double crossing_time() const;

  /// Whether waves keep entering, as opposed to being there at time zero.
  bool waves_enter() const { return entering; }

  /// The water's edge at rest, on the way from the wave to the right end, or else to the left one.
  std::optional<double> shore() const;

private:
  double entry_time() const;
  void find_source();
  std::optional<double> first_mirror() const;
  void travel(double from, double to, Arrival &arrival) const;
  double slow_speed(double depth) const;
  std::optional<double> shore_toward(double end) const;
  double depth(double x) const;

  const Context &context;
  WaveScales scales;
  bool entering;
  std::optional<double> source;

  /// 1 for a wave that travels to the right alone, -1 to the left, and 0 for both ways.
  int direction = 0;

  Arrival departure;
};

/// Whether waves cannot be told apart into those that come and those that leave by each end, as
/// they can in a channel. The incident wave is then taken as the case gives it.
bool is_open_water(const Context &context);

constexpr const char *no_channel =
    "In open water waves leave on all sides. Gauges give their height.";

/// Sets the figure to @p value, unless there is a hint that it @p needs_time. A run that ended
/// early is not told to raise its end time. It gives a peak's value so far, which is then doubted.
void set_if_reached(Summary &summary, Figure figure, double value, const std::string &needs_time);
} // namespace pontoon
