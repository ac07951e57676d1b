#include "models/shallow/plan/grid/mesh.h"

#include <cstring>

namespace pontoon::shallow::plan
{
namespace
{
/// Of a wall that absorbs, in the coarsest cells.
constexpr double least_strip = 1.5;

/// The bed of a cell is its mean by Gauss's rule of two points each way.
double mean_bed(const Setting &setting, const Block &block, int i, int j)
{
  if (setting.basin.depth.is_constant())
    return -setting.depth_scale;
  const double near = 0.5 - std::sqrt(3.) / 6, far = 1 - near;
  const auto at = [&](double x, double y) { return setting.depth(block.at(i + x, j + y)); };
  return -((at(near, near) + at(far, far)) + (at(near, far) + at(far, near))) / 4;
}

std::unique_ptr<Layer> layer_of(const Layout &layout, const Block &block, AbsorbingWalls *walls)
{
  Field sink{};
  for (int j = 0; j < side && walls != nullptr; ++j)
    for (int i = 0; i < side; ++i)
      if (block.bed[slot(i, j)] < 0)
        sink[slot(i, j)] =
            walls->rate(block.at(i + 0.5, j + 0.5), least_strip * layout.cell_size(0));
  const auto rate = [&](int axis, double cells)
  { return layout.damping(axis, axis == 0 ? block.at(cells, 0).x : block.at(0, cells).y); };
  if (rate(0, -0.5) + rate(0, side + 0.5) + rate(1, -0.5) + rate(1, side + 0.5) == 0 &&
      sink == zeros)
    return {};
  auto layer = std::make_unique<Layer>();
  layer->sink = sink;
  for (int j = -1; j <= side; ++j)
    for (int i = -1; i <= side; ++i)
      for (const int axis : {0, 1})
      {
        layer->face_rate[axis][slot(i, j)] = rate(axis, axis == 0 ? i : j);
        layer->cell_rate[axis][slot(i, j)] = rate(axis, (axis == 0 ? i : j) + 0.5);
      }
  for (int j = -1; j <= side; ++j)
    for (int i = -1; i <= side; ++i)
      layer->inside[slot(i, j)] = rate(0, i + 0.5) + rate(1, j + 0.5) == 0 ? 1 : 0;
  return layer;
}
} // namespace

Mesh::Mesh(const Problem &problem, Layout &layout, const Communicator &ranks)
    : problem(problem), layout(layout), ranks(ranks),
      pool(ranks.size() > 1 ? 1 : available_threads())
{
  using Dispersion = AbsorbingWalls::Dispersion;
  if (has_absorbing_walls(problem.setting))
    walls.emplace(problem.setting, problem.wave,
                  problem.options.dispersive ? Dispersion::sgn : Dispersion::none);
}

std::vector<Leaf> Mesh::grow(const std::set<Key> &split) const
{
  std::vector<Leaf> grown = grow_forest(layout.roots, split, ranks);
  const auto is_outside = [&](const Leaf &leaf)
  { return !layout.outline->meets(layout.area(leaf.key)); };
  grown.erase(std::remove_if(grown.begin(), grown.end(), is_outside), grown.end());
  return grown;
}

std::unique_ptr<Block> Mesh::make_block(Key key) const
{
  const Setting &setting = problem.setting;
  auto block = std::make_unique<Block>();
  block->key = key;
  block->corner = {layout.area(key).x.begin, layout.area(key).y.begin};
  block->width = layout.width(key.level);
  block->openings = layout.outline->openings(block->corner, block->width);
  for (int j = 0; j < side; ++j)
    for (int i = 0; i < side; ++i)
      if (const Index k = slot(i, j); block->openings->porosity[k] > 0)
      {
        block->floor[k] = block->bed[k] = mean_bed(setting, *block, i, j);
        block->level[k] = larger(block->bed[k], 0);
      }
  block->highest.fill(never_wet);
  block->arrival.fill(not_yet);
  block->layer = layer_of(layout, *block, walls ? &*walls : nullptr);
  if (problem.has_pressure())
    block->pressure = std::make_unique<Pressure>();

  const Profile &roughness = problem.options.roughness;
  if (roughness.is_constant() && roughness(0) == 0)
    return block;
  block->manning = std::make_unique<Field>();
  const Interval x = setting.basin.x(), y = setting.basin.y();
  for (int j = -1; j <= side; ++j)
    for (int i = -1; i <= side; ++i)
    {
      const Position at = block->at(i + 0.5, j + 0.5);
      (*block->manning)[slot(i, j)] =
          roughness(std::clamp(at.x, x.begin, x.end), std::clamp(at.y, y.begin, y.end));
    }
  return block;
}

void Mesh::plant()
{
  tree.assign(layout.roots[0] * layout.roots[1], outside);
  finest_level = 0;
  for (std::size_t number = 0; number < leaves.size(); ++number)
  {
    const Key key = leaves[number].key;
    finest_level = std::max(finest_level, key.level);
    int node = (key.j >> key.level) * layout.roots[0] + (key.i >> key.level);
    for (int below = key.level - 1; below >= 0; --below)
    {
      if (tree[node] == outside)
      {
        tree[node] = is_split - static_cast<int>(tree.size());
        tree.insert(tree.end(), 4, outside);
      }
      node = is_split - tree[node] + (key.i >> below & 1) + 2 * (key.j >> below & 1);
    }
    tree[node] = number;
  }
}

int Mesh::find(Key key) const
{
  const int i = key.i >> key.level, j = key.j >> key.level;
  if (key.i < 0 || key.j < 0 || i >= layout.roots[0] || j >= layout.roots[1])
    return outside;
  int entry = tree[j * layout.roots[0] + i];
  for (int below = key.level - 1; below >= 0 && entry < outside; --below)
    entry = tree[is_split - entry + (key.i >> below & 1) + 2 * (key.j >> below & 1)];
  return std::max(entry, is_split);
}

std::vector<std::pair<int, Link>> Mesh::neighbours(Key key) const
{
  std::vector<std::pair<int, Link>> found;
  const auto add = [&](int leaf, std::array<int, 2> way)
  {
    const Key other = leaves[leaf].key;
    Link link;
    link.finer = other.level - key.level;
    for (const int axis : {0, 1})
    {
      const int start = side * (axis == 0 ? key.i : key.j),
                other_start = side * (axis == 0 ? other.i : other.j);
      link.first[axis] = way[axis] < 0 ? -rim : way[axis] * side;
      link.end[axis] = link.first[axis] + (way[axis] == 0 ? side : rim);
      link.shift[axis] = (link.finer > 0 ? 2 : 1) * start - (link.finer < 0 ? 2 : 1) * other_start;
      if (link.finer > 0)
      {
        link.first[axis] = std::max(link.first[axis], -link.shift[axis] / 2);
        link.end[axis] = std::min(link.end[axis], (side - link.shift[axis]) / 2);
      }
      if (link.first[axis] >= link.end[axis])
        return;
    }
    link.axis = way[1] == 0 ? 0 : way[0] == 0 ? 1 : -1;
    found.emplace_back(leaf, link);
  };
  for (const int up : {-1, 0, 1})
    for (const int right : {-1, 0, 1})
    {
      const Key next{key.level, key.i + right, key.j + up};
      const int leaf = next == key ? outside : find(next);
      if (leaf >= 0)
        add(leaf, {right, up});
      for (int which = 0; which < 4 && leaf == is_split; ++which)
        if (const int child = find(next.child(which)); child >= 0)
          add(child, {right, up});
    }
  return found;
}

void Mesh::rebuild(std::vector<Leaf> new_leaves,
                   const std::function<std::unique_ptr<Block>(Key)> &make)
{
  std::vector<std::unique_ptr<Block>> blocks(new_leaves.size());
  own.clear();
  for (std::size_t number = 0; number < blocks.size(); ++number)
  {
    const auto [key, owner] = new_leaves[number];
    if (owner != ranks.rank())
      continue;
    const int old = tree.empty() ? outside : find(key);
    blocks[number] = owns(old) && leaves[old].key == key ? std::move(held[old]) : make(key);
    own.push_back(blocks[number].get());
  }
  held = std::move(blocks);
  leaves = std::move(new_leaves);
  plant();
  link();
  exchange<double>({pick::of<&Block::bed>, pick::of<&Block::floor>});
  for_each(own,
           [](Block &block)
           {
             fill_cells<double>(block, pick::of<&Block::bed>);
             fill_cells<double>(block, pick::of<&Block::floor>);
             std::transform(block.bed.begin(), block.bed.end(), block.still.begin(),
                            std::negate<>());
           });
}

void Mesh::link()
{
  traffic.clear();
  seamed.clear();
  for (std::size_t number = 0; number < leaves.size(); ++number)
    if (ranks.size() > 1 && owns(number))
      for (const auto &[leaf, link] : neighbours(leaves[number].key))
        if (!owns(leaf))
        {
          traffic[leaves[leaf].owner].sent.insert(number);
          if (traffic[leaves[leaf].owner].received.insert(leaf).second)
            held[leaf] = make_block(leaves[leaf].key);
        }
  for (const std::unique_ptr<Block> &block : held)
  {
    if (!block)
      continue;
    block->links.clear();
    for (auto [leaf, link] : neighbours(block->key))
      if ((link.source = held[leaf].get()) != nullptr)
        block->links.push_back(link);
    if (std::any_of(block->links.begin(), block->links.end(),
                    [](const Link &link)
                    { return link.finer > 0 && link.axis >= 0 && link.first[link.axis] < 0; }))
      seamed.push_back(block.get());
  }
}

template <typename Value>
void Mesh::exchange(std::initializer_list<Pick<Value>> picks) const
{
  if (traffic.empty())
    return;
  std::vector<std::vector<Tile<Value>>> buffers;
  std::vector<MPI_Request> requests;
  for (const auto &[rank, lists] : traffic)
  {
    auto &in = buffers.emplace_back(lists.received.size() * picks.size());
    MPI_Irecv(in.data(), in.size() * sizeof(Tile<Value>), MPI_BYTE, rank, 0, ranks.native(),
              &requests.emplace_back());
    auto &out = buffers.emplace_back();
    out.reserve(lists.sent.size() * picks.size());
    for (const int leaf : lists.sent)
      for (const Pick<Value> pick : picks)
        out.push_back(pick(*held[leaf]) != nullptr ? *pick(*held[leaf]) : Tile<Value>{});
    MPI_Isend(out.data(), out.size() * sizeof(Tile<Value>), MPI_BYTE, rank, 0, ranks.native(),
              &requests.emplace_back());
  }
  MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);

  auto buffer = buffers.begin();
  for (const auto &[rank, lists] : traffic)
  {
    auto tile = buffer->begin();
    for (const int leaf : lists.received)
      for (const Pick<Value> pick : picks)
      {
        if (Tile<Value> *target = pick(*held[leaf]))
          *target = *tile;
        ++tile;
      }
    buffer += 2;
  }
}

template void Mesh::exchange(std::initializer_list<Pick<double>>) const;
template void Mesh::exchange(std::initializer_list<Pick<float>>) const;

void Mesh::exchange_faces(const std::array<Pick<float>, 2> &picks) const
{
  exchange<float>({picks[0], picks[1]});
  for (Block *block : seamed)
    for (const int axis : {0, 1})
      take_finer_faces(*block, axis, picks[axis]);
}
} // namespace pontoon::shallow::plan
