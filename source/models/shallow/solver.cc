#include "models/shallow/solver.h"

#include "base/denormals.h"
#include "models/shallow/dynamics/initial_state.h"
#include "models/shallow/fluxes/activity.h"
#include "models/shallow/grid/remap.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <functional>

namespace pontoon::shallow
{
namespace
{
/// sum = base + weight * rate, and stage = start + reach * rate.
PONTOON_VECTORIZED void add_rate(const State &start, const State &base, const State &rate,
                                 double weight, double reach, State &sum, State &stage)
{
  const auto add = [&](const auto &part, Span span)
  {
    for_each(span,
             [&](Index i)
             {
               const double change = part(rate)[i];
               part(stage)[i] = part(start)[i] + reach * change;
               part(sum)[i] = part(base)[i] + weight * change;
             });
  };
  for (const Span cells : start.active)
  {
    add(std::mem_fn(&State::level), cells);
    add(std::mem_fn(&State::discharge), cells.edges());
  }
  add(std::mem_fn(&State::totals), {0, start.totals.size()});
  for (Index b = 0; b < start.unders.size(); ++b)
    add([b](auto &state) -> auto & { return state.unders[b]; }, {0, start.unders[b].size()});
}

/// The number of cells with a negative depth, or with a value that is not finite.
PONTOON_VECTORIZED double count_faults(const Problem &problem, const State &state, Span cells)
{
  const double lowest = -problem.dry_depth();
  return sum_over(cells,
                  [&](Index i)
                  {
                    const double depth = problem.grid.depth[i] + state.level[i];
                    return depth + 0 * (depth + state.discharge[i]) >= lowest ? 0. : 1.;
                  });
}

/// Where the level changes fastest beside the depth.
double place_of_fastest_change(const Problem &problem, const State &state)
{
  const Grid &grid = problem.grid;
  std::pair<double, double> fastest;
  for (const Span cells : state.active)
    for (Index i = cells.begin; i < cells.end; ++i)
    {
      const double outflow = std::abs(state.discharge[i + 1] - state.discharge[i]);
      fastest = std::max(fastest,
                         {outflow / (grid.width[i] * (state.depth(grid, i) + problem.film_depth())),
                          grid.middle(i)});
    }
  return fastest.second;
}

/// Checkpoints of earlier versions have none.
void exchange_breakers(Archive &archive, const std::string &name, std::vector<Breaker> &breakers)
{
  Array values;
  for (const Breaker &breaker : breakers)
    values.insert(values.end(), {breaker.x.begin, breaker.x.end, breaker.since});
  if (!archive.restoring() || archive.contains(name))
    archive(name, values);
  breakers.clear();
  for (Index i = 0; i + 2 < values.size(); i += 3)
    breakers.push_back({{values[i], values[i + 1]}, values[i + 2]});
}
} // namespace

Solver::Solver(Problem given, Surroundings &surroundings, double typical_step,
               const Solver *earlier)
    : problem(std::move(given)), first_edges(problem.grid.all_edges()),
      bands(problem.setting, bodies_in_order(problem.setting), problem.grid),
      equations(problem, surroundings, typical_step), filter(problem, equations.regime),
      step_loss(problem, equations.regime),
      state(earlier != nullptr ? State(problem.grid)
                               : initial_state(problem, surroundings.wave, equations.passages)),
      rate(problem.grid), stage(state), next(state)
{
  if (earlier != nullptr)
    take_over(*earlier);
  else
    for (OpenEnd &end : equations.open_ends)
      end.add_entering_wave(state);
  refresh();
  narrow_activity(problem, surroundings.zones, rate, state);
  rate = State(problem.grid);
  refresh();
  change_regime();
}

void Solver::take_over(const Solver &earlier)
{
  now = earlier.now;
  equations.linkage.system.state = earlier.equations.linkage.system.state;
  state = remap(earlier.problem, earlier.state, earlier.equations.regime.roughness, problem.grid);
  for (Passage &passage : equations.passages)
    passage.take_over(earlier.equations.passages[passage.index], state);
  stage = next = state;
}

/// Vents and seals the water under keels, and lets waves break once one overturns.
void Solver::change_regime()
{
  bool changed = false;
  for (Passage &passage : equations.passages)
    changed = passage.vent_or_seal(state) || changed;
  if (const std::optional<double> x = equations.breaking.overturning;
      x && problem.options.overturning == Overturning::go_on)
  {
    state.onset = {{*x, *x}, now};
    changed = true;
  }
  if (changed)
    refresh();
}

void Solver::place(State &target)
{
  for (Passage &passage : equations.passages)
    passage.read(target);
  if (!problem.grid.speed.empty())
  {
    Array shifts, speeds;
    for (const Passage &passage : equations.passages)
    {
      shifts.push_back(passage.water.shift());
      speeds.push_back(passage.water.drift());
    }
    bands.move(shifts, speeds);
  }
  target.fill_ghosts(problem.grid);
}

void Solver::add_volumes(const State &stage_state, double weight, bool is_first)
{
  const Grid &grid = problem.grid;
  volumes.resize(grid.speed.size());
  for (const auto &[pool, cells] : grid.moving_cells)
    for (Index i = cells.begin; i < cells.end; ++i)
      volumes[i] = (is_first ? stage_state.level[i] * grid.width[i] : volumes[i]) +
                   weight * (rate.level[i] * grid.width[i] +
                             stage_state.level[i] * (grid.speed[i + 1] - grid.speed[i]));
}

void Solver::restore_levels()
{
  place(next);
  for (const auto &[pool, cells] : problem.grid.moving_cells)
    for (Index i = cells.begin; i < cells.end; ++i)
      next.level[i] = volumes[i] * problem.grid.inverse_width[i];
}

void Solver::refresh()
{
  const FlushDenormals flush;
  place(state);
  equations.begin_step(state, now, rate);
}

void Solver::integrate(double time)
{
  const FlushDenormals flush;
  const double step = time - now;
  bool changed = equations.linkage.system.has_substeps();
  if (changed)
    equations.linkage.begin_step({now, time},
                                 [&](const std::vector<Vector3> &points, WaterSample *samples)
                                 {
                                   for (const Vector3 &point : points)
                                     *samples++ = readings().water_at(point);
                                 });
  for (Passage &passage : equations.passages)
  {
    passage.mount.steer(now, time);
    changed = changed || is_forced(passage.body);
    if (std::optional<GreenWater> &water = passage.green_water)
    {
      const double weight = water->deck.weight();
      water->begin_step({passage.faces[0].outer.top, passage.faces[1].outer.top}, step,
                        passage.deck_place());
      changed = changed || (moves(passage.body) && water->deck.weight() != weight);
    }
  }
  if (changed)
    equations.evaluate(state, now, rate);

  stage.active = next.active = state.active;
  stage.unders = next.unders = state.unders;
  next.breakers = equations.breaking.breakers;
  next.onset = state.onset;
  if (problem.options.dispersive)
    next.hydrostatic = equations.regime.hydrostatic;
  constexpr std::array<double, 4> weights{1. / 6, 1. / 3, 1. / 3, 1. / 6};
  constexpr std::array<double, 4> reaches{0.5, 0.5, 1, 0};
  for (Index k = 0; k < 4; ++k)
  {
    if (k > 0)
    {
      place(stage);
      equations.evaluate(stage, k < 3 ? now + step / 2 : time, rate);
    }
    for (const Passage &passage : equations.passages)
      if (passage.green_water)
        passage.green_water->add_to(equations.transport, rate);
    add_volumes(k == 0 ? state : stage, weights[k] * step, k == 0);
    add_rate(state, k == 0 ? state : next, rate, weights[k] * step, reaches[k] * step, next, stage);
    step_loss.add_stage(k, weights[k], state, rate);
  }
  for (Passage &passage : equations.passages)
    if (passage.green_water)
      passage.green_water->end_step();
  restore_levels();
  equations.linkage.end_step();
  next.totals[State::energy_removed] += step_loss(step);
  if (problem.options.dispersive)
    filter.apply(equations.transport, step, next);
  for (const Passage &passage : equations.passages)
    passage.spare_dry_pools(next);
  equations.transport.stop_at_dry_land(next);
  next.fill_ghosts(problem.grid);
  widen_activity(problem, next);
}

void Solver::advance(double time)
{
  check_step(time - now);
  const double start = now;
  std::vector<Deck> decks;
  for (const Passage &passage : equations.passages)
    if (passage.green_water)
      decks.push_back(passage.green_water->deck);
  const Multibody::State system = equations.linkage.system.state;

  integrate(time);
  std::swap(state, next);
  now = time;
  const double deficit_before = equations.transport.energy_deficit(state);
  refresh();
  try
  {
    check_state();
  }
  catch (const RangeError &)
  {
    std::swap(state, next);
    now = start;
    equations.linkage.system.state = system;
    auto deck = decks.begin();
    for (Passage &passage : equations.passages)
      if (passage.green_water)
        passage.green_water->deck = *deck++;
    refresh();
    throw;
  }

  // Cells that turn rough as a bore nears lose their share of the energy to it.
  state.totals[State::energy_removed] += equations.transport.energy_deficit(state) - deficit_before;
  if (equations.dispersion)
    state.totals[State::energy_removed] -= equations.dispersion->energy_gained(equations.transport);
  change_regime();
}

void Solver::check_step(double step) const
{
  if (step > equations.stable_step * (1 + 1e-9))
    throw RangeError(fmt::format("The time step {:.4g} is too long at t = {:.6g}, where only steps "
                                 "up to {:.4g} are stable. Set "
                                 "`Time step` to auto or to less than {:.3g}.",
                                 step, now, equations.stable_step, equations.time_step));
}

void Solver::check_state() const
{
  // SGN spreads a fault over the whole basin at once, so its place comes from the state before.
  for (const Span cells : state.active)
    if (count_faults(problem, state, cells) > 0)
      throw RangeError(fmt::format(
          "The flow near x = {:.6g} changes too fast for the grid at t = {:.6g}. Use a smaller "
          "`Shallow water/Courant number` or `Shallow water/Cell size`, or a lower wave.",
          place_of_fastest_change(problem, next), now));
  for (const Passage &passage : equations.passages)
    passage.check(now);
  if (equations.breaking.overturning && problem.options.overturning == Overturning::stop)
    throw RangeError(fmt::format(
        "The wave is too steep for SGN at x = {:.6g}, t = {:.6g}: its surface slopes by more than "
        "45 degrees, and would break. Set `Shallow water/Overturning = go on`, or `Shallow "
        "water/Breaking = true`.",
        *equations.breaking.overturning, now));

  constexpr double most_given = 0.25;
  if (share_given() > most_given)
    throw RangeError(fmt::format(
        "The `pressure` condition at the faces of the free bodies has made over {:.0f}% of the "
        "flow's energy by t = {:.6g}, and now drives the motion. Leave `Shallow "
        "water/Compatibility` "
        "at auto, which conserves it.",
        100 * most_given, now));
}

double Solver::share_given() const
{
  const Setting &setting = problem.setting;
  const double given = -setting.density * state.totals[State::energy_removed];
  const auto is_driven = [](const Passage &passage)
  { return floats(passage.body) && passage.faces[0].compatibility == Compatibility::pressure; };
  if (given <= 0 || std::none_of(equations.passages.begin(), equations.passages.end(), is_driven))
    return 0;

  // Waves may have left, or be yet to enter. An open basin is filled anew in each crossing time.
  const Budgets budgets = readings().budgets();
  const double initial = budgets.energy + budgets.energy_removed - budgets.energy_supplied;
  const double length = setting.basin.length;
  const double filling = setting.density * problem.gravity * square(problem.amplitude) * length / 2;
  const double crossings = now * std::sqrt(problem.gravity * setting.depth_scale) / length;
  const double entering = setting.basin.left_end == End::open ? filling * larger(crossings, 1) : 0;
  return given / std::max({budgets.energy, initial, entering});
}

void Solver::serialize(Archive &archive)
{
  const auto exchange = [&](const std::string &name, Array &values)
  {
    const Index size = values.size();
    archive(name, values);
    if (values.size() != size)
      throw InputError("The checkpoint was written on another grid than this case has now. Run the "
                       "case again without --resume.");
  };
  archive("time", now);
  exchange("level", state.level);
  exchange("discharge", state.discharge);
  archive("mass supplied", state.totals[State::mass_supplied]);
  archive("energy supplied", state.totals[State::energy_supplied]);
  archive("energy removed", state.totals[State::energy_removed]);

  for (Passage &passage : equations.passages)
    passage.serialize(archive, state);
  equations.linkage.system.serialize(archive);
  if (archive.restoring())
    state.hydrostatic.assign(archive.contains("hydrostatic") ? state.level.size() : 0, 0);
  if (!state.hydrostatic.empty())
    exchange("hydrostatic", state.hydrostatic);
  exchange_breakers(archive, "breakers", state.breakers);
  std::vector<Breaker> onset(state.onset ? 1 : 0, state.onset.value_or(Breaker{}));
  exchange_breakers(archive, "onset of breaking", onset);
  state.onset = onset.empty() ? std::nullopt : std::optional(onset[0]);

  Array active;
  for (const Span cells : state.active)
    active.insert(active.end(), {static_cast<double>(cells.begin), static_cast<double>(cells.end)});
  exchange("active cells", active);
  if (!archive.restoring())
    return;
  for (Index p = 0; p < state.active.size(); ++p)
  {
    const Span all = problem.grid.pools[p].cells;
    const Index begin = std::clamp(static_cast<Index>(active[2 * p]), all.begin, all.end - 1);
    state.active[p] = {begin,
                       std::clamp(static_cast<Index>(active[2 * p + 1]), begin + 1, all.end)};
  }

  // Land on which nothing flowed was dry, and stays so.
  if (const Array &depth = problem.grid.depth; archive.contains("bed may differ"))
    for (const auto &pool : problem.grid.pools)
      for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
        if (depth[i] + state.level[i] < 0 ||
            (depth[i] < 0 && state.discharge[i] == 0 && state.discharge[i + 1] == 0))
          state.level[i] = -depth[i];
  refresh();
}
} // namespace pontoon::shallow
