#include "models/potential/dynamics/hull_patches.h"

namespace pontoon::potential
{
void HullPatches::add(const Mesh::Face &face, const CellField &any_field)
{
  const std::vector<unsigned int> &locals = space.mesh->nodes_on(face);
  for (const unsigned int local : locals)
  {
    entries.push_back(any_field.place(face.cell, local));
    places.emplace_back();
    for (unsigned int axis = 0; axis < 3; ++axis)
      places.back()[axis] =
          space.placement.place(space.batches.slots[face.cell], local, axis).value();
  }
  const Patch patch(space.mesh->basis, gather(signs.size(), space.placement), 1);
  signs.push_back(std::copysign(1., dot(patch.area(0), space.cells.area(face, locals[0]))));
}

Patch::Vectors HullPatches::gather(std::size_t face, const Placement &field) const
{
  const unsigned int n = space.mesh->verticals_per_cell;
  Patch::Vectors result;
  for (unsigned int i = 0; i < n; ++i)
    for (unsigned int axis = 0; axis < 3; ++axis)
      result[i][axis] = field[places[face * n + i][axis]];
  return result;
}

void HullPatches::update(const double *movers)
{
  attitude = space.plates.attitude(body, movers);
  patches.clear();
  points.clear();
  areas.clear();
  works.clear();
  for (std::size_t face = 0; face < signs.size(); ++face)
  {
    const Patch::Vectors own = gather(face, space.placement);
    const Patch &patch = patches.emplace_back(space.mesh->basis, own, signs[face]);
    for (unsigned int i = 0; i < space.mesh->verticals_per_cell; ++i)
      works.push_back(
          attitude.work(points.emplace_back(own[i]), areas.emplace_back(patch.area(i))));
  }
}

Vector HullPatches::rates(std::size_t motion, const Placement &node_velocities,
                          const double *mover_rates) const
{
  const Sextet unit = Sextet::only(motion, 1), own = space.plates.gather(body, mover_rates);
  const Vector3 spin = attitude.spin(unit),
                spin_rate = rigid::turns(motion) ? attitude.axis_rates(own)[motion - rigid::roll]
                                                 : Vector3{};
  Vector result;
  for (std::size_t face = 0; face < patches.size(); ++face)
  {
    const Patch::Vectors velocities = gather(face, node_velocities),
                         growths = patches[face].area_rates(velocities);
    for (unsigned int i = 0; i < space.mesh->verticals_per_cell; ++i)
    {
      const Vector3 &point = points[result.size()], &area = areas[result.size()];
      result.push_back(dot(growths[i], attitude.velocity(unit, point)) +
                       dot(area, cross(spin, velocities[i] - own.along()) +
                                     cross(spin_rate, point - attitude.centre)));
    }
  }
  return result;
}

void HullPatches::add_forces(std::size_t motion, double factor, const CellField &values,
                             Placement &forces, double *mover_forces) const
{
  const unsigned int n = space.mesh->verticals_per_cell;
  const Sextet rate = Sextet::only(motion, factor);
  const Vector3 spin = attitude.spin(rate);
  Vector3 impulse{}, moment{};
  for (std::size_t face = 0; face < patches.size(); ++face)
  {
    Patch::Vectors factors;
    for (std::size_t i = 0, node = face * n; i < n; ++i, ++node)
      factors[i] = values[entries[node]] * attitude.velocity(rate, points[node]);
    const Patch::Vectors by_areas = patches[face].forces(factors);
    for (std::size_t i = 0, node = face * n; i < n; ++i, ++node)
    {
      const Vector3 own = values[entries[node]] * areas[node],
                    force = by_areas[i] + cross(own, spin);
      for (unsigned int axis = 0; axis < 3; ++axis)
        forces[places[node][axis]] += force[axis];
      impulse = impulse + own;
      moment = moment + cross(points[node] - attitude.centre, own);
    }
  }

  // The later turns carry the axis of this one along.
  Sextet own = attitude.work_at_centre(cross(spin, impulse), cross(spin, moment));
  for (std::size_t turn = rigid::roll; turn <= motion; ++turn)
    own[turn] = 0;
  space.plates.add(body, 1, own, mover_forces);
}
} // namespace pontoon::potential
