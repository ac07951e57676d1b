#include "models/potential/dynamics/swinging_waterlines.h"

namespace pontoon::potential
{
SwingingWaterlines::SwingingWaterlines(const Discretization &space)
    : Waterlines(space), swings(space.plates), other_areas(areas)
{
  const SurfaceSpace &surface = space.surface;
  Vectors rest;
  for (unsigned int node = 0; node < surface.size(); ++node)
  {
    const Position at = surface.positions[node];
    rest.push_back({at.x, at.y, 0});
    for (const Roamer &roamer : space.mesh->roamers)
    {
      const Roamer::Swing shares = roamer.swing(rest.back(), {at, 1, {}, {}});
      swings.add(roamer.body, shares, 3 * node, 3 * node + 1, 3 * node + 2);
      is_sliding[node] = is_sliding[node] || shares.drift > 0;
    }
  }

  // The surface gains area only as its border moves outward.
  cells = find_sliding_cells();
  Vectors outward(rest.size());
  Patch::Vectors up;
  up.fill({0, 0, 1});
  for (const std::size_t cell : cells)
  {
    const Patch patch(surface.basis, gather(cell, rest), 1);
    const double sign = signs.emplace_back(std::copysign(1., patch.area(0)[2]));
    const Patch::Vectors gains = patch.forces(up);
    for (unsigned int i = 0; i < surface.nodes_per_cell; ++i)
    {
      const unsigned int node = surface.nodes_of(cell)[i];
      other_areas[node] -= sign * patch.area(i)[2];
      outward[node] = outward[node] + sign * gains[i];
    }
  }

  const Mesh &mesh = *space.mesh;
  for (const Roamer &roamer : mesh.roamers)
  {
    Vector counts(surface.size());
    for (const Mesh::Face &face : mesh.boundary_faces)
      for (const unsigned int local : mesh.nodes_on(face))
        if (const unsigned int node = mesh.node(face.cell, local);
            face.hull() == roamer.body && mesh.roles[node] == Mesh::Role::surface)
          ++counts[surface.node_of(node)];
    surface.part.share(counts.data());
    for (unsigned int node = 0; node < surface.size(); ++node)
      if (counts[node] > 0)
        rims.push_back({node, roamer.body, {outward[node][0], outward[node][1]}});
  }
}

Patch::Vectors SwingingWaterlines::gather(std::size_t cell, const Vectors &values) const
{
  Patch::Vectors result;
  for (unsigned int i = 0; i < space.surface.nodes_per_cell; ++i)
    result[i] = values[space.surface.nodes_of(cell)[i]];
  return result;
}

SwingingWaterlines::Vectors SwingingWaterlines::velocities(const double *level_rates,
                                                           const double *mover_rates) const
{
  Vectors result(areas.size());
  for (std::size_t node = 0; node < result.size() && level_rates != nullptr; ++node)
    result[node][2] = level_rates[node];
  swings.add_velocities(mover_rates, result[0].data());
  return result;
}

bool SwingingWaterlines::update(const double *shape)
{
  const SurfaceSpace &surface = space.surface;
  const std::size_t n = surface.size();
  Vectors points(n);
  normals.resize(n);
  for (std::size_t node = 0; node < n; ++node)
  {
    points[node] = {surface.positions[node].x, surface.positions[node].y, shape[node]};
    normals[node] = {0, 0, other_areas[node]};
  }
  if (!swings.place(shape + n, points[0].data()))
    return false;
  risings = velocities(Vector(n, 1).data(), Vector(space.plates.n_movers()).data());

  patches.clear();
  for (const std::size_t cell : cells)
  {
    const Patch &patch =
        patches.emplace_back(surface.basis, gather(cell, points), signs[patches.size()]);
    for (unsigned int i = 0; i < surface.nodes_per_cell; ++i)
      normals[surface.nodes_of(cell)[i]] = normals[surface.nodes_of(cell)[i]] + patch.area(i);
  }

  bool is_sound = true;
  for (std::size_t node = 0; node < n; ++node)
  {
    shifts[node] = points[node][0] - surface.positions[node].x;
    side_shifts[node] = points[node][1] - surface.positions[node].y;
    inverse_areas[node] = 1 / (areas[node] = normals[node][2]);
    is_sound = is_sound && areas[node] > 0 && dot(normals[node], risings[node]) > 0;
  }
  return is_sound;
}

double SwingingWaterlines::volume(const double *shape) const
{
  double sum = space.surface.part.dot(areas.data(), shape);
  for (const Rim &rim : rims)
    sum += overhang(rim) * std::pow(shape[rim.node], 2) / 2;
  return sum;
}

double SwingingWaterlines::added_energy(const double *shape) const
{
  double sum = 0;
  for (const Rim &rim : rims)
    sum += overhang(rim) * std::pow(shape[rim.node], 3) / 6;
  return space.setting.gravity * sum;
}

void SwingingWaterlines::correct_rates(double *shape_rates)
{
  const Vectors carried = velocities(nullptr, shape_rates + space.heaves);
  for (std::size_t node = 0; node < areas.size(); ++node)
    shape_rates[node] = (areas[node] * shape_rates[node] - dot(normals[node], carried[node])) /
                        dot(normals[node], risings[node]);
}

void SwingingWaterlines::correct_forces(const double *shape, const double *potentials,
                                        const double *shape_rates, double *forces)
{
  const SurfaceSpace &surface = space.surface;
  const double g = space.setting.gravity;
  const Vectors speeds = velocities(shape_rates, shape_rates + space.heaves);

  // The water's weight depends on the areas too.
  Vectors pushes(areas.size());
  for (std::size_t index = 0; index < cells.size(); ++index)
  {
    const unsigned int *nodes = surface.nodes_of(cells[index]);
    const Patch::Vectors own = gather(cells[index], speeds);
    Patch::Vectors factors;
    for (unsigned int i = 0; i < surface.nodes_per_cell; ++i)
      factors[i] =
          potentials[nodes[i]] * own[i] - Vector3{0, 0, g * std::pow(shape[nodes[i]], 2) / 2};
    const Patch::Vectors by_areas = patches[index].forces(factors),
                         growths = patches[index].area_rates(own);
    for (unsigned int i = 0; i < surface.nodes_per_cell; ++i)
      pushes[nodes[i]] = pushes[nodes[i]] + by_areas[i] - potentials[nodes[i]] * growths[i];
  }
  for (const Rim &rim : rims)
  {
    const double level = shape[rim.node];
    forces[rim.node] -= g * overhang(rim) * level * level / 2;
    swings.add_slope_force(rim.body, -g * std::pow(level, 3) / 6 * rim.normal,
                           forces + space.heaves);
  }

  for (std::size_t node = 0; node < areas.size(); ++node)
  {
    const double rate =
        (forces[node] + dot(pushes[node], risings[node])) / dot(normals[node], risings[node]);
    forces[node] = rate * areas[node];
    pushes[node] = pushes[node] - rate * normals[node];
  }
  swings.add_forces(pushes[0].data(), forces + space.heaves);
}
} // namespace pontoon::potential
