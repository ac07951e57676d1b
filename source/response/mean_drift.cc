#include "response/mean_drift.h"

#include "setting/outlines.h"

#include <map>

namespace pontoon::response
{
using potential::Mesh;

namespace
{
/// Whether a face stands still and can take a level force.
bool takes_force(const Water &water, const Mesh::Face &face)
{
  return !face.hull() && face.name != boundary::surface && !water.setting.basin.depth.is_constant();
}
} // namespace

std::vector<potential::Support> MeanDrift::supports_of(const Water &water)
{
  // A wall along x that a body lies against takes no force along x.
  const Setting &setting = water.setting;
  std::vector<Path> borders;
  for (const Polygon &outline : setting.basin.outlines.empty()
                                    ? std::vector<Polygon>{outline_of(setting.basin)}
                                    : setting.basin.outlines)
    for (const Path &piece : split_at_corners(outline))
    {
      const Interval y = bounds(piece.points()).y;
      const auto touches = [&](const Body &body)
      { return y.length() == 0 && body.y.contains(y.begin); };
      if (std::none_of(setting.bodies.begin(), setting.bodies.end(), touches))
        borders.push_back(piece);
    }
  if (setting.dimension == 2)
    borders = {Path({{0, -1}, {0, 1}}),
               Path({{setting.basin.length, -1}, {setting.basin.length, 1}})};
  return potential::supports_of(water.space.value(), borders);
}

std::vector<std::size_t> MeanDrift::cells_of(const Water &water, const potential::Support &support)
{
  std::vector<std::size_t> cells = support.cells;
  for (const std::size_t index : support.faces)
    if (const Mesh::Face &face = water.space.value().mesh->boundary_faces[index];
        takes_force(water, face))
      cells.push_back(face.cell);
  return cells;
}

MeanDrift::MeanDrift(const LinearSystem &system, const potential::Support &support, Position centre)
    : axes(system.mesh.axes), gravity(system.water.setting.gravity)
{
  const Mesh &mesh = system.mesh;
  const potential::FluidCells &cells = system.water.space.value().cells;
  std::array<std::vector<Eigen::Triplet<double>>, 3> gradients;
  std::vector<Eigen::Triplet<double>> values;
  std::array<std::vector<double>, 3> own_slopes, own_pressures, own_strips;
  std::array<std::vector<double>, 2> own_arms;
  const auto arm_at = [&](std::size_t cell, unsigned int local)
  { return in_plan(mesh.points[mesh.node(cell, local)]) - centre; };
  const auto add_loads = [](Position arm, Position force, std::array<std::vector<double>, 3> &loads)
  {
    loads[0].push_back(force.x);
    loads[1].push_back(force.y);
    loads[2].push_back(cross(arm, force));
  };
  const auto add_point =
      [&](std::size_t cell, unsigned int local, const Vector3 &slope, const Vector3 &pressure)
  {
    for (const auto &shape : cells.shape_gradients(local, cells.metric_at(cell, local)))
      system.expand(cell, shape.first,
                    [&](int unknown, double weight)
                    {
                      for (const unsigned int axis : mesh.axes)
                        if (shape.second[axis] != 0)
                          gradients[axis].emplace_back(own_slopes[0].size(), unknown,
                                                       weight * shape.second[axis]);
                    });
    for (const unsigned int axis : {0, 1, 2})
      own_slopes[axis].push_back(slope[axis]);
    own_arms[0].push_back(arm_at(cell, local).x);
    own_arms[1].push_back(arm_at(cell, local).y);
    add_loads(arm_at(cell, local), in_plan(pressure), own_pressures);
  };

  std::map<std::size_t, std::vector<Vector3>> by_cell;
  support.for_each_gradient(
      cells,
      [&](std::size_t cell, unsigned int local, const Vector3 &gradient, double volume)
      {
        add_point(cell, local, volume * gradient, volume * gradient);
        by_cell[cell].push_back(gradient);
      });

  for (const std::size_t index : support.faces)
  {
    const Mesh::Face &face = mesh.boundary_faces[index];
    for (const unsigned int local : mesh.nodes_on(face))
      if (const Vector3 area = cells.area(face, local); takes_force(system.water, face))
        add_point(face.cell, local, {}, -support.weights[mesh.node(face.cell, local)] * area);
      else if (face.name == boundary::surface && by_cell.count(face.cell) > 0)
      {
        system.expand(face.cell, local,
                      [&](int unknown, double weight)
                      { values.emplace_back(own_strips[0].size(), unknown, weight); });
        add_loads(arm_at(face.cell, local), area[2] * in_plan(by_cell[face.cell][local]),
                  own_strips);
      }
  }

  for (unsigned int axis = 0; axis < 3; ++axis)
  {
    velocities[axis].resize(own_slopes[0].size(), system.n_watched);
    velocities[axis].setFromTriplets(gradients[axis].begin(), gradients[axis].end());
  }
  potentials.resize(own_strips[0].size(), system.n_watched);
  potentials.setFromTriplets(values.begin(), values.end());
  const auto copy = [](const std::vector<double> &list)
  { return Eigen::VectorXd::Map(list.data(), list.size()); };
  std::transform(own_slopes.begin(), own_slopes.end(), slopes.begin(), copy);
  std::transform(own_pressures.begin(), own_pressures.end(), pressures.begin(), copy);
  std::transform(own_strips.begin(), own_strips.end(), strips.begin(), copy);
  std::transform(own_arms.begin(), own_arms.end(), arms.begin(), copy);
}

MeanDrift::Forms MeanDrift::operator()(double frequency, const ComplexMatrix &solutions) const
{
  std::array<ComplexMatrix, 3> u;
  ComplexMatrix outward = ComplexMatrix::Zero(slopes[0].size(), solutions.cols());
  for (const unsigned int axis : axes)
  {
    u[axis] = velocities[axis] * solutions;
    outward += slopes[axis].asDiagonal() * u[axis];
  }
  const ComplexMatrix levels = frequency / gravity * (potentials * solutions);

  Forms forces;
  for (std::size_t axis = 0; axis < (axes.size() == 2 ? 1 : 3); ++axis)
  {
    ComplexMatrix &sum = forces[axis];
    if (axis < 2)
      sum = u[axis].adjoint() * outward;
    else
      sum = ComplexMatrix(arms[0].asDiagonal() * u[1] - arms[1].asDiagonal() * u[0]).adjoint() *
            outward;
    sum += gravity / 2 * (levels.adjoint() * (strips[axis].asDiagonal() * levels));
    for (const unsigned int part : axes)
      sum -= 0.5 * (u[part].adjoint() * (pressures[axis].asDiagonal() * u[part]));

    // The mean of a product of two harmonics.
    sum /= 2;
  }
  return forces;
}
} // namespace pontoon::response
