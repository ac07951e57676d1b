#pragma once

#include "models/potential/laplace/prefetch.h"
#include "models/potential/laplace/shuffle.h"
#include "models/potential/laplace/vertical_order.h"

namespace pontoon::potential
{
/// The tridiagonal matrices of the verticals. Each row waits for the one before, so a group of
/// verticals is solved at once, with one in each lane.
class Tridiagonals
{
public:
  explicit Tridiagonals(const VerticalOrder &order) : order(order)
  {
    tiles.reserve(2 * order.n_own / (size * size));
  }

  /// Factorizes those from @p first up to @p end as the next group, which has at most a block's
  /// size. The arrays have, by place, the diagonal and the entry left of it.
  void add_group(std::size_t first, std::size_t end, const Vector &diagonal, const Floats &below)
  {
    std::size_t longest = 0;
    for (std::size_t line = first; line < end; ++line)
      longest = std::max<std::size_t>(longest, order.lines[line].end - order.lines[line].first);
    Tile blank{};
    blank.places.fill(order.spare);
    tiles.resize(tiles.size() + (longest + size - 1) / size, blank);
    work.resize(std::max(work.size(), (tiles.size() - starts.back()) * size * size));

    for (std::size_t lane = 0; lane < end - first; ++lane)
    {
      const auto [foot, top] = order.lines[first + lane];
      double pivot = 0;
      for (unsigned int place = foot; place < top; ++place)
      {
        const unsigned int level = (place - foot) % size;
        Tile &tile = tiles[starts.back() + (place - foot) / size];
        const double factor = below[place] * pivot;
        pivot = 1 / (diagonal[place] - below[place] * factor);
        tile.places[lane] = place - level;
        tile.factors[level][lane] = factor;
        tile.pivots[level][lane] = pivot;
      }
    }
    starts.push_back(tiles.size());
  }

  void expect(std::size_t group) const
  {
    prefetch(tiles.data() + starts[group], tiles.data() + starts[group + 1]);
  }

  void solve(std::size_t group, const float *sums, float *values)
  {
    const Tile *const first = &tiles[starts[group]], *const end = tiles.data() + starts[group + 1];
    auto *stored = reinterpret_cast<Block *>(work.data());
    Block last{}, rows[size];
    for (const Tile *tile = first; tile != end; ++tile, stored += size)
    {
      for (unsigned int lane = 0; lane < size; ++lane)
        rows[lane] = *reinterpret_cast<const Block *>(sums + tile->places[lane]);
      transpose(rows);
      for (unsigned int level = 0; level < size; ++level)
        stored[level] = tile->pivots[level] * (last = rows[level] - tile->factors[level] * last);
    }

    Block factor{};
    for (const Tile *tile = end; tile-- != first;)
    {
      stored -= size;
      for (unsigned int level = size; level-- > 0;)
      {
        rows[level] = last = stored[level] - factor * last;
        factor = tile->factors[level];
      }
      transpose(rows);
      for (unsigned int lane = 0; lane < size; ++lane)
        *reinterpret_cast<Block *>(values + tile->places[lane]) = rows[lane];
    }
  }

private:
  static constexpr unsigned int size = VerticalOrder::block_size;
  using Block = VerticalOrder::Block;

  static void transpose(Block (&rows)[size])
  {
    Block fours[size];
    transpose_fours(rows, fours);
    transpose_fours(rows + 4, fours + 4);
    for (unsigned int i = 0; i < 4; ++i)
    {
      shuffle<0, 1, 2, 3, 8, 9, 10, 11>(fours[i], fours[i + 4], rows[i]);
      shuffle<4, 5, 6, 7, 12, 13, 14, 15>(fours[i], fours[i + 4], rows[i + 4]);
    }
  }

  /// One block of each vertical of a group. Of L D L^T it has, by level, the entry of L left of the
  /// diagonal, and 1 / D. Beyond a vertical's end both are 0.
  struct alignas(sizeof(Block)) Tile
  {
    Block factors[size], pivots[size];
    std::array<unsigned int, size> places;
  };
  const VerticalOrder &order;
  AlignedArray<Tile> tiles;
  std::vector<std::size_t> starts{0};
  Floats work;
};
} // namespace pontoon::potential
