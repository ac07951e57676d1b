#include "models/shallow/bodies/keel_water.h"

#include "mechanics/freedoms.h"
#include "models/shallow/fluxes/regime.h"

namespace pontoon::shallow
{
namespace
{
// Sealed cells under a body: for an uneven keel or bed, for a moving body, and for neither, which
// any number takes exactly.
constexpr double cells_for_shapes = 64;
constexpr double cells_for_motions = 24;
constexpr double fewest_cells = 4;

constexpr double fewest_vented_cells = 12;

/// A bore's viscosity over grid speed * cell width.
constexpr double bore_viscosity = 0.25;

/// Of the frequency of SGN's shortest waves. More would shorten the step.
constexpr double ripple_damping = 0.35;

/// In amplitudes: less air than this is no free surface, and its closing no slam.
constexpr double thin_air = 1e-3;

const Five pitching = Five::Unit(4);
} // namespace

/// A cell's kinetic energy is (mass u^2 + rising_mass w^2 + spread_mass level_t^2) / 2, where w is
/// the vertical velocity at the top plus half that at the bed. The last term comes from the change
/// of u within the cell.
struct KeelWater::Flow
{
  double level, height, bed_slope, keel_slope;

  /// What the velocities add to u and to level_t.
  Five along, rising;

  double u, level_rate, w;
  double mass, rising_mass, spread_mass;

  /// The height's rate over itself, and the rates that the keel's slope, u and w have at steady
  /// velocities.
  double growth, tilting, u_rate, w_rate;

