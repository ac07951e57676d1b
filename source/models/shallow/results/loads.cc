#include "models/shallow/results/readings.h"

namespace pontoon::shallow
{
namespace
{
/// Adds the load on one face, over the density and less that of still water.
void add_face(const Face &face, const Column &inner, double keel, double heave, Loads::OnBody &load)
{
  const Column &outer = face.outer;
  const double gravity = face.problem.gravity;
  const double draft = heave - keel;

  // Simpson's rule is exact for the pressure and for its moment.
  double force = -gravity * square(draft) / 2;
  double moment = -gravity * draft * square(draft) / 3;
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
  if (face.compatibility == Compatibility::energy)
  {
    const bool dispersive = face.problem.options.dispersive;
    const double inner_head = outer.mean_head(outer.bed, outer.top) +
                              outer.kinetic_energy(dispersive) - inner.kinetic_energy(dispersive);
    corner += inner.height() * (outer.mean_head(inner.bed, inner.top) - inner_head);
  }
  corner += face.side * inner.height() * face.vortex_head;
  if (wetted == 0)
    corner = 0;
  load.force[0] += face.side * (force + corner);
  load.moment += face.side * (moment + corner * draft);
}

/// The load on a body, over the density. Adds that on the bed under it to @p bed.
Loads::OnBody load_on(const Passage &passage, double gravity, double &bed)
{
  Loads::OnBody load =
      passage.raft ? passage.raft->load() : Loads::OnBody{{0, 0, passage.lift}, 0, {}};
  for (Index k = 0; k < 2 && !passage.raft; ++k)
    add_face(passage.faces[k], passage.inner_column(k), passage.keel(k), passage.motion.heave,
             load);
  passage.walk(
      [&](const Channel::Slice &slice, const Column &column)
      {
        bed -= column.head(column.bed) * slice.bed_slope * slice.width;
        if (passage.raft)
          return;
        const double push =
            (column.top_head - gravity * (column.top + slice.depth - slice.gap)) * slice.width;
        load.force[0] += push * slice.draft_slope;
        load.moment += push * (slice.offset + slice.draft_slope * (slice.depth - slice.gap));
      });
  if (passage.green_water)
  {
    const Deck::Load above = passage.green_water->deck.load(
        {passage.faces[0].outer.top, passage.faces[1].outer.top}, passage.place());
    load.force[0] += above.force_x;
    load.force[2] += above.force_z;
    load.moment += above.moment;
  }

  // About the centre of gravity, from the moment about the middle of the waterline.
  const Body &body = passage.channel.body;
  const Attitude attitude(body, passage.displacement());
  const Vector3 rest = passage.raft ? passage.raft->rest_force() : Vector3{},
                middle{body.x.middle(), 0, 0};
  load.moments = cross(attitude(middle) - attitude.centre, load.force + rest) -
                 cross(middle - attitude.rest, rest) - Vector3{0, load.moment, 0};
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
  {
    const Loads::OnBody load = load_on(passage, problem.gravity, result.bed);
    result.bodies[&passage.channel.body - setting.bodies.data()] = {
        density * load.force, density * load.moment, density * load.moments};
  }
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
