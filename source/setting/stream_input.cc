#include "setting/stream_input.h"

#include "base/constants.h"
#include "bodies/forces/stream_drag.h"
#include "bodies/hull/hull.h"
#include "setting/footing.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon
{
namespace
{
/// Over the water's.
constexpr double usual_air_density = 1.225 / 1025;

Vector3 velocity_of(const Setting &setting, const std::string &section, double speed,
                    double heading, Remarks &remarks)
{
  if (speed == 0)
  {
    remarks.ignored.push_back({section + "/Heading", "there is no " + section + "/Speed"});
    return {};
  }
  if (setting.dimension == 2 && std::fmod(heading, 180) != 0)
    throw InputError(section + "/Heading",
                     "In two dimensions it goes along x or against it. Give 0 or 180.");
  const auto exact = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
  return speed *
         Vector3{exact(std::cos(heading * pi / 180)), exact(std::sin(heading * pi / 180)), 0};
}
} // namespace

void StreamInput::declare(Parameters &parameters)
{
  parameters.add("Current/Speed", current.speed,
                 "Of a steady current, the same everywhere. It loads hulls and lines, and changes "
                 "the period at which entering waves arrive.",
                 Range::at_least(0));
  parameters.add("Current/Heading", current.heading,
                 "The way that it goes, in degrees from x toward y.", {-360, 360});
  parameters.add("Wind/Speed", wind.speed, "Of a steady wind, which loads the bodies.",
                 Range::at_least(0));
  parameters.add("Wind/Heading", wind.heading, "The way that it goes, in degrees from x toward y.",
                 {-360, 360});
  parameters.add(
      "Wind/Density", air_density,
      "The air's; by default that of air at 15 degrees beside sea water of this Density.",
      Range::positive());
}

void StreamInput::apply(Setting &setting, Remarks &remarks) const
{
  setting.current = {velocity_of(setting, "Current", current.speed, current.heading, remarks),
                     setting.density};
  setting.wind = {velocity_of(setting, "Wind", wind.speed, wind.heading, remarks),
                  air_density.value_or(usual_air_density * setting.density)};
  if (const double limit = std::sqrt(setting.gravity * setting.depth_scale); current.speed >= limit)
    throw InputError("Current/Speed",
                     fmt::format("It is faster than the longest waves, which go at {:.3g}. Give it "
                                 "in the case's units, and not in knots.",
                                 limit));
  if (!setting.wind.flows())
    remarks.ignored.push_back({"Wind/Density", "there is no Wind/Speed"});
}

void ExposureInput::declare(Parameters &parameters, const std::string &section)
{
  parameters.add(
      section + "/Current coefficient", current_coefficient,
      "The drag coefficient in a steady current, on the draft times the length that it "
      "meets. By default 1, or 0.6 without sharp edges, and more for a long hull near the bed.",
      {0, 100});
  parameters.add(section + "/Wind coefficient", wind_coefficient,
                 "The same in a wind, on Wind height times the length that it meets.", {0, 100});
  parameters.add(section + "/Wind height", wind_height,
                 "The mean height above still water of hull, cargo and houses. By default the "
                 "Freeboard, or else the draft.",
                 Range::at_least(0));
}

void ExposureInput::apply(const Setting &setting, Body &body, Remarks &remarks) const
{
  const auto is_dam = [&](const Hull &hull)
  { return hull.stands_on_bed && setting.spans_basin(hull); };
  if (setting.current.velocity[0] != 0 && std::any_of(body.hulls.begin(), body.hulls.end(), is_dam))
    throw InputError("Current/Speed",
                     fmt::format("No current can pass {}, which stands on the bed across the whole "
                                 "basin. Leave the current out, or leave water under or beside it.",
                                 body.name));
  if (setting.current.flows())
    body.current_coefficient = current_coefficient.value_or(current_coefficient_of(setting, body));
  else
    remarks.ignored.push_back({body.name + "/Current coefficient", "there is no Current/Speed"});
  if (!setting.wind.flows())
  {
    for (const char *key : {"/Wind coefficient", "/Wind height"})
      remarks.ignored.push_back({body.name + key, "there is no Wind/Speed"});
    return;
  }
  const bool is_exposed =
      body.hulls.back().immersion == Hull::Immersion::clear || body.hulls.front().pierces();
  body.wind_coefficient = wind_coefficient;
  const double drawn = raised_parts(body).end;
  const double guess = drawn > 0 ? drawn : greatest_draft(body);
  body.wind_height = wind_height.value_or(is_exposed ? body.freeboard.value_or(guess) : 0);
  if (!wind_height && !body.freeboard && is_exposed && drawn == 0)
    remarks.warnings.push_back(
        {"Wind/Speed", fmt::format("{0} is taken to stand as high above the water as it lies deep, "
                                   "{1:.4g}. Give {0}/Wind height.",
                                   body.name, body.wind_height)});
}
} // namespace pontoon
