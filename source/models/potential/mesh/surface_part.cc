#include "models/potential/mesh/surface_part.h"

#include "base/vectors.h"
#include "models/potential/mesh/held_cells.h"

#include <numeric>

namespace pontoon::potential
{
/// An array of this rank's own nodes of the mesh and then the copies, and each held node's place in
/// it.
struct SurfacePart::Exchange
{
  Exchange(const Mesh &mesh, const std::vector<std::size_t> &indices)
  {
    const std::size_t first = count_before(mesh.n_owned, mesh.communicator);
    const auto is_copy = [&](std::size_t index)
    { return index < first || index >= first + mesh.n_owned; };
    std::vector<std::size_t> copied;
    std::copy_if(indices.begin(), indices.end(), std::back_inserter(copied), is_copy);
    std::sort(copied.begin(), copied.end());
    ghosts = Ghosts(first, mesh.n_owned, copied, mesh.communicator);
    array.resize(mesh.n_owned + copied.size());
    for (const std::size_t index : indices)
    {
      const std::size_t copy =
          std::lower_bound(copied.begin(), copied.end(), index) - copied.begin();
      places.push_back(is_copy(index) ? mesh.n_owned + copy : index - first);
    }
  }

  void pass(double *values, bool adds_up)
  {
    for (std::size_t node = 0; node < places.size(); ++node)
      array[places[node]] = values[node];
    if (adds_up)
      ghosts.collect(array.data());
    ghosts.update(array.data());
    for (std::size_t node = 0; node < places.size(); ++node)
      values[node] = array[places[node]];
  }

  Ghosts ghosts;
  Vector array;
  std::vector<unsigned int> places;
};

SurfacePart::SurfacePart(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
                         SurfaceCells &cells)
    : communicator(mesh.communicator), size(cells.positions.size())
{
  if (communicator.size() == 1)
    return;
  const SurfaceMesh &all =
      whole.emplace(mesh.dimension, mesh.basis.degree, cells.positions, cells.cell_nodes);
  cells = cells.select(held_cells(setting, sizes, mesh, cells, all), origins);
  size = origins.size();
  exchange = std::make_unique<Exchange>(mesh, cells.indices);
  for (const unsigned int place : exchange->places)
    ownership.push_back(place < mesh.n_owned ? 1 : 0);
}

SurfacePart::SurfacePart(SurfacePart &&) noexcept = default;
SurfacePart::~SurfacePart() = default;

std::optional<std::size_t> SurfacePart::find(std::size_t whole_node) const
{
  if (!whole)
    return whole_node;
  const auto place = std::lower_bound(origins.begin(), origins.end(), whole_node);
  if (place == origins.end() || *place != whole_node)
    return {};
  return place - origins.begin();
}

void SurfacePart::share(double *sums) const
{
  if (whole)
    exchange->pass(sums, true);
}

void SurfacePart::update(double *values) const
{
  if (whole)
    exchange->pass(values, false);
}

void SurfacePart::drop_copies(double *values) const
{
  for (std::size_t node = 0; node < ownership.size(); ++node)
    values[node] *= ownership[node];
}

double SurfacePart::sum(const double *values) const
{
  return whole ? communicator.sum(pontoon::dot(values, ownership.data(), size))
               : std::reduce(values, values + size);
}

double SurfacePart::dot(const double *a, const double *b) const
{
  if (!whole)
    return pontoon::dot(a, b, size);
  double own = 0;
  for (std::size_t node = 0; node < size; ++node)
    own += ownership[node] * a[node] * b[node];
  return communicator.sum(own);
}

Vector SurfacePart::gather(const double *values) const
{
  Vector all(whole ? whole->size() : size);
  for (std::size_t node = 0; node < size; ++node)
    if (owns(node))
      all[in_whole(node)] = values[node];
  communicator.sum(all);
  return all;
}

void SurfacePart::take(const Vector &whole_values, double *values) const
{
  for (std::size_t node = 0; node < size; ++node)
    values[node] = whole_values[in_whole(node)];
}
} // namespace pontoon::potential
