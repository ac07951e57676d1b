#include "models/potential/mesh/surface_cells.h"

#include "shapes/polygon.h"

#include <numeric>
#include <unordered_map>

namespace pontoon::potential
{
namespace
{
/// A cell travels as a record of these, followed by each node's global index, x and y.
enum Head : unsigned int
{
  middle_y,
  middle_x,
  thickness,
  thickness_per_level,
  lean,
  rank,
  follows_a_body,
  head_size
};

void describe(const Mesh &mesh, const Mesh::Face &face, Vector &records)
{
  std::vector<unsigned int> locals = mesh.nodes_on(face);
  const auto point = [&](unsigned int local) { return mesh.points[mesh.node(face.cell, local)]; };
  if (mesh.dimension == 2 && point(locals.front()) > point(locals.back()))
    std::reverse(locals.begin(), locals.end());

  std::array<double, head_size> head{};
  head[rank] = mesh.communicator.rank();
  const unsigned int n = locals.size(), down = mesh.basis.degree * mesh.stride(face.axis);
  for (const unsigned int local : locals)
  {
    const unsigned int below = face.upper ? local - down : local + down;
    const Vector3 top = point(local), bottom = point(below);
    const Following &floor = mesh.followings[mesh.node(face.cell, below)];
    head[middle_x] += top[0] / n;
    head[middle_y] += top[1] / n;
    head[thickness] -= bottom[2] / n;
    head[thickness_per_level] += (1 - floor.per_level) / n;
    head[lean] =
        std::max(head[lean], norm(Position{top[0] - bottom[0], top[1] - bottom[1]}) / -bottom[2]);
    if (!floor.heaves.empty() || !mesh.followings[mesh.node(face.cell, local)].slides.empty())
      head[follows_a_body] = 1;
  }

  // Rounding keeps the order from depending on which cell has placed a shared node.
  const double grain = std::exp2(std::ceil(std::log2(1e-6 * head[thickness])));
  head[middle_y] = grain * std::round(head[middle_y] / grain);
  records.insert(records.end(), head.begin(), head.end());
  for (const unsigned int local : locals)
    records.insert(records.end(), {1. * mesh.global_index(mesh.node(face.cell, local)),
                                   point(local)[0], point(local)[1]});
}

Vector records_of_all_ranks(const Mesh &mesh)
{
  Vector records;
  for (const Mesh::Face &face : mesh.boundary_faces)
    if (face.name == boundary::surface)
      describe(mesh, face, records);

  Vector counts(mesh.communicator.size());
  counts[mesh.communicator.rank()] = records.size();
  mesh.communicator.sum(counts);
  const std::size_t before =
      std::accumulate(counts.begin(), counts.begin() + mesh.communicator.rank(), 0.);
  records.insert(records.begin(), before, 0.);
  records.resize(std::accumulate(counts.begin(), counts.end(), 0.));
  mesh.communicator.sum(records);
  return records;
}
} // namespace

SurfaceCells SurfaceCells::gather(const Mesh &mesh)
{
  const Vector records = records_of_all_ranks(mesh);
  const std::size_t record_size = head_size + 3 * mesh.verticals_per_cell;
  std::vector<const double *> sorted;
  for (std::size_t first = 0; first < records.size(); first += record_size)
    sorted.push_back(&records[first]);
  std::sort(sorted.begin(), sorted.end(),
            [](const double *a, const double *b)
            { return std::pair(a[middle_y], a[middle_x]) < std::pair(b[middle_y], b[middle_x]); });

  SurfaceCells all;
  std::unordered_map<std::size_t, unsigned int> numbers;
  const int own_rank = mesh.communicator.rank();
  for (const double *record : sorted)
  {
    all.cells.push_back({{record[thickness], record[thickness_per_level], record[lean]},
                         record[rank] == own_rank,
                         record[follows_a_body] != 0});
    for (const double *node = record + head_size; node != record + record_size; node += 3)
    {
      const auto [entry, is_new] = numbers.try_emplace(node[0], all.positions.size());
      if (is_new)
      {
        all.indices.push_back(entry->first);
        all.positions.push_back({node[1], node[2]});
      }
      all.cell_nodes.push_back(entry->second);
    }
  }
  return all;
}

SurfaceCells SurfaceCells::select(const std::vector<bool> &kept,
                                  std::vector<unsigned int> &origins) const
{
  const std::size_t nodes_per_cell = cell_nodes.size() / cells.size();
  SurfaceCells part;
  for (std::size_t cell = 0; cell < cells.size(); ++cell)
    if (kept[cell])
    {
      part.cells.push_back(cells[cell]);
      std::copy_n(&cell_nodes[cell * nodes_per_cell], nodes_per_cell,
                  std::back_inserter(part.cell_nodes));
    }

  origins = part.cell_nodes;
  std::sort(origins.begin(), origins.end());
  origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
  std::vector<unsigned int> numbers(positions.size());
  for (const unsigned int node : origins)
  {
    numbers[node] = part.positions.size();
    part.positions.push_back(positions[node]);
    part.indices.push_back(indices[node]);
  }
  for (unsigned int &node : part.cell_nodes)
    node = numbers[node];
  return part;
}
} // namespace pontoon::potential
