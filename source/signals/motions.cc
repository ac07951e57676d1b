#include "signals/motions.h"

#include <fmt/core.h>

namespace pontoon
{
Figure MotionSignal::figure(const std::string &prefix, Statistic statistic, Role role) const
{
  const Observable quantity = line      ? Observable::tension
                              : statics ? Observable::load
                                        : Observable::displacement;
  const Place place{line ? Place::line : Place::body, line.value_or(body)};
  return Figure::named(prefix + name, unit, {quantity, place, statistic, role, motion});
}

std::string MotionSignal::column() const
{
  return fmt::format("{}{}_{}", line ? "line" : "body", line.value_or(body) + 1, name);
}

double MotionSignal::value(const Setting &setting, const Flow &flow) const
{
  const BodyState state = flow.body(body);
  if (line)
    return catenary_of(setting, setting.lines[*line], state.displacement).tension();
  if (statics)
    return statics->whole_load(state.displacement, flow.loads().bodies.at(body))[motion];
  return state.displacement[motion];
}

std::vector<MotionSignal> motion_signals(const Setting &setting)
{
  std::vector<MotionSignal> signals;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    if (admits_all_motions(setting.bodies[body]))
      for (const std::size_t own : rigid::motions_in(setting.dimension))
        if (own != rigid::heave)
          signals.push_back({rigid::names[own], rigid::turns(own) ? "rad" : "m", body, own, {}});
  for (std::size_t line = 0; line < setting.lines.size(); ++line)
    signals.push_back({"tension", "N", setting.lines[line].body, 0, line});
  return signals;
}

std::vector<MotionSignal> load_signals(const Setting &setting)
{
  std::vector<MotionSignal> signals;
  for (std::size_t body = 0; body < setting.bodies.size() && setting.dimension == 3; ++body)
  {
    const auto statics = std::make_shared<const Statics>(setting, body);
    signals.push_back({"force_y", "N", body, rigid::sway, {}, statics});
    for (std::size_t axis = 0; axis < 3; ++axis)
      signals.push_back(
          {fmt::format("moment_{}", "xyz"[axis]), "N m", body, rigid::roll + axis, {}, statics});
  }
  return signals;
}
} // namespace pontoon
