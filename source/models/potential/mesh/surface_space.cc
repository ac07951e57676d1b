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

/// The surface's cells of all ranks.
struct SurfaceSpace::Gathering
{
  explicit Gathering(const Mesh &mesh)
      : mesh(mesh), n(mesh.verticals_per_cell), record_size(head + 3 * n)
  {
    Vector records;
    for (const Mesh::Face &face : mesh.boundary_faces)
      if (face.name == boundary::surface)
        describe(face, records);

    Vector counts(mesh.communicator.size());
    counts[mesh.communicator.rank()] = records.size();
    mesh.communicator.sum(counts);
    const std::size_t before =
        std::accumulate(counts.begin(), counts.begin() + mesh.communicator.rank(), 0.);
    records.insert(records.begin(), before, 0.);
    records.resize(std::accumulate(counts.begin(), counts.end(), 0.));
    mesh.communicator.sum(records);
    number(records);
  }

  /// A cell's record has its middle and its top layer, and then each node's global index, x and y.
  static constexpr unsigned int head = 5;

  void describe(const Mesh::Face &face, Vector &records) const
  {
    std::vector<unsigned int> locals = mesh.nodes_on(face);
    const auto point = [&](unsigned int local) { return mesh.points[mesh.node(face.cell, local)]; };
    if (mesh.dimension == 2 && point(locals.front()) > point(locals.back()))
      std::reverse(locals.begin(), locals.end());

    Position middle;
    TopLayer layer{};
    const unsigned int down = mesh.basis.degree * mesh.stride(face.axis);
    for (const unsigned int local : locals)
    {
      const unsigned int below = face.upper ? local - down : local + down;
      const Vector3 top = point(local), bottom = point(below);
      middle = middle + (1. / n) * Position{top[0], top[1]};
      layer.thickness -= bottom[2] / n;
      layer.thickness_per_level += (1 - mesh.followings[mesh.node(face.cell, below)].per_level) / n;
      layer.lean =
          std::max(layer.lean, norm(Position{top[0] - bottom[0], top[1] - bottom[1]}) / -bottom[2]);
    }

    // Rounding keeps the order from depending on which cell has placed a shared node.
    const double grain = std::exp2(std::ceil(std::log2(1e-6 * layer.thickness)));
    records.insert(records.end(), {grain * std::round(middle.y / grain), middle.x, layer.thickness,
                                   layer.thickness_per_level, layer.lean});
    for (const unsigned int local : locals)
      records.insert(records.end(), {1. * mesh.global_index(mesh.node(face.cell, local)),
                                     point(local)[0], point(local)[1]});
  }

  void number(const Vector &records)
  {
    std::vector<const double *> cells;
    for (std::size_t first = 0; first < records.size(); first += record_size)
      cells.push_back(&records[first]);
    std::sort(cells.begin(), cells.end(),
              [](const double *a, const double *b)
              { return std::pair(a[0], a[1]) < std::pair(b[0], b[1]); });

    std::unordered_map<std::size_t, unsigned int> by_global_index;
    for (const double *record : cells)
    {
      top_layers.push_back({record[2], record[3], record[4]});
      for (const double *node = record + head; node != record + record_size; node += 3)
      {
        const auto [entry, is_new] = by_global_index.try_emplace(node[0], positions.size());
        if (is_new)
          positions.push_back({node[1], node[2]});
        cell_nodes.push_back(entry->second);
      }
    }

    numbers.resize(mesh.n_nodes());
    for (unsigned int node = 0; node < mesh.n_nodes(); ++node)
      if (mesh.roles[node] == Mesh::Role::surface)
        numbers[node] = by_global_index.at(mesh.global_index(node));
  }

  const Mesh &mesh;
  const unsigned int n, record_size;
  std::vector<Position> positions;
  std::vector<unsigned int> cell_nodes, numbers;
  std::vector<TopLayer> top_layers;
};

SurfaceSpace::SurfaceSpace(const Mesh &mesh) : SurfaceSpace(Gathering(mesh)) {}

SurfaceSpace::SurfaceSpace(Gathering &&gathering)
    : SurfaceMesh(gathering.mesh.dimension, gathering.mesh.basis.degree,
                  std::move(gathering.positions), std::move(gathering.cell_nodes)),
      areas(size()), top_layers(std::move(gathering.top_layers)),
      numbers(std::move(gathering.numbers))
{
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

  bounding_cells.resize(n_cells());
  std::iota(bounding_cells.begin(), bounding_cells.end(), 0);
  const std::vector<Following> &followings = gathering.mesh.followings;
  if (dimension == 2 && std::all_of(followings.begin(), followings.end(),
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

void SurfaceSpace::add_x_derivative(std::size_t cell, Links &matrix) const
{
  const unsigned int n = basis.size;
  const unsigned int *nodes = nodes_of(cell);
  for (unsigned int local = 0; local < nodes_per_cell; ++local)
  {
    const unsigned int i = local % n, j = local / n;
    const auto [along, across, weight] = tangents(cell, local);
    const double factor = std::copysign(weight, cross(along, across));
    for (unsigned int k = 0; k < n; ++k)
    {
      matrix.add(nodes[local], nodes[j * n + k], factor * across.y * basis.derivative[i * n + k]);
      if (dimension == 3)
        matrix.add(nodes[local], nodes[k * n + i], -factor * along.y * basis.derivative[j * n + k]);
    }
  }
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
