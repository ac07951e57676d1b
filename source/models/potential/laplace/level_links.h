#pragma once

#include <algorithm>
#include <vector>

namespace pontoon::potential
{
/// A sparse matrix between verticals of nodes, each of which begins at a multiple of `width`.
/// Entries between the same levels of two verticals are applied that many at once. They are kept in
/// groups.
class LevelLinks
{
public:
  static constexpr unsigned int width = 8;

  void add(unsigned int row, unsigned int column, double value)
  {
    const unsigned int level = row % width;
    if (column % width != level)
      return singles.push_back({row, column, static_cast<float>(value)});
    auto block = std::find_if(blocks.begin() + starts.back().block, blocks.end(),
                              [&](const Block &own)
                              { return own.row == row - level && own.column == column - level; });
    if (block == blocks.end())
      block = blocks.insert(block, {row - level, column - level, {}});
    block->values[level] += value;
  }

  void close_group()
  {
    starts.push_back(
        {static_cast<unsigned int>(blocks.size()), static_cast<unsigned int>(singles.size())});
  }
  std::size_t n_groups() const { return starts.size() - 1; }

  /// Adds the groups from @p first up to @p end, or their transpose, times @p values to @p sums.
  template <bool is_transposed>
  void apply(std::size_t first, std::size_t end, const float *values, float *sums) const
  {
    for (const Block *block = blocks.data() + starts[first].block,
                     *last = blocks.data() + starts[end].block;
         block != last; ++block)
    {
      float *const target = sums + (is_transposed ? block->column : block->row);
      const float *const source = values + (is_transposed ? block->row : block->column);
      *reinterpret_cast<Floats *>(target) += *reinterpret_cast<const Floats *>(block->values) *
                                             *reinterpret_cast<const Floats *>(source);
    }
    for (const Single *single = singles.data() + starts[first].single,
                      *last = singles.data() + starts[end].single;
         single != last; ++single)
      sums[is_transposed ? single->column : single->row] +=
          single->value * values[is_transposed ? single->row : single->column];
  }

private:
  using Floats = float __attribute__((vector_size(width * sizeof(float)), aligned(sizeof(float))));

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
