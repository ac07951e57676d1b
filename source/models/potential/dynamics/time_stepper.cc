#include "models/potential/dynamics/time_stepper.h"

#include "models/potential/dynamics/stored_state.h"

#include <pontoon/base/errors.h>

#include <fmt/format.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// increment = keep * increment + step * rate; state += add * increment.
struct Stage
{
  double keep, add, time;
};

constexpr Stage stages[] = {{0, 0.032918605146, 0},
                            {-0.737101392796, 0.823256998200, 0.032918605146},
                            {-1.634740794341, 0.381530948900, 0.249351723343},
                            {-0.744739003780, 0.200092213184, 0.466911705055},
                            {-1.469897351522, 1.718581042715, 0.582030414044},
                            {-2.813971388035, 0.27, 0.847252983783}};

PONTOON_VECTORIZED void take_stage(const Stage stage, double step, const Vector &rate,
                                   Vector &increment, Vector &state)
{
  for (std::size_t i = 0; i < state.size(); ++i)
  {
    increment[i] = stage.keep * increment[i] + step * rate[i];
    state[i] += stage.add * increment[i];
  }
}

/// The scheme is stable on the imaginary axis up to 3.8.
constexpr double stable_radians = 3.5;

constexpr unsigned int most_halvings = 8;

/// In one step. Every second one reaches a cell further.
constexpr unsigned int most_collapses = 12;

/// Of the energy: the error of a step that the user has set, and of the shortest one after a
/// collapse, which may pass an impact. It stays in the drift.
constexpr double rough_tolerance = 1e-3;

/// Impacts and breakers are not smooth in time. A step's error may be this share of their loss.
constexpr double loss_tolerance = 0.01;

/// Less than this share, lost beside a sloped hull, is not worth a word.
constexpr double least_spilled = 1e-4;
} // namespace

TimeStepper::TimeStepper(Equations &equations, const Resolution &resolution, bool may_spill)
    : equations(equations), resolution(resolution), monitor(equations, resolution),
      current(equations.rate.size())
{
  equations.may_spill = may_spill;
}

void TimeStepper::start()
{
  current = equations.initial_state();
  const bool fits = equations.evaluate(0, current);
  publish();
  if (!fits)
    stop(monitor.breakdown(current), 0);
  supplied_at_start = equations.energy_supplied;

  // A wave that has yet to enter counts with the energy of its first crest.
  const Setting &setting = equations.space.setting;
  const double crest = setting.gravity * resolution.amplitude * resolution.amplitude *
                       resolution.cell_size(setting.depth_scale) *
                       (setting.dimension == 3 ? setting.basin.width : 1);
  energy_scale = std::max(equations.energy, crest);
}

void TimeStepper::publish()
{
  const std::optional<double> &users = equations.space.setting.time_step;
  next_step = users ? *users : own_step();
  if (const SurfacePart &part = equations.space.surface.part; part.whole)
    gathered_levels = part.gather(current.data());
}

double TimeStepper::own_step() const
{
  return std::min(
      {resolution.time_step(), equations.bodies.system.longest_step(equations.bodies.at),
       stable_radians / std::hypot(monitor.fastest_rate(current), equations.spilling.decay_rate)});
}

void TimeStepper::advance(double time)
{
  // The last state is written even if the run ends here.
  try
  {
    take_step(time);
  }
  catch (const RangeError &)
  {
    publish();
    throw;
  }
  publish();
}

