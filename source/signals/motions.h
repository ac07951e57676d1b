#pragma once

#include "bodies/hydrostatics/statics.h"

#include <pontoon/observers/summary.h>

#include <memory>
#include <string>

namespace pontoon
{
/// A record that only bodies that are admitted all motions have: a motion other than heave,
/// or the tension of a line at its fairlead. Or a load that only three dimensions have.
struct MotionSignal
{
  /// The motion's, or "tension".
  std::string name;
  std::string unit;
  std::size_t body;
  std::size_t motion;

  /// For a tension, an index of Setting::lines.
  std::optional<std::size_t> line;

  /// For a load, which is that on `motion`, the body in still water.
  std::shared_ptr<const Statics> statics{};

  /// With the key "bodies[0].max_surge" or "lines[1].max_tension", for the prefix "max_".
  Figure figure(const std::string &prefix = {}, Statistic statistic = Statistic::none,
                Role role = Role::lesser) const;

  /// "body1_surge" or "line2_tension".
  std::string column() const;

  double value(const Setting &setting, const Flow &flow) const;
};

std::vector<MotionSignal> motion_signals(const Setting &setting);

/// In three dimensions, each body's force along y and its moments about its centre of gravity.
std::vector<MotionSignal> load_signals(const Setting &setting);
} // namespace pontoon
