#pragma once

#include "models/potential/mesh/cell_batches.h"
#include "models/potential/mesh/links.h"
#include "models/potential/mesh/surface_part.h"

namespace pontoon::potential
{
/// The trace of the finite element space on the free surface, where the level and the surface
/// potential live. In two dimensions the nodes ascend. Each rank holds a part of it.
class SurfaceSpace : public SurfaceMesh
{
public:
  SurfaceSpace(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh);

  const SurfacePart part;

  /// For what is asked once a step or less: levels anywhere, and checkpoints.
  const SurfaceMesh &whole() const { return part.whole ? *part.whole : *this; }

  /// By cell.
  const std::vector<SurfaceCells::Cell> cells;

  /// The diagonal mass matrix of still water.
  Vector areas;

  /// The nodes across a cell along one of its axes. Its width is its share of the cell's area, over
  /// its length.
  struct Line
  {
    const unsigned int *first;
    unsigned int stride;
    double length;
    double width;

    unsigned int node(unsigned int index) const { return first[index * stride]; }
  };

  /// By cell, and in three dimensions first those along the cell's first axis.
  std::vector<Line> lines;
  unsigned int lines_per_cell() const { return dimension == 2 ? 1 : 2 * basis.size; }

  Basis::Values gather(const Line &line, const double *values) const
  {
    Basis::Values result;
    for (unsigned int i = 0; i < basis.size; ++i)
      result[i] = values[line.node(i)];
    return result;
  }

  /// The nodes of a run of cells in a section that is so much shorter than its neighbour, as over a
  /// thin barrier, that its own waves would set the time step. NarrowPools keeps it level.
  struct Sliver
  {
    unsigned int first_node, n_nodes;
  };
  std::vector<Sliver> slivers;

  /// Of the shortest wave that a cell carries.
  double greatest_wavenumber(std::size_t cell) const;

  /// The surface's node for one of the mesh that lies there.
  unsigned int node_of(unsigned int mesh_node) const { return numbers[mesh_node]; }

  /// Carries a function from the surface's nodes to the cells' nodes that lie there or hang on
  /// them. The transpose collects the cells' shares of the surface's integrals.
  Links trace(const CellBatches &batches) const;

private:
  SurfaceSpace(const Setting &setting, const MeshSizes &sizes, const Mesh &mesh,
               SurfaceCells &&all);
  SurfaceSpace(const Mesh &mesh, SurfaceCells &held, SurfacePart &&its_part);

  /// The derivatives of the position along a cell's two axes, at one of its nodes, and its weight.
  struct Tangents
  {
    Position along, across;
    double weight;
  };
  Tangents tangents(std::size_t cell, unsigned int local) const;

  void find_slivers();

  /// For each cell, the one whose size bounds its waves: itself, or a sliver's neighbour.
  std::vector<std::size_t> bounding_cells;

  std::vector<unsigned int> numbers;
};
} // namespace pontoon::potential
