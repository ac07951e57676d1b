#include "response/partial_walls.h"

#include "setting/outlines.h"
#include "waves/absorbing_walls.h"
#include "waves/dispersion.h"

#include <map>

namespace pontoon::response
{
namespace
{
using potential::Mesh;

/// That of its middle if it is upright with land behind it, and else 0. A step in the bed has water
/// over that.
double admittance_of(const potential::Discretization &space, const Mesh::Face &face)
{
  const Basin &basin = space.setting.basin;
  Box box;
  Vector3 area{};
  for (const unsigned int local : space.mesh->nodes_on(face))
  {
    box.include(space.point(face.cell, local));
    area = area + space.cells.area(face, local);
  }
  const Position middle = in_plan(box.middle()), outward = in_plan(normalized(area));
  const double slack = 1e-6 * space.setting.depth_scale;
  const auto is_near = [&](double x) { return std::abs(middle.x - x) < slack; };
  if (face.hull() || norm(outward) < 0.99 || middle.x < basin.x().begin - slack ||
      middle.x > basin.x().end + slack)
    return 0;
  const bool is_wall =
      middle.y < basin.y().begin - slack || middle.y > basin.y().end + slack
          ? (basin.left_end == End::wall && is_near(basin.x().begin)) ||
                (basin.right_end == End::wall && is_near(basin.x().end))
          : !is_in_basin(basin,
                         middle + (0.2 * norm(in_plan(box.high - box.low)) + slack) * outward);
  return is_wall ? PartialWalls::admittance(space.setting, middle) : 0;
}
} // namespace

PartialWalls::PartialWalls(const LinearSystem &system) : system(system)
{
  const Setting &setting = system.water.setting;
  if (!has_absorbing_walls(setting))
    return;
  const potential::Discretization &space = system.water.space.value();
  std::map<Eigen::Index, Complex> areas;
  for (const Mesh::Face &face : system.mesh.boundary_faces)
    if (const double own = admittance_of(space, face); own > 0)
      for (const unsigned int local : system.mesh.nodes_on(face))
      {
        const Vector3 point = space.point(face.cell, local);
        const Complex area =
            own * norm(space.cells.area(face, local)) * system.water.stretch(point)[1].factor;
        system.expand(face.cell, local,
                      [&](int unknown, double weight) { areas[unknown] += weight * area; });
      }
  nodes.reserve(areas.size());
  for (const auto &[unknown, area] : areas)
    nodes.push_back({unknown, area, setting.depth(in_plan(system.points[unknown]))});
}

double PartialWalls::admittance(const Setting &setting, Position place)
{
  const Interval x = setting.basin.x(), y = setting.basin.y();
  const double reflection =
      std::clamp(setting.basin.wall_reflection(std::clamp(place.x, x.begin, x.end),
                                               std::clamp(place.y, y.begin, y.end)),
                 0., 1.);
  return (1 - reflection) / (1 + reflection);
}

ComplexVector PartialWalls::change(double frequency) const
{
  const Setting &setting = system.water.setting;
  ComplexVector all = ComplexVector::Zero(nodes.empty() ? 0 : system.size());
  for (const auto &[unknown, area, depth] : nodes)
    all[unknown] =
        -imaginary * area *
        linear_wavenumber(frequency, std::max(depth, 1e-3 * setting.depth_scale), setting.gravity);
  return all;
}
} // namespace pontoon::response
