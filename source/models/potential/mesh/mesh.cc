#include "models/potential/mesh/mesh.h"

#include <pontoon/base/errors.h>

#include <fmt/core.h>

#include <cmath>

namespace pontoon::potential
{
namespace
{
/// A cell is upright if its nodes are this near, beside its size, to where they would then be.
constexpr double upright_tolerance = 1e-7;

} // namespace

Mesh::Mesh(int dimension, unsigned int degree, const Communicator &communicator)
    : basis(degree), dimension(dimension),
      verticals_per_cell(basis.size * (dimension == 3 ? basis.size : 1)),
      nodes_per_cell(verticals_per_cell * basis.size), communicator(communicator),
      axes(dimension == 3 ? std::vector{0U, 1U, 2U} : std::vector{0U, 2U})
{
  for (unsigned int local = 0; local < nodes_per_cell; ++local)
    local_indices.push_back(
        {local % basis.size, local % verticals_per_cell / basis.size, local / verticals_per_cell});
  for (unsigned int local = 0; local < nodes_per_cell; ++local)
    for (const unsigned int axis : axes)
      if (const unsigned int index = node_indices(local)[axis]; index % degree == 0)
        face_nodes[axis][index / degree].push_back(local);
}

bool Mesh::is_upright(std::size_t cell) const
{
  const Vector3 &first = points[node(cell, 0)];
  const auto &size = cells[cell].size;
  const unsigned int top = nodes_per_cell - verticals_per_cell;
  const auto is_near = [](double a, double b, double scale)
  { return std::abs(a - b) <= upright_tolerance * scale; };

  for (unsigned int foot = 0; foot < verticals_per_cell; ++foot)
  {
    const auto [i, j, k] = node_indices(foot);
    const Following &floor = followings[node(cell, foot)],
                    &ceiling = followings[node(cell, top + foot)];
    const double bottom = points[node(cell, foot)][2],
                 height = points[node(cell, top + foot)][2] - bottom;
    for (unsigned int level = 0; level < basis.size; ++level)
    {
      const unsigned int own = node(cell, foot + level * verticals_per_cell);
      const auto [x, y, z] = points[own];
      const Following &following = followings[own];
      const double up = basis.points[level];
      bool fits =
          following.slides.empty() && is_near(x, first[0] + basis.points[i] * size[0], size[0]) &&
          is_near(y, first[1] + basis.points[j] * size[1], size[1]) &&
          is_near(z, bottom + up * height, height) &&
          is_near(following.per_level, (1 - up) * floor.per_level + up * ceiling.per_level, 1);
      for (const auto &[body, share] : following.heaves)
        fits = fits &&
               is_near(share, (1 - up) * heave_share(floor, body) + up * heave_share(ceiling, body),
                       1);
      if (!fits)
        return false;
    }
  }
  return true;
}

void Mesh::classify_cells(const Setting &setting)
{
  std::vector<unsigned int> n_cells_at(n_nodes()), n_ends(cells.size());
  for (const unsigned int node : cell_nodes)
    ++n_cells_at[node];
  for (const Face &face : boundary_faces)
    n_ends[face.cell] += face.axis == 2 && face.upper == (face.name == boundary::surface) ? 1 : 0;

  for (std::size_t index = 0; index < cells.size(); ++index)
  {
    Cell &cell = cells[index];
    const Vector3 &first = points[node(index, 0)],
                  &last = points[node(index, verticals_per_cell - 1)];
    cell.size = {last[0] - first[0], dimension == 3 ? last[1] - first[1] : 1};
    cell.moves = false;
    bool roams = false;
    for (unsigned int local = 0; local < nodes_per_cell; ++local)
    {
      const Following &following = followings[node(index, local)];
      cell.moves = cell.moves || following.per_level != 0 || follows_a_motion(following, setting) ||
                   !following.slides.empty();
      for (const DeformationZone &zone : zones)
        roams = roams || zone.share(following) > 0;
    }

    // Three cells meet at a ledge, whose terms reach the nodes that a whole column keeps to itself.
    const bool is_whole = dimension == 2 && n_ends[index] == 2 && n_cells_at[node(index, 0)] < 3 &&
                          n_cells_at[node(index, basis.degree)] < 3;
    cell.moves = cell.moves || roams;
    cell.kind = roams || !is_upright(index) ? Kind::general
                : is_whole                  ? Kind::whole
                                            : Kind::upright;
  }
}

void Mesh::refuse(const std::optional<Vector3> &place, const std::string &fault,
                  const std::string &cure) const
{
  const double finder = communicator.max(place ? communicator.rank() : -1);
  if (finder < 0)
    return;
  Vector at(3);
  if (place && finder == communicator.rank())
    at.assign(place->begin(), place->end());
  communicator.sum(at);
  throw InputError("Geometry", fmt::format("{} at x = {:.6g}, {}z = {:.6g}. {}", fault, at[0],
                                           dimension == 3 ? fmt::format("y = {:.6g}, ", at[1]) : "",
                                           at[2], cure));
}
} // namespace pontoon::potential
