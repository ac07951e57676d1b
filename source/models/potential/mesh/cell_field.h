#pragma once

#include "models/potential/mesh/cell_batches.h"
#include "models/potential/mesh/packed_array.h"

#include <pontoon/models/flow.h>

namespace pontoon::potential
{
/// The same count of numbers for every cell, in packs.
class CellArray : public PackedArray
{
public:
  CellArray(const CellBatches &batches, unsigned int per_cell)
      : PackedArray(batches.size() * per_cell), batches(&batches), per_cell(per_cell)
  {
  }

  Pack *batch(std::size_t index) { return packs() + index * per_cell; }
  const Pack *batch(std::size_t index) const { return packs() + index * per_cell; }

  /// Where one of a cell's numbers is among all.
  std::size_t place(std::size_t cell, unsigned int index) const
  {
    return packed_place(batches->slots[cell], index, per_cell);
  }

  double operator()(std::size_t cell, unsigned int index) const
  {
    return (*this)[place(cell, index)];
  }

private:
  const CellBatches *batches;
  unsigned int per_cell;
};

/// A number at every node of every cell. Cells that share a node each have their own entry for it:
/// a function's values agree, and integrals are each cell's share. Vacant slots hold zeros.
class CellField : public CellArray
{
public:
  explicit CellField(const CellBatches &batches) : CellArray(batches, batches.mesh.nodes_per_cell)
  {
  }
};

/// A gradient at every node of every cell, by node and then by axis.
class GradientField : public CellArray
{
public:
  explicit GradientField(const CellBatches &batches)
      : CellArray(batches, batches.mesh.dimension * batches.mesh.nodes_per_cell),
        dimension(batches.mesh.dimension)
  {
  }

  Vector3 at(std::size_t cell, unsigned int node) const
  {
    const GradientField &field = *this;
    const unsigned int first = node * dimension;
    return {field(cell, first), dimension == 3 ? field(cell, first + 1) : 0,
            field(cell, first + dimension - 1)};
  }

private:
  unsigned int dimension;
};

/// A function that is linear along each vertical of a cell, such as the height: its values on the
/// floor, and then those on the ceiling.
class EndField : public CellArray
{
public:
  EndField(const CellBatches &batches, const Basis &basis)
      : CellArray(batches, 2 * batches.mesh.verticals_per_cell), basis(&basis),
        n_verticals(batches.mesh.verticals_per_cell)
  {
  }

  double at(std::size_t cell, unsigned int node) const
  {
    const EndField &field = *this;
    const double up = basis->points[node / n_verticals];
    const unsigned int foot = node % n_verticals;
    return (1 - up) * field(cell, foot) + up * field(cell, n_verticals + foot);
  }

private:
  const Basis *basis;
  unsigned int n_verticals;
};
} // namespace pontoon::potential
