#include "models/linear/stretch.h"

#include "base/constants.h"
#include "bodies/hydrostatics/equilibrium.h"
#include "waves/course.h"
#include "waves/dispersion.h"
#include "waves/sea.h"

#include <fmt/core.h>

namespace pontoon::linear
{
namespace
{
/// In mean periods of the waves: what the motions in them need to forget a start from rest, and
/// what follows the event.
constexpr double periods_before = 5, periods_after = 2;

/// The slow drift needs this many of its own periods, but gets no more than so many of the waves'.
constexpr double slow_periods = 2, most_periods = 40;

/// The waves of this many times the mean frequency have to arrive too.
constexpr double slowest_wave = 1.3;

/// The time in which the waves grow, and cross the basin to the last body.
double arrival_time(const Setting &setting, const Wave &wave, double period)
{
  double growth = 0;
  while (wave.ramp(growth) < 1 && growth < setting.end_time)
    growth += period / 4;
  const Course course(setting, wave.heading());
  const double depth = setting.depth(setting.bodies[0].centre), g = setting.gravity;
  return growth + (course.all_bodies().end - course.basin().begin) /
                      linear_group_velocity(
                          linear_wavenumber(slowest_wave * 2 * pi / period, depth, g), depth, g);
}

double longest_slow_period(const Setting &setting)
{
  double longest = 0;
  for (std::size_t body = 0; body < setting.bodies.size(); ++body)
    if (floats(setting.bodies[body]))
    {
      const SixDof frequencies = natural_frequencies(setting, body);
      for (const std::size_t motion : {rigid::surge, rigid::sway})
        if (setting.bodies[body].freedoms[motion].is_free && frequencies[motion] > 0)
          longest = std::max(longest, 2 * pi / frequencies[motion]);
    }
  return longest;
}

/// To three digits of the waves' period.
double rounded(double time, double period)
{
  const double unit = std::pow(10, std::floor(std::log10(period)) - 1);
  return unit * std::round(time / unit);
}
} // namespace

Stretch::Stretch(const Setting &setting, const Wave &wave, const Spectrum &spectrum, double event,
                 bool is_slow)
{
  const double period = 2 * pi / spectrum.mean_frequency;
  const double memory = std::clamp(is_slow ? slow_periods * longest_slow_period(setting) : 0,
                                   periods_before * period, most_periods * period);
  times = {rounded(std::max(event - memory - arrival_time(setting, wave, period), 0.), period),
           rounded(event + periods_after * period, period)};
  if (const auto *sea = dynamic_cast<const Sea *>(&wave))
    offset = sea->time_offset() + times.begin;
}

std::string Stretch::advice() const
{
  if (!offset)
    return fmt::format("From {:.8g} to {:.8g} is worth running with Model = pot.", times.begin,
                       times.end);
  return fmt::format("To run that stretch in Pot, add --set Model=pot --set 'Wave/Time "
                     "offset={:.8g}' --set 'End time={:.8g}'.",
                     *offset, times.length());
}

void Stretch::report(Summary &summary) const
{
  if (!offset)
    return;
  const Meaning meaning{Observable::event, {}, Statistic::none, Role::bookkeeping};
  summary.set(Figure::named("stretch.time_offset", "s", meaning), *offset);
  summary.set(Figure::named("stretch.end_time", "s", meaning), times.length());
}
} // namespace pontoon::linear
