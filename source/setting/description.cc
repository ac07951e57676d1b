#include "setting/description.h"

#include "base/constants.h"
#include "bodies/forces/hanging_line.h"
#include "bodies/forces/stream_drag.h"
#include "bodies/hydrostatics/assembly.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "bodies/multibody/readings.h"
#include "input/text/text.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// A hull is compact if it fills this share of the box round it, as a hemisphere does.
constexpr double compact_share = 0.45;

std::string describe(const Body &body, std::size_t part)
{
  const Hull &hull = body.hulls[part];
  const Interval z = bounds(tall_outline(hull)).y;
  const std::string place = hull.pierces()
                                ? fmt::format("through the surface, down to z = {:.4g}", z.begin)
                                : fmt::format("{} the surface, from z = {:.4g} to {:.4g}",
                                              z.end < 0 ? "under" : "above", z.begin, z.end);
  return fmt::format("From x = {:.6g} to {:.6g}, {} {} {}.", hull.x.begin, hull.x.end,
                     hull_name(body, part), hull.stands_on_bed ? "stands on the bed" : "lies",
                     place);
}

std::string describe_displacement(const Setting &setting, const Body &body)
{
  const std::string sizes =
      fmt::format("{} displaces a volume of {:.6g}, with a waterplane of {:.6g}", body.name,
                  displaced_volume(body), waterplane_area(body));
  if (body.hulls.front().stands_on_bed)
    return sizes + '.';
  const auto shown = [&](double value)
  { return std::abs(value) < 1e-9 * body.x.length() ? 0 : value; };
  const Solid solid(setting, body);
  const Vector3 centre = solid.centre_of_buoyancy();
  const std::string buoyancy =
      fmt::format("{}. Its centre of buoyancy is at ({:.6g}, {:.6g}, {:.6g})", sizes,
                  shown(centre[0]), shown(centre[1]), centre[2]);
  if (!body.hulls.front().pierces())
    return buoyancy + '.';
  const Attitude rest(body, {});
  const Hydrostatics wetted = solid.wetted(rest);
  const SixDof lift = wetted.volume(rest).forces;
  return fmt::format("{}, and that of flotation at ({:.6g}, {:.6g}).", buoyancy,
                     shown(body.centre.x - lift[rigid::pitch] / lift[rigid::heave]),
                     shown(body.centre.y + lift[rigid::roll] / lift[rigid::heave]));
}

std::string components(const Setting &setting, const Vector3 &vector)
{
  const auto shown = [&](double value)
  { return std::abs(value) > 1e-7 * norm(vector) ? value : 0; };
  return setting.dimension == 2
             ? fmt::format("({:.5g}, {:.5g})", shown(vector[0]), shown(vector[2]))
             : fmt::format("({:.5g}, {:.5g}, {:.5g})", shown(vector[0]), shown(vector[1]),
                           shown(vector[2]));
}

std::string describe_load(const Setting &setting, const Vector3 &force, const Vector3 &moment)
{
  return fmt::format("a force of {} and a moment of {}", components(setting, force),
                     setting.dimension == 2 ? fmt::format("{:.5g} (right end down)", moment[1] + 0)
                                            : components(setting, moment));
}

void describe_streams(const Setting &setting, std::size_t index,
                      std::vector<std::string> &sentences)
{
  const Body &body = setting.bodies[index];
  for (const bool is_air : {false, true})
    if ((is_air ? setting.wind : setting.current).flows())
    {
      const SixDof load =
          StreamDrag(setting, index, is_air ? StreamDrag::Medium::air : StreamDrag::Medium::water)
              .load(Kinematics(setting)[index]);
      sentences.push_back(fmt::format(
          "With a {} coefficient of {:.3g}, the {} gives {} {} about its centre of gravity.",
          is_air ? "Wind" : "Current", is_air ? body.wind_coefficient : body.current_coefficient,
          is_air ? "wind" : "current", body.name,
          describe_load(setting, load.along(), load.about())));
    }
}

std::string describe_periods(const Assembly &all)
{
  std::vector<std::string> names, periods;
  for (const Statics &own : all.statics)
    names.push_back(own.body.name);
  for (const auto &[frequency, body, motion] : all.natural_modes())
    periods.push_back(fmt::format(
        "{} in {}{}", frequency > 0 ? fmt::format("{:.3g}", 2 * pi / frequency) : "none",
        rigid::names[motion], names.size() > 1 ? " of " + all.setting.bodies[body].name : ""));
  return periods.empty()
             ? fmt::format("The joints leave {} no motion.", text::join(names))
             : fmt::format("As one system, the natural periods of {} are about: {}. Each is named "
                           "for its chief motion.",
                           text::join(names), text::join(periods));
}

