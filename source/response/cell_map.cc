#include "response/cell_map.h"

namespace pontoon::response
{
namespace
{
using potential::Mesh;

/// Newton's method ends with a step of the first, and leaves the unit cell by at most the second.
constexpr double last_step = 1e-9, farthest = 0.5;
constexpr int most_steps = 12;

std::vector<Box> boxes_of(const Mesh &mesh, const std::vector<std::size_t> &cells)
{
  std::vector<Box> boxes;
  boxes.reserve(cells.size());
  for (const std::size_t cell : cells)
    boxes.push_back(box_of(mesh, cell));
  return boxes;
}

CellPoint approach(const Mesh &mesh, CellPoint own, const Vector3 &place)
{
  for (int step = 0; step < most_steps; ++step)
  {
    const auto &[a, b, c] = own.tangents;
    const Vector3 miss = 1 / dot(a, cross(b, c)) * (place - own.place);
    Vector3 unit =
        own.unit + Vector3{dot(miss, cross(b, c)), dot(miss, cross(c, a)), dot(miss, cross(a, b))};
    for (double &value : unit)
      value = std::clamp(value, -farthest, 1 + farthest);
    if (norm(unit - own.unit) < last_step)
      break;
    own = {mesh, own.cell, unit};
  }
  return own;
}

/// How far it lies outside the unit cell, and from the place. The map of a skewed cell may fold
/// outside it, and Newton's method then ends anywhere.
double excess_of(const CellPoint &point, const Vector3 &place)
{
  const double miss = norm(place - point.place) / norm(point.tangents[0]);
  double sum = miss < 100 * last_step ? 0 : std::isfinite(miss) ? 1 + miss : HUGE_VAL;
  for (const double value : point.unit)
    sum += std::max({-value, value - 1, 0.});
  return sum;
}
} // namespace

CellPoint::CellPoint(const Mesh &mesh, std::size_t cell, const Vector3 &unit)
    : cell(cell), unit(unit), size(mesh.basis.size)
{
  std::array<potential::Basis::Values, 3> slopes{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    values[axis] = mesh.basis.values(unit[axis]);
    for (unsigned int i = 0; i < size; ++i)
      for (unsigned int j = 0; j < size; ++j)
        slopes[axis][j] += values[axis][i] * mesh.basis.derivative[i * size + j];
  }

  // From the first node, so that a survey's large coordinates cost no digits.
  const Vector3 &origin = mesh.points[mesh.node(cell, 0)];
  for (unsigned int local = 0, k = 0; k < size; ++k)
    for (unsigned int j = 0; j < size; ++j)
    {
      Vector3 sum{}, slope{};
      for (unsigned int i = 0; i < size; ++i, ++local)
      {
        const Vector3 node = mesh.points[mesh.node(cell, local)] - origin;
        sum = sum + values[0][i] * node;
        slope = slope + slopes[0][i] * node;
      }
      place = place + values[1][j] * values[2][k] * sum;
      tangents[0] = tangents[0] + values[1][j] * values[2][k] * slope;
      tangents[1] = tangents[1] + slopes[1][j] * values[2][k] * sum;
      tangents[2] = tangents[2] + values[1][j] * slopes[2][k] * sum;
    }
  place = place + origin;
}

Box box_of(const Mesh &mesh, std::size_t cell)
{
  Box box;
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    box.include(mesh.points[mesh.node(cell, local)]);
  return box;
}

CellFinder::CellFinder(const Mesh &mesh, std::vector<std::size_t> its_cells)
    : mesh(mesh), cells(std::move(its_cells)), tree(boxes_of(mesh, cells))
{
}

CellPoint CellFinder::operator()(const Vector3 &place, const std::optional<CellPoint> &last) const
{
  if (last)
    if (const CellPoint own = approach(mesh, *last, place); excess_of(own, place) == 0)
      return own;

  std::optional<CellPoint> best;
  for (double margin = 0.02 * box_of(mesh, cells.at(0)).size(); !best; margin *= 4)
    for (const std::size_t index : tree.meeting(Box{place, place}.widened(margin)))
      if (const CellPoint own = approach(mesh, {mesh, cells[index], {0.5, 0.5, 0.5}}, place);
          !best || excess_of(own, place) < excess_of(*best, place))
        best = own;
  return *best;
}
} // namespace pontoon::response
