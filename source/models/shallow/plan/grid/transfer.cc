#include "models/shallow/plan/grid/transfer.h"

#include <pontoon/base/errors.h>

namespace pontoon::shallow::plan
{
namespace
{
/// Of a stored field: the block's cells and all their faces.
constexpr int stored_side = side + 1;

Field *layer_across(Block &block)
{
  return block.layer ? &block.layer->across : nullptr;
}

Field *layer_source(Block &block)
{
  return block.layer ? &block.layer->source : nullptr;
}

const std::array<std::array<Pick<float>, 2>, 2> face_fields{pick::faces<&Block::velocity>,
                                                            pick::faces<&Block::flux>};

/// Those that are carried over as means, where a block has them.
const Pick<float> mean_fields[] = {pick::of<&Pressure::dispersive>,
                                   pick::of<&Pressure::change>,
                                   pick::of<&Pressure::rise>,
                                   pick::of<&Pressure::present_rise>,
                                   pick::of<&Pressure::share>,
                                   pick::of<&Pressure::age>,
                                   layer_across,
                                   layer_source};

std::vector<Field *> state_of(Block &block)
{
  std::vector<Field *> fields{&block.highest, &block.fastest, &block.arrival};
  for (const auto &picks : face_fields)
    fields.insert(fields.end(), {picks[0](block), picks[1](block)});
  for (const Pick<float> pick : mean_fields)
    if (Field *field = pick(block))
      fields.push_back(field);
  return fields;
}

template <typename Visit>
void for_stored_rows(Block &block, const Visit &visit)
{
  const std::vector<Field *> fields = state_of(block);
  for (int j = 0; j < stored_side; ++j)
  {
    visit(&block.level[slot(0, j)]);
    visit(&block.floor[slot(0, j)]);
    for (Field *field : fields)
      visit(&(*field)[slot(0, j)]);
  }
}

void pack(Block &block, std::vector<double> &numbers)
{
  numbers.insert(numbers.end(), {1. * block.key.level, 1. * block.key.i, 1. * block.key.j});
  for_stored_rows(block,
                  [&](const auto *row) { numbers.insert(numbers.end(), row, row + stored_side); });
}

/// Blocks that have left the mesh, from which those of the next are made.
class Ancestors
{
public:
  Ancestors(const Mesh &mesh, const std::vector<double> &numbers);

  /// Gives it away, so each key may be asked for once.
  std::unique_ptr<Block> make(Key key);

  std::map<Key, std::unique_ptr<Block>> blocks;

private:
  bool has_block_over(Key key) const;
  Block &block_at(Key key);
  void take(Block &block, const Link &link) const;