void TimeStepper::take_step(double time)
{
  const double start = now;
  equations.centre_potential(now, current);
  last_good = current;
  n_collapses = 0;
  const Decks last_decks = equations.decks;
  const Multibody::State last_system = equations.bodies.system.state;
  const Vector last_looseness = equations.dry_keels.looseness;
  earlier_rates = equations.flow_rates;
  std::optional<Trouble> trouble = reach(time, 0);
  if (trouble)
  {
    // The parts of the step that succeeded are kept, so that the last state shows the trouble.
    evaluate_afresh();
    stop(*trouble, now);
  }

  for (std::size_t body = 0; body < equations.space.hulls.size(); ++body)
    if (equations.dry_keels.is_loose(body) && equations.dry_keels.is_sealed(body, current.data()))
      set_loose(body, false);

  if (!equations.is_spilling)
    trouble = watch_spilling(now - start, monitor.too_fine(current, false).has_value());
  if (!trouble)
  {
    trouble = monitor.too_fine(current, equations.is_spilling);
    is_outgrown = may_refine && (trouble || monitor.steepens_past_mesh(current));
    if (!trouble || is_outgrown)
      return;
  }

  const double time_of_trouble = std::exchange(now, start);
  current = last_good;
  equations.decks = last_decks;
  equations.bodies.system.state = last_system;
  equations.dry_keels.looseness = last_looseness;
  evaluate_afresh();
  stop(*trouble, time_of_trouble);
}

std::optional<TimeStepper::Trouble> TimeStepper::reach(double time, unsigned int halvings)
{
  // A step that the user has set is taken as it is, unless its result is nonsense.
  const bool is_users = equations.space.setting.time_step.has_value();
  const double tolerance = is_users || (halvings == most_halvings && n_collapses > 0)
                               ? rough_tolerance
                               : resolution.level.energy_tolerance;
  const Decks decks = equations.decks;
  const Multibody::State system = equations.bodies.system.state;
  bool is_good = try_step(time, tolerance);
  while (const std::optional<std::size_t> body = equations.dry_keels.newly_vented(trial.data()))
  {
    equations.decks = decks;
    equations.bodies.system.state = system;
    loosen(*body);
    is_good = try_step(time, tolerance);
  }
  auto limit = is_good ? monitor.keel_limit(trial) : std::nullopt;
  if (is_good && (!limit || halvings == most_halvings))
  {
    current.swap(trial);
    now = time;
    energy_scale = std::max(energy_scale, equations.energy);
    return limit;
  }

  equations.decks = decks;
  equations.bodies.system.state = system;
  if (halvings == most_halvings)
    return collapse_jet() ? reach(time, halvings) : monitor.breakdown(current);
  evaluate_afresh();

  const double start = now;
  if (is_users && time - start > own_step() && !limit)
    return Trouble{fmt::format("The Time step of {:.4g} is too long", longest_step()),
                   fmt::format("Set it to {:.2g} or less, or to auto.", 0.9 * own_step())};
  if (auto trouble = reach((start + time) / 2, halvings + 1))
    return trouble;
  return reach(time, halvings + 1);
}

bool TimeStepper::try_step(double time, double tolerance)
{
  const double step = time - now;
  trial = current;
  if (const std::optional<double> gain = equations.decks.advance(step, current.data()))
  {
    trial[equations.space.energy_damped] -= *gain;
    equations.evaluate(now, trial);
  }

  const double balance = energy_balance(trial);
  equations.begin_step({now, time}, levels(), trial);
  increment.assign(current.size(), 0.);
  for (const Stage &stage : stages)
  {
    if (stage.time > 0 && !equations.evaluate(now + stage.time * step, trial))
      return false;
    take_stage(stage, step, equations.rate, increment, trial);
  }
  if (!equations.waterlines.empty() || !equations.decks.sources.empty())
    equations.restore_volume(trial);
  equations.bodies.end_step(trial.data());
  const double violent_loss =
      equations.is_spilling ? std::abs(energy_removed(trial) - energy_removed(current)) : 0;
  return equations.evaluate(time, trial) &&
         std::abs(energy_balance(trial) - balance) <=
             tolerance * std::max(energy_scale, std::min(equations.energy,
                                                         2 * std::abs(equations.energy_supplied))) +
                 loss_tolerance * violent_loss;
}

bool TimeStepper::collapse_jet()
{
  const Discretization &space = equations.space;
  while (equations.is_spilling && n_collapses < most_collapses)
  {
    evaluate_afresh();
    const double energy = equations.energy;
    trial = current;
    equations.spilling.collapse_jet(monitor.steepest_node(current), n_collapses++ / 2, trial.data(),
                                    &trial[space.potentials]);
    equations.narrow_pools.project(trial.data());
    equations.narrow_pools.project(&trial[space.potentials]);
    equations.restore_volume(trial);
    equations.match_momenta(trial);
    if (equations.evaluate(now, trial))
    {
      // A gain is an error, and stays in the drift.
      trial[space.energy_spilled] += std::max(energy - equations.energy, 0.);
      current.swap(trial);
      return true;
    }
  }
  return false;
}