void describe_connections(const Setting &setting, std::vector<std::string> &sentences)
{
  const Kinematics rest(setting);
  Connections loads = connections_at_rest(setting);
  for (const std::vector<std::size_t> &group : groups_of(setting))
    if (const Assembly all(setting, group); group.size() > 1 || !all.joints.empty())
    {
      sentences.push_back(describe_periods(all));
      add_joint_loads(setting, all.constraints(all.rest()), all.multipliers(all.rest()), loads);
    }

  for (std::size_t index = 0; index < setting.lines.size(); ++index)
  {
    const Line &line = setting.lines[index];
    const HangingLine::Shape shape = HangingLine(setting, index)(ends_of(line, rest));
    sentences.push_back(fmt::format("{} has a pretension of {:.5g}, of which {:.5g} is level; a "
                                    "length of {:.4g} lies on the bed.",
                                    line.name, norm(shape.forces[1]),
                                    norm(in_plan(shape.forces[1])), shape.lying_length));
  }
  for (std::size_t index = 0; index < setting.joints.size(); ++index)
    sentences.push_back(
        fmt::format("At rest {} gives {} {}.", setting.joints[index].name,
                    setting.bodies[setting.joints[index].body].name,
                    describe_load(setting, loads.joints[index].force, loads.joints[index].moment)));
  for (std::size_t index = 0; index < setting.fenders.size(); ++index)
  {
    const Fender &fender = setting.fenders[index];
    const Connections::OfFender &own = loads.fenders[index];
    sentences.push_back(fmt::format(
        "{} is fixed to {}. At rest {} {}.", fender.name,
        fender.base ? setting.bodies[*fender.base].name : "the ground",
        setting.bodies[fender.body].name,
        own.compression > 0 ? fmt::format("presses it by {:.4g}, with a force of {:.5g}",
                                          own.compression, own.reaction)
                            : fmt::format("is {:.4g} from it", std::abs(own.compression))));
    const auto falls = [](Position a, Position b) { return b.y < a.y; };
    if (const auto top = std::adjacent_find(fender.curve.begin(), fender.curve.end(), falls);
        top != fender.curve.end() && own.compression > top->x)
      sentences.back() += fmt::format(" It has buckled, which it does at {:.4g}, and has little "
                                      "left for waves.",
                                      top->x);
  }
}
} // namespace

std::vector<std::string> describe_equilibrium(const Setting &setting)
{
  std::vector<std::string> sentences;
  for (std::size_t index = 0; index < setting.bodies.size(); ++index)
  {
    const Body &body = setting.bodies[index];
    for (std::size_t part = 0; part < body.hulls.size(); ++part)
      if (const Hull &hull = body.hulls[part];
          body.hulls.size() > 1 || !hull.pierces() || hull.stands_on_bed)
        sentences.push_back(describe(body, part));
    const bool is_meshed = body.hulls.front().surface != nullptr;
    if (setting.dimension == 3 && greatest_draft(body) > 0)
      sentences.push_back(describe_displacement(setting, body));
    sentences.push_back(
        fmt::format("{} has a drag coefficient of {:.3g}.", body.name, body.drag_coefficient));
    describe_streams(setting, index, sentences);
    if (!floats(body) || !admits_all_motions(body))
      continue;
    const Statics statics(setting, index);
    const auto degrees = [&](std::size_t motion)
    { return body.freedoms[motion].settlement * 180 / pi + 0; };
    const double draft = greatest_draft(body);
    if (setting.dimension == 2)
      sentences.push_back(
          fmt::format("{} rests from x = {:.6g} to {:.6g}, with a draft of {:.4g}, a trim of "
                      "{:.3g} degrees and a metacentric height of {:.4g}.",
                      body.name, body.x.begin, body.x.end, draft, degrees(rigid::pitch),
                      statics.metacentric_height()));
    else
      sentences.push_back(
          fmt::format("{} rests with its centre at ({:.6g}, {:.6g}), with a draft of {:.4g}, a "
                      "heel of {:.3g} and a trim of {:.3g} degrees, and metacentric heights of "
                      "{:.4g} in roll and {:.4g} in pitch.",
                      body.name, body.centre.x, body.centre.y, draft, degrees(rigid::roll),
                      degrees(rigid::pitch), statics.metacentric_height(rigid::roll),
                      statics.metacentric_height()));

    // The guess at the added mass is for a compact hull.
    if (is_meshed &&
        displaced_volume(body) < compact_share * body.x.length() * body.y.length() * draft)
    {
      sentences.emplace_back("`pontoon response` finds its natural periods.");
      continue;
    }
    if (std::any_of(setting.joints.begin(), setting.joints.end(),
                    [&](const Joint &joint) { return joint.body == index || joint.base == index; }))
      continue;
    const SixDof frequencies = natural_frequencies(setting, index);
    std::vector<std::string> periods;
    for (const std::size_t motion : rigid::motions)
      if (body.freedoms[motion].is_free)
        periods.push_back(
            frequencies[motion] > 0
                ? fmt::format("{:.3g} in {}", 2 * pi / frequencies[motion], rigid::names[motion])
                : fmt::format("none in {}", rigid::names[motion]));
    sentences.push_back(fmt::format("Its natural periods are about: {}.", text::join(periods)));
  }

  describe_connections(setting, sentences);
  return sentences;
}
} // namespace pontoon
