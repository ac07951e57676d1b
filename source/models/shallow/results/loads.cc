#include "models/shallow/results/readings.h"

#include "bodies/hull/hull.h"

namespace pontoon::shallow
{
namespace
{
/// An upright part of a hull, with water beside it and under its lower edge.
struct Wall
{
  /// 1 if it faces left, and -1 if right.
  int side;

  /// Of its lower and of its upper edge at rest.
  double draft;
  double top_draft;

  Column outer;
  Column inner;

  /// Whether the total head passes under it, and what vortices take from that along x.
  bool keeps_head = true;
  double vortex_head = 0;
};

/// Adds its load, over the density and less that of still water.
void add_wall(const Problem &problem, const Wall &wall, double heave, Loads::OnHull &load)
{
  const Column &outer = wall.outer, &inner = wall.inner;
  const double gravity = problem.gravity, keel = heave - wall.draft;
  const double low = larger(wall.draft, 0), high = larger(wall.top_draft, 0);

  // Simpson's rule is exact for the pressure and for its moment.
  double force = -gravity * (square(low) - square(high)) / 2;
  double moment = -gravity * (low * square(low) - high * square(high)) / 3;
  const double wetted = larger(outer.top - keel, 0);
  for (int k = 0; k < 3; ++k)
  {
    const double z = keel + wetted * k / 2;
    const double part = (outer.head(z) - gravity * z) * wetted * (k == 1 ? 4 : 1) / 6;
    force += part;
    moment -= part * (z - heave);
  }

  // The models turn the flow into the gap at once. The momentum that this takes is the suction
  // at the keel's corner.
  double corner = inner.height() * inner.velocity * (outer.velocity - inner.velocity);
  if (wall.keeps_head)
  {
    const bool dispersive = problem.options.dispersive;
    const double inner_head = outer.mean_head(outer.bed, outer.top) +
                              outer.kinetic_energy(dispersive) - inner.kinetic_energy(dispersive);
    corner += inner.height() * (outer.mean_head(inner.bed, inner.top) - inner_head);
  }
  corner += wall.side * inner.height() * wall.vortex_head;
  if (wetted == 0)
    corner = 0;
  load.force[0] += wall.side * (force + corner);
  load.moment += wall.side * (moment + corner * wall.draft);
}

/// Adds the upward load of the water beside a caisson on the slope of one of its sides.
void add_batter(const Problem &problem, const Hull &hull, const Wall &wall, double middle,
                Loads::OnHull &load)
{
  const auto add_below = [&](Position from, Position to, double top, const auto &pressure)
  {
    const double run = to.x - from.x;
    const auto [low, high] = from.y < to.y ? std::pair(from, to) : std::pair(to, from);
    const double wetted = high.y <= top ? 1 : low.y >= top ? 0 : ramp(top, low.y, high.y);
    for (int k = 0; k < 3; ++k)
    {
      const auto [x, z] = between(low, high, wetted * k / 2);
      const double push = pressure(z) * run * wetted * (k == 1 ? 4 : 1) / 6;
      load.force[2] += push;
      load.moment += push * (x - middle);
    }
  };
  for (std::size_t i = 1; i < hull.section.size(); ++i)
    if (const Position from = hull.section[i - 1], to = hull.section[i];
        to.x < from.x && wall.side * (from.x + to.x - 2 * hull.x.middle()) < 0)
    {
      add_below(from, to, wall.outer.top,
                [&](double z) { return wall.outer.head(z) - problem.gravity * z; });
      add_below(from, to, 0, [&](double z) { return problem.gravity * z; });
    }
}

/// By Body::hulls.
using Shares = std::vector<Loads::OnHull>;

/// The pressure on the faces, and on the walls where the keel jumps.
void add_walls(const Passage &passage, const std::vector<Column> &columns, Shares &shares)
{
  const KeelWater &water = passage.water;
  const auto add = [&](const Keel::Slice &inner, const Wall &wall)
  {
    const Problem &problem = passage.faces[0].problem;
    const Index hull = passage.keel.pieces[inner.piece].hull;
    add_wall(problem, wall, water.rise(inner.offset), shares[hull]);
    if (passage.stands(inner))
      add_batter(problem, passage.body.hulls[hull], wall, passage.body.x.middle(), shares[hull]);
  };
  for (Index k = 0; k < 2; ++k)
  {
    const Face &face = passage.faces[k];
    add(water.ends[k], {face.side, water.ends[k].draft, 0, face.outer, passage.inner_columns[k],
                        !face.by_pressure, face.vortex_head});
  }
  const auto at_wall = [&](Index cell, int away)
  {
    Column own = columns[cell];
    const Column &next = columns[water.neighbour(cell, away)];
    for (double Column::*value : {&Column::top_head, &Column::velocity})
      own.*value += (own.*value - next.*value) / 2;
    own.top = smaller(own.top + (own.top - next.top) / 2, water.keel_height(water.slices[cell]));
    return own;
  };
  for (Index i = 1; i < water.size(); ++i)
    if (const Keel::Slice &left = water.slices[i - 1], &right = water.slices[i];
        left.piece != right.piece)
    {
      const double before = left.draft + left.draft_slope * left.width / 2,
                   after = right.draft - right.draft_slope * right.width / 2;
      if (after > before)
        add(right, {1, after, before, at_wall(i - 1, -1), at_wall(i, 1)});
      else
        add(left, {-1, before, after, at_wall(i, 1), at_wall(i - 1, -1)});
    }
}

/// The pressure under the keel, and on the bed there, to which it adds @p bed.
void add_keel(const Passage &passage, const std::vector<Column> &columns, Shares &shares,
              double &bed)
{
  const KeelWater &water = passage.water;
  const auto pressure = [&](Index i)
  {
    return columns[i].top_head - passage.faces[0].problem.gravity * columns[i].top -
           water.system.cells[i].rest_pressure;
  };
  for (Index i = 0; i < water.size(); ++i)
  {
    const Keel::Slice &slice = water.slices[i];
    if (passage.stands(slice))
      continue;
    const Index before = water.neighbour(i, -1), after = water.neighbour(i, 1);
    const double gradient =
        before < after ? (pressure(after) - pressure(before)) / ((after - before) * slice.width)
                       : 0;
    const double push = pressure(i) * slice.width;
    Loads::OnHull &load = shares[passage.keel.pieces[slice.piece].hull];
    load.force = load.force + push * Vector3{slice.draft_slope, 0, 1};
    load.moment += push * (slice.offset + slice.draft_slope * slice.draft) +
                   gradient * slice.width * square(slice.width) / 12;
    bed -= columns[i].head(columns[i].bed) * slice.bed_slope * slice.width;
  }
}

void add_share(double factor, const Loads::OnHull &part, Loads::OnHull &sum)
{
  sum.force = sum.force + factor * part.force;
  sum.moment += factor * part.moment;
}

/// The load on a body. Adds that on the bed under it, over the density, to @p bed.
Loads::OnBody load_on(const Passage &passage, double density, double &bed)
{
  const Body &body = passage.body;
  const std::vector<Column> columns = passage.columns();
  Shares shares(body.hulls.size());
  add_walls(passage, columns, shares);
  add_keel(passage, columns, shares, bed);
  Loads::OnHull sum;
  for (const Loads::OnHull &share : shares)
    add_share(1, share, sum);

  // A body that surges or pitches has the load that moves it.
  Loads::OnHull whole = roams(body) ? passage.mount.load() : sum;
  if (passage.green_water)
  {
    const Deck::Load above = passage.green_water->deck.load(
        {passage.faces[0].outer.top, passage.faces[1].outer.top}, passage.deck_place());
    const double lever = passage.keel.x.middle() - body.x.middle();
    add_share(1, {{above.force_x, 0, above.force_z}, above.moment + lever * above.force_z}, whole);
  }

  // About the centre of gravity, from the moment about the middle of the waterline.
  Loads::OnBody load;
  add_share(density, whole, load);
  const Attitude attitude(body, six_dof_of(passage.water.place));
  const Vector3 rest = density * passage.mount.rest_load.along(), middle{body.x.middle(), 0, 0};
  load.moments = cross(attitude(middle) - attitude.centre, load.force + rest) -
                 cross(middle - attitude.rest, rest) - Vector3{0, load.moment, 0};
  if (shares.size() == 1)
    return load;

  // What the pressure on the hulls leaves over goes to those in the water, by their lengths.
  add_share(-1, sum, whole);
  const double waterplane = waterplane_area(body);
  load.hulls.resize(shares.size());
  for (Index k = 0; k < shares.size(); ++k)
  {
    add_share(waterplane > 0 ? waterplane_area(body.hulls[k]) / waterplane : 1. / shares.size(),
              whole, shares[k]);
    add_share(density, shares[k], load.hulls[k]);
  }
  return load;
}
} // namespace

/// The pressure on a wall, integrated over the depth, less that of still water.
double Readings::wall_force(Index edge) const
{
  const double depth = grid.edge_depth[edge];
  const double height = larger(depth + level(grid.edge[edge]).value_or(-depth), 0);
  double force = problem.gravity * (square(height) - square(larger(depth, 0))) / 2;
  if (equations.dispersion)
  {
    const Array &pressure = equations.dispersion->pressure;
    force -=
        (13 * (pressure[edge - 1] + pressure[edge]) - (pressure[edge - 2] + pressure[edge + 1])) /
        24;
  }
  return force;
}

double Readings::bed_force(const Pool &pool) const
{
  double force = 0;
  for (Index i = pool.cells.begin; i < pool.cells.end; ++i)
    if (const double fall = grid.edge_depth[i + 1] - grid.edge_depth[i]; fall != 0)
    {
      const Column water = column(i);
      force -= (water.head(water.bed) - problem.gravity * larger(water.bed, 0)) * fall;
    }
  return force;
}

Loads Readings::loads() const
{
  const Setting &setting = problem.setting;
  const double density = setting.density;
  Loads result;
  result.bodies.resize(setting.bodies.size());
  result.bed = equations.transport.bed_drag;
  for (const Passage &passage : equations.passages)
    result.bodies[&passage.body - setting.bodies.data()] = load_on(passage, density, result.bed);
  if (!grid.level_bed)
    for (const Pool &pool : grid.pools)
      result.bed += bed_force(pool);
  result.bed *= density;

  if (setting.basin.left_end == End::wall)
    result.left_wall = -density * wall_force(grid.pools.front().cells.begin);
  if (setting.basin.right_end == End::wall)
    result.right_wall = density * wall_force(grid.pools.back().cells.end);
  return result;
}
} // namespace pontoon::shallow