void TimeStepper::loosen(std::size_t body)
{
  // Water that pours round the corner of a keel separates, and breaks at once.
  if (equations.may_spill && !equations.is_spilling)
    start_spilling(monitor.steepest_place(current));
  evaluate_afresh();
  set_loose(body, true);
}

void TimeStepper::set_loose(std::size_t body, bool is_loose)
{
  equations.set_loose(body, is_loose, current);
  equations.evaluate(now, current);
}

std::optional<TimeStepper::Trouble> TimeStepper::watch_spilling(double step, bool is_unresolved)
{
  std::optional<std::string> place = monitor.breaker(current, earlier_rates, step);
  if (!equations.may_spill)
    return place ? std::optional(Trouble{fmt::format("The wave is breaking near {}", *place),
                                         "Set Potential/Spilling = true to go on."})
                 : std::nullopt;

  if (!place && (spilled_share() > least_spilled ||
                 equations.spilling.is_rough(current.data(), is_unresolved)))
    place = monitor.steepest_place(current);
  if (place)
    start_spilling(*place);
  return {};
}

void TimeStepper::start_spilling(const std::string &place)
{
  first_spill = fmt::format("{} at time {:.4g}", place, now);
  equations.is_spilling = true;
  equations.evaluate(now, current);
}

double TimeStepper::spilled_share() const
{
  return current[equations.space.energy_spilled] /
         std::max(energy_scale, equations.energy + energy_removed(current));
}

std::vector<std::string> TimeStepper::notes() const
{
  std::vector<std::string> result;
  if (equations.is_spilling)
    result.push_back(
        fmt::format("The first wave broke near {}. Breaking took {:.2g}% of the energy, and the "
                    "shortest waves at a breaker depend on the mesh.",
                    first_spill, 100 * spilled_share()));
  if (remeshed_at >= 0)
    result.push_back(fmt::format(
        "The checkpoint of time {:.6g} was written on another mesh than this version chooses, and "
        "its state was interpolated. Any energy that this changed is in energy_drift.",
        remeshed_at));
  return result;
}

void TimeStepper::evaluate_afresh()
{
  equations.forget();
  equations.evaluate(now, current);
}

double TimeStepper::energy_removed(const Vector &state) const
{
  return state[equations.space.energy_damped] + state[equations.space.energy_spilled];
}

double TimeStepper::energy_balance(const Vector &state) const
{
  return equations.energy - equations.energy_supplied + energy_removed(state);
}

void TimeStepper::stop(const Trouble &trouble, double time)
{
  throw RangeError(fmt::format("{}, at time {:.5g}. {}", trouble.what, time, trouble.cure));
}

bool TimeStepper::serialize(Archive &archive, Origin origin)
{
  archive("time", now);
  archive("initial volume", equations.initial_volume);
  archive("energy scale", energy_scale);
  archive("supplied at start", supplied_at_start);
  archive("first spill", first_spill);
  archive("remeshed at", remeshed_at);
  equations.is_spilling = !first_spill.empty();
  if (archive.restoring() ? archive.contains("looseness") : equations.space.motion.has_lifts)
  {
    archive("looseness", equations.dry_keels.looseness);
    equations.dry_keels.looseness.resize(equations.space.hulls.size());
    equations.space.release_plates();
  }
  equations.decks.serialize(archive);
  equations.bodies.system.serialize(archive);
  if (serialize_state(archive, equations.space, equations.waterlines, current))
  {
    if (origin == Origin::checkpoint)
      remeshed_at = now;
    equations.narrow_pools.project(current.data());
    equations.narrow_pools.project(&current[equations.space.potentials]);
    equations.restore_volume(current);
  }

  // An iterative solver's guesses are not stored, so the run that goes on drops them too.
  equations.forget();
  const bool fits = equations.evaluate(now, current);
  publish();
  return fits;
}
} // namespace pontoon::potential
