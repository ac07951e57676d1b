#include "models/shallow/bodies/face.h"

namespace pontoon::shallow
{
namespace
{
/// Of the sum of the horizontal and the surface's vertical speed.
constexpr double trickle = 0.2;
} // namespace

Face::Face(const Problem &problem, const Keel &keel, const Pool &pool, int side)
    : problem(problem), pool(pool), side(side),
      cell(side > 0 ? pool.cells.end - 1 : pool.cells.begin),
      edge(side > 0 ? pool.cells.end : pool.cells.begin),
      compatibility(problem.options.by_pressure[&keel.body - problem.setting.bodies.data()] > 0
                        ? Compatibility::pressure
                        : Compatibility::energy)
{
  outer.x = problem.grid.edge[edge];
  outer.bed = -problem.setting.depth({outer.x});
  narrowness = std::exp(-square(pool.x.length() / (2 * outer.bed)));
  bed_offset = outer.bed + problem.grid.edge_depth[edge];

  // As in Pot, with the speed in the gap for the slip. The radius is that at the body's rest.
  const double rest = side > 0 ? keel.x.begin : keel.x.end, draft = keel.draft(rest);
  const double length = (side > 0 ? keel.pieces.front() : keel.pieces.back()).x.length();
  double radius = std::min({draft, length / 2, problem.setting.depth({rest}) - draft});
  for (const Interval beside : problem.setting.pools())
    radius = beside.contains(rest) ? smaller(radius, beside.length()) : radius;
  resistance = keel.body.drag_coefficient * std::max(radius, 0.) / 2;
}

/// From a limited line through the cells next to the face. Water passes it with the last cell's
/// depth. So in SGN, where a current crosses that cell faster than short waves swing, the cell
/// has the face's level already.
double Face::level(const Transport &transport) const
{
  const Array &head = transport.head, &width = problem.grid.width;
  const auto rise = [&](Index i)
  { return (head[i] - head[i - side]) / (width[i] + width[i - side]) * width[cell]; };
  if (pool.cells.size() < 3 || rise(cell) * rise(cell - side) <= 0)
    return head[cell];
  const double crossing =
      hydrostatic ? 0
                  : square((transport.velocity[edge] - problem.grid.speed_at(edge)) / width[cell]) *
                        transport.depth[edge] / (3 * problem.gravity);
  const double least =
      std::abs(rise(cell)) < std::abs(rise(cell - side)) ? rise(cell) : rise(cell - side);
  return head[cell] + least / (1 + crossing);
}

/// The part u H_t - H u u_x of q_t. SGN's shortest waves travel with the water, so water that
/// enters a pool needs two conditions. It takes the level of the last cell, and its u u_x, which is
/// what the paper's scheme converges to. In a gap, whose water rises as one column, it takes its
/// u_x. So does water that enters far more slowly than the surface moves: it would be left as a
/// ridge a few cells wide.
double Face::carried_advection(const Transport &transport, double stretching) const
{
  const Array &velocity = transport.velocity;
  const Index next = edge - side;
  const double speed = problem.grid.speed_at(edge), relative = velocity[edge] - speed;
  double convection = relative * stretching;
  if (side * relative < 0 && pool.cells.size() > 1)
  {
    const double pace =
        std::abs(relative) / (std::abs(stretching) * cell_depth + std::abs(relative));
    const double own = larger(narrowness, ramp(pace, 2 * trickle, trickle));
    convection = transport.convection(next) +
                 own * (relative - velocity[next] + problem.grid.speed_at(next)) * stretching;
  }
  return velocity[edge] * (level_rate + speed * slope) - cell_depth * convection;
}

void Face::carry(const Regime &regime, const Transport &transport, State &rate) const
{
  // The upwind fluxes reach three edges from the face, and their stencils as many again.
  constexpr Index reach = 6;
  pool.mirror(rate.level);
  for (Index k = 1; k <= reach && k < pool.cells.size(); ++k)
    if (const Index i = side > 0 ? edge - k : edge + k; !regime.admits_bores(i, transport.depth[i]))
      rate.discharge[i] = transport.carried_rate(rate.level, i);
}

void Face::evaluate(const State &state, const Regime &regime, const Transport &transport,
                    const Column &inner, double keel)
{
  const Grid &grid = problem.grid;
  const double gravity = problem.gravity;
  const double discharge = state.discharge[edge];
  const double half_width = grid.width[cell] / 2;
  const double stretching =
      (transport.velocity[cell + 1] - transport.velocity[cell]) * grid.inverse_width[cell];
  const double speed = grid.speed_at(edge);
  if (!grid.speed.empty())
  {
    outer.x = grid.edge[edge];
    outer.bed = bed_offset - grid.edge_depth[edge];
  }
  const double filling =
      (transport.mass_flux[cell] - transport.mass_flux[cell + 1]) * grid.inverse_width[cell];
  level_rate = filling + transport.carried_level_rate(state, pool, cell);

  hydrostatic = regime.hydrostatic[cell] > 0;
  slope = hydrostatic ? 0 : grid.slope[edge];
  cell_head = gravity * transport.head[cell];

  outer.top = larger(level(transport), outer.bed + transport.depth[edge] / 2);
  const double depth = outer.height();
  outer.top_head = gravity * outer.top;
  // Where a bore may stand at the face, only the half cell's own velocity keeps the energy.
  outer.velocity = hydrostatic ? transport.velocity[edge] : discharge / depth;
  outer.bed_velocity = -outer.velocity * slope;
  outer.top_velocity = outer.bed_velocity - depth * stretching;

  cell_depth = transport.depth[edge];
  const double flux = discharge * transport.velocity[edge];
  advection = hydrostatic
                  ? side * (transport.momentum_flux[cell] - flux) / half_width - speed * filling
                  : carried_advection(transport, stretching);

  // The head under the keel is gravity * level - share * P / H + kinetic energy at the face. The
  // half cell's momentum fixes gravity * level - P / H there, and C2 needs no more than that.
  by_pressure = compatibility == Compatibility::pressure && outer.top > keel;
  const double gap = smaller(inner.height(), depth);
  const double share = by_pressure && !hydrostatic ? (3 - square(gap / depth)) / 2 : 1;
  const double over_bed = by_pressure ? slope * square(depth - gap) / (4 * depth) : 0;
  const double reach = share * half_width * (1 + square(slope) / 4) + side * over_bed;
  weight = 1 + side * 1.5 * slope * half_width / depth;
  inertia = reach / cell_depth;
  head_per_pressure = -share * weight / depth;
  known_head = share * cell_head + (1 - share) * outer.top_head + side * inertia * advection +
               (by_pressure ? inner : outer).kinetic_energy(problem.options.dispersive);

  if (resistance > 0 && outer.top > keel)
  {
    const double slip = inner.velocity - speed;
    vortex_head = resistance * slip * std::abs(slip) / inner.height();
    vortex_power = vortex_head * slip * inner.height();
    known_head -= side * vortex_head;
  }
  else
    vortex_head = vortex_power = 0;
}

void Face::finish(double cell_pressure, double discharge_rate)
{
  const double particle = acceleration(discharge_rate);
  const double reach = problem.grid.width[cell] / 2 * (1 + square(slope) / 4);
  const double pressure = weight * cell_pressure +
                          outer.height() * (side * reach * particle + outer.top_head - cell_head);
  outer.accelerate(-slope * particle, hydrostatic ? 0 : pressure);
}
} // namespace pontoon::shallow
