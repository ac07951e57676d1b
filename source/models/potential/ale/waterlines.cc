#include "models/potential/ale/waterlines.h"

#include <algorithm>

namespace pontoon::potential
{
Patch::Vectors Waterlines::Piece::gather(const Vectors &values) const
{
  Patch::Vectors result;
  for (unsigned int local = 0; local < points.size(); ++local)
    result[local] = values[points[local]];
  return result;
}

bool Waterlines::update(const double *shape)
{
  if (empty())
    return true;
  points = rest;
  deformation.has_lifts = space.motion.has_lifts;
  if (!deformation.place(shape, points[0].data()))
    return false;

  normals.resize(nodes.size());
  for (std::size_t point = 0; point < nodes.size(); ++point)
    normals[point] = {0, 0, other_areas[point]};
  for (Piece &piece : pieces)
  {
    piece.patch.place(piece.gather(points));
    for (unsigned int local = 0; local < piece.points.size() && !piece.hull; ++local)
      normals[piece.points[local]] = normals[piece.points[local]] + piece.patch.area(local);
  }

  work.assign(space.heaves, 1.);
  work.resize(space.potentials);
  velocities.assign(points.size(), {});
  deformation.add_velocities(work.data(), velocities[0].data());
  bool is_sound = true;
  for (std::size_t point = 0; point < nodes.size(); ++point)
  {
    const unsigned int node = nodes[point];
    const Vector3 &rising = velocities[point];
    shifts[node] = points[point][0] - rest[point][0];
    side_shifts[node] = points[point][1] - rest[point][1];
    leans[node] = norm(Position{rising[0], rising[1]});
    inverse_areas[node] = 1 / (areas[node] = dot(normals[point], rising));
    is_sound = is_sound && areas[node] > 0;
  }
  return is_sound;
}

double Waterlines::excess(const double *shape, int power) const
{
  const auto raised = [&](double z) { return power == 1 ? z : z * z; };
  double sum = 0;
  for (std::size_t point = 0; point < nodes.size(); ++point)
    sum += (normals[point][2] - areas[nodes[point]]) * raised(shape[nodes[point]]);
  for (const Piece &piece : pieces)
    for (unsigned int local = 0; local < piece.points.size() && piece.hull; ++local)
      sum += piece.patch.area(local)[2] * raised(points[piece.points[local]][2]);
  return sum;
}

double Waterlines::volume(const double *shape) const
{
  return space.surface.part.dot(areas.data(), shape) + excess(shape, 1);
}

double Waterlines::add_forces(const double *shape, double * /*forces*/) const
{
  return space.setting.gravity * excess(shape, 2) / 2;
}

void Waterlines::add_loads(Loads &loads, const double *shape) const
{
  const Setting &setting = space.setting;
  for (const Piece &piece : pieces)
    if (piece.hull && space.hulls[*piece.hull].is_sloped())
    {
      const Attitude attitude = space.plates.attitude(*piece.hull, shape + space.heaves);
      for (unsigned int local = 0; local < piece.points.size(); ++local)
      {
        const Vector3 &point = points[piece.points[local]], area = piece.patch.area(local);
        add_load(space.hulls[*piece.hull].body, attitude,
                 -setting.density * setting.gravity * point[2],
                 {area, cross(point - attitude.centre, area)}, loads.bodies[*piece.hull]);
      }
    }
}

void Waterlines::correct_rates(double *shape_rates)
{
  if (empty())
    return;
  work.assign(space.heaves, 0.);
  work.insert(work.end(), shape_rates + space.heaves, shape_rates + space.potentials);
  velocities.assign(points.size(), {});
  deformation.add_velocities(work.data(), velocities[0].data());
  for (std::size_t point = 0; point < nodes.size(); ++point)
    shape_rates[nodes[point]] -=
        dot(normals[point], velocities[point]) * inverse_areas[nodes[point]];
}

void Waterlines::correct_forces(const double *shape, const double *potentials,
                                const double *shape_rates, double *forces)
{
  if (empty())
    return;
  const double g = space.setting.gravity;
  velocities.assign(points.size(), {});
  deformation.add_velocities(shape_rates, velocities[0].data());

  pushes.assign(points.size(), {});
  for (const Piece &piece : pieces)
  {
    const auto potential = [&](unsigned int point)
    { return piece.hull ? 0 : potentials[nodes[point]]; };
    Patch::Vectors factors;
    for (unsigned int local = 0; local < piece.points.size(); ++local)
    {
      const unsigned int point = piece.points[local];
      const double z = points[point][2];
      factors[local] = potential(point) * velocities[point] - Vector3{0, 0, g * z * z / 2};
      pushes[point][2] -= g * z * piece.patch.area(local)[2];
    }
    const Patch::Vectors by_areas = piece.patch.forces(factors);
    for (unsigned int local = 0; local < piece.points.size(); ++local)
      pushes[piece.points[local]] = pushes[piece.points[local]] + by_areas[local];
    if (piece.hull)
      continue;
    const Patch::Vectors growths = piece.patch.area_rates(piece.gather(velocities));
    for (unsigned int local = 0; local < piece.points.size(); ++local)
    {
      const unsigned int point = piece.points[local];
      pushes[point] = pushes[point] - potential(point) * growths[local];
    }
  }
  deformation.add_shape_forces(pushes[0].data(), forces);

  // The weight was counted with the areas. The last term has no part in the levels' forces.
  pushes.assign(points.size(), {});
  for (std::size_t point = 0; point < nodes.size(); ++point)
  {
    const unsigned int node = nodes[point];
    forces[node] += g * (areas[node] - other_areas[point]) * shape[node];
    pushes[point] = -forces[node] * inverse_areas[node] * normals[point];
  }
  work.assign(space.potentials, 0.);
  deformation.add_shape_forces(pushes[0].data(), work.data());
  add_multiple(1, &work[space.heaves], forces + space.heaves, space.plates.n_movers());
}
} // namespace pontoon::potential
