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
/// The cells that fill a whole column come first, then the others that move, and then the rest.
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

  /// Where the batches of whole columns end, and where those of moving cells do.
  std::size_t n_whole = 0;
  std::size_t n_moving = 0;

  /// A run starts at a multiple of this many batches, and may end early.
  unsigned int run_length = 1;

  std::size_t size() const { return cells.size() / lanes; }

  /// Whether a batch's cells lie to the right of those of the batch before.
  bool continues(std::size_t batch) const { return batch < n_whole && batch % run_length != 0; }

  /// A slot's cell. A vacant slot gets a stand-in, so that its arithmetic stays finite.
  unsigned int cell_or_stand_in(std::size_t slot) const
  {
    return cells[slot] == vacant ? 0 : cells[slot];
  }

private:
  void deal_runs();
};
} // namespace pontoon::potential
