#include "checks/pilot_runs.h"

#include "base/coarse_mesh_permit.h"
#include "base/constants.h"
#include "checks/error_bounds.h"
#include "checks/long_wave_errors.h"
#include "checks/variants.h"
#include "driver/forecast.h"
#include "driver/time_loop.h"
#include "signals/arrival.h"
#include "signals/gauge_positions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pontoon
{
namespace
{
/// What the pilots may take: a third of the seconds in which the shortest command starts and draws
/// its report, and a share of the run's. One that takes more steps than were foreseen may go on to
/// half as much again.
constexpr double granted_seconds = 0.2;
constexpr double granted_share = 0.1;
constexpr double overrun = 1.5;

/// At `draft`, of which Pot takes the first that it does not refuse. In the jobs of
/// tests/driver/jobs.cc nine in ten of its figures are then within 3%.
constexpr std::array pot_refinements{0.6, 0.8, 1.};
constexpr double own_refinement = 0.5;

/// For so many of its periods a train of waves has to have reached all of the basin.
constexpr double fewest_periods = 5;

/// A beach is cut off where it has this share of the depth before it, or so many amplitudes, in
/// which no wave breaks yet.
constexpr double depth_share_of_cut = 0.3;
constexpr double amplitudes_of_cut = 6;

/// To @p end_time, or until it has had enough. The summary is empty unless it got to @p least_time.
std::optional<Summary> run_until(Case &pilot, double least_time, double end_time,
                                 const std::function<bool()> &has_had_enough)
{
  const Communicator alone;
  const Team team(alone);
  dismiss_foreign_observers(pilot);
  TimeLoop loop(pilot.contents(), team, alone);
  loop.start_model();
  loop.start_observers({});
  try
  {
    loop.observe();
    while (pilot.model().time() < end_time && !loop.has_ended() && !has_had_enough())
      loop.step();
  }
  catch (const RangeError &)
  {
    // What it had until then serves.
  }
  if (pilot.model().time() < least_time * (1 - time_round_off))
    return {};
  Summary summary;
  loop.finish(summary);
  return summary;
}

/// Whether a figure of a pilot can stand for one that it lacks. The wave that comes to the beach's
/// cut stands for its run-up.
bool is_akin(const Meaning &its, const Meaning &wanted)
{
  const bool is_at_cut =
      its.place.kind == Place::right_wall || its.place.kind == Place::transmitted_wave;
  return its.role != Role::detail && its.role != Role::bookkeeping &&
         its.statistic != Statistic::none && its.quantity == wanted.quantity &&
         its.motion == wanted.motion &&
         (its.place == wanted.place || (wanted.place.kind == Place::shore && is_at_cut));
}

double mean_period(const Wave &wave)
{
  double variance = 0, moment = 0;
  for (const Harmonic &harmonic : wave.harmonics())
  {
    variance += harmonic.amplitude * harmonic.amplitude;
    moment += harmonic.amplitude * harmonic.amplitude * harmonic.frequency;
  }
  return wave.scales().period.value_or(2 * pi * variance / moment);
}
} // namespace

PilotRuns::PilotRuns(const Case &original) : original(original)
{
  const Context &context = original.contents().context.value();
  const bool has_long_waves = is_long_wave_model(context);
  is_due = context.setting.dimension == 2 &&
           (has_long_waves || original.contents().model_name == "linear");
  if (!is_due)
    return;
  common = refined_by(original, 1);
  least_time = context.setting.end_time;
  if (has_long_waves && keeps_coming(context.wave))
    least_time = std::min(least_time, Arrivals(context).at(context.setting.basin.x().end).latest +
                                          fewest_periods * mean_period(context.wave));
  cut_off_beach();
}

void PilotRuns::cut_off_beach()
{
  const Context &context = original.contents().context.value();
  const Setting &setting = context.setting;
  const Interval basin = setting.basin.x();
  if (setting.depth({basin.end}) > 0)
    return;

  double start = context.wave.scales().position.value_or(basin.begin);
  for (const Body &body : setting.bodies)
    start = std::max(start, body.x.end + setting.depth({body.x.end}));
  const double least_depth =
      std::max(depth_share_of_cut * setting.depth({std::min(start, basin.end)}),
               amplitudes_of_cut * std::abs(context.wave.scales().amplitude));
  constexpr int n_places = 1000;
  double cut = basin.end;
  while (cut > start && setting.depth({cut}) < std::min(least_depth, setting.depth({start})))
    cut -= basin.length() / n_places;

  std::vector<double> gauges;
  for (const Position &gauge : GaugePositions(original.value("Gauges/Positions")).resolve(context))
    gauges.push_back(std::min(gauge.x, cut));

  // A beach sends back a long wave, and takes a train of shorter ones.
  common.insert(common.end(), {{"Basin/Length", fmt::to_string(cut)},
                               {"Basin/Right end", keeps_coming(context.wave) ? "open" : "wall"},
                               {"Gauges/Positions", fmt::format("{}", fmt::join(gauges, ", "))}});
  is_cut = true;
}

std::optional<Case> PilotRuns::in_potential_flow() const
{
  for (const double refinement : pot_refinements)
    try
    {
      return original.with(followed_by(common, {{"Model", "pot"},
                                                {"Accuracy", "draft"},
                                                {"Refinement", fmt::to_string(refinement)},
                                                {"Time step", "auto"}}));
    }
    catch (const InputError &)
    {
      continue;
    }
  return {};
}

void PilotRuns::compare(const std::function<bool()> &is_cancelled)
{
  std::optional<Case> pot = in_potential_flow();
  if (!pot)
    return;
  const CoarseMeshPermit permit;
  std::optional<Case> coarse;
  const auto prepare_own = [&]
  { coarse = original.with(followed_by(common, scaled_by(original.setting(), own_refinement))); };

  // The share of the time that is granted.
  const double granted = granted_seconds + granted_share * foreseen_seconds(original);
  if (is_cut || foreseen_seconds(*pot) > granted)
    prepare_own();
  const double share =
      granted / (foreseen_seconds(*pot) + (coarse ? foreseen_seconds(*coarse) : 0));
  const double end_time = original.setting().end_time;
  if (share * end_time < least_time)
    return;

  // Work is counted, and not timed, so that a case always has the same doubts.
  double work_left = overrun * share * pot->plan().unknowns * foreseen_steps(*pot);
  std::optional<Summary> found =
      run_until(*pot, least_time, share * end_time,
                [&] { return (work_left -= pot->model().unknowns()) < 0 || is_cancelled(); });
  const double reached = pot->model().time() * (1 - time_round_off);
  if (found && (is_cut || reached < end_time * (1 - 2 * time_round_off)))
  {
    if (!coarse)
      prepare_own();
    own = run_until(coarse.value(), reached, reached, is_cancelled);
    if (!own)
      return;
  }
  potential = std::move(found);
}

void PilotRuns::run(const std::function<bool()> &is_cancelled)
{
  try
  {
    if (is_due)
      compare(is_cancelled);
  }
  catch (const std::exception &)
  {
    // The error is then estimated.
  }
  is_due = is_due && is_cancelled();
}

std::optional<double> PilotRuns::difference(const Figure &figure, const Summary &summary) const
{
  if (!potential)
    return {};
  const Summary &long_waves = own ? *own : summary;

  // No other load tells of the drift force, which is of second order.
  const bool has_kin = figure.unit != "N/m^3";
  std::optional<double> greatest;
  for (const Figure &right : potential->figures)
    if (const bool is_same = right.key == figure.key;
        right.value && (is_same || (has_kin && is_akin(right.meaning, figure.meaning))))
      if (const std::optional<double> value = long_waves[right.key])
      {
        const double change = std::abs(*value - *right.value);
        const double scale = error_scale(right, summary, original.setting());
        const double share = change == 0 ? 0 : change / (scale > 0 ? scale : change);
        if (is_same)
          return share;
        greatest = std::max(greatest.value_or(0), share);
      }
  return greatest;
}
} // namespace pontoon
