#pragma once

#include "bodies/hydrostatics/statics.h"

#include <pontoon/observers/observer.h>

#include <functional>
#include <string>

namespace pontoon
{
/// A record that not every body has: a motion other than heave, a load that only three dimensions
/// have, or what a line, a joint or a fender bears.
struct MotionSignal
{
  /// The motion's, or "tension".
  std::string name;
  std::string unit;

  /// Its quantity, place and motion. A detail has no statistics in a sea.
  Meaning meaning;

  /// The body that it belongs to.
  std::size_t body;

  std::function<double(const Flow &, const Connections &)> read;

  /// With the key "bodies[0].max_surge" or "lines[1].max_tension", for the prefix "max_".
  Figure figure(const std::string &prefix = {}, Statistic statistic = Statistic::none,
                Role role = Role::lesser) const;

  /// "body1_surge" or "line2_tension".
  std::string column() const;

  /// Whether it is never negative: a tension, a joint's whole force, or what presses a fender.
  bool is_size() const;

  /// Whether it is one of the components of a joint's force or moment, the @p whole.
  bool is_part_of(const MotionSignal &whole) const;
};
using MotionSignals = std::vector<MotionSignal>;

/// "body1_" or "line2_".
std::string column_prefix(Place place);

/// The motions of the bodies that are admitted all, and the lines' tensions at their fairleads.
MotionSignals motion_signals(const Setting &setting);

/// Those of joints and fenders, and the anchors' tensions of lines with mass.
MotionSignals connection_signals(const Setting &setting);

/// Both kinds.
MotionSignals recorded_signals(const Setting &setting);

/// In three dimensions, each body's force along y and its moments about its centre of gravity.
MotionSignals load_signals(const Setting &setting);

/// Why a run that has ended has no extremes for a body yet, or nothing.
std::string why_too_early(const Context &run, std::size_t body, const Summary &summary);

/// Appends their present values.
void sample_signals(const MotionSignals &signals, const Setting &setting, const Flow &flow,
                    std::vector<double> &sample);
} // namespace pontoon
