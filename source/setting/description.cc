#include "setting/description.h"

#include "base/constants.h"
#include "bodies/hydrostatics/statics.h"
#include "bodies/multibody/restraints.h"
#include "input/text/text.h"

#include <fmt/core.h>

namespace pontoon
{
namespace
{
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
    if (is_meshed)
      continue;
    const SixDof frequencies = statics.natural_frequencies();
    std::vector<std::string> periods;
    for (const std::size_t motion : rigid::motions)
      if (body.freedoms[motion].is_free)
        periods.push_back(
            frequencies[motion] > 0
                ? fmt::format("{:.3g} in {}", 2 * pi / frequencies[motion], rigid::names[motion])
                : fmt::format("none in {}", rigid::names[motion]));
    sentences.push_back(fmt::format("Its natural periods are about: {}.", text::join(periods)));
  }

  for (const Line &line : setting.lines)
  {
    const Catenary catenary = catenary_of(setting, line, {});
    sentences.push_back(fmt::format("{} has a pretension of {:.5g}, of which {:.5g} is level; a "
                                    "length of {:.4g} lies on the bed.",
                                    line.name, catenary.tension(),
                                    std::hypot(catenary.force()[0], catenary.force()[1]),
                                    catenary.lying_length()));
  }
  return sentences;
}
} // namespace pontoon
