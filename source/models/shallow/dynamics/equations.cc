#include "models/shallow/dynamics/equations.h"

namespace pontoon::shallow
{
namespace
{
/// Runge and Kutta's method is stable up to frequency * step = 2.83, and the shortest waves have
/// the frequency 2.31 * speed / dx.
constexpr double stable_courant_number = 1.22;
constexpr double frequency_per_rate = 2.31;
} // namespace

Equations::Equations(const Problem &problem, const Zones &zones, const Wave &wave,
                     double typical_step)
    : problem(problem), regime(problem), transport(problem, regime)
{
  if (problem.options.dispersive)
    dispersion.emplace(problem, regime);

  const std::vector<Pool> &pools = problem.grid.pools;
  for (Index p = 0; p + 1 < pools.size(); ++p)
    for (const Body &body : problem.setting.bodies)
      if (body.x.contains((pools[p].x.end + pools[p + 1].x.begin) / 2))
        passages.emplace_back(problem, body, p, typical_step);

  if (zones.left)
    open_ends.emplace_back(problem, pools.front(), *zones.left, wave);
  if (zones.right)
    open_ends.emplace_back(problem, pools.back(), *zones.right, wave);
}

void Equations::begin_step(const State &state, double time, State &rate)
{
  regime.classify(state);
  for (Passage &passage : passages)
    passage.steer(time);

  const double courant_number = problem.options.courant_number;
  double accuracy_rate = larger(regime.stability_rate, regime.accuracy_rate);
  transport.begin_step(state, problem.setting.time_step.value_or(courant_number / accuracy_rate));
  evaluate(state, time, rate);

  double stability_rate = regime.stability_rate;
  for (const OpenEnd &end : open_ends)
    stability_rate = larger(stability_rate, end.greatest_rate);
  for (const Passage &passage : passages)
  {
    const double frequency = passage.frequency(regime);
    stability_rate = larger(stability_rate, frequency / frequency_per_rate);
    accuracy_rate = larger(accuracy_rate, frequency);
    for (const Face &face : passage.faces)
      stability_rate = larger(stability_rate, 2 * std::abs(transport.velocity[face.edge]) *
                                                  problem.grid.inverse_width[face.cell]);
  }
  time_step = courant_number / larger(stability_rate, accuracy_rate);
  stable_step = stable_courant_number / stability_rate;
}

void Equations::evaluate(const State &state, double time, State &rate)
{
  transport.evaluate(state);
  for (Passage &passage : passages)
    passage.evaluate(state, time, regime, transport);
  if (dispersion)
    dispersion->solve(state, passages, transport);
  transport.add_up(state, rate);
  for (const Passage &passage : passages)
    for (const Face &face : passage.faces)
      face.carry(regime, transport, rate);

  std::fill(rate.totals.begin(), rate.totals.end(), 0);
  rate.totals[State::energy_removed] = transport.dissipation;
  const auto pressure = [&](const Face &face)
  { return dispersion ? dispersion->pressure[face.cell] : 0; };
  for (Passage &passage : passages)
    passage.finish({pressure(passage.faces[0]), pressure(passage.faces[1])}, rate);
  for (OpenEnd &end : open_ends)
    end.relax(state, time, transport, rate);
}
} // namespace pontoon::shallow
