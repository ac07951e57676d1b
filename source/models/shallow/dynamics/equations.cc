#include "models/shallow/dynamics/equations.h"

namespace pontoon::shallow
{
namespace
{
/// Runge and Kutta's method is stable up to frequency * step = 2.83, and the shortest waves have
/// the frequency 2.31 * speed / dx.
constexpr double stable_courant_number = 1.22;
constexpr double frequency_per_rate = 2.31;

/// The settling time under a keel over the waves' step. Runge and Kutta's method needs more than
/// 0.36.
constexpr double settling_steps = 0.6;

/// With fewer steps in that time, the record of a slam would miss its impulse.
constexpr double steps_to_settle = 1.5;

/// What a search for the pressed cells leaves wrong after these, the next evaluations make good.
constexpr int most_trials = 50;
} // namespace

Equations::Equations(const Problem &problem, Surroundings &surroundings, double typical_step)
    : problem(problem), regime(problem), breaking(problem, regime), transport(problem, regime),
      wall_strips(problem, surroundings.wave)
{
  if (problem.options.dispersive)
    dispersion.emplace(problem, regime);

  const std::vector<Pool> &pools = problem.grid.pools;
  for (const Body *body : bodies_in_order(problem.setting))
    passages.emplace_back(problem, *body, passages.size(), typical_step);

  const Zones &zones = surroundings.zones;
  if (zones.left)
    open_ends.emplace_back(problem, pools.front(), *zones.left, surroundings);
  if (zones.right)
    open_ends.emplace_back(problem, pools.back(), *zones.right, surroundings);
}

void Equations::begin_step(const State &state, double time, State &rate)
{
  regime.classify(state);
  if (dispersion)
    breaking.classify(state, time);
  double under_keels = 0;
  for (Passage &passage : passages)
  {
    passage.mount.steer(time);
    under_keels = larger(under_keels, passage.water.stability_rate());
  }

  const double courant_number = problem.options.courant_number;
  double accuracy_rate = std::max({regime.stability_rate, regime.accuracy_rate, under_keels});
  const double longest = problem.setting.time_step.value_or(courant_number / accuracy_rate);
  transport.begin_step(state, longest);
  for (Passage &passage : passages)
    passage.water.settling_time = settling_steps * longest;
  linkage.forget(2 * longest);
  evaluate(state, time, rate);
  linkage.find_bounds();

  double stability_rate = std::max(
      {regime.stability_rate, breaking.greatest_rate, under_keels, wall_strips.greatest_rate});
  for (const OpenEnd &end : open_ends)
    stability_rate = larger(stability_rate, end.greatest_rate);
  for (const Passage &passage : passages)
  {
    const double frequency = passage.frequency(regime);
    stability_rate = larger(stability_rate, frequency / frequency_per_rate);
    accuracy_rate = larger(accuracy_rate, frequency);
    if (passage.water.is_slamming())
      accuracy_rate =
          larger(accuracy_rate, steps_to_settle * courant_number / passage.water.settling_time);
    for (const Face &face : passage.faces)
      stability_rate =
          larger(stability_rate,
                 2 *
                     (std::abs(transport.velocity[face.edge] - problem.grid.speed_at(face.edge)) +
                      std::abs(problem.grid.speed_at(face.edge)) / 2) *
                     problem.grid.inverse_width[face.cell]);
  }
  time_step = smaller(courant_number / larger(stability_rate, accuracy_rate),
                      linkage.system.longest_step(linkage.at));
  stable_step = stable_courant_number / stability_rate;
}

Pair Equations::pressures_at(const Passage &passage) const
{
  if (!dispersion)
    return {};
  return {dispersion->pressure[passage.faces[0].cell], dispersion->pressure[passage.faces[1].cell]};
}

/// Where dry keels press on the water is found by trial, from where they did last.
void Equations::find_pressures(const State &state)
{
  if (dispersion)
    dispersion->describe(state, breaking, transport);
  for (int trial = 1, revised = 1; revised > 0; ++trial)
  {
    if (dispersion)
      dispersion->solve(passages, transport);
    linkage.hold_joints(
        trial > 1,
        [&]
        {
          if (dispersion)
            dispersion->solve(passages, transport);
        },
        [&](const Passage &passage) { return pressures_at(passage); });
    revised = 0;
    for (Passage &passage : passages)
      revised += trial < most_trials && passage.revise(pressures_at(passage)) ? 1 : 0;
  }
  if (dispersion)
    dispersion->accelerate(transport);
}

void Equations::evaluate(const State &state, double time, State &rate)
{
  transport.evaluate(state);
  linkage.evaluate(time);
  for (Passage &passage : passages)
    passage.evaluate(state, time, regime, transport);
  find_pressures(state);
  transport.add_up(state, rate);
  for (const Passage &passage : passages)
    for (const Face &face : passage.faces)
      face.carry(regime, transport, rate);

  std::fill(rate.totals.begin(), rate.totals.end(), 0);
  rate.totals[State::energy_removed] = transport.dissipation + linkage.dissipation;
  for (Passage &passage : passages)
    passage.finish(pressures_at(passage), rate);
  for (OpenEnd &end : open_ends)
    end.relax(state, time, transport, rate);
  wall_strips.absorb(state, transport, rate);
}
} // namespace pontoon::shallow
