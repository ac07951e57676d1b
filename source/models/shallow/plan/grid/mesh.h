#pragma once

#include "base/thread_pool.h"
#include "models/shallow/plan/grid/forest.h"
#include "models/shallow/plan/grid/ghosts.h"
#include "models/shallow/plan/grid/layout.h"
#include "waves/absorbing_walls.h"

namespace pontoon::shallow::plan
{
using Blocks = std::vector<Block *>;

/// The leaves of the forest, which all ranks know, and this rank's blocks: its own, and copies of
/// those that touch them.
class Mesh
{
public:
  Mesh(const Problem &problem, Layout &layout, const Communicator &ranks);

  /// Those that lie in the basin, and who would hold them.
  std::vector<Leaf> grow(const std::set<Key> &split) const;

  /// Takes these leaves. An own block that stays is kept, and @p make gives each other one.
  void rebuild(std::vector<Leaf> new_leaves,
               const std::function<std::unique_ptr<Block>(Key)> &make);

  /// With its bed, and still water.
  std::unique_ptr<Block> make_block(Key key) const;

  /// The number of the leaf that is this block or holds it, or else one of these.
  static constexpr int outside = -1, is_split = -2;
  int find(Key key) const;

  /// Null unless this rank has it.
  Block *block(int leaf) const { return leaf >= 0 ? held[leaf].get() : nullptr; }
  bool owns(int leaf) const { return leaf >= 0 && leaves[leaf].owner == ranks.rank(); }

  template <typename Work>
  void for_each(const Blocks &blocks, const Work &work) const
  {
    pool.for_each(blocks.size(), [&](std::size_t number) { work(*blocks[number]); });
  }

  /// Brings the copies up to date. All ranks call it together.
  template <typename Value>
  void exchange(std::initializer_list<Pick<Value>> picks) const;

  /// The same for values on the faces, and then coarse blocks take those of the seams.
  void exchange_faces(const std::array<Pick<float>, 2> &picks) const;

  const Problem &problem;
  Layout &layout;
  const Communicator ranks;
  std::vector<Leaf> leaves;
  int finest_level = 0;
  Blocks own;

private:
  void plant();
  std::vector<std::pair<int, Link>> neighbours(Key key) const;
  void link();

  std::vector<std::unique_ptr<Block>> held;

  /// The roots, and then four children at a time: a leaf's number, `outside`, or is_split less the
  /// place of the children.
  std::vector<int> tree;

  /// By rank.
  struct Traffic
  {
    std::set<int> sent, received;
  };
  std::map<int, Traffic> traffic;

  /// Those with a finer block on a lower side.
  Blocks seamed;

  mutable std::optional<AbsorbingWalls> walls;
  mutable ThreadPool pool;
};

namespace pick
{
template <Exact Block::*member>
Exact *of(Block &block)
{
  return &(block.*member);
}

template <Field Pressure::*member>
Field *of(Block &block)
{
  return block.pressure ? &(*block.pressure.*member) : nullptr;
}

template <std::array<Field, 2> Block::*member>
constexpr std::array<Pick<float>, 2> faces{[](Block &block) { return &(block.*member)[0]; },
                                           [](Block &block) { return &(block.*member)[1]; }};
} // namespace pick
} // namespace pontoon::shallow::plan
