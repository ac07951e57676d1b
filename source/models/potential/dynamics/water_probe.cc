#include "models/potential/dynamics/water_probe.h"

namespace pontoon::potential
{
namespace
{
/// Shares of a cell: by which a point may leave it before another is looked for, and within which
/// a point outside the mesh still has the velocity of the water next to it.
constexpr double most_straying = 0.05;
constexpr double most_misfit = 0.25;
} // namespace

WaterProbe::Place WaterProbe::locate(std::size_t cell, const Vector3 &point) const
{
  // Newton's method from node to node.
  const Mesh &mesh = *space.mesh;
  const Vector &stations = mesh.basis.points;
  Place place{cell, {0.5, 0.5, 0.5}};
  for (unsigned int round = 0, last = mesh.nodes_per_cell; round < 3; ++round)
  {
    unsigned int node = 0;
    for (const unsigned int axis : mesh.axes)
      for (std::size_t i = 1; i < stations.size(); ++i)
        node += 2 * place.unit[axis] > stations[i - 1] + stations[i] ? mesh.stride(axis) : 0;
    if (std::exchange(last, node) == node)
      break;
    place.gradients = space.cells.metric_at(cell, node).gradients;
    const Vector3 way = point - space.point(cell, node);
    place.misfit = 0;
    for (const unsigned int axis : mesh.axes)
    {
      place.unit[axis] = stations[mesh.node_indices(node)[axis]] + dot(place.gradients[axis], way);
      place.misfit = std::max(place.misfit, std::abs(place.unit[axis] - 0.5) - 0.5);
    }
  }
  return place;
}

WaterProbe::Place WaterProbe::search(const Vector3 &point, const double *shape)
{
  const Mesh &mesh = *space.mesh;
  for (std::size_t cell = boxes.size(); cell < mesh.cells.size(); ++cell)
  {
    Polyline plan;
    for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
      plan.push_back(in_plan(mesh.points[mesh.node(cell, local)]));
    boxes.push_back(bounds(plan));
  }

  // No cell has gone further from its rest than the hulls have.
  double reach = 0;
  for (std::size_t body = 0; body < space.setting.bodies.size(); ++body)
  {
    const Body &own = space.setting.bodies[body];
    const SixDof moved = space.plates.gather(body, shape + space.heaves);
    reach = std::max(reach, norm(moved.along()) +
                                norm(moved.about()) * std::hypot(own.x.length(), own.y.length(),
                                                                 space.setting.depth_scale));
  }

  Place best;
  for (std::size_t cell = 0; cell < boxes.size() && best.misfit > 0; ++cell)
    if (const auto &[x, y] = boxes[cell]; point[0] >= x.begin - reach &&
                                          point[0] <= x.end + reach &&
                                          point[1] >= y.begin - reach && point[1] <= y.end + reach)
      if (const Place place = locate(cell, point); place.misfit < best.misfit)
        best = place;
  return best;
}

Vector3 WaterProbe::velocity(const CellField &potential, const Place &place) const
{
  const Mesh &mesh = *space.mesh;
  const Basis &basis = mesh.basis;
  std::array<Basis::Values, 3> values{{{1}, {1}, {1}}}, slopes{};
  for (const unsigned int axis : mesh.axes)
  {
    values[axis] = basis.values(std::clamp(place.unit[axis], 0., 1.));
    for (unsigned int i = 0; i < basis.size; ++i)
      for (unsigned int j = 0; j < basis.size; ++j)
        slopes[axis][j] += values[axis][i] * basis.derivative[i * basis.size + j];
  }
  Vector3 along{};
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
  {
    const auto [i, j, k] = mesh.node_indices(local);
    along =
        along + potential(place.cell, local) * Vector3{slopes[0][i] * values[1][j] * values[2][k],
                                                       values[0][i] * slopes[1][j] * values[2][k],
                                                       values[0][i] * values[1][j] * slopes[2][k]};
  }
  return along[0] * place.gradients[0] + along[1] * place.gradients[1] +
         along[2] * place.gradients[2];
}

void WaterProbe::sample(const CellField &potential, const double *shape,
                        const std::vector<Vector3> &points, WaterSample *samples)
{
  hints.resize(points.size());
  Vector sums(4 * points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    Hint &hint = hints[i];
    const bool has_cell = hint.place.misfit < HUGE_VAL;
    Place place = has_cell ? locate(hint.place.cell, points[i]) : Place();
    if ((has_cell && std::abs(place.misfit - hint.place.misfit) > most_straying) ||
        (place.misfit > 0 && norm(points[i] - hint.point) > space.setting.depth_scale / 20))
      hint = {place = search(points[i], shape), points[i]};
    if (place.misfit > most_misfit)
      continue;

    // Of the ranks that are near, the one that has the point outweighs the others.
    const double weight = 1 / (1e-9 + place.misfit);
    const Vector3 own = weight * velocity(potential, place);
    std::copy(own.begin(), own.end(), &sums[4 * i]);
    sums[4 * i + 3] = weight;
  }
  space.mesh->communicator.sum(sums);
  for (std::size_t i = 0; i < points.size(); ++i)
    if (const double *sum = &sums[4 * i]; sum[3] > 0)
      samples[i].velocity = 1 / sum[3] * Vector3{sum[0], sum[1], sum[2]};
}
} // namespace pontoon::potential
