#include "models/shallow/bodies/passage.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow
{
namespace
{
/// Of the gap in still water.
constexpr double drained = 0.02;

/// SGN's cells at a face are far smaller than its waves need.
double cavity_cell_size(const Problem &problem, const std::array<Face, 2> &faces)
{
  const Array &width = problem.grid.width;
  return (problem.options.dispersive ? 2 : 1) * larger(width[faces[0].cell], width[faces[1].cell]);
}
} // namespace

double rest_heave(const Setting &setting, const Body &body)
{
  if (is_raft(body))
    return 0;
  const double stiffness = setting.density * setting.gravity * body.x.length() + body.spring;
  return setting.gravity * (body.displaced_mass - body.mass) / stiffness;
}

Passage::Passage(const Problem &problem, const Body &body, Index index, double typical_step)
    : index(index), channel(problem.setting, body, problem.options.dispersive),
      faces{Face(problem, body, problem.grid.pools[index], 1),
            Face(problem, body, problem.grid.pools[index + 1], -1)},
      cavity(problem, channel, cavity_cell_size(problem, faces)), problem(problem), body(body),
      length(body.x.length()), typical_step(typical_step), inertia(channel.inertia(0))
{
  if (is_raft(body))
    raft.emplace(problem, channel, index, typical_step);
  if (body.freeboard)
    green_water.emplace(body, faces);
  if (body.motion != Motion::free_heave)
    return;
  // A mooring so stiff that it acts within a step holds the body whatever its mass. The mass is
  // then raised to what an implicit step would see, and the step stays as long as the waves allow.
  const double density = problem.setting.density;
  const double implicit = (body.damper + body.spring * typical_step) * typical_step / density;
  mass = std::max(body.mass / density, implicit - inertia.matrix.ww);
}

Passage::Path Passage::prescribed(double time) const
{
  const double step = typical_step / 100;
  const double centre = std::max(time, step);
  const double before = body.heave(centre - step);
  const double after = body.heave(centre + step);
  const double acceleration = (after - 2 * body.heave(centre) + before) / square(step);
  const double velocity = (after - before) / (2 * step) + acceleration * (time - centre);
  return {time, body.heave(time), velocity, acceleration, 0};
}

void Passage::start(State &state)
{
  if (raft)
  {
    raft->start(state);
    return raft->read(state, 0, faces);
  }
  state.heave[index] = body.heave(0);
  const Pair own =
      at_faces({0, 0, body.motion == Motion::forced_heave ? prescribed(0).velocity : 0});
  for (Index k = 0; k < 2; ++k)
    state.discharge[faces[k].edge] = own[k];
}

void Passage::steer(double time)
{
  if (body.motion == Motion::forced_heave)
    path = prescribed(time);
}

void Passage::steer(const State &state, double time, double next_time)
{
  if (body.motion != Motion::forced_heave)
    return;
  const Channel::Motion now = motion_of(state);
  const Path goal = prescribed(next_time);
  const double step = next_time - time;
  const double gain = (goal.velocity - now.velocity) / step;
  const double shortfall = (now.velocity + goal.velocity) / 2 - (goal.heave - now.heave) / step;
  // In a very short step the shortfall is round-off, which the next step makes good.
  const double jerk = step > 1e-4 * typical_step ? 12 * shortfall / square(step) : 0;
  path = {time, now.heave, now.velocity, gain - jerk * step / 2, jerk};
}

Channel::Motion Passage::motion_of(const State &state) const
{
  const double left = state.discharge[faces[0].edge];
  const double right = state.discharge[faces[1].edge];
  const Array &under = state.unders[index];
  return {state.heave[index], (left + right) / 2,
          under.empty() ? (left - right) / length : under.back()};
}

Passage::Pair Passage::at_faces(const Channel::Motion &rates) const
{
  const double displaced = rates.velocity * length / 2;
  return {rates.discharge + displaced, rates.discharge - displaced};
}

/// Of the mooring, of the water on the deck, and of the weight that buoyancy does not carry at zero
/// heave.
double Passage::outside_force() const
{
  const double weight = problem.gravity * (body.mass - body.displaced_mass);
  return -(weight + body.spring * motion.heave + body.damper * motion.velocity) /
             problem.setting.density -
         (green_water ? green_water->deck.weight() : 0);
}

Cavity::Mount Passage::mount() const
{
  if (body.motion == Motion::free_heave)
    return {std::nullopt, mass, outside_force()};
  return {forced_acceleration};
}

/// Solves Lagrange's two equations, with the inertia of the half cells, for the rates of Q and W.
Channel::Motion Passage::accelerate(const Pair &heads, double on_discharge, double on_body,
                                    double forced) const
{
  const double both = faces[0].inertia + faces[1].inertia;
  const double qq = inertia.matrix.qq + both;
  const double qw = inertia.matrix.qw + (faces[0].inertia - faces[1].inertia) * length / 2;
  const double ww = inertia.matrix.ww + both * square(length) / 4 + mass;
  on_discharge += heads[0] - heads[1];
  on_body += (heads[0] + heads[1]) * length / 2;
  const double velocity = body.motion == Motion::free_heave
                              ? (qq * on_body - qw * on_discharge) / (qq * ww - qw * qw)
                              : forced;
  return {0, (on_discharge - qw * velocity) / qq, velocity};
}

void Passage::evaluate(const State &state, double time, const Regime &regime,
                       const Transport &transport)
{
  discharges = {state.discharge[faces[0].edge], state.discharge[faces[1].edge]};
  if (raft)
  {
    for (Index k = 0; k < 2; ++k)
      faces[k].evaluate(state, regime, transport, inner_column(k));
    return raft->respond(faces, green_water ? &green_water->deck : nullptr, free_rates, response);
  }
  motion = motion_of(state);
  forced_acceleration = path.acceleration + path.jerk * (time - path.time);
  is_open = !state.unders[index].empty();
  if (!is_open)
    return evaluate_channel(state, regime, transport);

  cavity.evaluate(state.unders[index], motion.heave, discharges);
  for (Index k = 0; k < 2; ++k)
    faces[k].evaluate(state, regime, transport, cavity.inner_column(k));
  cavity.respond(faces, mount(), free_rates, response);
}

bool Passage::revise(const Pair &pressures)
{
  if (!is_open)
    return false;
  cavity.complete(pressures);
  if (!cavity.revise())
    return false;
  cavity.respond(faces, mount(), free_rates, response);
  return true;
}

void Passage::evaluate_channel(const State &state, const Regime &regime, const Transport &transport)
{
  if (motion.heave != inertia_heave)
  {
    inertia = channel.inertia(motion.heave);
    inertia_heave = motion.heave;
  }

  const Channel::Matrix &change = inertia.derivative;
  const double discharge = motion.discharge;
  const double velocity = motion.velocity;
  force_on_discharge = -velocity * (change.qq * discharge + change.qw * velocity);
  force_on_body = change.half_form(motion) -
                  velocity * (change.qw * discharge + change.ww * velocity) -
                  problem.gravity * length * motion.heave;
  for (Index k = 0; k < 2; ++k)
  {
    const Column inner = channel.column(channel.faces[k], motion);
    faces[k].evaluate(state, regime, transport, inner);
    // What the water that passes a face carries with it.
    const double carried = faces[k].side * channel.lid_momentum(inner);
    force_on_discharge -= carried * velocity;
    force_on_body += carried * discharge;
  }

  free_rates = at_faces(accelerate({faces[0].known_head, faces[1].known_head}, force_on_discharge,
                                   force_on_body + outside_force(), forced_acceleration));
  const Pair to_left = at_faces(accelerate({faces[0].head_per_pressure, 0}, 0, 0, 0));
  const Pair to_right = at_faces(accelerate({0, faces[1].head_per_pressure}, 0, 0, 0));
  response = {{{to_left[0], to_right[0]}, {to_left[1], to_right[1]}}};
}

Column Passage::inner_column(Index face) const
{
  return raft      ? raft->water.face_column(face)
         : is_open ? cavity.inner_column(face)
                   : channel.column(channel.faces[face], motion);
}

void Passage::finish(const Pair &pressures, State &rate)
{
  rate.totals[State::energy_removed] += faces[0].vortex_power + faces[1].vortex_power;
  if (raft)
  {
    const Pair rates = raft->finish(faces, pressures, rate);
    for (Index k = 0; k < 2; ++k)
      faces[k].finish(pressures[k], rate.discharge[faces[k].edge] = rates[k]);
    return;
  }
  if (is_open)
  {
    cavity.complete(pressures);
    cavity.write_rates(rate.unders[index]);
    rate.totals[State::energy_removed] += cavity.dissipation;
  }
  else
    motion_rate =
        accelerate({faces[0].known_head + faces[0].head_per_pressure * pressures[0],
                    faces[1].known_head + faces[1].head_per_pressure * pressures[1]},
                   force_on_discharge, force_on_body + outside_force(), forced_acceleration);
  const Pair rates = is_open ? cavity.face_rates : at_faces(motion_rate);
  const bool dispersive = problem.options.dispersive;
  for (Index k = 0; k < 2; ++k)
  {
    Face &face = faces[k];
    face.finish(pressures[k], rates[k]);
    rate.discharge[face.edge] = rates[k];
    if (face.compatibility == Compatibility::energy)
      continue;
    // Under C1 the total head jumps at a face, which takes energy from the flow or gives it some.
    const Column &outer = face.outer;
    const Column inner = inner_column(k);
    const double lost = outer.mean_head(outer.bed, outer.top) + outer.kinetic_energy(dispersive) -
                        outer.mean_head(inner.bed, smaller(inner.top, outer.top)) -
                        inner.kinetic_energy(dispersive);
    rate.totals[State::energy_removed] += face.side * discharges[k] * lost;
  }

  lift = is_open ? cavity.lift
                 : force_on_body + (faces[0].total_head + faces[1].total_head) * length / 2 -
                       inertia.matrix.qw * motion_rate.discharge -
                       inertia.matrix.ww * motion_rate.velocity;
  rate.heave[index] = motion.velocity;
  if (body.motion == Motion::forced_heave)
    rate.totals[State::energy_supplied] -=
        (lift - (green_water ? green_water->deck.weight() : 0)) * motion.velocity;
  if (body.motion == Motion::free_heave)
    rate.totals[State::energy_removed] +=
        body.damper * square(motion.velocity) / problem.setting.density;
}

void Passage::check(double time) const
{
  if ((raft ? raft->water.narrowest_gap() : channel.narrowest_gap + motion.heave) <
      0.02 * channel.narrowest_gap)
    throw RangeError(
        fmt::format("The keel of {} (x = {:.6g} to {:.6g}) touches the bed at t = {:.6g}. "
                    "Give it a smaller draft or a smaller motion.",
                    body.name, body.x.begin, body.x.end, time));
  for (Index k = 0; k < 2; ++k)
    if (is_dry(k) && (raft || !body.may_run_dry))
      throw RangeError(fmt::format("The keel of {} comes out of the water at its {} face (x = "
                                   "{:.6g}) at t = {:.6g}. {} to follow it further.",
                                   body.name, k == 0 ? "left" : "right", faces[k].outer.x, time,
                                   raft ? "Use `Model = pot`, or `Motion = free heave`,"
                                        : "Set `" + body.name + "/Dry keel = go on`"));
  if (is_open && std::min({cavity.shallowest(), faces[0].outer.height(), faces[1].outer.height()}) <
                     drained * channel.narrowest_gap)
    throw RangeError(fmt::format(
        "The water under {} (x = {:.6g} to {:.6g}) has drained to the bed at t = {:.6g}, which no "
        "model here can follow. Put the body in deeper water, or use a lower wave.",
        body.name, body.x.begin, body.x.end, time));
}

double Passage::keel(Index face) const
{
  return raft ? inner_column(face).top
              : channel.faces[face].gap + motion.heave - channel.faces[face].depth;
}

bool Passage::open_or_seal(State &state)
{
  const bool dry = is_dry(0) || is_dry(1);
  if (!is_open && dry && body.may_run_dry && !raft)
  {
    state.unders[index] = cavity.unknowns(motion);
    std::fill(cavity.pressed.begin(), cavity.pressed.end(), 1);
    return true;
  }
  if (!is_open || dry || !cavity.is_full())
    return false;

  // The pools fill the last trace of air.
  state.unders[index].clear();
  const Pair sealed = at_faces(motion);
  for (Index k = 0; k < 2; ++k)
  {
    state.discharge[faces[k].edge] = sealed[k];
    state.level[faces[k].cell] -= cavity.air() / 2 * problem.grid.inverse_width[faces[k].cell];
  }
  state.fill_ghosts(problem.grid);
  return true;
}

double Passage::air() const
{
  if (!is_open)
    return 0;
  // In SGN the pressure may hold the water to the keel while the level beside it is lower.
  double volume = cavity.is_full() ? 0 : larger(cavity.air(), 0);
  for (Index k = 0; k < 2; ++k)
    volume = larger(volume, (keel(k) - faces[k].outer.top) * problem.grid.width[faces[k].cell] / 2);
  return volume;
}

double Passage::frequency(const Regime &regime) const
{
  const double density = problem.setting.density;
  if (is_open)
    return body.motion == Motion::free_heave
               ? std::sqrt(body.spring / (density * mass) + square(body.damper / (density * mass)))
               : 0;

  // Each cell pushes back on the discharge through its face. In SGN its water has to rise as well.
  const auto of_cell = [&](Index k, double mobility)
  {
    const Face &face = faces[k];
    const double rising = regime.hydrostatic[face.cell] > 0 ? 0 : face.outer.height() / 4;
    const double braking =
        face.vortex_power > 0 ? 2 * square(face.vortex_head) / face.vortex_power : 0;
    return problem.gravity / (problem.grid.width[face.cell] / mobility + rising) +
           square(braking * mobility);
  };
  if (raft)
    return raft->frequency(of_cell);
  double sum = 0;
  for (Index k = 0; k < 2; ++k)
    sum += of_cell(k, std::abs(at_faces(accelerate({1. - k, 1. * k}, 0, 0, 0))[k]));
  // A keel that nears the bed must not jump through it.
  sum += square(4 * motion.velocity / (channel.narrowest_gap + motion.heave));
  if (body.motion != Motion::free_heave)
    return std::sqrt(sum);
  const double mobility = accelerate({0, 0}, 0, 1, 0).velocity;
  return std::sqrt(sum + (problem.gravity * length + body.spring / density) * mobility +
                   square(body.damper / density * mobility));
}

double Passage::energy() const
{
  const double on_deck = green_water ? green_water->deck.energy(place()) : 0;
  if (raft)
    return raft->energy() + on_deck;
  const double spring =
      body.motion == Motion::free_heave ? body.spring / problem.setting.density : 0;
  return (is_open ? cavity.energy() : inertia.matrix.half_form(motion)) + on_deck +
         mass * square(motion.velocity) / 2 +
         (problem.gravity * length + spring) *
             square(motion.heave - rest_heave(problem.setting, body)) / 2;
}

double Passage::volume() const
{
  return length * place().heave - (is_open ? cavity.air() : 0) +
         (green_water ? green_water->deck.volume() : 0);
}

double Passage::momentum() const
{
  return (raft      ? raft->water.momentum()
          : is_open ? cavity.momentum()
                    : length * motion.discharge) +
         (green_water ? green_water->deck.momentum() : 0);
}
} // namespace pontoon::shallow
