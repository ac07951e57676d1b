#include "models/potential/mesh/surface_part.h"

#include "base/vectors.h"
#include "models/potential/mesh/held_cells.h"

#include <deal.II/lac/la_parallel_vector.h>

#include <numeric>

namespace pontoon::potential
{
/// A vector over the mesh's nodes, whose ghosts are the copies, and each held node's place in it.
struct SurfacePart::Exchange
{
  Exchange(const Mesh &mesh, const std::vector<std::size_t> &indices)
  {
    dealii::IndexSet owned(mesh.n_global_nodes), held(mesh.n_global_nodes);
    if (mesh.n_owned > 0)
      owned.add_range(mesh.global_index(0), mesh.global_index(0) + mesh.n_owned);
    std::vector<std::size_t> sorted = indices;
    std::sort(sorted.begin(), sorted.end());
    held.add_indices(sorted.begin(), sorted.end());
    vector.reinit(owned, held, mesh.communicator.native());
    for (const std::size_t index : indices)
      places.push_back(vector.get_partitioner()->global_to_local(index));
  }

  void pass(double *values, bool adds_up)
  {
    vector.zero_out_ghost_values();
    for (std::size_t node = 0; node < places.size(); ++node)
      vector.local_element(places[node]) = values[node];
    if (adds_up)
      vector.compress(dealii::VectorOperation::add);
    vector.update_ghost_values();
    for (std::size_t node = 0; node < places.size(); ++node)
      values[node] = std::as_const(vector).local_element(places[node]);
  }

  dealii::LinearAlgebra::distributed::Vector<double> vector;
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
