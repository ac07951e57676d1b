#include "models/shallow/bodies/keel_water.h"

#include "bodies/multibody/freedoms.h"

namespace pontoon::shallow
{
namespace
{
// Sealed cells under a body: for an uneven keel or bed, for a moving body, and for neither, which
// any number takes exactly.
constexpr double cells_for_shapes = 64;
constexpr double cells_for_motions = 24;
constexpr double fewest_cells = 2;

constexpr double fewest_vented_cells = 12;

const Five pitching = Five::Unit(4);
} // namespace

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
  find_heights({});
  describe();
}

void KeelWater::lay(bool vented)
{
  is_vented = vented;
  slices = keel.slices(laid_shift, sizes[vented ? 1 : 0]);
  ends = {keel.end(laid_shift, 0, slices.front()), keel.end(laid_shift, 1, slices.back())};
  flow.assign(size() + 1, 0);
  air.assign(size(), 0);
  heights.resize(size());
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

void KeelWater::read(const Array &unknowns, const Pair &outer_levels)
{
  if (const bool vented = unknowns.size() > first_flow + 1; vented != is_vented)
    lay(vented);
  place = Three::Map(&unknowns[0]);
  velocity = Three::Map(&unknowns[3]);
  if (is_vented)
  {
    std::copy_n(&unknowns[first_flow], flow.size(), flow.begin());
    std::copy_n(&unknowns[first_flow + flow.size()], size(), air.begin());
  }
  else
    std::fill(flow.begin(), flow.end(), unknowns[first_flow]);
  find_heights(outer_levels);
}

void KeelWater::find_heights(const Pair &outer_levels)
{
  for (Index i = 0; i < size(); ++i)
  {
    heights[i] = {larger(true_height(i), film(i))};
    for (int side = -1; is_vented && side <= 1; side += 2)
    {
      const double beside = i + side < size() ? level(i + side) : outer_levels[side < 0 ? 0 : 1];
      const double lent = lent_share * (smaller(beside, keel_height(slices[i])) - bed(slices[i]));
      if (lent > heights[i].value)
        heights[i] = {lent, side};
    }
  }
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
    rates[first_flow + flow.size() + i] = -closing(i) - spreading[i];
  }
}

Five KeelWater::velocities(Index cell) const
{
  return {flow[cell], flow[cell + 1], velocity[0], velocity[1], velocity[2]};
}

Five KeelWater::discharge_at(Index face, double level) const
{
  return discharges(ends[face].offset, face == 0 ? 1 : 0, level);
}

Five KeelWater::lifting_at(Index face) const
{
  return {0, 0, 0, 1, centre - ends[face].offset};
}

/// Water follows only a keel that is submerged at rest.
inline double KeelWater::keel_slope(const Keel::Slice &slice) const
{
  return slice.is_submerged() ? -felt_slope(slice.draft_slope) - place[2] : 0;
}

KeelWater::Flow KeelWater::flow_in(Index cell) const
{
  const Keel::Slice &slice = slices[cell];
  const double width = slice.width;
  Flow own;
  own.level = level(cell);
  own.height = height(cell);
  own.is_wet = heights[cell].lender == 0 && own.height > film(cell);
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

  own.growth = own.is_wet ? (own.level_rate + slice.bed_slope * drift()) * per_height : 0;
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

  // The steady rates of the momenta that belong to w and to u.
  const double by_w = own.by_w();
  const double w_rate = own.rising_mass * own.w_rate + own.growth * by_w;
  const double u_rate =
      own.mass * own.u_rate + own.lean() * own.rising_mass * own.w_rate + own.tilting * by_w;

  const double gravity = problem.gravity, rest_draft = larger(slice.draft, 0);
  const double on_level = own.by_level(drift()) - w_rate +
                          own.growth * own.spread_mass * own.level_rate -
                          gravity * (own.level + rest_draft) * slice.width;
  const double on_drift = own.by_height() * slice.bed_slope -
                          own.by_u() * own.level_rate / own.height + w_rate * own.keel_slope +
                          by_w * own.tilting;
  result.forces = on_level * own.rising + on_drift * drifting - u_rate * own.along;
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
  add_losses();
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
                                  larger(own.level, bed(slices[i])),
                                  own.u,
                                  -own.bed_slope * own.u,
                                  own.w + own.bed_slope * own.u / 2};
    column.top_head = problem.gravity * column.top + cell.pressure + cell.rest_pressure;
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

} // namespace pontoon::shallow
