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
  MotionSignals &signals;
  std::vector<Entry> Connections::*entries;
  Place place;
  std::size_t body;

  template <typename Read>
  void operator()(const std::string &name, const std::string &unit, Observable quantity, Role role,
                  Read read, std::size_t motion = 0) const
  {
    signals.push_back(
        {name,
         unit,
         {quantity, place, Statistic::none, role, motion},
         body,
         [read, list = entries, index = place.index](const Flow &, const Connections &all)
         { return std::invoke(read, (all.*list)[index]); }});
  }

  void components(const Setting &setting, const std::string &name, const std::string &unit,
                  Vector3 Entry::*vector, std::size_t first_motion) const
  {
    for (std::size_t axis = 0; axis < 3; axis += setting.dimension == 3 ? 1 : 2)
      (*this)(
          fmt::format("{}_{}", name, "xyz"[axis]), unit, Observable::load, Role::detail,
          [=](const Entry &own) { return (own.*vector)[axis]; }, first_motion + axis);
  }
};

void add_joint(const Setting &setting, std::size_t index, MotionSignals &signals)
{
  using Own = Connections::OfJoint;
  const Joint &joint = setting.joints[index];
  const Adder<Own> add{signals, &Connections::joints, {Place::joint, index}, joint.body};
  const bool is_section = setting.dimension == 2, slides = joint.type == Joint::Type::slider;
  add("force", "N", Observable::load, Role::main, [](const Own &own) { return norm(own.force); });
  add.components(setting, "force", "N", &Own::force, rigid::surge);
  if (joint.type == Joint::Type::rigid || slides || joint.spring > 0 || joint.damper > 0 ||
      (joint.type == Joint::Type::hinge && !is_section))
  {
    add(
        "moment", "N m", Observable::load, Role::main,
        [=](const Own &own) { return is_section ? own.moment[1] : norm(own.moment); },
        rigid::pitch);
    if (!is_section)
      add.components(setting, "moment", "N m", &Own::moment, rigid::roll);
  }
  if (joint.type != Joint::Type::rigid)
    add(slides ? "shift" : "angle", slides ? "m" : "rad", Observable::displacement, Role::main,
        &Own::travel, slides ? rigid::heave : rigid::pitch);
  if (joint.damper > 0)
    add("power", "W", Observable::energy, Role::detail, &Own::power);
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

bool MotionSignal::is_size() const
{
  const Place::Kind place = meaning.place.kind;
  return meaning.quantity == Observable::tension ||
         (meaning.role != Role::detail &&
          (place == Place::fender ||
           (place == Place::joint && meaning.quantity == Observable::load &&
            !rigid::turns(meaning.motion))));
}

bool MotionSignal::is_part_of(const MotionSignal &whole) const
{
  return meaning.place.kind == Place::joint && meaning.place == whole.meaning.place &&
         meaning.quantity == Observable::load && whole.meaning.quantity == Observable::load &&
         meaning.role == Role::detail && whole.meaning.role != Role::detail &&
         rigid::turns(meaning.motion) == rigid::turns(whole.meaning.motion);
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
    Adder<Connections::OfLine>{
        signals, &Connections::lines, {Place::line, line}, setting.lines[line].body}(
        "tension", "N", Observable::tension, Role::main, &Connections::OfLine::tension);
  return signals;
}

MotionSignals connection_signals(const Setting &setting)
{
  MotionSignals signals;
  for (std::size_t index = 0; index < setting.lines.size(); ++index)
    if (const Line &line = setting.lines[index]; !line.segments.empty())
      Adder<Connections::OfLine>{signals, &Connections::lines, {Place::line, index}, line.body}(
          "anchor_tension", "N", Observable::tension, Role::detail,
          &Connections::OfLine::anchor_tension);
  for (std::size_t index = 0; index < setting.joints.size(); ++index)
    add_joint(setting, index, signals);
  for (std::size_t index = 0; index < setting.fenders.size(); ++index)
  {
    using Own = Connections::OfFender;
    const Adder<Own> add{
        signals, &Connections::fenders, {Place::fender, index}, setting.fenders[index].body};
    add("force", "N", Observable::load, Role::main, &Own::reaction);
    add.components(setting, "force", "N", &Own::force, rigid::surge);
    add("compression", "m", Observable::displacement, Role::lesser,
        [](const Own &own) { return std::max(own.compression, 0.); });
  }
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
