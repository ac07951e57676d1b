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

/// Where the cells' nodes are; or their velocities, or forces on them.
///
/// An upright cell has only z, which is linear along each of its verticals: its values on the
/// floor, and then those on the ceiling. A general cell has every coordinate at every node, by axis
/// first.
class Placement : public PackedArray
{
public:
  explicit Placement(const CellBatches &batches) : Placement(batches, starts_of(batches)) {}

  Pack *batch(std::size_t index) { return packs() + starts[index]; }
  const Pack *batch(std::size_t index) const { return packs() + starts[index]; }

  /// Where a coordinate of a node is among all numbers, if it has a place of its own.
  std::optional<std::size_t> place(std::size_t slot, unsigned int local, unsigned int axis) const
  {
    const Mesh &mesh = batches->mesh;
    const unsigned int top = mesh.nodes_per_cell - mesh.verticals_per_cell;
    if (batches->is_general(slot / lanes))
    {
      if (axis == 1 && mesh.dimension == 2)
        return {};
      return at(slot,
                std::min<unsigned int>(axis, mesh.dimension - 1) * mesh.nodes_per_cell + local);
    }
    if (axis != 2 || (local >= mesh.verticals_per_cell && local < top))
      return {};
    return at(slot, local < top ? local : local - top + mesh.verticals_per_cell);
  }

  /// The coordinates that a cell does not have are those of @p otherwise.
  Vector3 operator()(std::size_t cell, unsigned int local, Vector3 otherwise = {}) const
  {
    const Mesh &mesh = batches->mesh;
    const Placement &field = *this;
    const unsigned int slot = batches->slots[cell], n = mesh.nodes_per_cell;
    if (batches->is_general(slot / lanes))
      return {field[at(slot, local)], mesh.dimension == 3 ? field[at(slot, n + local)] : 0,
              field[at(slot, (mesh.dimension - 1) * n + local)]};

    const double up = mesh.basis.points[local / mesh.verticals_per_cell];
    const unsigned int foot = local % mesh.verticals_per_cell;
    otherwise[2] =
        (1 - up) * field[at(slot, foot)] + up * field[at(slot, mesh.verticals_per_cell + foot)];
    return otherwise;
  }

private:
  Placement(const CellBatches &batches, std::vector<std::size_t> its_starts)
      : PackedArray(its_starts.back()), batches(&batches), starts(std::move(its_starts))
  {
  }

  static std::vector<std::size_t> starts_of(const CellBatches &batches)
  {
    const Mesh &mesh = batches.mesh;
    return batches.starts(2 * mesh.verticals_per_cell, mesh.dimension * mesh.nodes_per_cell);
  }

  std::size_t at(std::size_t slot, std::size_t index) const
  {
    return packed_place(slot % lanes, starts[slot / lanes] + index, 0);
  }

  const CellBatches *batches;
  std::vector<std::size_t> starts;
};
} // namespace pontoon::potential
