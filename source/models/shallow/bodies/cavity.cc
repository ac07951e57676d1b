#include "models/shallow/bodies/cavity.h"

namespace pontoon::shallow
{
namespace
{
constexpr double fewest_cells = 8;

/// A bore's viscosity over grid speed * cell width. It acts on the momentum alone, so it is that of
/// the pools' two equations together.
constexpr double bore_viscosity = 0.5;

/// A clearance below this share of the amplitude is none.
constexpr double touching = 1e-6;

/// The channel's slices, averaged over equal cells.
std::vector<Channel::Slice> cells_of(const Channel &channel, double cell_size)
{
  const double length = channel.body.x.length();
  const auto n = static_cast<Index>(std::max(std::round(length / cell_size), fewest_cells));
  const double width = length / n;
  std::vector<Channel::Slice> cells(n);
  for (Index i = 0; i < n; ++i)
  {
    Channel::Slice &cell = cells[i];
    cell = {(i + 0.5) * width - length / 2, width, 0, 0, 0, 0};
    for (const Channel::Slice &slice : channel.slices)
    {
      const double from = larger(cell.offset - width / 2, slice.offset - slice.width / 2);
      const double to = smaller(cell.offset + width / 2, slice.offset + slice.width / 2);
      if (to <= from)
        continue;
      const double share = (to - from) / width, shift = (from + to) / 2 - slice.offset;
      const double bed = felt_slope(slice.bed_slope), keel = felt_slope(slice.draft_slope);
      cell.depth += share * (slice.depth + bed * shift);
      cell.gap += share * (slice.gap + (bed - keel) * shift);
      cell.bed_slope += share * slice.bed_slope;
      cell.draft_slope += share * slice.draft_slope;
    }
  }
  return cells;
}
} // namespace

Cavity::Cavity(const Problem &problem, const Channel &channel, double cell_size)
    : problem(problem), channel(channel), cells(cells_of(channel, cell_size)),
      width(cells[0].width), vertical(problem.options.dispersive ? 1. / 3 : 0), system(size())
{
  pressed.assign(size(), 1);
  for (const Channel::Slice &cell : cells)
    resistance.push_back(channel.resistance(cell));
  for (Array *values : {&depth, &momentum_flux, &free_head, &allowance, &pressure, &parts[0].heads,
                        &parts[1].heads, &parts[2].heads, &pushed.heads, &total.heads})
    values->resize(size());
  for (Array *values : {&discharge, &velocity, &advection, &drive, &mobility, &discharge_rate})
    values->resize(size() + 1);
}

Array Cavity::unknowns(const Channel::Motion &motion) const
{
  Array values;
  for (const Channel::Slice &cell : cells)
    values.push_back(cell.gap + motion.heave - cell.depth);
  for (Index i = 1; i < size(); ++i)
    values.push_back(motion.discharge - motion.velocity * (cells[i].offset - width / 2));
  values.push_back(motion.velocity);
  return values;
}

Array Cavity::unknowns(const Cavity &other) const
{
  // The air up to an edge and the discharge there are both linear in the other's cells.
  Array air_before{0};
  for (Index i = 0; i < other.size(); ++i)
    air_before.push_back(air_before.back() + other.clearance(i) * other.width);
  const auto at_edge = [&](const Array &at_others, Index edge)
  {
    const double place = static_cast<double>(edge * other.size()) / size();
    const Index i = std::min(static_cast<Index>(place), other.size() - 1);
    return at_others[i] + (place - i) * (at_others[i + 1] - at_others[i]);
  };
  Array values = unknowns({other.heave, 0, other.body_velocity});
  for (Index i = 0; i < size(); ++i)
  {
    values[i] -= (at_edge(air_before, i + 1) - at_edge(air_before, i)) / width;
    if (i > 0)
      values[size() + i - 1] = at_edge(other.discharge, i);
  }
  return values;
}

void Cavity::write_rates(Array &rates) const
{
  rates.resize(2 * size());
  for (Index i = 0; i < size(); ++i)
    rates[i] = rising(i);
  std::copy_n(&discharge_rate[1], size() - 1, &rates[size()]);
  rates.back() = acceleration;
}

double Cavity::edge_depth(Index edge) const
{
  return (depth[edge > 0 ? edge - 1 : 0] + depth[std::min(edge, size() - 1)]) / 2;
}

double Cavity::edge_resistance(Index edge) const
{
  return (resistance[edge > 0 ? edge - 1 : 0] + resistance[std::min(edge, size() - 1)]) / 2;
}

void Cavity::evaluate(const Array &values, double body_heave, const Pair &at_faces)
{
  heave = body_heave;
  body_velocity = values.back();
  discharge.front() = at_faces[0];
  discharge.back() = at_faces[1];
  std::copy_n(&values[size()], size() - 1, &discharge[1]);
  for (Index i = 0; i < size(); ++i)
  {
    depth[i] = cells[i].depth + values[i];
    free_head[i] = problem.gravity * values[i] + vertical * square(rising(i)) / 2;
    allowance[i] = (2 * (body_velocity - rising(i)) + clearance(i) / settling_time) / settling_time;
  }
  for (Index i = 0; i <= size(); ++i)
    velocity[i] = discharge[i] / edge_depth(i);
  find_fluxes();
}

/// With the mean velocity alone the scheme would keep its energy. Jumps add a stress.
void Cavity::find_fluxes()
{
  const Index n = size();
  const auto change = [&](Index cell) { return velocity[cell + 1] - velocity[cell]; };
  bore_loss = 0;
  for (Index i = 0; i < n; ++i)
  {
    const double carried = (discharge[i] + discharge[i + 1]) / 2;
    const double speed = Regime::grid_speed(problem.gravity, larger(depth[i], 0), 1 / width,
                                            problem.options.dispersive ? 0 : 1);
    const double stress =
        (std::abs(carried) / 2 + bore_viscosity * depth[i] * speed) *
        jump(change(i > 0 ? i - 1 : 1), change(i), change(i + 1 < n ? i + 1 : n - 2));
    momentum_flux[i] = carried * (velocity[i] + velocity[i + 1]) / 2 - stress;
    bore_loss += resistance[i] * stress * change(i);
  }

  advection[0] = (discharge[0] * velocity[0] - momentum_flux[0]) * 2 / width;
  advection[n] = (momentum_flux[n - 1] - discharge[n] * velocity[n]) * 2 / width;
  for (Index i = 1; i < n; ++i)
  {
    advection[i] = (momentum_flux[i - 1] - momentum_flux[i]) / width;
    mobility[i] = edge_depth(i) / (edge_resistance(i) * width);
    drive[i] =
        advection[i] - mobility[i] * (resistance[i] - resistance[i - 1]) * square(velocity[i]) / 2;
  }
}

Column Cavity::inner_column(Index face) const
{
  const Index cell = face * (size() - 1);
  Column result;
  result.x = channel.body.x.middle() + channel.faces[face].offset;
  result.bed = -channel.faces[face].depth;
  result.top = smaller(result.bed + channel.faces[face].gap + heave,
                       larger(level(cell), result.bed + depth[cell]));
  result.velocity = velocity[face * size()];
  result.top_velocity = rising(cell);
  return result;
}

/// @p known is 1 for the equations themselves, and 0 for the response to the outer heads and the
/// solution's acceleration alone.
void Cavity::solve(double known, const Pair &outer_heads, Solution &solution)
{
  const Index last = size() - 1;
  for (Index i = 0; i <= last; ++i)
  {
    const double inflow = known * (drive[i] - drive[i + 1]) +
                          (i == 0 ? mobility[0] * outer_heads[0] : 0) +
                          (i == last ? mobility[i + 1] * outer_heads[1] : 0);
    const double weight = pressed[i] > 0 ? 1 : vertical * depth[i] / width;
    system.lower[i] = i > 0 ? -weight * mobility[i] : 0;
    system.upper[i] = i < last ? -weight * mobility[i + 1] : 0;
    system.diagonal[i] = weight * (mobility[i] + mobility[i + 1]) + (1 - pressed[i]);
    system.values[i] =
        weight * inflow + (pressed[i] > 0 ? -width * (solution.acceleration + known * allowance[i])
                                          : known * free_head[i]);
  }
  system.solve();
  solution.heads = system.values;
}

double Cavity::pressure_in(Index cell, double known, const Solution &solution) const
{
  return pressed[cell] *
         (solution.heads[cell] - known * free_head[cell] -
          vertical * depth[cell] * (solution.acceleration + known * allowance[cell]));
}

double Cavity::edge_rate(Index edge, double known, const Pair &outer_heads,
                         const Array &heads) const
{
  return known * drive[edge] + mobility[edge] * ((edge > 0 ? heads[edge - 1] : outer_heads[0]) -
                                                 (edge < size() ? heads[edge] : outer_heads[1]));
}

void Cavity::respond(const std::array<Face, 2> &faces, const Mount &mount, Pair &free_rates,
                     std::array<Pair, 2> &response)
{
  // At a face the half cells on its two sides are accelerated together.
  for (Index k = 0; k < 2; ++k)
  {
    const Index edge = k * size();
    const double inertia = edge_resistance(edge) * width / (2 * edge_depth(edge));
    const double head = faces[k].known_head - edge_resistance(edge) * square(velocity[edge]) / 2;
    mobility[edge] = 1 / (inertia + faces[k].inertia);
    drive[edge] = mobility[edge] * (inertia * advection[edge] + faces[k].side * head);
    head_per_pressure[k] = faces[k].head_per_pressure;
  }

  const auto lift_of = [&](double known, const Solution &solution)
  {
    double sum = 0;
    for (Index i = 0; i < size(); ++i)
      sum += pressure_in(i, known, solution) -
             known * problem.gravity * (cells[i].depth - cells[i].gap);
    return sum * width;
  };
  double inertia = mount.mass;
  if (!mount.acceleration)
  {
    pushed.acceleration = 1;
    solve(0, {}, pushed);
    inertia -= lift_of(0, pushed);
  }

  for (Index part = 0; part < (problem.options.dispersive ? 3 : 1); ++part)
  {
    Solution &solution = parts[part];
    const double known = part == 0 ? 1 : 0;
    const Pair outer{part == 1 ? head_per_pressure[0] : 0, part == 2 ? head_per_pressure[1] : 0};
    solution.acceleration = known * mount.acceleration.value_or(0);
    solve(known, outer, solution);
    if (!mount.acceleration)
    {
      solution.acceleration = (known * mount.force + lift_of(known, solution)) / inertia;
      for (Index i = 0; i < size(); ++i)
        solution.heads[i] += solution.acceleration * pushed.heads[i];
    }
    for (Index k = 0; k < 2; ++k)
      (part == 0 ? free_rates[k] : response[k][part - 1]) =
          edge_rate(k * size(), known, outer, solution.heads);
  }
}

void Cavity::complete(const Pair &pressures)
{
  const auto combine = [&](double own, double left, double right)
  { return own + pressures[0] * left + pressures[1] * right; };
  acceleration = total.acceleration =
      combine(parts[0].acceleration, parts[1].acceleration, parts[2].acceleration);
  lift = 0;
  dissipation = bore_loss;
  for (Index i = 0; i < size(); ++i)
  {
    total.heads[i] = combine(parts[0].heads[i], parts[1].heads[i], parts[2].heads[i]);
    pressure[i] = pressure_in(i, 1, total);
    lift += (pressure[i] - problem.gravity * (cells[i].depth - cells[i].gap)) * width;
    dissipation += pressure[i] * (rising(i) - body_velocity) * width;
  }
  const Pair outer{head_per_pressure[0] * pressures[0], head_per_pressure[1] * pressures[1]};
  for (Index i = 0; i <= size(); ++i)
    discharge_rate[i] = edge_rate(i, 1, outer, total.heads);
  face_rates = {discharge_rate.front(), discharge_rate.back()};
}

bool Cavity::revise()
{
  // The margins keep round-off from turning a cell back and forth.
  const double margin = 1e-9 * problem.gravity;
  bool changed = false;
  for (Index i = 0; i < size(); ++i)
  {
    const double closing = (discharge_rate[i] - discharge_rate[i + 1]) / width - acceleration;
    if (pressed[i] > 0 ? pressure[i] < -margin * problem.amplitude
                       : closing > allowance[i] + margin)
    {
      pressed[i] = 1 - pressed[i];
      changed = true;
    }
  }
  return changed;
}

Column Cavity::column(Index cell) const
{
  Column result;
  result.x = channel.body.x.middle() + cells[cell].offset;
  result.bed = -cells[cell].depth;
  result.top = level(cell);
  result.velocity = (velocity[cell] + velocity[cell + 1]) / 2;
  result.top_velocity = rising(cell);
  if (problem.options.dispersive)
    result.top_acceleration = (discharge_rate[cell] - discharge_rate[cell + 1]) / width;
  result.top_head = problem.gravity * result.top + pressure[cell];
  return result;
}

double Cavity::air() const
{
  return width * sum_over({0, size()}, [&](Index i) { return clearance(i); });
}

bool Cavity::is_full() const
{
  return max_over({0, size()}, [&](Index i) { return std::abs(clearance(i)); }) <
         touching * problem.amplitude;
}

double Cavity::stability_rate() const
{
  return max_over({0, size()},
                  [&](Index i)
                  {
                    const double current =
                        larger(std::abs(discharge[i]), std::abs(discharge[i + 1])) / depth[i];
                    return 1.5 * current + Regime::grid_speed(problem.gravity, depth[i], 1 / width,
                                                              problem.options.dispersive ? 0 : 1);
                  }) /
         width;
}

double Cavity::energy() const
{
  const auto kinetic = [&](Index i) { return edge_resistance(i) * discharge[i] * velocity[i] / 2; };
  return width * sum_over({0, size()},
                          [&](Index i)
                          {
                            const double air = clearance(i);
                            return (kinetic(i) + kinetic(i + 1)) / 2 +
                                   vertical * depth[i] * square(rising(i)) / 2 -
                                   problem.gravity * air * (level(i) + air / 2);
                          });
}

double Cavity::momentum() const
{
  return width * sum_over({0, size()}, [&](Index i) { return discharge[i] + discharge[i + 1]; }) /
         2;
}
} // namespace pontoon::shallow
