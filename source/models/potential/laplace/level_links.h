#pragma once

#include "models/potential/laplace/prefetch.h"
#include "models/potential/laplace/vertical_order.h"

#include <cstring>

namespace pontoon::potential
{
/// A sparse matrix between the places of a VerticalOrder. Entries between the same levels of two
/// verticals are applied a block at once. They are kept in groups.
class LevelLinks
{
public:
  explicit LevelLinks(const VerticalOrder &order)
  {
    blocks.reserve(order.mesh.dimension * order.n_own / width);
  }

  void add(unsigned int row, unsigned int column, double value)
  {
    const unsigned int level = row % width;
    if (column % width != level)
      return singles.push_back({row, column, static_cast<float>(value)});

    // The rows come in their order.
    auto block = blocks.rbegin();
    const auto is_in_row = [&] { return block != blocks.rend() && block->row == row - level; };
    while (is_in_row() && block->column != column - level)
      ++block;
    (is_in_row() ? *block : blocks.emplace_back(Block{row - level, column - level, {}}))
        .values[level] += value;
  }

  void close_group()
  {
    starts.push_back(
        {static_cast<unsigned int>(blocks.size()), static_cast<unsigned int>(singles.size())});
  }

  void expect(std::size_t group) const
  {
    prefetch(blocks.data() + starts[group].block, blocks.data() + starts[group + 1].block);
  }

  /// Adds a group, or its transpose, times @p values to @p sums.
  template <bool is_transposed>
  void apply(std::size_t group, const float *values, float *sums) const
  {
    for (const Block *block = blocks.data() + starts[group].block,
                     *last = blocks.data() + starts[group + 1].block;
         block != last; ++block)
    {
      float *const target = sums + (is_transposed ? block->column : block->row);
      const float *const source = values + (is_transposed ? block->row : block->column);

      // They are not aligned.
      Values entries;
      std::memcpy(&entries, block->values, sizeof(entries));
      *reinterpret_cast<Values *>(target) += entries * *reinterpret_cast<const Values *>(source);
    }
    for (const Single *single = singles.data() + starts[group].single,
                      *last = singles.data() + starts[group + 1].single;
         single != last; ++single)
      sums[is_transposed ? single->column : single->row] +=
          single->value * values[is_transposed ? single->row : single->column];
  }

private:
  static constexpr unsigned int width = VerticalOrder::block_size;
  using Values = VerticalOrder::Block;

  struct Block
  {
    unsigned int row, column;
    float values[width];
  };
  struct Single
  {
    unsigned int row, column;
    float value;
  };
  struct Start
  {
    unsigned int block, single;
  };

  std::vector<Block> blocks;
  std::vector<Single> singles;
  std::vector<Start> starts{{0, 0}};
};
} // namespace pontoon::potential
