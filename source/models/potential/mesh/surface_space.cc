#include "models/potential/mesh/surface_space.h"

#include <numeric>
#include <unordered_map>

namespace pontoon::potential
{
namespace
{
/// Keeping a cell of this share of its neighbour level changes a reflection by under 0.001.
constexpr double sliver_share = 0.12;
} // namespace

SurfaceSpace::SurfaceSpace(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh)
    : SurfaceSpace(setting, sizes, mesh, SurfaceCells::gather(mesh))
{
}

SurfaceSpace::SurfaceSpace(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
                           SurfaceCells &&all)
    : SurfaceSpace(mesh, all, SurfacePart(setting, sizes, mesh, all))
{
}

SurfaceSpace::SurfaceSpace(const Mesh &mesh, SurfaceCells &held, SurfacePart &&its_part)
    : SurfaceMesh(mesh.dimension, mesh.basis.degree, std::move(held.positions),
                  std::move(held.cell_nodes)),
      part(std::move(its_part)), cells(std::move(held.cells)), areas(size()),
      numbers(mesh.n_nodes())
{
  std::unordered_map<std::size_t, unsigned int> by_index;
  for (unsigned int node = 0; node < size(); ++node)
    by_index[held.indices[node]] = node;
  for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
    if (mesh.roles[node] == Mesh::Role::surface)
      numbers[node] = by_index.at(mesh.global_index(node));

  for (std::size_t cell = 0; cell < n_cells(); ++cell)
  {
    const unsigned int *nodes = nodes_of(cell);
    std::array<double, (Basis::highest_degree_3d + 1) * (Basis::highest_degree_3d + 1)> shares{};
    for (unsigned int local = 0; local < nodes_per_cell; ++local)
    {
      const auto [along, across, weight] = tangents(cell, local);
      areas[nodes[local]] += shares[local] = weight * std::abs(cross(along, across));
    }

    for (unsigned int index = 0; index < lines_per_cell(); ++index)
    {
      const unsigned int stride = index < basis.size ? 1 : basis.size;
      const unsigned int first = index < basis.size ? index * basis.size : index - basis.size;
      Line line{nodes + first, stride, 0, 0};
      line.length = norm(positions[line.node(basis.degree)] - positions[line.node(0)]);
      for (unsigned int i = 0; i < basis.size; ++i)
        line.width += shares[first + i * stride] / line.length;
      lines.push_back(line);
    }
  }
  part.update(areas.data());

  bounding_cells.resize(n_cells());
  std::iota(bounding_cells.begin(), bounding_cells.end(), 0);
  if (dimension == 2 && std::all_of(mesh.followings.begin(), mesh.followings.end(),
                                    [](const Following &own) { return own.slides.empty(); }))
    find_slivers();
}

void SurfaceSpace::find_slivers()
{
  const auto joined = [&](std::size_t left)
  { return left < n_cells() - 1 && nodes_of(left)[basis.degree] == nodes_of(left + 1)[0]; };

  for (std::size_t neighbour = 0; neighbour < n_cells(); ++neighbour)
    for (const int side : {-1, 1})
    {
      double room = sliver_share * lines[neighbour].length;
      for (std::size_t cell = neighbour; joined(side < 0 ? cell - 1 : cell);)
      {
        cell += side;
        if ((room -= lines[cell].length) <= 0)
          break;
        if (lines[neighbour].length > lines[bounding_cells[cell]].length)
          bounding_cells[cell] = neighbour;
      }
    }

  for (std::size_t cell = 0; cell < n_cells(); ++cell)
    if (bounding_cells[cell] != cell)
    {
      if (!joined(cell - 1) || bounding_cells[cell - 1] == cell - 1)
        slivers.push_back({nodes_of(cell)[0], 1});
      slivers.back().n_nodes += basis.degree;
    }
}

SurfaceSpace::Tangents SurfaceSpace::tangents(std::size_t cell, unsigned int local) const
{
  const unsigned int n = basis.size, i = local % n, j = local / n;
  const unsigned int *nodes = nodes_of(cell);
  const Position here = positions[nodes[local]];
  Tangents result{{},
                  {0, dimension == 2 ? 1. : 0.},
                  basis.weights[i] * (dimension == 2 ? 1 : basis.weights[j])};
  for (unsigned int k = 0; k < n; ++k)
  {
    result.along =
        result.along + basis.derivative[i * n + k] * (positions[nodes[j * n + k]] - here);
    if (dimension == 3)
      result.across =
          result.across + basis.derivative[j * n + k] * (positions[nodes[k * n + i]] - here);
  }
  return result;
}

double SurfaceSpace::greatest_wavenumber(std::size_t cell) const
{
  cell = bounding_cells[cell];
  double greatest = 0;
  for (unsigned int local = 0; local < nodes_per_cell; ++local)
  {
    const auto [along, across, weight] = tangents(cell, local);
    const double diagonal =
        dimension == 2 ? 1 : std::max(norm(along + across), norm(along - across));
    greatest = std::max(greatest, diagonal / std::abs(cross(along, across)));
  }
  return basis.greatest_wavenumber * greatest;
}

Links SurfaceSpace::trace(const CellBatches &batches) const
{
  const Mesh &mesh = batches.mesh;
  Links links;
  for (unsigned int local = 0; local < mesh.nodes_per_cell; ++local)
    for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell)
      mesh.expand(mesh.node(cell, local),
                  [&](unsigned int node, double weight)
                  {
                    if (mesh.roles[node] == Mesh::Role::surface)
                      links.add(packed_place(batches.slots[cell], local, mesh.nodes_per_cell),
                                node_of(node), weight);
                  });
  return links;
}
} // namespace pontoon::potential
