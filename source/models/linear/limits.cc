#include "models/linear/limits.h"

#include "base/constants.h"
#include "checks/findings.h"
#include "response/solver.h"

#include <fmt/core.h>

namespace pontoon::linear
{
namespace
{
/// Of the amplitude, a sea's significant one, times the wavenumber; and of it over the depth times
/// (k h)^2. Beyond either the second harmonic is about a tenth of the first.
constexpr double greatest_steepness = 0.2;
constexpr double greatest_ursell_share = 0.15;

/// Under this wavenumber times the depth, the long wave that groups bind drives a moored body about
/// as hard as their drift does (Pinkster 1980).
constexpr double shallow_water = 1;

/// A stretch for Pot begins and ends so many periods from the event.
constexpr double periods_before = 10, periods_after = 3;

bool is_extreme(const Meaning &meaning)
{
  return meaning.statistic != Statistic::spectral && meaning.statistic != Statistic::mean;
}

/// What observers report of any model, and this one does not compute.
void leave_out_unknowns(const Basin &basin, Summary &summary)
{
  for (Figure figure : std::vector(summary.figures))
  {
    figure.value.reset();
    const Meaning &meaning = figure.meaning;
    const bool is_at_wall =
        meaning.place.kind == Place::left_wall || meaning.place.kind == Place::right_wall;
    if (meaning.quantity == Observable::overtopping ||
        (meaning.place.kind == Place::side_wall && basin.sides == End::open) ||
        (is_at_wall && meaning.quantity != Observable::level))
      summary.set_inapplicable(figure, "The model 'linear' does not compute it. Use pot.");
  }
}

bool is_slow(const Meaning &meaning)
{
  const Place::Kind place = meaning.place.kind;
  return place == Place::line || place == Place::fender ||
         (meaning.quantity == Observable::displacement &&
          std::count(rigid::level.begin(), rigid::level.end(), meaning.motion) > 0);
}
} // namespace

void Limits::observe(double time, const std::vector<Immersion::Result> &bodies)
{
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    if (bodies[body].air > dry_keel.size)
      dry_keel = {bodies[body].air, time, 1. * body};
    if (bodies[body].green_water > wet_deck.size)
      wet_deck = {bodies[body].green_water, time, 1. * body};
  }
}

std::string Limits::advice(const Worst &worst) const
{
  const double period = 2 * pi / spectrum.mean_frequency;
  return fmt::format("most at t = {:.5g}. From {:.5g} to {:.5g} is worth running with Model = pot.",
                     worst.time, std::max(worst.time - periods_before * period, 0.),
                     worst.time + periods_after * period);
}

void Limits::judge(Summary &summary) const
{
  leave_out_unknowns(setting.basin, summary);
  const bool is_sea = spectrum.harmonics.size() > 1;
  const auto touched = [&](const Meaning &meaning) { return !is_sea || is_extreme(meaning); };
  const auto name_of = [&](const Worst &worst)
  { return setting.bodies.at(static_cast<std::size_t>(worst.body)).name; };
  if (dry_keel.size > 0)
    doubt_all(summary,
              fmt::format("The keel of {} leaves the water, and this model has no slamming: {}",
                          name_of(dry_keel), advice(dry_keel)),
              touched);
  if (wet_deck.size > 0)
    doubt_all(summary,
              fmt::format("The deck of {} goes under by up to {:.2g}, and this model has no flow "
                          "over it: {}",
                          name_of(wet_deck), wet_deck.size, advice(wet_deck)),
              touched);

  const double k = response::wavenumber_in(setting, spectrum.mean_frequency);
  const double depth =
      setting.basin.is_bottomless ? HUGE_VAL : setting.depth(setting.bodies[0].centre);
  const double amplitude = wave.scales().amplitude;
  if (k * amplitude > greatest_steepness ||
      amplitude / (depth * std::pow(k * depth, 2)) > greatest_ursell_share)
    doubt_all(summary,
              "The waves are too steep for linear theory, or too high for their depth. Check a "
              "stretch of the run with Model = pot.",
              touched);
  if (is_sea && k * depth < shallow_water)
    doubt_all(summary,
              "The water is shallow for these waves, and the slow drift lacks the long wave that "
              "their groups bind. Check a stretch of the run with Model = pot.",
              is_slow);
}

void Limits::serialize(Archive &archive)
{
  for (const auto &[name, worst] : {std::pair("dry keel", &dry_keel), {"wet deck", &wet_deck}})
  {
    archive(name + std::string("/size"), worst->size);
    archive(name + std::string("/time"), worst->time);
    archive(name + std::string("/body"), worst->body);
  }
}
} // namespace pontoon::linear