  /// Of w by u.
  double lean() const { return keel_slope - bed_slope / 2; }
};

KeelWater::KeelWater(const Problem &problem, const Keel &keel, double laid_shift, double pool_size)
    : drifting(0, 0, 1, 0, keel.lever), problem(problem), keel(keel), laid_shift(laid_shift),
      centre(keel.body.centre.x - keel.body.x.middle()),
      vertical(problem.options.dispersive ? 1. / 3 : 0)
{
  const Interval x{keel.x.begin + laid_shift, keel.x.end + laid_shift};
  const bool is_even = keel.pieces.size() == 1 && keel.pieces[0].draft.is_constant() &&
                       problem.setting.basin.depth.bounds(x).length() == 0;
  sizes[0] = x.length() / (!is_even           ? cells_for_shapes
                           : moves(keel.body) ? cells_for_motions
                                              : fewest_cells);

  // SGN's cells at a face are far smaller than its waves need. In SV these bear the same step.
  sizes[1] = smaller((problem.options.dispersive ? 2 : 1.5) * pool_size,
                     x.length() / (fewest_vented_cells * keel.pieces.size()));
  lay(false);
  place[0] = laid_shift;
  describe();
}

void KeelWater::lay(bool vented)
{
  is_vented = vented;
  slices = keel.slices(laid_shift, sizes[vented ? 1 : 0]);
  ends = {keel.end(laid_shift, 0, slices.front()), keel.end(laid_shift, 1, slices.back())};
  flow.assign(size() + 1, 0);
  air.assign(size(), 0);
  system.cells.resize(size());
  system.pressed.assign(size(), 1);
}

Array KeelWater::edges() const
{
  Array offsets{ends[0].offset};
  for (const Keel::Slice &slice : slices)
    offsets.push_back(slice.offset + slice.width / 2);
  return offsets;
}

Array KeelWater::adopt(const Array &others, const Array &unknowns) const
{
  const Array own = edges();
  if (own == others)
    return unknowns;

  // The air up to an edge and the flow there are both linear in the other cells.
  const double *flows = &unknowns[first_flow], *airs = flows + others.size();
  Array result(unknowns.begin(), unknowns.begin() + first_flow), air_before;
  double sum = 0;
  Index k = 0;
  for (const double edge : own)
  {
    for (; k + 2 < others.size() && others[k + 1] < edge; ++k)
      sum += airs[k] * (others[k + 1] - others[k]);
    const double beyond = edge - others[k];
    result.push_back(flows[k] + (flows[k + 1] - flows[k]) * beyond / (others[k + 1] - others[k]));
    air_before.push_back(sum + airs[k] * beyond);
  }
  for (Index i = 0; i < size(); ++i)
    result.push_back((air_before[i + 1] - air_before[i]) / slices[i].width);
  return result;
}

void KeelWater::read(const Array &unknowns)
{
  if (const bool vented = unknowns.size() > first_flow + 1; vented != is_vented)
    lay(vented);
  place = Three::Map(&unknowns[0]);
  velocity = Three::Map(&unknowns[3]);
  if (!is_vented)
    return std::fill(flow.begin(), flow.end(), unknowns[first_flow]);
  std::copy_n(&unknowns[first_flow], flow.size(), flow.begin());
  std::copy_n(&unknowns[first_flow + flow.size()], size(), air.begin());
}

void KeelWater::write_rates(Array &rates) const
{
  rates.resize(first_flow + 1 + (is_vented ? 2 * size() : 0));
  Three::Map(&rates[0]) = velocity;
  Three::Map(&rates[3]) = system.cells[0].accelerations.tail<3>();
  rates[first_flow] = system.cells[0].accelerations[0];
  for (Index i = 0; is_vented && i < size(); ++i)
  {
    rates[first_flow + 1 + i] = system.cells[i].accelerations[1];
    rates[first_flow + flow.size() + i] = -closing(i);
  }
}

Five KeelWater::velocities(Index cell) const
{
  return {flow[cell], flow[cell + 1], velocity[0], velocity[1], velocity[2]};
}

inline Five KeelWater::discharges(double offset, double left_share, double level) const
{
  return {left_share, 1 - left_share, level, -offset,
          (offset / 2 - centre) * offset + level * keel.lever};
}

Five KeelWater::discharge_at(Index face, double level) const
{
  return discharges(ends[face].offset, face == 0 ? 1 : 0, level);
}

Five KeelWater::lifting_at(Index face) const
{
  return {0, 0, 0, 1, centre - ends[face].offset};
}

inline Five KeelWater::rising(Index cell) const
{
  const double per_width = 1 / slices[cell].width;
  return {per_width, -per_width, 0, 1, centre - slices[cell].offset};
}

double KeelWater::passing(Index cell) const
{
  return discharges(slices[cell].offset, 0.5, bed(slices[cell])).dot(velocities(cell));
}

/// Water follows only a keel that is submerged at rest.
inline double KeelWater::keel_slope(const Keel::Slice &slice) const
{
  return slice.is_submerged() ? -felt_slope(slice.draft_slope) - place[2] : 0;
}

inline KeelWater::Flow KeelWater::flow_in(Index cell) const
{
  const Keel::Slice &slice = slices[cell];
  const double width = slice.width;
  Flow own;
  own.level = level(cell);
  own.height = own.level - bed(slice);
  own.bed_slope = felt_slope(slice.bed_slope);
  own.keel_slope = keel_slope(slice);

  const double per_height = 1 / own.height;
  const Five all = velocities(cell);
  own.along =
      per_height * (discharges(slice.offset, 0.5, own.level) + square(width) / 8 * pitching);
  own.rising = rising(cell);
  own.u = own.along.dot(all);
  own.level_rate = own.rising.dot(all);
  own.w = own.level_rate + own.lean() * own.u - own.keel_slope * drift();

  own.rising_mass = vertical * width * own.height;
  own.mass = width * own.height + 0.75 * square(own.bed_slope) * own.rising_mass;
  own.spread_mass = width * square(width) * per_height * (1. / 12);

  own.growth = (own.level_rate + slice.bed_slope * drift()) * per_height;
  own.tilting = slice.is_submerged() ? -velocity[2] : 0;
  own.u_rate = drift() * own.level_rate * per_height - own.growth * own.u;
  own.w_rate = own.lean() * own.u_rate + own.tilting * (own.u - drift());
  return own;
}

inline void KeelWater::describe(Index cell)
{
  const Keel::Slice &slice = slices[cell];
  const Flow own = flow_in(cell);
  KeelSystem::Cell &result = system.cells[cell];
  const Five upward = own.rising + own.lean() * own.along - own.keel_slope * drifting;
  result.inertia.noalias() = own.mass * own.along * own.along.transpose();
  result.inertia.noalias() += own.rising_mass * upward * upward.transpose();
  result.inertia.noalias() += own.spread_mass * own.rising * own.rising.transpose();

  // The energy's derivatives by w, by u and by the height, and the first two's steady rates.
  const double by_w = own.rising_mass * own.w, by_u = own.mass * own.u + own.lean() * by_w,
               spread = own.spread_mass * own.level_rate, per_height = 1 / own.height;
  const double by_height =
      ((own.mass * square(own.u) + by_w * own.w - spread * own.level_rate) / 2 - by_u * own.u) *
      per_height;
  const double w_rate = own.rising_mass * own.w_rate + own.growth * by_w;
  const double u_rate =
      own.mass * own.u_rate + own.lean() * own.rising_mass * own.w_rate + own.tilting * by_w;

  const double gravity = problem.gravity, rest_draft = larger(slice.draft, 0);
  result.forces = (by_height + by_u * drift() * per_height - w_rate + own.growth * spread -
                   gravity * (own.level + rest_draft) * slice.width) *
                      own.rising +
                  (by_height * slice.bed_slope - by_u * own.level_rate * per_height +
                   w_rate * own.keel_slope + by_w * own.tilting) *
                      drifting -
                  u_rate * own.along;
  if (slice.is_submerged())
    result.forces[4] -=
        by_w * (own.u - drift()) + gravity * slice.width * square(slice.width) / 12 * place[2];
  result.rest_pressure = gravity * rest_draft;
  result.opening =
      is_vented ? (2 * closing(cell) - air[cell] / settling_time) * slice.width / settling_time : 0;
}

void KeelWater::describe()
{
  for (Index i = 0; i < size(); ++i)
    describe(i);
  bore_loss = 0;
  if (is_vented)
    add_bores();
  if (is_vented && vertical > 0)
    damp_ripples();
}

double KeelWater::exposure(Index cell) const
{
  return ramp(air[cell], 0, thin_air * problem.amplitude);
}

/// Jumps of the velocity under a free surface add a stress.
void KeelWater::add_bores()
{
  const Index last = size() - 1;

  // Beside a hull the water keeps its own height, so that the turn under it is no jump.
  const auto velocity_at = [&](Index cell, int side) -> Five
  {
    const Keel::Slice &slice = slices[cell];
    const double beyond = height(neighbour(cell, side));
    return 2 / (height(cell) + beyond) *
           discharges(slice.offset + side * slice.width / 2, side < 0 ? 1 : 0,
                      bed(slice) - side * slice.bed_slope * slice.width / 2);
  };
  stretchings.resize(size());
  for (Index i = 0; i <= last; ++i)
    stretchings[i] = velocity_at(i, 1) - velocity_at(i, -1);

  const auto change = [&](Index i) { return stretchings[i].dot(velocities(i)); };
  for (Index i = 0; i <= last; ++i)
  {
    if (exposure(i) == 0)
      continue;
    const double speed = Regime::grid_speed(problem.gravity, larger(height(i), 0),
                                            1 / slices[i].width, vertical > 0 ? 0 : 1);
    const double stress =
        exposure(i) * (std::abs(passing(i)) / 2 + bore_viscosity * height(i) * speed) *
        jump(change(i > 0 ? i - 1 : 1), change(i), change(i < last ? i + 1 : i - 1));
    system.cells[i].forces -= stress * stretchings[i];
    bore_loss += stress * change(i);
  }
}

/// SGN's short waves neither travel nor break, so those that slams leave would stay and grow. Free
/// cells exchange vertical momentum, as an upwind scheme would have them and a little more.
void KeelWater::damp_ripples()
{
  for (Index i = 0; i + 1 < size(); ++i)
  {
    const double weight = smaller(exposure(i), exposure(i + 1));
    if (weight == 0 || neighbour(i, 1) == i)
      continue;
    const double width = slices[i].width, height = smaller(this->height(i), this->height(i + 1));
    const double rate = std::abs(passing(i)) / (2 * height * width) +
                        ripple_damping * std::sqrt(3 * problem.gravity / height);
    const double shear = rising(i + 1).dot(velocities(i + 1)) - rising(i).dot(velocities(i));
    const double force = weight * rate * vertical * height * width * shear;
    system.cells[i].forces += force * rising(i);
    system.cells[i + 1].forces -= force * rising(i + 1);
    bore_loss += force * shear;
  }
}

double KeelWater::dissipation() const
{
  double sum = bore_loss;
  for (Index i = 0; is_vented && i < size(); ++i)
    sum += (system.cells[i].pressure + system.cells[i].rest_pressure) * (flow[i] - flow[i + 1]);
  return sum;
}

Column KeelWater::face_column(Index face) const
{
  const Keel::Slice &end = ends[face];
  const Index cell = face * (size() - 1);
  const Five all = velocities(cell);
  Column result;
  result.x = keel.body.x.middle() + shift() + end.offset;
  result.bed = bed(end);
  result.top = end.is_submerged() ? keel_height(end) - air[cell] : level(cell);
  if (is_vented)
    result.top = larger(result.top, result.bed + height(cell) / 2);
  result.velocity = discharge_at(face, result.top).dot(all) / result.height();
  result.bed_velocity = -result.velocity * felt_slope(end.bed_slope);
  result.top_velocity =
      lifting_at(face).dot(all) + closing(cell) + keel_slope(end) * (result.velocity - drift());
  return result;
}

std::vector<Column> KeelWater::columns(const Pair &carried) const
{
  std::vector<Column> result(size());
  for (Index i = 0; i < size(); ++i)
  {
    const Flow own = flow_in(i);
    const KeelSystem::Cell &cell = system.cells[i];
    Column &column = result[i] = {keel.body.x.middle() + shift() + slices[i].offset,
                                  bed(slices[i]),
                                  own.level,
                                  own.u,
                                  -own.bed_slope * own.u,
                                  own.w + own.bed_slope * own.u / 2};
    column.top_head = problem.gravity * own.level + cell.pressure + cell.rest_pressure;
    const double speeding = own.along.dot(cell.accelerations) + own.u_rate;
    column.bed_acceleration = -3 * vertical * own.bed_slope * speeding;
    column.top_acceleration = 3 * vertical *
                              ((own.rising - own.keel_slope * drifting).dot(cell.accelerations) +
                               own.keel_slope * speeding + own.tilting * (own.u - drift()));
  }

  // The water carries its vertical motion along, and a sealed keel has to change that.
  const auto flux = [&](const Column &column)
  { return column.height() * (column.velocity - drift()) * column.top_momentum(); };
  for (Index i = 0; vertical > 0 && i < size(); ++i)
  {
    const Index before = neighbour(i, -1), after = neighbour(i, 1);
    if (before == after)
      continue;
    const Column &left = result[before], &right = result[after];
    Column &own = result[i];
    const double passing = (own.velocity - drift()) / (right.x - left.x);
    own.bed_acceleration += passing * (right.bed_velocity - left.bed_velocity);
    own.top_acceleration += passing * (right.top_velocity - left.top_velocity);
    const double in = i == 0 ? carried[0] : (flux(left) + flux(own)) / 2,
                 out = i + 1 == size() ? carried[1] : (flux(own) + flux(right)) / 2;
    own.top_head += is_vented ? 0 : (in - out) / slices[i].width;
  }
  return result;
}

double KeelWater::energy() const
{
  double sum = 0;
  for (Index i = 0; i < size(); ++i)
  {
    const Keel::Slice &slice = slices[i];
    const Flow own = flow_in(i);
    const double rest_draft = larger(slice.draft, 0);
    const double tilt = slice.is_submerged() ? slice.width * place[2] : 0;
    sum += own.mass * square(own.u) + own.rising_mass * square(own.w) +
           own.spread_mass * square(own.level_rate) +
           problem.gravity * slice.width *
               (square(own.level + rest_draft) + square(tilt) / 12 + 2 * rest_draft * air[i]);
  }
  return sum / 2;
}

double KeelWater::momentum() const
{
  double sum = 0;
  for (Index i = 0; i < size(); ++i)
  {
    const Flow own = flow_in(i);
    sum += own.u * own.height * slices[i].width;
  }
  return sum;
}

double KeelWater::volume() const
{
  double sum = 0;
  for (Index i = 0; i < size(); ++i)
    sum += (rise(slices[i].offset) - smaller(slices[i].draft, 0) - air[i]) * slices[i].width;
  return sum;
}

/// The factors are those at which the bores' stress turns unstable.
double KeelWater::stability_rate() const
{
  double rate = 0;
  for (Index i = 0; is_vented && i < size(); ++i)
  {
    const Flow own = flow_in(i);
    const double per_width = 1 / slices[i].width;
    const double speed =
        Regime::grid_speed(problem.gravity, own.height, per_width, vertical > 0 ? 0 : 1);
    rate = larger(rate, (1.5 * speed + (vertical > 0 ? 1.5 : 2.7) * std::abs(own.u - drift())) *
                            per_width);
  }
  return rate;
}

bool KeelWater::is_slamming() const
{
  for (Index i = 0; is_vented && i < size(); ++i)
    if (const double reach = 4 * settling_time * closing(i);
        reach > larger(air[i], thin_air * problem.amplitude))
      return true;
  return false;
}
} // namespace pontoon::shallow
