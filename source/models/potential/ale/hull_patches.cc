#include "models/potential/ale/hull_patches.h"

namespace pontoon::potential
{
HullPatches::HullPatches(const Discretization &space, std::size_t hull) : space(space), hull(hull)
{
  for (const std::size_t motion : rigid::motions)
    if (space.plates.has(hull, motion))
      motions.push_back(motion);
}

void HullPatches::add(const Mesh::Face &face, const CellField &any_field)
{
  const Mesh &mesh = *space.mesh;
  for (const unsigned int local : mesh.nodes_on(face))
  {
    Node &node = nodes.emplace_back();
    node.entry = any_field.place(face.cell, local);
    for (unsigned int axis = 0; axis < 3; ++axis)
      node.places[axis] = space.placement.place(space.batches.slots[face.cell], local, axis)
                              .value_or(node.places[0]);
    const unsigned int own = mesh.node(face.cell, local);
    if (space.plates.may_part(hull))
      space.plates.visit(hull, mesh.points[own], mesh.followings[own],
                         [&](std::size_t plate, double weight) {
                           node.hats.push_back({static_cast<unsigned int>(plate), weight});
                         });
  }
  Patch &patch = patches.emplace_back(mesh.basis, mesh.dimension);
  patch.place(gather(patches.size() - 1, space.placement));
  patch.face_toward(space.cells.area(face, mesh.nodes_on(face)[0]));
}

Patch::Vectors HullPatches::gather(std::size_t face, const Placement &field) const
{
  const unsigned int n = patches[face].size();
  Patch::Vectors result;
  for (unsigned int local = 0; local < n; ++local)
  {
    const auto [x, y, z] = nodes[face * n + local].places;
    result[local] = {field[x], y == x ? 0 : field[y], field[z]};
  }
  return result;
}

void HullPatches::update(const double *movers, std::vector<std::vector<SparseRows::Term>> &rows)
{
  if (patches.empty())
    return;
  attitude = space.plates.attitude(hull, movers);
  auto node = nodes.begin();
  for (std::size_t face = 0; face < patches.size(); ++face)
  {
    const Patch::Vectors points = gather(face, space.placement);
    patches[face].place(points);
    for (unsigned int local = 0; local < patches[face].size(); ++local, ++node)
    {
      node->arm = points[local] - attitude.centre;
      node->area = patches[face].area(local);
      const SixDof weights = attitude.work(points[local], node->area);
      for (const std::size_t motion : motions)
        rows[space.plates.of(hull, motion)].push_back({node->entry, weights[motion]});
      for (const auto &[plate, hat] : node->hats)
        rows[plate].push_back({node->entry, hat * node->area[2]});
    }
  }
}

void HullPatches::add_rates(const Placement &node_velocities, const Vector &velocities,
                            const CellField &values, CellField &sources,
                            Vector &integral_rates) const
{
  const SixDof own = space.plates.gather(hull, velocities.data());
  const std::array<Vector3, 3> turns = attitude.axis_rates(own);
  auto node = nodes.begin();
  for (std::size_t face = 0; face < patches.size(); ++face)
  {
    const Patch::Vectors speeds = gather(face, node_velocities),
                         growths = patches[face].area_rates(speeds);
    for (unsigned int local = 0; local < patches[face].size(); ++local, ++node)
    {
      const auto add_to = [&](std::size_t mover, double rate)
      {
        sources[node->entry] -= velocities[mover] * rate;
        integral_rates[mover] += rate * values[node->entry];
      };
      const Vector3 moment = cross(node->arm, node->area);
      SixDof rates = attitude.work_at_centre(growths[local],
                                             cross(node->arm, growths[local]) +
                                                 cross(speeds[local] - own.along(), node->area));
      rates.add(1, {{}, {dot(turns[0], moment), dot(turns[1], moment), 0}});
      for (const std::size_t motion : motions)
        add_to(space.plates.of(hull, motion), rates[motion]);
      for (const auto &[plate, hat] : node->hats)
        add_to(plate, hat * growths[local][2]);
    }
  }
}

void HullPatches::add_forces(const Vector &velocities, const CellField &values, Placement &forces,
                             double *mover_forces) const
{
  if (patches.empty())
    return;
  const SixDof rates = SixDof().add(-1, space.plates.gather(hull, velocities.data()));
  const Vector3 spin = attitude.spin(rates);
  Vector3 impulse{}, moment{};
  for (std::size_t face = 0; face < patches.size(); ++face)
  {
    const unsigned int n = patches[face].size();
    const Node *own = &nodes[face * n];
    Patch::Vectors factors;
    for (unsigned int local = 0; local < n; ++local)
    {
      Vector3 velocity = rates.along() + cross(spin, own[local].arm);
      for (const auto &[plate, hat] : own[local].hats)
        velocity[2] -= hat * velocities[plate];
      factors[local] = values[own[local].entry] * velocity;
    }
    const Patch::Vectors by_areas = patches[face].forces(factors);
    for (unsigned int local = 0; local < n; ++local)
    {
      const Node &node = own[local];
      const Vector3 share = values[node.entry] * node.area,
                    force = by_areas[local] + cross(share, spin);
      for (const unsigned int axis : space.mesh->axes)
        forces[node.places[axis]] += force[axis];
      impulse = impulse + share;
      moment = moment + cross(node.arm, share);
    }
  }

  // A later turn carries the axes of the earlier ones along.
  SixDof sum(cross(spin, impulse), {});
  for (const std::size_t turn : {rigid::pitch, rigid::yaw})
  {
    const std::array<Vector3, 3> turns = attitude.axis_rates(SixDof::only(turn, 1));
    sum[turn] = dot(rates[rigid::roll] * turns[0] + rates[rigid::pitch] * turns[1], moment);
  }
  space.plates.add(hull, 1, sum, mover_forces);
}
} // namespace pontoon::potential
