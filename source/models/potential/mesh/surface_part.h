#pragma once

#include "models/potential/mesh/surface_cells.h"
#include "models/potential/mesh/surface_mesh.h"

namespace pontoon::potential
{
/// How the nodes of the surface that a rank holds belong to the whole. Each has one owner, that of
/// the mesh's node, and the other ranks have copies. On one rank nothing here does any work.
///
/// Arrays have a value for each node that is held. All ranks have to call the functions that take
/// one together.
class SurfacePart
{
public:
  /// Cuts @p cells down from those of all ranks to this one's held_cells().
  SurfacePart(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
              SurfaceCells &cells);
  SurfacePart(SurfacePart &&) noexcept;
  ~SurfacePart();

  const Communicator communicator;

  /// The whole surface, unless that is what this rank holds.
  std::optional<SurfaceMesh> whole;

  bool owns(std::size_t node) const { return !whole || ownership[node] != 0; }

  /// A node's number in the whole surface, and the reverse if this rank holds it.
  std::size_t in_whole(std::size_t node) const { return whole ? origins[node] : node; }
  std::optional<std::size_t> find(std::size_t whole_node) const;

  /// Gives every rank the sums of all ranks' shares.
  void share(double *sums) const;

  /// Replaces the copies by the owners' values.
  void update(double *values) const;

  /// Replaces them by 0, so that sums over the ranks count each node once.
  void drop_copies(double *values) const;

  /// Over the whole surface.
  double sum(const double *values) const;
  double dot(const double *a, const double *b) const;

  /// The values at all nodes of the whole surface, and the reverse.
  Vector gather(const double *values) const;
  void take(const Vector &whole_values, double *values) const;

private:
  std::size_t size;
  std::vector<unsigned int> origins;

  /// 1 at this rank's own nodes, and 0 at copies.
  Vector ownership;

  struct Exchange;
  std::unique_ptr<Exchange> exchange;
};
} // namespace pontoon::potential
