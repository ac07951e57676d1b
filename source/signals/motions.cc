#include "signals/motions.h"

#include "bodies/multibody/readings.h"
#include "signals/arrival.h"

#include <fmt/core.h>

#include <memory>

namespace pontoon
{
namespace
{
/// Adds signals that are each a function of one entry of Connections.
template <typename Entry>
struct Adder
{
  const Setting &setting;
  MotionSignals &signals;
  std::vector<Entry> Connections::*entries;
  Place place;
  std::size_t body;
  History::Kinks kinks = History::Kinks::none;

  template <typename Read>
  MotionSignal &operator()(const std::string &name, const std::string &unit, Observable quantity,
                           Role role, Read read, std::size_t motion = 0) const
  {
    signals.push_back(
        {name,
         unit,
         {quantity, place, Statistic::none, role, motion},
         body,
         [read, list = entries, index = place.index](const Flow &, const Connections &all)
         { return std::invoke(read, (all.*list)[index]); }});
    signals.back().kinks = kinks;
    return signals.back();
  }

  /// Its length and its components, which belong to the @p turning motions or to the others. In a
  /// section the first kind has one component, which stands for it.
  void vector(const std::string &name, const std::string &unit, Observable quantity,
              Vector3 Entry::*values, bool turning) const
  {
    const auto along = [=](std::size_t axis)
    { return [=](const Entry &own) { return (own.*values)[axis]; }; };
    if (turning && setting.dimension == 2)
    {
      (*this)(name, unit, quantity, Role::main, along(1), rigid::pitch);
      return;
    }
    (*this)(
        name, unit, quantity, Role::main, [=](const Entry &own) { return norm(own.*values); },
        turning ? rigid::pitch : rigid::surge)
        .is_size = true;
    for (std::size_t axis = 0; axis < 3; axis += setting.dimension == 3 ? 1 : 2)
      (*this)(fmt::format("{}_{}", name, "xyz"[axis]), unit, quantity, Role::detail, along(axis),
              (turning ? rigid::roll : rigid::surge) + axis)
          .whole = name;
  }
};

void add_tension(const Setting &setting, std::size_t index, const std::string &name, Role role,
                 double Connections::OfLine::*tension, MotionSignals &signals)
{
  const Adder<Connections::OfLine> add{setting,
                                       signals,
                                       &Connections::lines,
                                       {Place::line, index},
                                       setting.lines[index].body,
                                       History::Kinks::at_zero};
  add(name, "N", Observable::tension, role, tension).is_size = true;
}

void add_joint(const Setting &setting, std::size_t index, MotionSignals &signals)
{
  using Own = Connections::OfJoint;
  const Joint &joint = setting.joints[index];
  const Adder<Own> add{setting, signals, &Connections::joints, {Place::joint, index}, joint.body};
  const bool is_solid = setting.dimension == 3, slides = joint.type == Joint::Type::slider;
  add.vector("force", "N", Observable::load, &Own::force, false);
  if (joint.type == Joint::Type::rigid || slides || joint.spring > 0 || joint.damper > 0 ||
      (joint.type == Joint::Type::hinge && is_solid))
    add.vector("moment", "N m", Observable::load, &Own::moment, true);
  if (joint.type == Joint::Type::ball && is_solid)
    add.vector("angle", "rad", Observable::displacement, &Own::turn, true);
  else if (joint.type != Joint::Type::rigid)
    add(slides ? "shift" : "angle", slides ? "m" : "rad", Observable::displacement, Role::main,
        &Own::travel, slides ? rigid::heave : rigid::pitch);
  if (joint.damper > 0)
    add("power", "W", Observable::energy, Role::detail, &Own::power).is_size = true;
}

void add_fender(const Setting &setting, std::size_t index, MotionSignals &signals)
{
  using Own = Connections::OfFender;
  const Fender &fender = setting.fenders[index];
  Adder<Own> add{setting,
                 signals,
                 &Connections::fenders,
                 {Place::fender, index},
                 fender.body,
                 fender.is_rated ? History::Kinks::anywhere : History::Kinks::at_zero};
  add.vector("force", "N", Observable::load, &Own::force, false);
  if (fender.friction > 0)
    add("reaction", "N", Observable::load, Role::lesser, &Own::reaction).is_size = true;
  add.kinks = History::Kinks::at_zero;
  add("compression", "m", Observable::displacement, Role::lesser,
      [](const Own &own) { return std::max(own.compression, 0.); })
      .is_size = true;
}
} // namespace

Figure MotionSignal::figure(const std::string &prefix, Statistic statistic, Role role) const
{
  return Figure::named(prefix + name, unit,
                       {meaning.quantity, meaning.place, statistic, role, meaning.motion});
}

std::string column_prefix(Place place)
{
  return fmt::format("{}{}_",
                     place.kind == Place::line     ? "line"
                     : place.kind == Place::joint  ? "joint"
                     : place.kind == Place::fender ? "fender"
                                                   : "body",
                     place.index + 1);
}

std::string MotionSignal::column() const
{
  return column_prefix(meaning.place) + name;
}

MotionSignals motion_signals(const Setting &setting)
{
  MotionSignals signals;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    if (admits_all_motions(setting.bodies[body]))
      for (const std::size_t own : rigid::motions_in(setting.dimension))
        if (own != rigid::heave)
          signals.push_back(
              {rigid::names[own],
               rigid::turns(own) ? "rad" : "m",
               {Observable::displacement, {Place::body, body}, Statistic::none, Role::main, own},
               body,
               [=](const Flow &flow, const Connections &)
               { return flow.body(body).displacement[own]; }});
  for (std::size_t line = 0; line < setting.lines.size(); ++line)
    add_tension(setting, line, "tension", Role::main, &Connections::OfLine::tension, signals);
  return signals;
}

MotionSignals connection_signals(const Setting &setting)
{
  MotionSignals signals;
  for (std::size_t index = 0; index < setting.lines.size(); ++index)
    if (!setting.lines[index].segments.empty())
      add_tension(setting, index, "anchor_tension", Role::detail,
                  &Connections::OfLine::anchor_tension, signals);
  for (std::size_t index = 0; index < setting.joints.size(); ++index)
    add_joint(setting, index, signals);
  for (std::size_t index = 0; index < setting.fenders.size(); ++index)
    add_fender(setting, index, signals);
  return signals;
}

MotionSignals recorded_signals(const Setting &setting)
{
  MotionSignals signals = motion_signals(setting);
  for (const MotionSignal &signal : connection_signals(setting))
    signals.push_back(signal);
  return signals;
}

MotionSignals load_signals(const Setting &setting)
{
  MotionSignals signals;
  for (std::size_t body = 0; body < setting.bodies.size() && setting.dimension == 3; ++body)
  {
    const auto statics = std::make_shared<const Statics>(setting, body);
    for (const std::size_t own : {rigid::sway, rigid::roll, rigid::pitch, rigid::yaw})
      signals.push_back(
          {fmt::format("{}_{}", rigid::turns(own) ? "moment" : "force", "xyz"[own % 3]),
           rigid::turns(own) ? "N m" : "N",
           {Observable::load, {Place::body, body}, Statistic::none, Role::main, own},
           body,
           [=](const Flow &flow, const Connections &) {
             return statics->whole_load(flow.body(body).displacement,
                                        flow.loads().bodies.at(body))[own];
           }});
  }
  return signals;
}

std::string why_too_early(const Context &run, std::size_t body, const Summary &summary)
{
  const Arrivals arrivals(run);
  const Arrival bracket = arrivals.at(arrivals.course.body(body).begin);
  const double arrival = std::min(bracket.earliest, bracket.latest);
  return summary.status == Status::finished && run.model.time() < arrival &&
                 run.wave.scales().amplitude > 0
             ? fmt::format("The wave has not come yet. Raise End time to well over {:.3g}.",
                           arrival)
             : "";
}

void expect_kinks(const MotionSignals &signals, std::size_t first, History &history)
{
  for (std::size_t i = 0; i < signals.size(); ++i)
    history.expect(first + i, signals[i].kinks);
}

void judge_fender(const Fender &fender, Place place, const std::string &prefix, Summary &summary)
{
  const auto key = [&](const char *name) { return key_at(place, prefix + name); };
  const std::optional<double> compression = summary[key("compression")];
  if (!compression || !fender.is_rated || *compression <= fender.curve.back().x)
    return;
  for (const char *name : {"force", "reaction", "compression"})
    summary.doubt(key(name),
                  fmt::format("{} is pressed past the end of its curve, at {:.4g}, and is then "
                              "taken to be as stiff as it ever is. Choose a larger fender.",
                              fender.name, fender.curve.back().x));
}

void sample_signals(const MotionSignals &signals, const Setting &setting, const Flow &flow,
                    std::vector<double> &sample)
{
  const bool is_of_bodies = std::all_of(signals.begin(), signals.end(),
                                        [](const MotionSignal &signal)
                                        { return signal.meaning.place.kind == Place::body; });
  const Connections connections = is_of_bodies ? Connections() : connections_of(setting, flow);
  for (const MotionSignal &signal : signals)
    sample.push_back(signal.read(flow, connections));
}
} // namespace pontoon
