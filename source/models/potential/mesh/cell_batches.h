#pragma once

#include "base/simd.h"
#include "models/potential/mesh/mesh.h"

namespace pontoon::potential
{
/// Where one of a slot's numbers is, in an array of packs that has @p per_slot for each.
inline std::size_t packed_place(std::size_t slot, std::size_t index, std::size_t per_slot)
{
  return (slot / lanes * per_slot + index) * lanes + slot % lanes;
}

/// Deals the cells out to the lanes of packs, so that a batch of them goes through each kernel at
/// once. A cell's slot is its batch * lanes + its lane.
///
/// A batch has cells of one kind. Whole columns come first, then the other batches that move, and
/// then the rest.
/// Whole columns are dealt in runs: neighbours lie in one lane of successive batches, which lets
/// the direct solver sweep along all runs at once.
class CellBatches
{
public:
  explicit CellBatches(const Mesh &mesh);

  static constexpr unsigned int vacant = -1;

  const Mesh &mesh;

  /// By cell, and the reverse.
  std::vector<unsigned int> slots;
  std::vector<unsigned int> cells;

  /// By batch.
  std::vector<Mesh::Kind> kinds;

  /// Where the batches that move end.
  std::size_t n_moving = 0;

  /// A run starts at a multiple of this many batches, and may end early.
  unsigned int run_length = 1;

  std::size_t size() const { return cells.size() / lanes; }

  /// Whether a batch's cells lie to the right of those of the batch before.
  bool continues(std::size_t batch) const
  {
    return batch < size() && kinds[batch] == Mesh::Kind::whole && batch % run_length != 0;
  }

  bool is_general(std::size_t batch) const { return kinds[batch] == Mesh::Kind::general; }

  /// Where each batch begins, and the last ends, in an array with these many packs for each.
  std::vector<std::size_t> starts(std::size_t if_upright, std::size_t if_general) const;

  /// A slot's cell. A vacant slot gets a stand-in, so that its arithmetic stays finite.
  unsigned int cell_or_stand_in(std::size_t slot) const
  {
    return cells[slot] == vacant ? stand_ins[static_cast<int>(kinds[slot / lanes])] : cells[slot];
  }

private:
  void deal_runs();

  /// By kind.
  std::array<unsigned int, 3> stand_ins{};
};
} // namespace pontoon::potential
