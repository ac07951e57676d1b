#include "waves/inlet.h"

#include <pontoon/base/errors.h>

#include "base/constants.h"
#include "setting/outlines.h"
#include "waves/dispersion.h"
#include "waves/entering/plane_wave.h"

#include <fmt/core.h>

namespace pontoon
{
Inlet::Inlet(const Setting &setting, double heading)
    : gravity(setting.gravity), current(setting.current.velocity)
{
  if (heading != 0)
  {
    if (setting.dimension == 2)
      throw InputError("Wave/Heading", "A heading needs Dimension = 3.");
    depth = PlaneWave::Approach(setting, heading, "Wave/Heading").depth;
    return;
  }
  if (setting.basin.left_end != End::open)
    throw InputError("Basin/Left end", "This wave enters through the left end, which is a wall. "
                                       "Set Left end = open.");
  if (setting.basin.origin.x != 0 && !setting.basin.is_open_sea)
    throw InputError("Basin/Left end",
                     fmt::format("Waves enter at x = 0, but the basin's plan begins "
                                 "at x = {:g}. Measure x from its open end.",
                                 setting.basin.origin.x));
  const Interval depths = setting.basin.depth.bounds({0, 0}, end_of(setting.basin, 0));
  if (depths.length() > 0.01 * depths.end)
    throw InputError("Basin/Depth",
                     fmt::format("A plane wave enters at x = 0, but the depth there varies from "
                                 "{:g} to {:g}. Begin the basin with a stretch of one depth.",
                                 depths.begin, depths.end));
  depth = depths.middle();
}

double Inlet::wavelength(double frequency) const
{
  return 2 * pi / linear_wavenumber(frequency, depth, gravity);
}

double Inlet::group_velocity(double frequency) const
{
  return linear_group_velocity(linear_wavenumber(frequency, depth, gravity), depth, gravity);
}

std::optional<double> Inlet::encounter(double frequency, double heading) const
{
  const double speed = current[0] * std::cos(heading) + current[1] * std::sin(heading);
  if (speed < 0 && group_velocity(frequency) + speed <= 0)
    return {};
  return frequency + linear_wavenumber(frequency, depth, gravity) * speed;
}

double Inlet::require_encounter(double frequency, double heading) const
{
  const std::optional<double> met = encounter(frequency, heading);
  if (!met)
    throw InputError("Current/Speed",
                     fmt::format("Waves with a period of {:.4g} cannot make way against it, since "
                                 "their energy goes at {:.3g}. Give less, or longer waves.",
                                 2 * pi / frequency, group_velocity(frequency)));
  return *met;
}

double Inlet::breaking_height(double frequency) const
{
  const double length = wavelength(frequency);
  return 0.142 * length * std::tanh(2 * pi * depth / length);
}

void Inlet::check_frequency(double frequency, const std::string &key) const
{
  const double depths = wavelength(frequency) / depth;
  if (!(depths > 1e-4 && depths < 1e7))
    throw InputError(key, fmt::format("A period of {:g} gives waves outside the range of 1e-4 to "
                                      "1e7 depths in length. Check its unit, and Gravity.",
                                      2 * pi / frequency));
}

void declare_heading(Parameters &parameters, double &degrees)
{
  parameters.add("Wave/Heading", degrees,
                 "In 3D, the angle by which the wave is turned, in degrees from x toward y.",
                 {-360, 360});
}

double heading_of(double degrees)
{
  return std::remainder(degrees, 360) * pi / 180;
}

void Ramp::declare(Parameters &parameters)
{
  parameters.add("Wave/Ramp time", duration,
                 "The time in which the waves grow to full height; by default three periods, and "
                 "more for steep regular waves.",
                 Range::positive());
}

double Ramp::operator()(double time, double period, double steepness) const
{
  // The front of a steep train grows a group that is higher than the rest, and breaks, unless it is
  // longer than the modulations that are unstable. Fitted to waves 0.08 wavelengths high, in six
  // wavelengths of deep water.
  constexpr double periods_per_steepness_squared = 250;
  const double periods = std::max(3., periods_per_steepness_squared * steepness * steepness);
  return smooth_start(time, duration.value_or(periods * period));
}

double smooth_start(double time, double duration)
{
  if (time >= duration)
    return 1;
  return time <= 0 ? 0 : (1 - std::cos(pi * time / duration)) / 2;
}

double smooth_step(double value, Interval range)
{
  return smooth_start(value - range.begin, range.length());
}
} // namespace pontoon
