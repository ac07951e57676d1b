#include "models/shallow/bodies/passage.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

namespace pontoon::shallow
{
namespace
{
/// Less than this share of the gap at rest is none.
constexpr double grounded = 0.02;

/// Nor is less air than this share of the amplitude.
constexpr double touching = 1e-6;

/// Keeps round-off from turning a cell back and forth.
constexpr double margin = 1e-9;
} // namespace

Passage::Passage(const Problem &problem, const Body &body, Index index, double typical_step)
    : body(body), index(index),
      keel(problem.setting, body), faces{Face(problem, keel, problem.grid.pools[index], 1),
                                         Face(problem, keel, problem.grid.pools[index + 1], -1)},
      water(problem, keel, faces[0].outer.x - keel.x.begin,
            larger(problem.grid.width[faces[0].cell], problem.grid.width[faces[1].cell])),
      mount(problem, body, water, typical_step), problem(problem),
      is_submerged(keel.is_submerged()), rest_gap(HUGE_VAL)
{
  for (const Keel::Slice &slice : keel.slices(0, water.slices[0].width))
    rest_gap = smaller(rest_gap, slice.depth - (stands(slice) ? 0 : larger(slice.draft, 0)));
  if (body.freeboard)
    green_water.emplace(keel, faces);
}

void Passage::start(State &state, const Wave &wave)
{
  const Mount::Path path = mount.prescribed(0);
  water.place = path.place;
  water.velocity = path.velocity;
  Array &own = state.unders[index] = {path.place[0],    path.place[1],    path.place[2],
                                      path.velocity[0], path.velocity[1], path.velocity[2]};

  // The water under a body that starts to move is still at first, on the whole.
  const double flow =
      water.drift() * body.displaced_mass / (problem.setting.density * keel.x.length());
  const auto place_of = [&](double offset) -> Position
  { return {body.x.middle() + water.shift() + offset}; };
  const auto air_in = [&](const Keel::Slice &slice)
  { return larger(water.keel_height(slice) - wave.level(place_of(slice.offset)), 0); };
  if (is_submerged && air_in(water.ends[0]) == 0 && air_in(water.ends[1]) == 0)
  {
    own.push_back(flow);
    return read(state);
  }

  // A wave passes on under a keel that it does not touch.
  water.lay(true);
  Array airs(water.size());
  std::transform(water.slices.begin(), water.slices.end(), airs.begin(), air_in);
  const bool is_clear = *std::min_element(airs.begin(), airs.end()) > 0;
  for (const double offset : water.edges())
  {
    const Position at = place_of(offset);
    own.push_back(is_clear ? (problem.setting.depth(at) + wave.level(at)) * wave.velocity(at)
                           : flow);
  }
  own.insert(own.end(), airs.begin(), airs.end());
  read(state);
}

void Passage::take_over(const Passage &earlier, State &state)
{
  if (earlier.green_water && green_water)
    green_water->deck = earlier.green_water->deck;
  if (!earlier.water.is_vented)
    return;
  water.lay(true);
  state.unders[index] = water.adopt(earlier.water.edges(), state.unders[index]);
}

void Passage::serialize(Archive &archive, State &state)
{
  if (green_water)
    green_water->deck.serialize(archive, body.name + "/deck");
  Array &own = state.unders[index];
  archive(body.name + "/unknowns", own);
  if (own.size() == KeelWater::first_flow + 1)
    return;
  Array edges = water.edges(), pressed = water.system.pressed;
  archive(body.name + "/edges", edges);
  archive(body.name + "/pressed", pressed);
  if (!archive.restoring())
    return;
  if (edges.size() < 2 || own.size() != KeelWater::first_flow + 2 * edges.size() - 1)
    throw InputError(fmt::format("The checkpoint does not fit the water under {}. Run the case "
                                 "again without --resume.",
                                 body.name));
  water.lay(true);
  own = water.adopt(edges, own);
  if (pressed.size() == water.size())
    water.system.pressed = pressed;
}

void Passage::read(State &state)
{
  water.read(state.unders[index], {state.level[faces[0].cell], state.level[faces[1].cell]});
  for (Index k = 0; k < 2; ++k)
  {
    const Five &shares = water.system.shares[k] = water.discharge_at(k, state.level[faces[k].cell]);
    const Index end = k * (water.size() - 1);
    const double discharge = state.discharge[faces[k].edge] = shares.dot(water.velocities(end));

    // No water is faster than the front of a dam break from the basin's depth.
    const double fastest = 2 * std::sqrt(problem.gravity * problem.setting.depth_scale);
    state.face_depths[index + k][1 - k] =
        std::max({(water.level(end) + problem.grid.depth[faces[k].cell]) / 2,
                  std::abs(discharge) / fastest, margin * problem.film_depth()});
  }
}

/// Adds the half cell outside a face to the cell inside, with what the passing water carries.
void Passage::add_face(Index k, const State &state)
{
  const Face &face = faces[k];
  const Index end = k * (water.size() - 1);
  KeelSystem::Cell &cell = water.system.cells[end];
  const Five &shares = water.system.shares[k];
  const double drift = water.drift(), level = state.level[face.cell];
  gains[k] = drift * (face.level_rate - (green_water ? green_water->sink(k, face.cell) : 0));
  cell.inertia.noalias() += face.inertia * shares * shares.transpose();
  cell.forces += (face.side * face.known_head - face.inertia * gains[k]) * shares;

  // A film outside stops as one inside does.
  const double discharge = state.discharge[face.edge], film = problem.film_depth();
  const double braking =
      ramp(face.cell_depth, 3 * film, film) * face.inertia * discharge / water.settling_time;
  cell.forces -= braking * shares;
  film_losses[k] = braking * discharge;

  // The total head holds the outer water's speed and weight, which do not press on the face.
  const bool dispersive = problem.options.dispersive;
  const double speed_head = face.outer.kinetic_energy(dispersive) - face.side * face.vortex_head;
  cell.forces -= face.side *
                 ((level - face.outer.bed) * speed_head + problem.gravity * square(level) / 2) *
                 water.drifting;

  // The water brings its momentum, and no work. Only a sealed keel can hold the upward part down.
  const Column &inner = inner_columns[k];
  const Five all = water.velocities(end), passing = water.discharge_at(k, inner.bed);
  const auto carry = [&](double momentum, const Five &motion) {
    cell.forces += face.side * momentum * (passing.dot(all) * motion - motion.dot(all) * passing);
  };
  const double climbing =
      felt_slope(water.ends[k].bed_slope) * (inner.top_velocity + 2 * inner.bed_velocity) / 6;
  carry(face.outer.velocity - (dispersive ? climbing : 0), water.drifting);
  const double upward = dispersive && !water.is_vented ? inner.top_momentum() : 0;
  carry(upward, water.lifting_at(k));
  carried[k] = upward * passing.dot(all);
}

void Passage::evaluate(const State &state, double time, const Regime &regime,
                       const Transport &transport)
{
  water.describe();
  for (Index k = 0; k < 2; ++k)
  {
    inner_columns[k] = water.face_column(k);
    faces[k].evaluate(state, regime, transport, inner_columns[k], water.keel_height(water.ends[k]));
    add_face(k, state);
  }
  water.system.body = mount.equations(time, green_water ? &green_water->deck : nullptr);
  respond();
}

void Passage::respond()
{
  water.system.solve();
  for (Index k = 0; k < 2; ++k)
  {
    const Eigen::RowVector3d rates = water.system.face_rates(k);
    free_rates[k] = rates[0] + gains[k];
    response[k] = {faces[0].head_per_pressure * rates[1], -faces[1].head_per_pressure * rates[2]};
  }
}

void Passage::complete(const Pair &pressures)
{
  water.system.complete(
      {faces[0].head_per_pressure * pressures[0], -faces[1].head_per_pressure * pressures[1]});
}

bool Passage::revise(const Pair &pressures)
{
  if (!water.is_vented)
    return false;
  complete(pressures);
  const double least = margin * problem.gravity;
  if (!water.system.revise(least * problem.amplitude, least * water.slices[0].width))
    return false;
  respond();
  return true;
}

/// Under C1 the total head jumps at a face, which takes energy from the flow or gives it some.
double Passage::face_loss(Index k) const
{
  if (!faces[k].by_pressure)
    return 0;
  const bool dispersive = problem.options.dispersive;
  const Column &outer = faces[k].outer;
  const Column &inner = inner_columns[k];
  return faces[k].side * inner.height() * inner.velocity *
         (outer.mean_head(outer.bed, outer.top) + outer.kinetic_energy(dispersive) -
          outer.mean_head(inner.bed, smaller(inner.top, outer.top)) -
          inner.kinetic_energy(dispersive));
}

void Passage::finish(const Pair &pressures, State &rate)
{
  complete(pressures);
  water.write_rates(rate.unders[index]);
  mount.add_power(rate.totals);
  rate.totals[State::energy_removed] +=
      water.dissipation({faces[0].level_rate, faces[1].level_rate});
  for (Index k = 0; k < 2; ++k)
  {
    double &discharge_rate = rate.discharge[faces[k].edge] =
        free_rates[k] + response[k][0] * pressures[0] + response[k][1] * pressures[1];
    faces[k].finish(pressures[k], discharge_rate);
    rate.totals[State::energy_removed] += faces[k].vortex_power + film_losses[k] + face_loss(k);
  }
}

void Passage::spare_dry_pools(State &state) const
{
  for (Index k = 0; water.is_vented && k < 2; ++k)
  {
    const Index cell = faces[k].cell, end = k * (water.size() - 1);
    const double lack = larger(-problem.grid.depth[cell] - state.level[cell], 0);
    state.level[cell] += lack;
    state.unders[index][KeelWater::first_flow + water.flow.size() + end] +=
        lack * problem.grid.width[cell] / water.slices[end].width;
  }
}

bool Passage::is_full() const
{
  return std::all_of(water.air.begin(), water.air.end(),
                     [&](double air) { return std::abs(air) < touching * problem.amplitude; });
}

bool Passage::vent_or_seal(State &state)
{
  const bool is_open = !is_submerged || is_dry(0) || is_dry(1);
  if (is_open == water.is_vented || !is_full())
    return false;

  // The pools fill the last trace of air.
  for (Index i = 0; i < water.size(); ++i)
    for (const Face &face : faces)
      state.level[face.cell] -=
          water.air[i] * water.slices[i].width / 2 * problem.grid.inverse_width[face.cell];

  const double flow = (water.flow.front() + water.flow.back()) / 2;
  water.lay(is_open);
  Array &own = state.unders[index];
  own.resize(KeelWater::first_flow);
  own.insert(own.end(), is_open ? water.size() + 1 : 1, flow);
  own.insert(own.end(), is_open ? water.size() : 0, 0);
  return true;
}

double Passage::narrowest_gap() const
{
  const auto gap = [&](const Keel::Slice &slice)
  { return (stands(slice) ? 0 : water.keel_height(slice)) - water.bed(slice); };
  double least = smaller(gap(water.ends[0]), gap(water.ends[1]));
  for (const Keel::Slice &slice : water.slices)
    least = smaller(least, gap(slice));
  return least;
}

void Passage::check(double time) const
{
  if (narrowest_gap() < grounded * rest_gap)
    throw RangeError(
        fmt::format("The keel of {} (x = {:.6g} to {:.6g}) touches the bed at t = {:.6g}. "
                    "Give it a smaller draft or a smaller motion.",
                    body.name, body.x.begin, body.x.end, time));
  if (!body.may_run_dry && air(false) > 0)
  {
    const Index k = is_dry(0) ? 0 : 1;
    throw RangeError(fmt::format(
        "The keel of {} comes out of the water{} at t = {:.6g}. Set `{}/Dry keel = go on` to "
        "follow it further.",
        body.name,
        is_dry(k) && water.ends[k].is_submerged()
            ? fmt::format(" at its {} face (x = {:.6g})", k == 0 ? "left" : "right",
                          faces[k].outer.x)
            : "",
        time, body.name));
  }
}

/// Air is always under a keel that is above the still surface. It counts while water hits that. A
/// film of air does not count: it lingers long after a slam, which would seem to last as long.
double Passage::air(bool under_decks) const
{
  double volume = 0, under_deck = 0;
  bool is_hit = false;
  for (Index i = 0; water.is_vented && i < water.size(); ++i)
  {
    const Keel::Slice &slice = water.slices[i];
    if (water.air[i] > problem.film_depth())
      (slice.is_submerged() ? volume : under_deck) += water.air[i] * slice.width;
    is_hit = is_hit || (!slice.is_submerged() && water.system.pressed[i] > 0);
  }

  // In SGN the pressure may hold the water to the keel while the level beside it is lower.
  for (Index k = 0; k < 2; ++k)
    if (water.ends[k].is_submerged())
      volume = larger(volume, (water.keel_height(water.ends[k]) - faces[k].outer.top) *
                                  problem.grid.width[faces[k].cell] / 2);
  return volume + (under_decks && is_hit ? under_deck : 0);
}

BodyState Passage::body_state() const
{
  return {six_dof_of(water.place), six_dof_of(water.velocity), air(true),
          green_water ? green_water->deck.overtopped() : 0};
}

std::optional<double> Passage::level_under_deck(double x) const
{
  const bool is_on_hull = std::any_of(keel.pieces.begin(), keel.pieces.end(),
                                      [&](const Keel::Piece &piece) { return piece.x.end == x; });
  const double offset = x - body.x.middle() - (is_on_hull ? 0 : water.shift());
  for (Index i = 0; i < water.size(); ++i)
  {
    const Keel::Slice &slice = water.slices[i];
    const double share = (offset - slice.offset) / slice.width;
    if (slice.is_submerged() || water.is_drained(i) || std::abs(share) > 0.5 + margin)
      continue;
    const double beside = water.level(water.neighbour(i, share < 0 ? -1 : 1));
    return water.level(i) + std::abs(share) * (beside - water.level(i));
  }
  return {};
}

double Passage::frequency(const Regime &regime) const
{
  double sum = mount.squared_frequency();

  // Each cell pushes back on the discharge through its face. In SGN its water has to rise as well.
  for (Index k = 0; k < 2; ++k)
  {
    const Face &face = faces[k];
    const double mobility = water.system.face_rates(k)[1 + k];
    const double rising = regime.hydrostatic[face.cell] > 0 ? 0 : face.outer.height() / 4;
    const double braking =
        face.vortex_power > 0 ? 2 * square(face.vortex_head) / face.vortex_power : 0;
    sum += square(braking * mobility);
    if (!water.is_vented)
      sum += problem.gravity / (problem.grid.width[face.cell] / mobility + rising);
  }

  // A keel that nears the bed must not jump through it.
  const double closing =
      std::abs(water.velocity[1]) + std::abs(water.velocity[2]) * keel.x.length() / 2;
  return std::sqrt(sum + square(4 * closing / narrowest_gap()));
}

double Passage::energy() const
{
  return water.energy() + mount.energy() +
         (green_water ? green_water->deck.energy(deck_place()) : 0);
}

double Passage::volume() const
{
  return water.volume() + (green_water ? green_water->deck.volume() : 0);
}

double Passage::momentum() const
{
  return water.momentum() + (green_water ? green_water->deck.momentum() : 0);
}
} // namespace pontoon::shallow
