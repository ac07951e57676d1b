#pragma once

#include "bodies/hydrostatics/statics.h"
#include "signals/history.h"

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

  /// Whether it is never negative, as a tension is, or the length of a vector.
  bool is_size = false;

  /// The name of the signal that is the length of the vector that it is a component of, if any.
  std::string whole{};

  History::Kinks kinks = History::Kinks::none;

  /// With the key "bodies[0].max_surge" or "lines[1].max_tension", for the prefix "max_".
  Figure figure(const std::string &prefix = {}, Statistic statistic = Statistic::none,
                Role role = Role::lesser) const;

  /// "body1_surge" or "line2_tension".
  std::string column() const;

  bool is_part_of(const MotionSignal &other) const
  {
    return whole == other.name && meaning.place == other.meaning.place;
  }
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

/// Tells a history the kinks of these signals, which are its channels from @p first on.
void expect_kinks(const MotionSignals &signals, std::size_t first, History &history);

/// Doubts a fender's figures with this prefix, such as "max_", if its compression is past its
/// curve.
void judge_fender(const Fender &fender, Place place, const std::string &prefix, Summary &summary);

/// Appends their present values.
void sample_signals(const MotionSignals &signals, const Setting &setting, const Flow &flow,
                    std::vector<double> &sample);
} // namespace pontoon