  const Mesh &mesh;
  std::map<Key, std::unique_ptr<Block>> derived;
};

Ancestors::Ancestors(const Mesh &mesh, const std::vector<double> &numbers) : mesh(mesh)
{
  for (auto next = numbers.begin(); numbers.end() - next > 3;)
  {
    const Key key{int(next[0]), int(next[1]), int(next[2])};
    next += 3;
    for_stored_rows(*(blocks[key] = mesh.make_block(key)),
                    [&](auto *row)
                    {
                      if (numbers.end() - next < stored_side)
                        throw InputError("The checkpoint's grid does not belong to this case.");
                      std::copy_n(next, stored_side, row);
                      next += stored_side;
                    });
  }
}

bool Ancestors::has_block_over(Key key) const
{
  return key.level > 0 && (blocks.count(key.parent()) != 0 || has_block_over(key.parent()));
}

Block &Ancestors::block_at(Key key)
{
  if (const auto found = blocks.find(key); found != blocks.end())
    return *found->second;
  std::unique_ptr<Block> &block = derived[key];
  if (!block)
    block = make(key);
  return *block;
}

std::unique_ptr<Block> Ancestors::make(Key key)
{
  if (const auto found = blocks.find(key); found != blocks.end())
    return std::move(found->second);
  std::unique_ptr<Block> block = mesh.make_block(key);
  if (has_block_over(key))
  {
    take(*block,
         {&block_at(key.parent()), -1, {0, 0}, {side, side}, {key.i % 2 * side, key.j % 2 * side}});
    return block;
  }
  for (int which = 0; which < 4; ++which)
    if (const Key child = key.child(which); mesh.layout.outline->meets(mesh.layout.area(child)))
    {
      const int i = which % 2 * side / 2, j = which / 2 * side / 2;
      take(*block, {&block_at(child), 1, {i, j}, {i + side / 2, j + side / 2}, {-2 * i, -2 * j}});
    }
  return block;
}

void Ancestors::take(Block &block, const Link &link) const
{
  const Block &source = *link.source;
  const double dry = mesh.problem.dry_depth();
  take_levels(block, link, dry);
  for (const Pick<float> pick : mean_fields)
    if (pick(block) != nullptr)
      take_cells(block, link, pick);
  for (const auto &picks : face_fields)
    for (const int axis : {0, 1})
    {
      Link faces = link;
      ++faces.end[axis];
      take_faces(block, faces, axis, picks[axis], 0);
    }

  for (int j = link.first[1]; j < link.end[1]; ++j)
    for (int i = link.first[0]; i < link.end[0]; ++i)
    {
      const Index k = slot(i, j);
      bool is_wet = false, is_land = true;
      for (int part = 0; part < (link.finer > 0 ? 4 : 1); ++part)
      {
        const Index from = link.finer > 0 ? slot(2 * i + link.shift[0] + part % 2,
                                                 2 * j + link.shift[1] + part / 2)
                                          : slot((i + link.shift[0]) / 2, (j + link.shift[1]) / 2);
        is_wet = is_wet || source.level[from] - source.floor[from] > dry;
        is_land = is_land && source.bed[from] >= 0;
        block.highest[k] = larger(block.highest[k], source.highest[from]);
        block.fastest[k] = larger(block.fastest[k], source.fastest[from]);
        block.arrival[k] = smaller(block.arrival[k], source.arrival[from]);
      }

      // What one grid takes for dry land may hold still water on the other.
      const double level = is_wet ? block.level[k] : is_land ? 0 : block.bed[k];
      block.level[k] = block.openings->porosity[k] > 0 ? larger(level, block.bed[k]) : 0;
      if (block.highest[k] <= block.bed[k])
        block.highest[k] = never_wet;
    }
}

/// At a shore or a slanting wall the two grids hold slightly different volumes under one level.
void restore_volume(Mesh &mesh, double volume)
{
  const double missing = volume - volume_of(mesh), least = mesh.problem.scales.amplitude / 10;
  const auto takes = [&](const Block &block, Index k)
  {
    return block.level[k] - block.floor[k] > least && block.floor[k] == block.bed[k]
               ? block.inside()[k]
               : 0.;
  };
  double area = 0;
  for (const Block *block : mesh.own)
    area +=
        block->cell_area() *
        sum_over_cells([&](Index k) { return takes(*block, k) * block->openings->porosity[k]; });
  area = mesh.ranks.sum(area);
  for (Block *block : mesh.own)
    if (area > 0)
      for_own_cells([&](Index k, Index) { block->level[k] += takes(*block, k) * missing / area; });
}
} // namespace

double volume_of(const Mesh &mesh)
{
  double volume = 0;
  for (const Block *block : mesh.own)
    volume +=
        block->cell_area() * sum_over_cells(
                                 [&](Index k)
                                 {
                                   const double displaced = block->floor[k] - block->bed[k];
                                   return block->inside()[k] * block->openings->porosity[k] *
                                          (block->level[k] - larger(block->bed[k], 0) - displaced);
                                 });
  return mesh.ranks.sum(volume);
}

void regrid(Mesh &mesh, const std::set<Key> &split)
{
  std::vector<Leaf> leaves = mesh.grow(split);
  std::set<Key> staying;
  for (const auto &[key, owner] : leaves)
    if (owner == mesh.ranks.rank())
      staying.insert(key);
  std::vector<double> leaving;
  for (Block *block : mesh.own)
    if (staying.count(block->key) == 0)
      pack(*block, leaving);

  const double volume = volume_of(mesh);
  Ancestors ancestors(mesh, gather(leaving, mesh.ranks));
  mesh.rebuild(std::move(leaves), [&](Key key) { return ancestors.make(key); });
  restore_volume(mesh, volume);
}

void serialize(Mesh &mesh, Archive &archive)
{
  std::vector<double> numbers;
  if (!archive.restoring())
  {
    for (Block *block : mesh.own)
      pack(*block, numbers);
    numbers = gather(numbers, mesh.ranks);
  }
  archive("blocks", numbers);
  if (!archive.restoring())
    return;

  Ancestors ancestors(mesh, numbers);
  std::set<Key> split;
  for (const auto &[key, block] : ancestors.blocks)
    for (Key above = key; above.level > 0; above = above.parent())
      split.insert(above.parent());
  mesh.rebuild({}, {});
  mesh.rebuild(mesh.grow(split), [&](Key key) { return ancestors.make(key); });
}
} // namespace pontoon::shallow::plan
