#include "models/linear/limits.h"

#include "base/constants.h"
#include "checks/findings.h"
#include "models/linear/stretch.h"
#include "response/solver.h"
#include "setting/open_sea.h"
#include "shapes/polygon.h"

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

/// Against a wall, the bed or another body, a body may shift by this share of the mean wave's
/// length and yaw by this angle. Either changes its loads by about a fifth.
constexpr double greatest_shift = 1. / 16, greatest_yaw = pi / 15;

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
    const bool is_of_one_hull = figure.key.find(".hulls[") != std::string::npos;
    if (meaning.quantity == Observable::overtopping || is_of_one_hull ||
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

/// Whether nothing but other bodies tells one place in the water from another.
bool is_featureless(const Setting &setting)
{
  const Basin &basin = setting.basin;
  return basin.left_end == End::open && basin.right_end == End::open && basin.depth.is_constant() &&
         basin.outlines.empty();
}
} // namespace

void Limits::observe(double time, const std::vector<Immersion::Result> &bodies,
                     const std::vector<SlowPose> &poses, const Connections &connections)
{
  for (const Connections::OfLine &line : connections.lines)
    if (const double greatest = std::max(line.tension, line.tensions.end); greatest > tension.size)
      tension = {greatest, time, 0};

  // Where the bodies would be, had they all gone along with the first.
  SlowPose along = is_featureless(setting) ? poses[0] : SlowPose{};
  if (!is_level_sea(setting))
    along = {{along.shift.x, 0}, 0};
  const Frame frame{along.shift + setting.bodies[0].centre, unit_vector(along.yaw)};
  const double met_yaw = spectrum.goes_round ? along.yaw : 0;
  const double length = 2 * pi / response::wavenumber_in(setting, spectrum.mean_frequency);
  for (std::size_t body = 0; body < bodies.size(); ++body)
  {
    if (bodies[body].air > dry_keel.size)
      dry_keel = {bodies[body].air, time, 1. * body};
    if (bodies[body].green_water > wet_deck.size)
      wet_deck = {bodies[body].green_water, time, 1. * body};
    const Position centre = setting.bodies[body].centre,
                   off = centre + poses[body].shift -
                         frame.to_global(centre - setting.bodies[0].centre);
    if (const double size = std::max(norm(off) / (greatest_shift * length),
                                     std::abs(poses[body].yaw - met_yaw) / greatest_yaw);
        size > straying.size)
      straying = {size, time, 1. * body};
  }
}

std::string Limits::advice(const Worst &worst) const
{
  return fmt::format("most at t = {:.5g}. {}", worst.time,
                     Stretch(setting, wave, spectrum, worst.time, false).advice());
}

void Limits::name_stretch(Summary &summary) const
{
  if (tension.time == 0)
    return;
  Stretch(setting, wave, spectrum, tension.time, true).report(summary);
  if (!summary["stretch.end_time"])
    return;
  summary.set(Figure::named("stretch.tension", "N",
                            {Observable::tension, {}, Statistic::none, Role::bookkeeping}),
              tension.size);
  summary.notes.emplace_back("To check the greatest tension with Model = pot, set Wave/Time offset "
                             "to stretch.time_offset, and End time to stretch.end_time.");
}

void Limits::judge(Summary &summary) const
{
  leave_out_unknowns(setting.basin, summary);
  name_stretch(summary);
  const auto touched = [&](const Meaning &meaning)
  { return !spectrum.is_sea() || is_extreme(meaning); };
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
  if (straying.size > 1)
    doubt_all(
        summary,
        fmt::format("{} drifts or yaws far from its place at rest beside the bed, the walls or "
                    "the other bodies, which its coefficients are for: {}",
                    name_of(straying), advice(straying)));
  judge_waves(summary);
}

void Limits::judge_waves(Summary &summary) const
{
  const double k = response::wavenumber_in(setting, spectrum.mean_frequency);
  const double depth =
      setting.basin.is_bottomless ? HUGE_VAL : setting.depth(setting.bodies[0].centre);
  const double amplitude = wave.scales().amplitude;
  if (k * amplitude > greatest_steepness ||
      amplitude / (depth * std::pow(k * depth, 2)) > greatest_ursell_share)
    doubt_all(summary,
              "The waves are too steep for linear theory, or too high for their depth. Check a "
              "stretch of the run with Model = pot.",
              [&](const Meaning &meaning) { return !spectrum.is_sea() || is_extreme(meaning); });
  if (spectrum.is_sea() && k * depth < shallow_water &&
      !(spectrum.binds_waves && is_featureless(setting)))
    doubt_all(summary,
              spectrum.binds_waves
                  ? "The water is shallow for these waves. The bed or a wall sets free the long "
                    "waves that their groups bind, and the slow drift lacks those. Check a stretch "
                    "of the run with Model = pot."
                  : "The water is shallow for these waves, and the long waves of a record are "
                    "taken as free, not as bound to its groups. Check the run with Model = pot.",
              is_slow);
}

void Limits::serialize(Archive &archive)
{
  for (const auto &[name, worst] : {std::pair("dry keel", &dry_keel),
                                    {"wet deck", &wet_deck},
                                    {"tension", &tension},
                                    {"straying", &straying}})
  {
    if (archive.restoring() && !archive.contains(name + std::string("/size")))
      continue;
    archive(name + std::string("/size"), worst->size);
    archive(name + std::string("/time"), worst->time);
    archive(name + std::string("/body"), worst->body);
  }
}
} // namespace pontoon::linear
