#include "response/resonances.h"

#include "base/constants.h"
#include "waves/dispersion.h"

#include <fmt/core.h>

namespace pontoon::response
{
namespace
{
/// A peak counts from this many times the wave's own motion or slope, or the level at a wall.
constexpr double notable_gain = 1.1;

/// Model tests seldom show more than this, where potential flow has no bound.
constexpr double inviscid_gain = 2.5;

/// A peak is missed between periods whose values are under this share of it.
constexpr double resolved_share = 0.7;

/// What a reading would be in a wave that nothing disturbs.
double own_value(const Setting &setting, const Reading &reading, double period)
{
  const double k = linear_wavenumber(2 * pi / period, setting.depth_scale, setting.gravity);
  const Meaning &meaning = reading.meaning;
  return meaning.quantity == Observable::level ? 2
         : rigid::turns(meaning.motion)        ? k
         : meaning.motion == rigid::heave      ? 1
                                               : 1 / std::tanh(k * setting.depth_scale);
}
} // namespace

std::vector<Resonance> find_resonances(const Setting &setting, const Wave &wave, const Scan &scan)
{
  const bool has_loss =
      std::any_of(setting.bodies.begin(), setting.bodies.end(),
                  [&](const Body &body)
                  {
                    return (body.drag_coefficient > 0 && wave.scales().amplitude > 0) ||
                           std::any_of(body.freedoms.begin(), body.freedoms.end(),
                                       [](const Freedom &own) { return own.damper > 0; });
                  });
  std::vector<Resonance> found;
  for (std::size_t heading = 0; heading < scan.headings.size(); ++heading)
    for (std::size_t i = 1; i + 1 < scan.periods.size(); ++i)
      for (std::size_t column = 0; column < scan.readings[heading][i].size(); ++column)
      {
        const auto value = [&](std::size_t period)
        { return std::abs(scan.readings[heading][period][column].value); };
        const Reading &reading = scan.readings[heading][i][column];
        if ((reading.meaning.quantity != Observable::displacement &&
             reading.meaning.quantity != Observable::level) ||
            !(value(i) > value(i - 1) && value(i) >= value(i + 1)))
          continue;
        const double gain = value(i) / own_value(setting, reading, scan.periods[i]);
        if (gain < notable_gain)
          continue;

        std::string doubt;
        if (std::min(value(i - 1), value(i + 1)) < resolved_share * value(i))
          doubt = fmt::format(
              "The peak is narrow, and may be higher: scan from {:g} to {:g} in finer steps.",
              scan.periods[i - 1], scan.periods[i + 1]);
        if (gain > inviscid_gain && !has_loss)
          doubt += std::string(doubt.empty() ? "" : " ") +
                   "Nothing stands for the eddies that limit it in nature: give the bodies a Drag "
                   "coefficient, and the file a wave.";
        found.push_back({reading.name, scan.headings[heading], scan.periods[i], value(i), doubt});
      }
  return found;
}
} // namespace pontoon::response
